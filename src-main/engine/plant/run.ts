/** The parts of a simulation, and the state that they share. Steps and days count from the start of operation. */

import { arraysFor } from '@engine/base/arrays'
import { type Calendar, type Months, yearOfDay } from '@engine/time/calendar'
import type { Efficiencies } from '@shared/model/plant'
import type { FlowName } from '@shared/results/flows'
import type { RevenueReport } from '@shared/results/revenue'
import { ENERGY_TOTALS, MONEY_TOTALS, type TotalName } from '@shared/results/simulation'
import type { SiteReport } from '@shared/results/site'
import type { Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import type { Install } from '@shared/schema/storage'
import { Generation, type Generator, type Mix } from './generators'
import type { Capacity } from './network/capacity'
import type { FlowTable } from './network/flow-table'
import type { Injections } from './network/injections'
import type { PvOutput } from './pv/output'
import type { BatteryService } from './service/availability'
import type { TimedLimits } from './service/limits'
import type { AuxByTemperature } from './service/temperature'
import type { WindOutput } from './wind/output'

/** What holds for every design. */
export interface Plant {
  project: Project
  calendar: Calendar
  /** The PV's paths here are those of all generation: see `mixOf`. */
  efficiencies: Efficiencies
  mix: Mix
  solar: PvOutput | null
  wind: WindOutput | null
  generators: readonly Generator[]
  /** Each is null where nothing varies: the battery's availability, its auxiliary load, and a grid plant's limits. */
  service: BatteryService | null
  aux: AuxByTemperature | null
  limits: TimedLimits | null
  /** With one, `efficiencies` only stand for it in plans. */
  network: PlantNetwork | null
}

export interface PlantNetwork {
  inputs: Network
  table: FlowTable
  injections: Injections
  /** The same plant up to the terminals at which it feeds the network. */
  terminals: Plant
  /** The share of a battery's flow that the network passes on, as the plant's flat efficiencies have it. */
  carried: number
  /** For a battery's power at the connection: the flows at its terminals, out and then in. */
  atTerminalsKw: (powerKw: number) => number[]
  /** Null unless its limits are held. */
  capacity: Capacity | null
}

/** All installs together, for each day. */
export interface Fleet {
  usableKwh: Float64Array
  nameplateKwh: Float64Array
  roundTrip: Float64Array
}

/** What time and cycling have done to an install, in the units of its fade law. It adds up over time. */
export interface Wear {
  readonly calendar: number
  readonly cycling: number
}

/** Fills the fleet as the installs age. */
export interface AgeingModel {
  /** The months simulated between calls of `afterSpan`: a divisor of 12. */
  monthsPerSpan: number
  /** Fills the fleet for the first span, and at least provisionally as far beyond as a dispatch looks ahead. */
  begin: (run: Run) => void
  /** Learns from the span that was just settled, and fills the next in the same way. */
  afterSpan: (run: Run, fromMonth: number, toMonth: number) => void
  /** After a run, for each install: its usable energy on the first day of each month, and on the last of the life. */
  usableByInstall: (run: Run) => number[][]
  /** Where fade depends on use, for each install: its wear on the first day of each month up to `endMonths`. */
  wearByInstall?: () => Wear[][]
  warnings: (run: Run) => string[]
}

/**
 * Writes `run.cellsKw` for every step of the days from `fromDay` up to `toDay`, starting from `run.storedKwh`.
 * The flows must be possible with the true auxiliary loads: see `StepModel`.
 */
export type Dispatch = (run: Run, fromDay: number, toDay: number) => void

/** By step. A dispatch writes it beside `run.cellsKw`. */
export interface HeldReserves {
  /** For each product: what is offered, at the connection. */
  heldKw: Float64Array[]
  /** What activation puts into the cells and takes from them, on top of `run.cellsKw`. Null if nothing is activated. */
  called: { chargeKw: Float64Array; drawKw: Float64Array } | null
}

/** Some days of a year that stand for all, planned for the fleet that was then expected. Their steps follow each other. */
export interface DayPlans extends HeldReserves {
  days: number[]
  /** For each day of the year: the place in `days` of the one that stands for it, or -1 where it has no battery. */
  pickOf: Int16Array
  cellsKw: Float64Array
  /** What the year draws, over what these plans do. */
  drawShare: number
  morningKwh: number[]
  usableKwh: number[]
  nameplateKwh: number[]
}

/** From a few days: what the run's fleet adds to a year without a toll, at the run's wear cost. */
export type Probe = (year: number) => { netRevenue: number; drawnKwh: number; plans: DayPlans }

export function heldArrays({ heldKw, called }: HeldReserves): Float64Array[] {
  return called ? [...heldKw, called.chargeKw, called.drawKw] : heldKw
}

/** How a plant is run and paid: for the grid, or behind a meter. */
export interface Operation {
  /** Per kWh that the plant puts out or takes in, for each step, in the money of its year. */
  sellPrice: Float64Array
  buyPrice: Float64Array
  /**
   * For each step, the most that the plant puts out; PV is curtailed to keep to it. A dispatch may set it lower:
   * to 0 where selling loses money, or below 0 to prefer that much import to PV.
   */
  ceilingKw: Float64Array
  importLimitKw: Float64Array
  /** For each step, the power that a firm block is owed. */
  owedKw?: Float64Array
  dispatch: Dispatch
  reserves?: HeldReserves
  /**
   * Completes a settled year's totals, `netRevenue` among them, and its flows if they are recorded. `months` are all of
   * the year, or after the whole life a part of it, which then stands in the year's totals alone.
   */
  closeYear: (run: Run, year: number, months: Months) => void
  /** Given a run that recorded its flows. */
  report: (run: Run) => { revenue: RevenueReport | null; site: SiteReport | null; warnings: string[] }
  /** The same operation with perfect foresight, if its own is less. */
  withPerfectForesight?: () => Operation
  /** Refills the prices in place, as if `market.priceFactor` were this: far quicker than preparing again. */
  reprice?: (priceFactor: number) => void
  /**
   * Where an estimate plans only a sample of days: runs `simulate`, which must dispatch and settle years as usual, and
   * completes their totals. A `replay` gives every day flows like a sampled day's, and keeps the totals.
   */
  estimateLife?: (run: Run, simulate: () => void, replay: boolean) => void
  /** While such a year is simulated, these wear the cells in place of the run's own flows. */
  standIns?: DayPlans
  /** A `rough` one plans fewer days. */
  probe?: (run: Run, rough: boolean) => Probe
  estimate: boolean
}

export const SEASONAL_NAMES = [
  'deliveredKwh',
  'batteryExportKwh',
  'pvStoredKwh',
  'windStoredKwh',
  'windDeliveredKwh',
  'gridStoredKwh',
  'sales',
  'purchases',
  'chargingCost',
] as const
export type SeasonalName = (typeof SEASONAL_NAMES)[number]

export type Totals = Record<TotalName, Float64Array>
export type Flows = Record<FlowName, Float64Array | Float32Array>

/** One simulation. Its arrays are made once and used again by the next, so copy what must last. */
export interface Run {
  /** These two follow the design: see `Prepared.unshared`. */
  plant: Plant
  operation: Operation
  readonly ageing: AgeingModel
  plan: readonly Install[]
  /** For each install, the first month in which it is retired, or the life's months. The ageing model sets it. */
  endMonths: number[]
  pvScale: number
  /** Where the battery is rated. */
  powerKw: number
  /** For each year: the margin that a kWh drawn must earn, without the market's escalation. It steers, and is not paid. */
  readonly wearCostPerKwh: Float64Array
  readonly fleet: Fleet
  readonly generation: Generation
  /** In the cells, at the end of the last step settled. */
  storedKwh: number
  /** The share of it that came from the grid. All that is stored mixes. */
  gridShare: number
  /** What a kWh drawn had to earn under the cycle limit, in the last year that this life planned. A guess for the next. */
  cycleHurdle: number
  /** For each step: into the cells, or out of them if negative. */
  readonly cellsKw: Float64Array
  /** For each settled step: what the plant puts out, or takes in if negative. */
  readonly netKw: Float64Array
  /** For each settled step with a draw: the export that had come from the grid. Read it by `resoldAt`. */
  readonly resoldKw: Float64Array
  /** By year. */
  readonly totals: Totals
  /** By quarter: what its year had settled by its end. Kept only for accounts with periods shorter than a year. */
  readonly quarters: Record<SeasonalName, Float64Array>
  /** By step; null unless they are recorded. */
  flows: Flows | null
}

export const TOTAL_NAMES: readonly TotalName[] = [...ENERGY_TOTALS, ...MONEY_TOTALS]

export function createRun(plant: Plant, operation: Operation, ageing: AgeingModel): Run {
  const { days, steps, years } = plant.calendar
  const { dispatch } = plant.project
  const wearCost = dispatch.kind === 'optimal' && dispatch.wearCostPerKwh !== 'auto' ? dispatch.wearCostPerKwh : 0
  return {
    plant,
    operation,
    ageing,
    plan: [],
    endMonths: [],
    // Each life sets these numbers. Were they whole at first, V8 would compile the hot path again when they are not.
    pvScale: Number.NaN,
    powerKw: Number.NaN,
    wearCostPerKwh: new Float64Array(years).fill(wearCost),
    fleet: {
      nameplateKwh: new Float64Array(days),
      usableKwh: new Float64Array(days),
      roundTrip: new Float64Array(days),
    },
    generation: new Generation(plant.calendar),
    storedKwh: Number.NaN,
    gridShare: Number.NaN,
    cycleHurdle: Number.NaN,
    cellsKw: new Float64Array(steps),
    netKw: new Float64Array(steps),
    resoldKw: new Float64Array(steps),
    totals: arraysFor(TOTAL_NAMES, years),
    quarters: arraysFor(SEASONAL_NAMES, 4 * years),
    flows: null,
  }
}

export function wearCostOn({ wearCostPerKwh, plant }: Run, day: number): number {
  return wearCostPerKwh[yearOfDay(plant.calendar, day)]
}

export function resoldAt({ cellsKw, netKw, resoldKw }: Run, step: number): number {
  return cellsKw[step] < 0 && netKw[step] > 0 ? resoldKw[step] : 0
}

export function heldIn({ operation }: Run): HeldReserves {
  if (!operation.reserves) throw new Error('This run holds no reserves.')
  return operation.reserves
}

export function recordedFlows({ flows }: Run): Flows {
  if (!flows) throw new Error('This run did not record its flows.')
  return flows
}
