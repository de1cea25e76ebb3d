import type { Progress } from '../../src-shared/api/method'

/** What a task can do besides compute. */
export interface TaskContext<P = Progress> {
  report: (progress: P) => void
  /** True once the caller has cancelled. A task that polls this can hand back its best so far: see `cancel`. */
  isCancelled: () => boolean
}
