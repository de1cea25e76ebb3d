import type { InputOf } from '../../../src-shared/api/method'
import type { FlowWindow, simulationMethods } from '../../../src-shared/api/simulation'
import type { SimulationResult } from '../../../src-shared/results/simulation'
import type { Project } from '../../../src-shared/schema/project'
import { remembering } from '../../engine/remembering'
import { type Simulation, simulate } from '../../engine/simulate'
import { flowWindow, monthHourMeans, monthlyFlow } from '../../engine/simulation/views'
import type { TaskContext } from '../task'

type Request<N extends keyof typeof simulationMethods> = InputOf<(typeof simulationMethods)[N]>

const slotFor = remembering((_project: Project): { simulation?: Simulation } => ({}))

/** The last simulation is kept, so that each chart and report of one project does not run it again. */
export async function simulationOf(
  { project, quick = false }: Request<'simulate'>,
  { report }: TaskContext,
): Promise<Simulation> {
  const { years } = project.site
  const onYear = (done: number): void => report({ fraction: done / years, message: `Year ${done} of ${years}` })
  const slot = slotFor(project)
  if (!slot.simulation || (slot.simulation.result.estimate && !quick))
    slot.simulation = await simulate(project, { quick, onYear })
  return slot.simulation
}

export const simulationTasks = {
  simulate: async (input: Request<'simulate'>, context: TaskContext): Promise<SimulationResult> =>
    (await simulationOf(input, context)).result,

  flowWindow: async (input: Request<'flowWindow'>, context: TaskContext): Promise<FlowWindow> =>
    flowWindow((await simulationOf(input, context)).run, input.firstDay, input.days),

  monthHourMeans: async (input: Request<'monthHourMeans'>, context: TaskContext): Promise<number[][]> =>
    monthHourMeans((await simulationOf(input, context)).run, input.flow, input.firstYear, input.lastYear),

  monthlyFlow: async (input: Request<'monthlyFlow'>, context: TaskContext): Promise<number[]> =>
    monthlyFlow((await simulationOf(input, context)).run, input.flow),
}
