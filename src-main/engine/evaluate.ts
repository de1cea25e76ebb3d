/** The hot path: one design through every hour of the life. Single runs, searches and studies all come here. */
import { FLOW_NAMES } from '../../src-shared/flows'
import { batteryPowerKw, type Design } from '../../src-shared/plant'
import type { Metrics } from '../../src-shared/results/finance'
import { yearStartDay } from './calendar/calendar'
import { appraise } from './finance/appraise'
import type { Prepared } from './prepare'
import { recordFlows } from './simulation/record'
import { arraysFor, type Run, TOTAL_NAMES } from './simulation/run'
import { settle } from './simulation/settle'
import { minOf } from './sums'

export interface EvaluateOptions {
  /** Keeps every hourly flow in `run.flows`. */
  record?: boolean
  /** Settles the cell flows of the last evaluation again, which must have been of this design. */
  replay?: boolean
  /** Called with the number of years done. */
  onYear?: (years: number) => void
}

/** Sets the run to a design's first day, with the cells empty. */
export function beginRun({ project, run }: Prepared, design: Design, record = false): Run {
  run.plan = design.plan
  run.pvScale = design.pvScale
  run.powerKw = batteryPowerKw(project, design)
  run.storedKwh = 0
  run.flows = record ? arraysFor(FLOW_NAMES, run.plant.calendar.hours) : null
  run.ageing.begin(run)
  return run
}

/** Sets one year's totals. With table ageing it depends on earlier years only through `run.storedKwh`. */
export function simulateYear(run: Run, year: number, replay = false): void {
  const { plant, operation, ageing, totals, flows } = run
  const { calendar } = plant
  for (const name of TOTAL_NAMES) totals[name][year] = 0
  for (let month = year * 12; month < (year + 1) * 12; month += ageing.monthsPerSpan) {
    const fromDay = calendar.monthStartDay[month]
    const toDay = calendar.monthStartDay[month + ageing.monthsPerSpan]
    if (!replay) operation.dispatch(run, fromDay, toDay)
    settle(run, year, fromDay, toDay)
    if (flows) recordFlows(run, flows, fromDay, toDay)
    ageing.afterSpan(run, month, month + ageing.monthsPerSpan)
  }
  totals.pvKwh[year] = plant.pvKwhByYear[year] * run.pvScale
  totals.usableKwhMin[year] = minOf(run.fleet.usableKwh, yearStartDay(calendar, year), yearStartDay(calendar, year + 1))
  operation.closeYear(run, year)
}

/** The yearly totals stay in `prepared.run` until the next evaluation. */
export function evaluate(
  prepared: Prepared,
  design: Design,
  { record, replay, onYear }: EvaluateOptions = {},
): Metrics {
  const run = beginRun(prepared, design, record)
  for (let year = 0; year < run.plant.calendar.years; year++) {
    simulateYear(run, year, replay)
    onYear?.(year + 1)
  }
  return appraise(prepared.project, run)
}
