import type { Project } from '../../../src-shared/schema/project'
import type { Merit } from '../../engine/optimize/merit'
import type { StepName, Watcher, Workbench } from '../../engine/optimize/steps'
import type { TaskContext } from '../task'

export const plannerTasks = {
  /** One of the steps of `engine/optimize/steps.ts`, which also gives the types of its input and output. */
  async plannerStep(
    { project, step, input }: { project: Project; step: StepName; input: unknown },
    context: TaskContext<Merit>,
  ): Promise<unknown> {
    const { steps, workbenchOf } = await import('../../engine/optimize/steps')
    const work = steps[step] as (workbench: Workbench, input: unknown, watcher: Watcher) => unknown
    return work(await workbenchOf(project), input, context)
  },
}
