/** The dispatch that follows prices. */

import { maxOf } from '@engine/base/sums'
import { type PlanSpan, withinCycleLimit } from '@engine/dispatch/cycle-limit'
import { planner } from '@engine/dispatch/storage-planner'
import { type Dispatch, type Run, wearCostOn } from '@engine/plant/run'
import { daySteps } from '@engine/time/calendar'
import type { OptimalDispatch } from '@shared/schema/dispatch'
import { MarketDay } from './market-day'
import { MarketSteps } from './market-steps'
import type { Signals } from './signals'

/** As a share of the typical price: enough to settle a tie, and too little to cost anything. */
export const TIE_BREAK = 1e-9
/** The most that a dispatch looks beyond the end of a window. */
const MAX_LOOK_AHEAD_DAYS = 60

/** For how long the battery can deliver all that it may. */
export function storageHours({ fleet, powerKw, plant }: Run, day: number): number {
  return fleet.usableKwh[day] / Math.min(powerKw, plant.project.grid.exportKw || powerKw)
}

/** Far enough for the battery to fill and empty twice, and to see over a weekend. */
export function horizonDay(run: Run, toDay: number): number {
  const hours = storageHours(run, toDay - 1)
  return Math.min(run.plant.calendar.days, toDay + Math.min(MAX_LOOK_AHEAD_DAYS, 4 + Math.ceil(hours / 6)))
}

function stepsOf(run: Run, signals: Signals, gridCharging: boolean): MarketSteps {
  return new MarketSteps(new MarketDay(run, signals, gridCharging), run.plant.calendar.stepsPerDay)
}

export function energyPlan(signals: Signals, { foresight, gridCharging }: OptimalDispatch): PlanSpan {
  return (run, fromDay, toDay, hurdle) => {
    const { days, stepsPerHour } = run.plant.calendar
    const steps = stepsOf(run, signals, gridCharging)
    const tieBreak = TIE_BREAK * signals.typical
    steps.day.drawCost = wearCostOn(run, fromDay) + hurdle + tieBreak
    planner.stored = run.storedKwh * stepsPerHour
    planner.gain = 0
    if (foresight === 'perfect') {
      const horizon = { dayAfter: (day: number) => horizonDay(run, day), endValue: 0, impatience: 0 }
      planner.planPerfect(steps, run.cellsKw, fromDay, toDay, horizon)
    } else {
      const horizon = { dayAfter: (day: number) => Math.min(days, day + 1), endValue: 0, impatience: tieBreak }
      planner.planDayAhead(steps, run.cellsKw, fromDay, toDay, horizon, run.generation.kw)
    }
    return planner.gain
  }
}

/** With `quick`, a cycle limit is met a little short of the best way. */
export function optimalDispatch(signals: Signals, settings: OptimalDispatch, quick: boolean): Dispatch {
  const { gridCharging, maxCyclesPerYear } = settings
  const plan = energyPlan(signals, settings)
  const limited = maxCyclesPerYear === null ? null : withinCycleLimit(plan, maxCyclesPerYear, signals, quick)

  /** Only steps with a negative price differ from the export limit. */
  function curtail(run: Run, fromDay: number, toDay: number): void {
    const { pvSell, buy, hasNegative } = signals
    const steps = stepsOf(run, signals, gridCharging)
    for (let day = fromDay; day < toDay; day++) {
      if (!hasNegative[day]) continue
      steps.setDay(day)
      for (let step = day * steps.stepsPerDay, end = step + steps.stepsPerDay; step < end; step++)
        if (pvSell[step] < 0 || buy[step] < 0) run.operation.ceilingKw[step] = steps.ceilingKw(step, run.cellsKw[step])
    }
  }

  return (run, fromDay, toDay) => {
    const [from, to] = daySteps(run.plant.calendar, fromDay, toDay)
    if (run.powerKw === 0 || maxOf(run.fleet.usableKwh, fromDay, toDay) === 0) run.cellsKw.fill(0, from, to)
    else if (limited) limited(run, fromDay, toDay)
    else plan(run, fromDay, toDay, 0)
    curtail(run, fromDay, toDay)
  }
}
