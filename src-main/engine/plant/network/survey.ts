/** The exact power flow of every settled step: what each branch lost and carried, and each bus's voltage. */
import { arraysFor } from '@engine/base/arrays'
import type { PlantNetwork, Run } from '@engine/plant/run'
import { range, sum } from '@shared/lists'
import { UNSEEN } from '@shared/model/network/breaches'
import type { PowerFlow } from '@shared/model/network/power-flow'
import type { BranchReport, NetworkPeaks, NetworkReport } from '@shared/results/network'
import { PV, STORAGE, WIND } from './injections'
import { networkWarnings } from './warnings'
import { Wires } from './wires'

/** The last sweep's change in all squared voltages together. What remains is about a hundredth of it. */
const SETTLED = 1e-4

export interface Survey {
  report: NetworkReport
  /** By month of the life. */
  months: Record<keyof NetworkPeaks, number[]>
}

/** By limb. Losses are in kW-steps, and loadings and voltages are squared. */
type Tally = Record<'loss' | 'fullSteps' | 'loading' | 'low' | 'high', Float64Array> & { kvar: number }

function add(tally: Tally, flow: PowerFlow, steps: number, full: number): void {
  const { loss, fullSteps, loading, low, high } = tally
  for (let limb = 0; limb < loss.length; limb++) {
    const loaded = flow.loadingSquared(limb)
    const voltage = flow.voltageSquared[limb]
    loss[limb] += steps * flow.lossKw[limb]
    if (loaded >= full) fullSteps[limb] += steps
    if (loaded > loading[limb]) loading[limb] = loaded
    if (voltage < low[limb]) low[limb] = voltage
    if (voltage > high[limb]) high[limb] = voltage
  }
  if (-flow.meterKvar > tally.kvar) tally.kvar = -flow.meterKvar
}

function tallyOf(run: Run, network: PlantNetwork, month: number): Tally {
  const { monthStartDay, stepsPerDay } = run.plant.calendar
  const { flow, kw } = network.table
  const wires = new Wires(run, network, Math.floor(month / 12))
  const tally = { ...arraysFor(['loss', 'fullSteps', 'loading', 'low', 'high'], flow.limbs.length), kvar: 0 }
  tally.low.fill(Number.POSITIVE_INFINITY)
  const full = (network.inputs.maxLoading - UNSEEN) ** 2
  // Steps in a row often have the same injections, as at night.
  const last = new Float64Array(3)
  let alike = 0
  const flush = (): void => {
    if (!flow.solve(last[PV], last[WIND], last[STORAGE], SETTLED)) throw flow.failure([...last])
    add(tally, flow, alike, full)
    alike = 0
  }
  for (let day = monthStartDay[month]; day < monthStartDay[month + 1]; day++) {
    wires.model.setDay(day)
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      wires.model.setStep(step)
      wires.routeUnder(step, run.operation.ceilingKw[step])
      if (alike > 0 && (kw[PV] !== last[PV] || kw[WIND] !== last[WIND] || kw[STORAGE] !== last[STORAGE])) flush()
      for (let part = PV; part <= STORAGE; part++) last[part] = kw[part]
      alike++
    }
  }
  flush()
  return tally
}

/** A year's loss by limb. What was settled beyond it is the battery's if reserves are activated, and else rounding. */
function lossesKwh(run: Run, flow: PowerFlow, tallies: Tally[], year: number): number[] {
  const exact = flow.limbs.map((_, limb) => sum(tallies.map(({ loss }) => loss[limb])) * run.plant.calendar.stepHours)
  const weights = run.operation.reserves?.called
    ? exact.map((_, limb) => (flow.paths[STORAGE].includes(limb) ? flow.r[limb] : 0))
    : exact
  const restKwh = run.totals.networkLossKwh[year] - sum(exact)
  return exact.map((kwh, limb) => kwh + (weights[limb] > 0 ? (restKwh * weights[limb]) / sum(weights) : 0))
}

export function surveyOf(run: Run): Survey | null {
  const { network, calendar } = run.plant
  if (!network) return null
  const { flow } = network.table
  const { gridVoltagePu } = network.inputs
  const months = range(0, 12 * calendar.years).map((month) => tallyOf(run, network, month))
  const years = range(0, calendar.years).map((year) => months.slice(12 * year, 12 * year + 12))
  const losses = years.map((tallies, year) => lossesKwh(run, flow, tallies, year))
  const branches = flow.limbs.map(({ index }, limb): BranchReport => {
    const byYear = (name: Exclude<keyof Tally, 'kvar'>, whole: (values: number[]) => number): number[] =>
      years.map((tallies) => whole(tallies.map((tally) => tally[name][limb])))
    return {
      index,
      lossKwh: losses.map((byLimb) => byLimb[limb]),
      maxLoading: byYear('loading', (squares) => Math.sqrt(Math.max(...squares))),
      fullHours: byYear('fullSteps', (steps) => sum(steps) * calendar.stepHours),
      minVoltagePu: byYear('low', (squares) => Math.sqrt(Math.min(...squares))),
      maxVoltagePu: byYear('high', (squares) => Math.sqrt(Math.max(...squares))),
    }
  })
  return {
    report: {
      branches,
      maxKvar: Math.max(...months.map(({ kvar }) => kvar)),
      warnings: networkWarnings(run.plant.project, network.inputs, branches),
    },
    months: {
      maxLoading: months.map(({ loading }) => Math.sqrt(Math.max(...loading))),
      minVoltagePu: months.map(({ low }) => Math.min(gridVoltagePu, Math.sqrt(Math.min(...low)))),
      maxVoltagePu: months.map(({ high }) => Math.max(gridVoltagePu, Math.sqrt(Math.max(...high)))),
    },
  }
}

/** Of the twelve months from `firstMonth`, as far as they lie in the life. */
export function peaksOf(survey: Survey | null, firstMonth: number): NetworkPeaks {
  const of = (name: keyof NetworkPeaks, extreme: (...values: number[]) => number): number | null =>
    survey && extreme(...survey.months[name].slice(Math.max(0, firstMonth), firstMonth + 12))
  return {
    maxVoltagePu: of('maxVoltagePu', Math.max),
    minVoltagePu: of('minVoltagePu', Math.min),
    maxLoading: of('maxLoading', Math.max),
  }
}
