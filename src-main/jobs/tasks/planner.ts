import type { Merit } from '@engine/analysis/optimize/merit'
import type { MixSize, RatedMix } from '@engine/analysis/optimize/sizing/mix-map'
import type { StepName, Watcher, Workbench } from '@engine/analysis/optimize/steps'
import { type Parcel, unpacked } from '@main/jobs/parcel'
import type { TaskContext } from '@main/jobs/task'
import type { Optimizer } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'

export interface StepRequest {
  project: Parcel<Project>
  settings?: Partial<Optimizer>
  step: StepName
  input: unknown
}

export const plannerTasks = {
  async rateMix({ project, size }: { project: Project; size: MixSize }): Promise<RatedMix> {
    const { rateMix } = await import('@engine/analysis/optimize/sizing/rate-mix')
    return rateMix(project, size)
  },

  /** One of the steps of `engine/analysis/optimize/steps.ts`, which also gives the types of its input and output. */
  async plannerStep({ project, settings, step, input }: StepRequest, context: TaskContext<Merit>): Promise<unknown> {
    const { steps, workbenchOf } = await import('@engine/analysis/optimize/steps')
    const work = steps[step] as (workbench: Workbench, input: unknown, watcher: Watcher) => unknown
    return work(await workbenchOf(unpacked(project), settings), input, context)
  },
}
