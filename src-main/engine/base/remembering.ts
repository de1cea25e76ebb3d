import { isSame } from '@shared/same'

let shelf = 0

/** What is remembered during `work` is kept apart, so that two projects that take turns do not push each other out. */
export function rememberingApart<R>(work: () => R): R {
  shelf++
  try {
    return work()
  } finally {
    shelf--
  }
}

/**
 * Keeps the last result, for as long as the arguments hold the same values (typed arrays: are the same).
 * An edit changes one input, so most of a project's preparation need not be done again. Neither the
 * arguments nor the result may be changed afterwards.
 */
export function remembering<A extends unknown[], R>(compute: (...args: A) => R): (...args: A) => R {
  const last: ({ args: A; result: R } | undefined)[] = []
  return (...args) => {
    let kept = last[shelf]
    if (!kept || !isSame(kept.args, args)) kept = { args, result: compute(...args) }
    last[shelf] = kept
    return kept.result
  }
}
