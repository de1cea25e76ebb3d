/** The ways in which a dispatch with reserves may plan, for one day without its neighbours. */
import { minOf, sumOf } from '@engine/base/sums'
import { payOf } from '@engine/operation/market/better-of'
import { MarketDay, openCeiling } from '@engine/operation/market/market-day'
import { energyPlan, optimalDispatch, storageHours, TIE_BREAK } from '@engine/operation/market/optimal-dispatch'
import { beginDelivery, clearPlan, deliverPlan } from '@engine/operation/market/reserves/dispatch'
import { reservePay } from '@engine/operation/market/reserves/payments'
import { lastStart } from '@engine/operation/market/reserves/products'
import { StagePlanner } from '@engine/operation/market/reserves/stage-planner'
import { refusesGridEnergy } from '@engine/operation/market/signals'
import { type Dispatch, heldIn, type Run, wearCostOn } from '@engine/plant/run'
import { servingKwh } from '@engine/plant/step-model'
import { dayOfStep, daySteps } from '@engine/time/calendar'
import type { RoughGains } from './rough-gains'
import type { Terms } from './terms'

/** The hours planned before a day, and those looked at after it: so many, and more for each hour that the battery lasts. */
const MARGIN = { before: 4, after: 7, afterPerHour: 1.5, mostAfter: 72 }
/** Energy stays for days in a battery of more hours, or at a draw cost above this share of the typical price. */
const SLOW = { hours: 6, drawCost: 0.4 }

export interface Way {
  /** Returns the day's gain, and leaves in `run.storedKwh` the energy with which the day itself starts. */
  plan: (run: Run, day: number, hurdle: number, costAt: RoughGains['costAt']) => number
  /** Of the stored energy, as the last day that was planned in this way ended. The next begins with it. */
  gridShare: number
  /** Where the way is quick enough for all days. */
  whole: Dispatch | null
}

interface Charging {
  together: Way
  energyAlone: Way
}

/** Whether a day must be planned with the whole days before and after it. */
function turnsSlowly(run: Run, { signals }: Terms, day: number, drawCost: number): boolean {
  return storageHours(run, day) > SLOW.hours || drawCost > SLOW.drawCost * signals.typical
}

function marketDayOf(run: Run, { signals, settings }: Terms, day: number, hurdle: number): MarketDay {
  const marketDay = new MarketDay(run, signals, settings.gridCharging)
  marketDay.drawCost = wearCostOn(run, day) + hurdle + TIE_BREAK * signals.typical
  return marketDay
}

function energyDispatch({ market, signals, settings, kept }: Terms): Dispatch {
  const dispatch = optimalDispatch(signals, settings, true)
  return kept((run, fromDay, toDay) => {
    clearPlan(run, market, ...daySteps(run.plant.calendar, fromDay, toDay))
    dispatch(run, fromDay, toDay)
  })
}

/** It starts early, with as much energy as is worth its rough cost. */
function together(terms: Terms): Way {
  const { market, signals, settings } = terms
  const afterwards = terms.kept(() => {})
  function plan(run: Run, day: number, hurdle: number, costAt: RoughGains['costAt']): number {
    const { calendar, efficiencies } = run.plant
    const { steps, stepsPerHour, stepsPerDay } = calendar
    const [from, to] = daySteps(calendar, day, day + 1)
    const hours = storageHours(run, day)
    const marketDay = marketDayOf(run, terms, day, hurdle)
    // The rough cost of energy is known at midnight only, so a start must be near one.
    const isSlow = turnsSlowly(run, terms, day, marketDay.drawCost)
    const before = isSlow ? stepsPerDay : MARGIN.before * stepsPerHour
    const afterHours = Math.min(MARGIN.mostAfter, Math.ceil(MARGIN.after + MARGIN.afterPerHour * hours))
    const after = Math.max(isSlow ? stepsPerDay : 0, afterHours * stepsPerHour)
    const start = lastStart(market.startsStage, Math.max(0, from - before))
    run.storedKwh = 0
    const [headroom, delivery] = beginDelivery(run, market, marketDay, day + 1)
    delivery.firstStep = from
    const planner = new StagePlanner(market, heldIn(run), headroom, delivery, false)
    planner.leastStrideAhead = stepsPerHour
    const isDayAhead = settings.foresight === 'day-ahead'
    const lastSeen = isDayAhead ? Math.min(steps, to + stepsPerDay) : steps
    const horizon = Math.min(lastSeen, to + after)
    // What is left at the horizon is worth what it would cost to replace.
    const endValue =
      horizon < lastSeen
        ? minOf(signals.buy, to, Math.min(lastSeen, horizon + stepsPerDay / 2)) / efficiencies.gridToCells
        : 0
    if (isDayAhead)
      planner.lookAhead(
        Math.max(0, start - 1),
        to,
        horizon,
        Math.max(0, day - 1),
        TIE_BREAK * signals.typical,
        endValue,
      )
    else planner.lookAhead(Math.max(0, start - 1), to, horizon, -1, 0, endValue)
    const capacity = servingKwh(run, dayOfStep(calendar, start)) * stepsPerHour
    if (start > 0)
      delivery.stored =
        capacity * planner.worthFilling(capacity, (fullness) => costAt(isSlow ? day - 1 : day, fullness))
    planner.plan(start, to)
    afterwards(run, day, day + 1)
    run.storedKwh = delivery.firstStored / stepsPerHour
    return delivery.gain
  }
  return { plan, gridShare: 0, whole: null }
}

function energyAlone(terms: Terms): Way {
  const { market, signals, settings } = terms
  const planEnergy = energyPlan(signals, settings)
  function plan(run: Run, day: number, hurdle: number): number {
    const { calendar } = run.plant
    const [early, to] = daySteps(calendar, Math.max(0, day - 1), day + 1)
    clearPlan(run, market, early, to)
    run.storedKwh = 0
    planEnergy(run, Math.max(0, day - 1), day + 1, hurdle)
    run.storedKwh = Math.max(0, sumOf(run.cellsKw, early, to - calendar.stepsPerDay) * calendar.stepHours)
    return deliverPlan(run, market, marketDayOf(run, terms, day, hurdle), day, day + 1)
  }
  return { plan, gridShare: 0, whole: energyDispatch(terms) }
}

export class Ways {
  /** As the project charges, and then from its own generation alone. */
  private readonly charging: Charging[]
  private readonly withoutReserves: Dispatch

  constructor(readonly terms: Terms) {
    this.charging = [terms, { ...terms, settings: { ...terms.settings, gridCharging: false } }].map((own) => ({
      together: together(own),
      energyAlone: energyAlone(own),
    }))
    this.withoutReserves = terms.kept(optimalDispatch(terms.signals, terms.settings, true))
  }

  chargingIn({ plant }: Run, year: number): Charging[] {
    return this.charging.slice(0, this.terms.signals.origin && refusesGridEnergy(plant.project, year) ? 2 : 1)
  }

  /** For a run that holds no reserves. */
  idle(run: Run, fromDay: number, toDay: number): void {
    openCeiling(run.plant, run.operation.ceilingKw, ...daySteps(run.plant.calendar, fromDay, toDay))
    this.withoutReserves({ ...run, powerKw: 0 }, fromDay, toDay)
  }

  /** Makes whatever is planned possible. */
  deliver(run: Run, fromDay: number, toDay: number): void {
    const { terms } = this
    terms.kept(() => deliverPlan(run, terms.market, marketDayOf(run, terms, fromDay, 0), fromDay, toDay))(
      run,
      fromDay,
      toDay,
    )
  }

  /** What a planned day is truly paid, as a dispatch weighs it. */
  payOf(run: Run, day: number): number {
    return payOf(run, this.terms.signals, day, day + 1) + reservePay(run, this.terms.market, day, day + 1)
  }
}
