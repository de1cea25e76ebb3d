function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]))
  if (ArrayBuffer.isView(a)) return false
  const keys = Object.keys(a) as (keyof typeof a)[]
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]))
}

/**
 * Keeps the last result, for as long as the arguments hold the same values (typed arrays: are the same).
 * An edit changes one input, so most of a project's preparation need not be done again. Neither the
 * arguments nor the result may be changed afterwards.
 */
export function remembering<A extends unknown[], R>(compute: (...args: A) => R): (...args: A) => R {
  let last: { args: A; result: R } | undefined
  return (...args) => {
    if (!last || !isSame(last.args, args)) last = { args, result: compute(...args) }
    return last.result
  }
}
