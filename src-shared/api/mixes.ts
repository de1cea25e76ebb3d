import type { MixMap, MixResult } from '@shared/results/mixes'
import { z } from 'zod'
import { method, type Progress, projectInput } from './method'

export interface MixProgress extends Progress {
  map: MixMap
}

export const mixMethods = {
  /** When it is cancelled it resolves with the mixes so far, if it has any. */
  sizeMixes: method(z.strictObject({ project: projectInput })).returns<MixResult, MixProgress>(),
}
