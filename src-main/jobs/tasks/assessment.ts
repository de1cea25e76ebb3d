import { assess } from '@engine/analysis/findings/assess'
import { baselineOf, contractLimits } from '@engine/analysis/findings/binding-limits'
import { compareCoupling } from '@engine/analysis/findings/coupling'
import { finished, type LifeByLife } from '@engine/analysis/findings/life-by-life'
import { remembering } from '@engine/base/remembering'
import type { TaskContext, TasksFor } from '@main/jobs/task'
import type { assessmentMethods } from '@shared/api/assessment'
import { resultInputs } from '@shared/model/plant'
import type { Assessment } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { simulationOf } from './simulation'

/** The last one is kept, so that a report does not work it out again. */
const slotFor = remembering((_inputs: unknown): { work?: LifeByLife<Assessment>; assessment?: Assessment } => ({}))

/** Simulates one more life, and gives the assessment once it is whole. */
async function assessFurther({ project }: { project: Project }, context: TaskContext): Promise<Assessment | null> {
  const slot = slotFor(resultInputs(project))
  if (slot.assessment) return slot.assessment
  const work = slot.work ?? assess(project, baselineOf(await simulationOf({ project }, context)))
  // Work that fails is not taken up again.
  slot.work = undefined
  const { done, value } = await work.next()
  if (done) slot.assessment = value
  else slot.work = work
  return value ?? null
}

export async function assessmentOf(project: Project, context: TaskContext): Promise<Assessment> {
  const slot = slotFor(resultInputs(project))
  slot.assessment ??= await finished(assess(project, baselineOf(await simulationOf({ project }, context))))
  return slot.assessment
}

export const assessmentTasks = {
  assessFurther,
  assess: ({ project }, context) => assessmentOf(project, context),
  contractLimits: async ({ project }, context) =>
    finished(contractLimits(project, baselineOf(await simulationOf({ project }, context)))),
  compareCoupling: ({ project }, { report }) => compareCoupling(project, report),
} satisfies TasksFor<typeof assessmentMethods> & { assessFurther: unknown }
