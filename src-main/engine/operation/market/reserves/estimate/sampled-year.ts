/** What the battery adds to a year's totals, from plans for a sample of its days. */
import { type Sample, sampleBySize, varianceOf } from '@engine/base/sample-by-size'
import { plannedRun } from '@engine/plant/network/planning'
import { steer } from '@engine/plant/network/steer'
import {
  type DayPlans,
  heldArrays,
  heldIn,
  type Run,
  SEASONAL_NAMES,
  TOTAL_NAMES,
  type Totals,
} from '@engine/plant/run'
import { settle } from '@engine/plant/settle/settle'
import { servingKwh } from '@engine/plant/step-model'
import { daySteps, yearStartDay } from '@engine/time/calendar'
import { MAX_YEARS } from '@shared/schema/site'
import type { RoughGains } from './rough-gains'
import type { Way, Ways } from './ways'

export const PURCHASES = TOTAL_NAMES.indexOf('purchases')
export const NET_REVENUE = TOTAL_NAMES.indexOf('netRevenue')
export const RESERVE_PAYMENTS = TOTAL_NAMES.indexOf('reservePayments')
const DRAWN = TOTAL_NAMES.indexOf('batteryDrawKwh')
const SEASONAL = SEASONAL_NAMES.map((name) => TOTAL_NAMES.indexOf(name))
/** Each year takes its picks at another place of their strides, so that years which repeat a file cover all its days. */
const GOLDEN_TURN = (Math.sqrt(5) - 1) / 2

/** The totals of the day in hand. */
const SCRATCH = TOTAL_NAMES.map(() => new Float64Array(MAX_YEARS))
const SCRATCH_TOTALS = Object.fromEntries(TOTAL_NAMES.map((name, i) => [name, SCRATCH[i]])) as Totals

export interface Outcome {
  hurdle: number
  /** In the order of `TOTAL_NAMES`, and then of `SEASONAL_NAMES` as they are before a year is closed. */
  added: Float64Array
  drawnKwh: number
  /** Per hour, as a dispatch weighs them: the whole plant's gain by the plans, and what it is truly paid, if asked. */
  gain: number
  pay: number
  plans: DayPlans
  /** Of the net revenue, at a fixed draw if there is a hurdle. */
  variance: number
}

export class SampledYear {
  readonly sample: Sample
  private readonly days: number[]
  /** The life's own run, but for the totals. */
  private readonly run: Run
  private readonly idleRevenues: number[] = []
  private readonly idleTotals = new Float64Array(TOTAL_NAMES.length + SEASONAL.length)

  constructor(
    life: Run,
    readonly year: number,
    private readonly rough: RoughGains,
    count: number,
    private readonly ways: Ways,
  ) {
    this.sample = sampleBySize(rough.gains, rough.tradeShares, count, (0.5 + year * GOLDEN_TURN) % 1)
    this.days = this.sample.items.map((item) => yearStartDay(life.plant.calendar, year) + item)
    this.run = { ...life, totals: SCRATCH_TOTALS, flows: null, storedKwh: 0 }
    const idle = { ...this.run, operation: { ...life.operation, reserves: undefined } }
    for (const [i, day] of this.days.entries()) {
      ways.idle(plannedRun(idle), day, day + 1)
      this.addDay(idle, this.idleTotals, day, this.sample.weights[i])
      this.idleRevenues.push(SCRATCH[NET_REVENUE][year])
    }
  }

  outcomeOf(way: Way, hurdle: number, withPay = false): Outcome {
    const { run, year, ways, days } = this
    const { costAt } = this.rough
    const index = ways.terms.market.energy.index(year)
    const added = this.idleTotals.map((total) => -total)
    const plans = this.emptyPlans()
    const drawCost = hurdle > 0 ? (run.wearCostPerKwh[year] + hurdle) * index : 0
    const revenues: number[] = []
    let gain = 0
    let pay = 0
    for (let i = 0; i < days.length; i++) {
      const day = days[i]
      const weight = this.sample.weights[i]
      const planned = plannedRun(run)
      gain += weight * way.plan(planned, day, hurdle, costAt)
      const morningKwh = planned.storedKwh
      run.storedKwh = morningKwh
      run.gridShare = way.gridShare
      steer(run, planned, year, day, day + 1)
      if (withPay) pay += weight * ways.payOf(run, day)
      this.addDay(run, added, day, weight)
      way.gridShare = run.gridShare
      revenues[i] = SCRATCH[NET_REVENUE][year] - this.idleRevenues[i] - drawCost * SCRATCH[DRAWN][year]
      this.keep(plans, i, morningKwh)
      // Over a year this cancels. Without it, a day that buys for the next would seem a loss.
      const usableKwh = servingKwh(run, day)
      if (usableKwh === 0) continue
      const kept =
        weight * usableKwh * (costAt(day + 1, run.storedKwh / usableKwh) - costAt(day, morningKwh / usableKwh))
      revenues[i] += (kept * index) / weight
      added[PURCHASES] -= kept * index
      added[NET_REVENUE] += kept * index
      gain += kept * run.plant.calendar.stepsPerHour
      pay += kept * run.plant.calendar.stepsPerHour
    }
    return { hurdle, added, drawnKwh: added[DRAWN], gain, pay, plans, variance: varianceOf(this.sample, revenues) }
  }

  private addDay(run: Run, sums: Float64Array, day: number, weight: number): void {
    const { year } = this
    for (let i = 0; i < SCRATCH.length; i++) SCRATCH[i][year] = 0
    settle(run, year, day, day + 1)
    for (let i = 0; i < SEASONAL.length; i++) sums[SCRATCH.length + i] += weight * SCRATCH[SEASONAL[i]][year]
    this.ways.terms.close(run, year, daySteps(run.plant.calendar, day, day + 1))
    for (let i = 0; i < SCRATCH.length; i++) sums[i] += weight * SCRATCH[i][year]
  }

  private emptyPlans(): DayPlans {
    const { run, days } = this
    const { heldKw, called } = heldIn(run)
    const steps = (): Float64Array => new Float64Array(days.length * run.plant.calendar.stepsPerDay)
    return {
      days,
      pickOf: this.sample.pickOf,
      drawShare: 1,
      morningKwh: [],
      usableKwh: days.map((day) => run.fleet.usableKwh[day]),
      nameplateKwh: days.map((day) => run.fleet.nameplateKwh[day]),
      cellsKw: steps(),
      heldKw: heldKw.map(steps),
      called: called && { chargeKw: steps(), drawKw: steps() },
    }
  }

  private keep(plans: DayPlans, pick: number, morningKwh: number): void {
    const { run } = this
    const { stepsPerDay } = run.plant.calendar
    const sources = [run.cellsKw, ...heldArrays(heldIn(run))]
    const targets = [plans.cellsKw, ...heldArrays(plans)]
    const from = this.days[pick] * stepsPerDay
    for (let k = 0; k < sources.length; k++) {
      const source = sources[k]
      const target = targets[k]
      for (let i = 0; i < stepsPerDay; i++) target[pick * stepsPerDay + i] = source[from + i]
    }
    plans.morningKwh.push(morningKwh)
  }
}
