import { FLOW_NAMES, type FlowName } from '@shared/results/flows'
import type { Headline, SimulationResult } from '@shared/results/simulation'
import { z } from 'zod'
import { type Lane, method, type Progress, projectInput } from './method'

const flow = z.enum(FLOW_NAMES)
const index = z.int().min(0)

/** `quick` allows an estimate where the full run is too slow for live figures; the result says if it is one. */
const run = z.strictObject({ project: projectInput, quick: z.boolean().optional() })

/** A full run may take seconds, and must not hold up the live figures. */
function lane({ quick }: { quick?: boolean }): Lane {
  return quick ? 'live' : 'full'
}

export interface SimulationProgress extends Progress {
  /** May come with the last report, ahead of the result. */
  headline?: Headline
}

export interface FlowWindow {
  stepMinutes: number
  /** The start of each step in the site's standard time, in ISO 8601. */
  time: string[]
  flows: Record<FlowName, number[]>
  /** In service. */
  usableKwh: number[]
  /** Null unless a grid plant's limits change with time. */
  exportLimitKw: number[] | null
  /** What the plant puts out, apart from activated reserve. */
  scheduledKw: number[]
}

export const simulationMethods = {
  simulate: method(run, lane).returns<SimulationResult, SimulationProgress>(),
  /** Every flow, step by step, for days counted from the start of operation. */
  flowWindow: method(run.extend({ firstDay: index, days: z.int().min(1).max(31) }), lane).returns<FlowWindow>(),
  /** Means by month and then hour of standard time, over years counted from 0, both ends included. */
  monthHourMeans: method(run.extend({ flow, firstYear: index, lastYear: index }), lane).returns<number[][]>(),
  /** For each month of the life: the flow's sum, or the mean of a level. */
  monthlyFlow: method(run.extend({ flow }), lane).returns<number[]>(),
}
