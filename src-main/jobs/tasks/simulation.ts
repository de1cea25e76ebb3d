import type { InputOf } from '../../../src-shared/api/method'
import type { FlowWindow, SimulationProgress, simulationMethods } from '../../../src-shared/api/simulation'
import type { SimulationResult } from '../../../src-shared/results/simulation'
import { remembering } from '../../engine/remembering'
import { financed, type Life, lifeInputs, type Simulation, simulateLife } from '../../engine/simulate'
import { flowWindow, monthHourMeans, monthlyFlow } from '../../engine/simulation/views'
import type { TaskContext } from '../task'

type Request<N extends keyof typeof simulationMethods> = InputOf<(typeof simulationMethods)[N]>

const slotFor = remembering((_lifeInputs: unknown): { life?: Life } => ({}))

/** The last life is kept, so that neither a chart, nor a report, nor a change of costs runs it again. */
export async function simulationOf(
  { project, quick = false }: Request<'simulate'>,
  { report }: TaskContext<SimulationProgress>,
): Promise<Simulation> {
  const { years } = project.site
  const slot = slotFor(lifeInputs(project))
  if (!slot.life || (slot.life.report.estimate && !quick)) {
    slot.life = await simulateLife(project, {
      quick,
      onYear: quick ? undefined : (done) => report({ fraction: done / years, message: `Year ${done} of ${years}` }),
      onHeadline: (headline) => report({ fraction: 1, headline }),
    })
  }
  return financed(project, slot.life)
}

export const simulationTasks = {
  simulate: async (input: Request<'simulate'>, context: TaskContext<SimulationProgress>): Promise<SimulationResult> =>
    (await simulationOf(input, context)).result,

  flowWindow: async (input: Request<'flowWindow'>, context: TaskContext): Promise<FlowWindow> =>
    flowWindow((await simulationOf(input, context)).run, input.firstDay, input.days),

  monthHourMeans: async (input: Request<'monthHourMeans'>, context: TaskContext): Promise<number[][]> =>
    monthHourMeans((await simulationOf(input, context)).run, input.flow, input.firstYear, input.lastYear),

  monthlyFlow: async (input: Request<'monthlyFlow'>, context: TaskContext): Promise<number[]> =>
    monthlyFlow((await simulationOf(input, context)).run, input.flow),
}
