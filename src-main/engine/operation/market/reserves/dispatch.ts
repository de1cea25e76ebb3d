/** The dispatch that follows the prices of energy and of reserves. */

import { maxOf } from '@engine/base/sums'
import { type PlanSpan, type ReservePlan, withinCycleLimit } from '@engine/dispatch/cycle-limit'
import { MarketDay, openCeiling } from '@engine/operation/market/market-day'
import { MarketSteps } from '@engine/operation/market/market-steps'
import { energyPlan, horizonDay, optimalDispatch, TIE_BREAK } from '@engine/operation/market/optimal-dispatch'
import { isTolled, type Signals } from '@engine/operation/market/signals'
import { type Dispatch, type HeldReserves, heldArrays, heldIn, type Run, wearCostOn } from '@engine/plant/run'
import { daySteps, yearOfDay } from '@engine/time/calendar'
import type { OptimalDispatch } from '@shared/schema/dispatch'
import { Delivery } from './delivery'
import { Headroom } from './headroom'
import { firstStageFrom, nextStart, type ReserveMarket } from './products'
import { StagePlanner } from './stage-planner'

/** The curves of a window are all kept, so its steps bound the memory. */
const WINDOW_STEPS = 9000
/** Where reserves bring less than this share of the gain, the plan for energy alone might be the better one. */
export const MINOR_SHARE = 0.1

export function emptyReserves({ products }: ReserveMarket, steps: number): HeldReserves {
  const life = (): Float64Array => new Float64Array(steps)
  const isCalled = products.some(({ calledShare }) => calledShare > 0)
  return { heldKw: products.map(life), called: isCalled ? { chargeKw: life(), drawKw: life() } : null }
}

export function beginDelivery(run: Run, market: ReserveMarket, day: MarketDay, toDay: number): [Headroom, Delivery] {
  const { stepsPerDay, stepsPerHour } = run.plant.calendar
  const headroom = new Headroom(run, day)
  const delivery = new Delivery(market, heldIn(run), headroom, new MarketSteps(day, stepsPerDay))
  delivery.stored = run.storedKwh * stepsPerHour
  delivery.endStep = toDay * stepsPerDay
  return [headroom, delivery]
}

export function clearPlan(run: Run, market: ReserveMarket, from: number, to: number): void {
  for (const byStep of [run.cellsKw, ...heldArrays(heldIn(run))]) byStep.fill(0, from, firstStageFrom(market, to))
  openCeiling(run.plant, run.operation.ceilingKw, from, to)
}

/** Makes whatever is planned for the days possible, and returns its gain. */
export function deliverPlan(run: Run, market: ReserveMarket, day: MarketDay, fromDay: number, toDay: number): number {
  const [, delivery] = beginDelivery(run, market, day, toDay)
  const [from, to] = daySteps(run.plant.calendar, fromDay, toDay)
  for (let step = from, next = from; step < to; step = next) {
    next = nextStart(market.startsStage, step)
    delivery.keep(step, next)
  }
  return delivery.gain
}

/** With `quick`, the worth of stored energy is kept more coarsely. */
export function reserveDispatch(
  market: ReserveMarket,
  signals: Signals,
  settings: OptimalDispatch,
  quick: boolean,
): Dispatch {
  const { foresight, gridCharging, maxCyclesPerYear } = settings
  const tieBreak = (): number => TIE_BREAK * signals.typical
  const firstFree = (step: number): number => firstStageFrom(market, step)

  function marketDay(run: Run, fromDay: number, hurdle: number): MarketDay {
    const day = new MarketDay(run, signals, gridCharging)
    day.drawCost = wearCostOn(run, fromDay) + hurdle + tieBreak()
    return day
  }

  const deliver: PlanSpan = (run, fromDay, toDay, hurdle) =>
    deliverPlan(run, market, marketDay(run, fromDay, hurdle), fromDay, toDay)

  function planTogether(run: Run, fromDay: number, toDay: number, hurdle: number): Delivery {
    const { days, stepsPerDay } = run.plant.calendar
    const [headroom, delivery] = beginDelivery(run, market, marketDay(run, fromDay, hurdle), toDay)
    const planner = new StagePlanner(market, heldIn(run), headroom, delivery, quick)
    let step = firstFree(fromDay * stepsPerDay)
    delivery.keep(fromDay * stepsPerDay, step)
    const windowDays = foresight === 'perfect' ? Math.floor(WINDOW_STEPS / stepsPerDay) : 1
    for (let day = fromDay; day < toDay; day += windowDays) {
      const endDay = Math.min(toDay, day + windowDays)
      if (step >= endDay * stepsPerDay) continue
      if (foresight === 'perfect')
        planner.lookAhead(step, endDay * stepsPerDay, horizonDay(run, endDay) * stepsPerDay, -1, 0)
      else
        planner.lookAhead(
          step,
          endDay * stepsPerDay,
          Math.min(days, day + 2) * stepsPerDay,
          Math.max(0, day - 1),
          tieBreak(),
        )
      step = planner.plan(step, endDay * stepsPerDay)
    }
    return delivery
  }

  const withoutReserves = energyPlan(signals, settings)
  const plan: PlanSpan = (run, fromDay, toDay, hurdle) => {
    const { gain, pay } = planTogether(run, fromDay, toDay, hurdle)
    const [from, to] = daySteps(run.plant.calendar, fromDay, toDay)
    const held = heldIn(run)
    if (pay > MINOR_SHARE * Math.abs(gain) || held.heldKw.some((kw) => firstFree(from) > from && kw[from] > 0))
      return gain
    // The core weighs the cost of waking and an uneven price more exactly, which can be worth more than a poor product.
    const arrays = [run.cellsKw, run.operation.ceilingKw, ...heldArrays(held)]
    const kept = arrays.map((byStep) => byStep.slice(from, firstFree(to)))
    clearPlan(run, market, from, to)
    withoutReserves(run, fromDay, toDay, hurdle)
    const gainWithout = deliver(run, fromDay, toDay, hurdle)
    if (gainWithout > gain) return gainWithout
    for (const [i, byStep] of arrays.entries()) byStep.set(kept[i], from)
    return gain
  }

  const reserves: ReservePlan = { endOf: firstFree, deliver }
  const limited = maxCyclesPerYear === null ? null : withinCycleLimit(plan, maxCyclesPerYear, signals, quick, reserves)
  const energyOnly = optimalDispatch(signals, settings, quick)

  return (run, fromDay, toDay) => {
    const { project, calendar } = run.plant
    const hasBattery = run.powerKw > 0 && maxOf(run.fleet.usableKwh, fromDay, toDay) > 0
    // Under a toll, what the battery could earn from reserves is the offtaker's.
    if (!hasBattery || isTolled(project, yearOfDay(calendar, fromDay))) {
      clearPlan(run, market, ...daySteps(calendar, fromDay, toDay))
      energyOnly(run, fromDay, toDay)
    } else if (limited) limited(run, fromDay, toDay)
    else plan(run, fromDay, toDay, 0)
  }
}
