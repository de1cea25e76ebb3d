import type { CallOptions, InputOf, OutputOf, ProgressOf } from '../../src-shared/api/method'
import type { Runner } from '../jobs/runner'
import type { Host } from './host'

export interface Context {
  runner: Runner
  host: Host
}

/** The implementation of a map of methods. Inputs arrive validated. */
export type Handlers<M> = {
  [N in keyof M]: (input: InputOf<M[N]>, options: CallOptions<ProgressOf<M[N]>>) => Promise<OutputOf<M[N]>>
}
