/** Sunledger for other programs. All that is exported here is a promise to them; see docs/api.md. */

import { withService } from '@main/service/with-service'
import type { CallOptions, Progress } from '@shared/api/method'
import type { Assessment } from '@shared/results/assessment'
import type { MixResult } from '@shared/results/mixes'
import type { PlannerResult } from '@shared/results/planner'
import type { SimulationResult } from '@shared/results/simulation'
import type { SizingResult } from '@shared/results/sizing'
import type { StudyResult } from '@shared/results/study'
import type { Project } from '@shared/schema/project'

export { loadProject, saveProject } from '@main/service/project-file'
export { CancelledError, InputError } from '@shared/errors'
export { placeholdersOf } from '@shared/model/placeholders'
export { withDesign } from '@shared/model/plant'
export { parseProject } from '@shared/schema/parse'
export type { Assessment, MixResult, PlannerResult, Progress, Project, SimulationResult, SizingResult, StudyResult }

export interface RunOptions extends CallOptions<Progress> {
  /** Worker threads. 0 computes on the caller's thread, which it blocks. */
  workers?: number
}

/** The whole life, hour by hour, with finance. By default on the caller's thread. */
export function simulate(project: Project, { workers = 0, ...options }: RunOptions = {}): Promise<SimulationResult> {
  return withService(workers, ({ call }) => call('simulate', { project }, options))
}

/** The plant without its battery, and what each limit that binds costs. By default on the caller's thread. */
export function assess(project: Project, { workers = 0, ...options }: RunOptions = {}): Promise<Assessment> {
  return withService(workers, ({ call }) => call('assess', { project }, options))
}

/** The best augmentation plan, by default on every core. When it is cancelled it gives the best so far. */
export function optimize(project: Project, { workers, ...options }: RunOptions = {}): Promise<PlannerResult> {
  return withService(workers, ({ call }) => call('optimize', { project }, options))
}

/** The map of battery sizes, by default on every core. When it is cancelled it gives the sizes so far. */
export function size(project: Project, { workers, ...options }: RunOptions = {}): Promise<SizingResult> {
  return withService(workers, ({ call }) => call('size', { project }, options))
}

/** The mixes of wind and PV, by default on every core. When it is cancelled it gives the mixes so far. */
export function sizeMixes(project: Project, { workers, ...options }: RunOptions = {}): Promise<MixResult> {
  return withService(workers, ({ call }) => call('sizeMixes', { project }, options))
}

/** The project's risk study, by default on every core. */
export function study(project: Project, { workers, ...options }: RunOptions = {}): Promise<StudyResult> {
  return withService(workers, ({ call }) => call('study', { project }, options))
}

/** The bytes of the Excel report, with the sheets of any search or study that is given. */
export async function workbook(
  project: Project,
  results: { planner?: PlannerResult; sizing?: SizingResult; mixes?: MixResult; study?: StudyResult } = {},
): Promise<Uint8Array> {
  const { base64 } = await withService(0, ({ call }) => call('exportWorkbook', { project, ...results }))
  return Buffer.from(base64, 'base64')
}
