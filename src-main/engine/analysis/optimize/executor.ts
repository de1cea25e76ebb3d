/**
 * Hands out a search's work. How it is divided depends on the project alone, and the answers are taken in order,
 * so the result does not depend on the number of workers.
 */
import { CancelledError } from '@shared/errors'
import type { Optimizer } from '@shared/schema/optimizer'
import type { SearchRecord } from './record'
import type { StepInput, StepName, StepOutput } from './steps'

export interface Executor {
  /**
   * `settings` replace the project's for this step. It rejects with `CancelledError` if a cancel came before the step
   * had anything to show.
   */
  run: <N extends StepName>(step: N, input: StepInput<N>, settings?: Partial<Optimizer>) => Promise<StepOutput<N>>
  isCancelled: () => boolean
  /** `fraction` is a rough share of the work done. */
  announce: (fraction: number, stage: string, record: SearchRecord) => void
}

/** Waits for all the work, so that a cancel loses nothing that was found: `take` sees each answer before it throws. */
export async function collect<T>(
  executor: Executor,
  work: Promise<T>[],
  take?: (answer: T, index: number) => void,
): Promise<T[]> {
  const settled = await Promise.allSettled(work)
  for (const [i, result] of settled.entries()) if (result.status === 'fulfilled') take?.(result.value, i)
  const failures = settled.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []))
  if (failures.length > 0) throw failures.find((error) => !(error instanceof CancelledError)) ?? failures[0]
  if (executor.isCancelled()) throw new CancelledError()
  return Promise.all(work)
}
