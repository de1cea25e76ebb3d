/** Tries plans for a span of months on the true meter, and keeps the best. */

import { greater, lesser } from '@engine/base/sums'
import { type Metered, type Reading, readMeter } from '@engine/operation/meter/2-tariff/meter'
import type { Run } from '@engine/plant/run'
import { daySteps, monthSteps } from '@engine/time/calendar'
import { range } from '@shared/lists'
import { type Caps, MeterSteps } from './meter-steps'
import { lookAhead, MOST_SPAN_STEPS, meterAtFlow, outlook } from './outlook'
import { type Plan, type Policy, steer } from './steer'

type Path = Pick<Plan, 'flowKw' | 'stored'>

interface Scored {
  readings: Reading[]
  score: number
}

const buffer = (): Float64Array => new Float64Array(MOST_SPAN_STEPS)

// Like the outlook, these serve all on a thread.
const cheapest: Path = { flowKw: buffer(), stored: buffer() }
const blend: Path = { flowKw: buffer(), stored: buffer() }
const bestKw = buffer()
const capKw = buffer()

function setCaps({ kw }: Caps, flowKw: Float64Array, from: number, to: number): void {
  for (let i = from; i < to; i++) {
    // Where the plan itself has to break a cap, it knows best by how much.
    const cap = kw[outlook.bandOfStep[i]]
    const meanKw = outlook.baseKw[i] > cap ? greater(cap, meterAtFlow(i, flowKw[i])) : cap
    capKw[i] = meanKw + outlook.rippleKw[i]
  }
}

export class Trials {
  /** The state of charge as the span starts, in kW-steps. */
  readonly start: number
  /** The best so far of the rule and the plans under the present policy. */
  best: Scored
  private readonly rule: Scored
  private least: number
  private readonly fromDay: number
  private readonly toDay: number
  private readonly cellsKw: Float64Array

  /** The run holds the rule's flows, and `byRule` are the readings under them. */
  constructor(
    readonly run: Run,
    private readonly site: Metered,
    private policy: Policy,
    readonly byRule: Reading[],
    private readonly score: (readings: Reading[]) => number,
  ) {
    this.start = run.storedKwh * site.calendar.stepsPerHour
    this.fromDay = site.calendar.monthStartDay[byRule[0].month]
    this.toDay = site.calendar.monthStartDay[byRule[0].month + byRule.length]
    this.cellsKw = run.cellsKw.subarray(...daySteps(site.calendar, this.fromDay, this.toDay))
    this.least = score(byRule)
    this.rule = { readings: byRule, score: this.least }
    this.best = this.rule
    bestKw.set(this.cellsKw)
    lookAhead(run, site, policy, this.fromDay, this.toDay)
  }

  /** Sets what the plans from here on may do. */
  allow(policy: Policy): void {
    if (policy === this.policy) return
    this.policy = policy
    this.best = this.rule
    lookAhead(this.run, this.site, policy, this.fromDay, this.toDay)
  }

  /** Of month `m` of the span, counted from the span's first. */
  stepsOf(m: number): [number, number] {
    const [from, to] = monthSteps(this.site.calendar, this.byRule[m].month)
    const first = this.fromDay * outlook.stepsPerDay
    return [from - first, to - first]
  }

  daysOf(m: number): number[] {
    const [from, to] = this.stepsOf(m)
    return range(from / outlook.stepsPerDay, to / outlook.stepsPerDay)
  }

  /** The cheapest plan at the outlook's prices, under each month's caps. What is left is worth `endPrice`. */
  followCheapest(caps: Caps[], endPrice: number): Reading[] {
    const capsByDay: Caps[] = []
    for (const [m, month] of caps.entries()) for (const day of this.daysOf(m)) capsByDay[day] = month
    const { flowKw, stored } = cheapest
    let level = this.start
    new MeterSteps((day) => capsByDay[day], true).plan(flowKw, 0, capsByDay.length, level, {
      endValue: endPrice,
    })
    const { capacity } = outlook
    for (let i = 0, steps = this.cellsKw.length; i < steps; i++) {
      level = lesser(level, capacity[i]) + flowKw[i]
      stored[i] = level
    }
    return this.follow(cheapest, caps)
  }

  /** Moves the blend by each month's share towards the cheapest plan last found. */
  followBlend(caps: Caps[], shares: number[]): Reading[] {
    for (const name of ['flowKw', 'stored'] as const) {
      const [mixed, added] = [blend[name], cheapest[name]]
      shares.forEach((share, m) => {
        const [from, to] = this.stepsOf(m)
        for (let i = from; i < to; i++) mixed[i] = (1 - share) * mixed[i] + share * added[i]
      })
    }
    return this.follow(blend, caps)
  }

  /** The battery only fills its reserve, and serves what the grid cannot. */
  followIdle(): void {
    const { floor } = outlook
    for (let i = 0; i < this.cellsKw.length; i++) {
      blend.flowKw[i] = Math.max(0, floor[i] - (i > 0 ? floor[i - 1] : this.start))
    }
    this.tryPlan({
      flowKw: blend.flowKw,
      stored: floor,
      capKw: capKw.fill(Number.POSITIVE_INFINITY, 0, this.cellsKw.length),
    })
  }

  /** Leaves the best flows in the run. */
  finish(): void {
    this.cellsKw.set(bestKw.subarray(0, this.cellsKw.length))
  }

  private follow({ flowKw, stored }: Path, caps: Caps[]): Reading[] {
    for (let m = 0; m < caps.length; m++) setCaps(caps[m], flowKw, ...this.stepsOf(m))
    return this.tryPlan({ flowKw, stored, capKw })
  }

  private tryPlan(plan: Plan): Reading[] {
    const { run, site } = this
    steer(run, site, this.policy, plan, this.fromDay, this.toDay)
    const readings = this.byRule.map(({ month }) => readMeter(site, month, run.netKw))
    const score = this.score(readings)
    if (score <= this.best.score) this.best = { readings, score }
    if (score <= this.least) {
      this.least = score
      bestKw.set(this.cellsKw)
    }
    return readings
  }
}
