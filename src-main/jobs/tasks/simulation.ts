import { flowWindow, monthHourMeans, monthlyFlow } from '@engine/plant/views'
import { financed, type Life, type Simulation, simulateLife } from '@engine/simulate'
import type { TaskContext, TasksFor } from '@main/jobs/task'
import type { InputOf } from '@shared/api/method'
import type { SimulationProgress, simulationMethods } from '@shared/api/simulation'
import { CancelledError } from '@shared/errors'

let last: Life | null = null

/** The last life is kept, so that neither a chart, nor a report, nor a change of costs runs it again. */
export async function simulationOf(
  { project, quick = false }: InputOf<typeof simulationMethods.simulate>,
  { report, isCancelled }: TaskContext<SimulationProgress>,
): Promise<Simulation> {
  if (isCancelled()) throw new CancelledError()
  const { years } = project.site
  const onYear = (done: number): void => {
    if (isCancelled()) throw new CancelledError()
    report({ fraction: done / years, message: `Year ${done} of ${years}` })
  }
  if (!last?.holdsFor(project) || (last.report.estimate && !quick)) {
    // Let go first: two lives in short steps would not fit the memory.
    last = null
    last = await simulateLife(project, {
      quick,
      onYear: quick ? undefined : onYear,
      onHeadline: (headline) => report({ fraction: 1, headline }),
    })
  }
  return financed(project, last)
}

export const simulationTasks: TasksFor<typeof simulationMethods> = {
  simulate: async (input, context) => (await simulationOf(input, context)).result,

  flowWindow: async (input, context) =>
    flowWindow((await simulationOf(input, context)).run, input.firstDay, input.days),

  monthHourMeans: async (input, context) =>
    monthHourMeans((await simulationOf(input, context)).run, input.flow, input.firstYear, input.lastYear),

  monthlyFlow: async (input, context) => monthlyFlow((await simulationOf(input, context)).run, input.flow),
}
