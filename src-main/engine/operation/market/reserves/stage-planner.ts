/**
 * Chooses reserves and energy together, by dynamic programming over stages: the steps that share a block. As without
 * reserves, the worth V of stored energy is concave and piecewise linear, but a stage's gain now depends on the state
 * of charge s as well as on its flows, so each V comes from a parametric linear program in place of a merge:
 *
 *   V[k−1](s) = max over flows and amounts of gain[k] + V[k](s + Σ flows),    within the limits of `StageRows`
 */
import type { HeldReserves } from '@engine/plant/run'
import { TINY_KW } from '@engine/plant/step-model'
import type { Delivery } from './delivery'
import type { Headroom } from './headroom'
import { lastStart, nextStart, type ReserveMarket } from './products'
import { CHARGE, DRAW, EITHER, IDLE, Stage } from './stage'
import { StageProgram } from './stage-program'
import { sweepsOfThread } from './sweeps'

/** A program's work grows with the cube of its periods, so the steps of a long stage are planned in groups. */
export const MOST_PERIODS = { backward: 6, forward: 24 }
const PERIOD_MINUTES = [15, 30, 60, 120, 240]
/** Two pieces become one if that lowers the curve by less than this share of a full battery at the typical price. */
const FLATNESS = { full: 3e-4, quick: 2e-3 }
/** In a stage of several periods, a flow below so many times the cost of waking is not worth it. */
const LEAST_FLOW_PER_WAKING = 8

const START_LEVELS = 16

export class StagePlanner {
  /** The stages that are only looked at have periods of at least so many steps. */
  leastStrideAhead = 1
  private readonly sweeps = sweepsOfThread()
  private readonly stage: Stage
  private readonly program: StageProgram

  constructor(
    private readonly market: ReserveMarket,
    private readonly held: HeldReserves,
    private readonly headroom: Headroom,
    private readonly delivery: Delivery,
    private readonly quick: boolean,
  ) {
    this.stage = new Stage(headroom, market.products.length)
    this.program = new StageProgram(market, this.stage, this.sweeps.simplex)
  }

  /**
   * Builds the curves for the stages from step `from` to that of step `horizon - 1`, to plan those before `to`. With a
   * `sunDay`, every day is expected to generate as that day does. `impatience` is a token cost on flows for each step
   * that they wait. Beyond the horizon, energy is worth `endValue`.
   */
  lookAhead(from: number, to: number, horizon: number, sunDay: number, impatience: number, endValue = 0): void {
    const { stage, program, sweeps, headroom } = this
    const { startsStage } = this.market
    const { stepsPerDay } = headroom.run.plant.calendar
    const flatness = FLATNESS[this.quick ? 'quick' : 'full'] * headroom.day.signals.typical
    headroom.setStep(horizon - 1)
    sweeps.begin(horizon - from, flatness, endValue, headroom.day.model.capacity)
    let end = nextStart(startsStage, horizon - 1)
    for (let start = lastStart(startsStage, end - 1); start > from; start = lastStart(startsStage, end - 1)) {
      const stride = Math.max(
        this.strideFor(end - start, MOST_PERIODS.backward),
        start < to ? 1 : this.leastStrideAhead,
      )
      if (stage.set(start, end, stride)) {
        // A stage that spans a midnight takes the sun of the hours before that day, which are past too.
        program.sunShift =
          sunDay < 0 ? 0 : Math.max((sunDay - Math.floor((end - 1) / stepsPerDay)) * stepsPerDay, -start)
        program.toll = impatience * (start + 1 - from)
        program.curve = sweeps.curve
        program.build()
        const holdsForwards = start < to && stride === this.forwardStride(end - start) && this.hasItsSun(start, end)
        sweeps.push(stage, holdsForwards)
      } else sweeps.pushWorthless()
      end = start
    }
    sweeps.pushWorthless()
  }

  /**
   * After looking ahead from the step before a stage: the fullness up to which energy is worth its cost as that
   * stage starts. The stage is then the next to plan.
   */
  worthFilling(capacity: number, costAt: (fullness: number) => number): number {
    this.sweeps.pop()
    let best = 0
    let bestGain = 0
    for (let level = 1; level <= START_LEVELS; level++) {
      const fullness = level / START_LEVELS
      const gain = this.sweeps.worthOf(fullness * capacity) - capacity * costAt(fullness)
      if (gain <= bestGain) continue
      best = fullness
      bestGain = gain
    }
    return best
  }

  /** Plans the stages that start from step `from` up to `to`, under the sun that they really have. Returns their end. */
  plan(from: number, to: number): number {
    const { stage, program, delivery, held, sweeps } = this
    const { cellsKw } = this.headroom.run
    program.sunShift = 0
    program.toll = 0
    let start = from
    while (start < to) {
      const end = nextStart(this.market.startsStage, start)
      sweeps.pop()
      if (stage.set(start, end, this.forwardStride(end - start))) {
        program.curve = sweeps.curve
        sweeps.simplex.parameter = delivery.stored < stage.capacity ? delivery.stored : stage.capacity
        const isFollowed = sweeps.follow(stage)
        if (!isFollowed) program.solve()
        else if (stage.isLoose) program.addVariables()
        if (stage.count === 1) this.settleOneMode(isFollowed)
        else this.settleModes(isFollowed)
        program.write(cellsKw, held)
      } else for (const byStep of [cellsKw, ...held.heldKw]) byStep.fill(0, start, end)
      delivery.keep(start, end)
      start = end
    }
    return start
  }

  private hasItsSun(from: number, to: number): boolean {
    const { generatedKw } = this.headroom.day
    const { sunShift } = this.program
    if (sunShift !== 0)
      for (let step = from; step < to; step++) if (generatedKw[step] !== generatedKw[step + sunShift]) return false
    return true
  }

  private forwardStride(steps: number): number {
    return this.strideFor(steps, MOST_PERIODS.forward, 60)
  }

  private strideFor(steps: number, mostPeriods: number, longestMinutes = 240): number {
    if (steps <= mostPeriods) return 1
    const { stepMinutes } = this.headroom.run.plant.calendar
    for (const minutes of PERIOD_MINUTES)
      if (minutes >= longestMinutes || steps * stepMinutes <= mostPeriods * minutes) return minutes / stepMinutes
    return 1
  }

  /** What the solution's one period pays for waking the battery, beyond the share that the program counts. */
  private unpaidWaking(): number {
    const { program } = this
    const { model } = this.headroom.day
    const period = this.stage.periods[0]
    const drawKw = program.drawKw(period)
    const chargeKw = program.chargeKw(period)
    if (drawKw + chargeKw <= TINY_KW) return 0
    const { sell, buy } = period.worth
    const unpaidKw =
      drawKw > chargeKw
        ? (model.activeKw * model.cellsToGrid - model.idleKw) * (1 - drawKw / model.mostDrawKw)
        : (model.activeKw - model.idleKw) * (1 - chargeKw / model.mostChargeKw)
    return (period.to - period.from) * unpaidKw * (drawKw > chargeKw || period.spareKw > 0 ? sell : buy)
  }

  /** Where the relaxation counts on too much, tries charging, drawing and staying idle. */
  private settleOneMode(isFollowed: boolean): void {
    const { program } = this
    const { model } = this.headroom.day
    const period = this.stage.periods[0]
    const isRelaxed = program.isRelaxed(period)
    const flowKw = program.drawKw(period) + program.chargeKw(period)
    if (!isRelaxed && (flowKw <= TINY_KW || flowKw > 4 * LEAST_FLOW_PER_WAKING * model.activeKw)) return
    if (isFollowed) {
      program.addVariables()
      program.gain += this.sweeps.followedGain()
    }
    let best = EITHER
    let bestGain = isRelaxed ? Number.NEGATIVE_INFINITY : program.gain - this.unpaidWaking()
    const lastMode = this.headroom.day.wakesFreely ? CHARGE : IDLE
    for (let mode = isRelaxed ? DRAW : IDLE; mode >= lastMode; mode--) {
      period.mode = mode
      program.solve()
      const gain = program.gain - this.unpaidWaking()
      if (gain <= bestGain) continue
      best = mode
      bestGain = gain
    }
    if (best === period.mode) return
    period.mode = best
    program.solve()
  }

  private isAnyRelaxed(): boolean {
    const { count, periods } = this.stage
    for (let k = 0; k < count; k++) if (this.program.isRelaxed(periods[k])) return true
    return false
  }

  /** Holds each period in which the relaxation counts on too much to the side that it leans to, and solves again. */
  private settleModes(isFollowed: boolean): void {
    const { program } = this
    const { model } = this.headroom.day
    const leastKw = LEAST_FLOW_PER_WAKING * Math.max(0, model.activeKw - model.idleKw)
    // Of equal optima, a path may hold one that counts on the hulls more than need be.
    if (isFollowed && this.stage.isLoose && this.isAnyRelaxed()) program.solve()
    for (let isSettled = false; !isSettled; ) {
      isSettled = true
      for (let k = 0; k < this.stage.count; k++) {
        const period = this.stage.periods[k]
        const flowKw = program.chargeKw(period) - program.drawKw(period)
        const isSmall = Math.abs(flowKw) > TINY_KW && flowKw < leastKw && -flowKw < Math.max(leastKw, model.activeKw)
        if (!isSmall && !program.isRelaxed(period)) continue
        period.mode = isSmall ? IDLE : flowKw > 0 ? CHARGE : DRAW
        isSettled = false
      }
      if (!isSettled) program.solve()
    }
  }
}
