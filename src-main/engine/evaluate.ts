/** The hot path: one design through every step of the life. Single runs, searches and studies all come here. */

import { batteryPowerKw, type Design } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'
import { minOf } from './base/sums'
import { appraise } from './finance/appraise'
import { plannedRun } from './plant/network/planning'
import { steer } from './plant/network/steer'
import { emptyFlows, recordFlows } from './plant/record'
import { type Run, SEASONAL_NAMES, TOTAL_NAMES } from './plant/run'
import { settle } from './plant/settle/settle'
import { ratedKwhOn } from './plant/step-model'
import type { Prepared } from './prepare'
import { type Months, yearMonths } from './time/calendar'
import type { Effort } from './wear/price-wear'

export interface EvaluateOptions {
  /** Keeps the flows of every step in `run.flows`. */
  record?: boolean
  /** Settles the cell flows of the last evaluation again, which must have been of this design. */
  replay?: boolean
  /** Called with the number of years done. */
  onYear?: (years: number) => void
}

/** Sets the run to a design's first day, with the cells empty. */
export function beginRun(prepared: Prepared, design: Design, record = false): Run {
  const { project, run } = prepared
  Object.assign(run, design.plan.length === 0 && prepared.unshared ? prepared.unshared() : prepared.built)
  run.plan = design.plan
  run.pvScale = design.pvScale
  run.powerKw = batteryPowerKw(project, design)
  run.storedKwh = 0
  run.gridShare = 0
  run.cycleHurdle = 0
  run.generation.sum(run.plant, design)
  run.flows = record ? emptyFlows(run) : null
  run.ageing.begin(run)
  return run
}

/** Within a month a fleet's energy only falls or only rises, so the least lies on a first or a last day. */
function leastRatedKwh(run: Run, [from, to]: Months): number {
  const { monthStartDay } = run.plant.calendar
  let least = Number.POSITIVE_INFINITY
  for (let month = from; month < to; month++)
    least = Math.min(least, ratedKwhOn(run, monthStartDay[month]), ratedKwhOn(run, monthStartDay[month + 1] - 1))
  return least
}

function settleByQuarter(run: Run, year: number, fromMonth: number, toMonth: number): void {
  const { monthStartDay } = run.plant.calendar
  for (let month = fromMonth; month < toMonth; ) {
    const quarter = Math.floor(month / 3)
    const next = Math.min(toMonth, 3 * quarter + 3)
    settle(run, year, monthStartDay[month], monthStartDay[next])
    for (const name of SEASONAL_NAMES) run.quarters[name][quarter] = run.totals[name][year]
    month = next
  }
}

/** Completes a year's totals, in which only these months have been settled. */
export function closeMonths(run: Run, year: number, months: Months): void {
  const { plant, totals } = run
  const { monthStartDay } = plant.calendar
  totals.usableKwhMin[year] = minOf(run.fleet.usableKwh, monthStartDay[months[0]], monthStartDay[months[1]])
  totals.ratedKwhMin[year] =
    plant.project.storage?.ratedAt === 'connection' ? leastRatedKwh(run, months) : totals.usableKwhMin[year]
  run.operation.closeYear(run, year, months)
}

/** Sets one year's totals. With table ageing it depends on earlier years only through `run.storedKwh`. */
export function simulateYear(run: Run, year: number, replay = false): void {
  const { plant, operation, ageing, totals, flows } = run
  const { calendar } = plant
  for (const name of TOTAL_NAMES) totals[name][year] = 0
  for (let month = year * 12; month < (year + 1) * 12; month += ageing.monthsPerSpan) {
    const fromDay = calendar.monthStartDay[month]
    const toDay = calendar.monthStartDay[month + ageing.monthsPerSpan]
    if (!replay) {
      const planned = plannedRun(run)
      operation.dispatch(planned, fromDay, toDay)
      steer(run, planned, year, fromDay, toDay)
    }
    if (plant.project.finance.periodsPerYear > 1) settleByQuarter(run, year, month, month + ageing.monthsPerSpan)
    else settle(run, year, fromDay, toDay)
    if (flows) recordFlows(run, flows, fromDay, toDay)
    ageing.afterSpan(run, month, month + ageing.monthsPerSpan)
  }
  totals.pvKwh[year] = run.generation.kwhByKind.pv[year]
  totals.windKwh[year] = run.generation.kwhByKind.wind[year]
  closeMonths(run, year, yearMonths(year))
}

/** Sets the run's wear costs for a design, if they are automatic. */
export function priceWear(prepared: Prepared, design: Design, effort?: Effort, onLife?: () => void): void {
  const { project, run, wear } = prepared
  if (!wear) return
  const begin = (tried: Design): Run => {
    onLife?.()
    return beginRun(prepared, tried)
  }
  const canProbe = prepared.built.operation.probe !== undefined
  run.wearCostPerKwh.set(wear.price({ project, begin, simulateYear, canProbe }, design, effort))
}

/** The life before its finance. The yearly totals stay in the run until the next one. */
export function operate(prepared: Prepared, design: Design, { record, replay, onYear }: EvaluateOptions = {}): Run {
  if (!replay) priceWear(prepared, design, undefined, () => onYear?.(0))
  const run = beginRun(prepared, design, record)
  const estimateLife = design.plan.length > 0 ? run.operation.estimateLife : undefined
  const simulate = (): void => {
    for (let year = 0; year < run.plant.calendar.years; year++) {
      simulateYear(run, year, replay && !estimateLife)
      onYear?.(year + 1)
    }
  }
  if (estimateLife) estimateLife(run, simulate, replay ?? false)
  else simulate()
  return run
}

export function evaluate(prepared: Prepared, design: Design, options?: EvaluateOptions): Metrics {
  return appraise(prepared.project, operate(prepared, design, options))
}
