/**
 * The optimizing core, for markets and meters alike. Given the worth V of stored energy, each step takes the flow
 *
 *   x[t] = argmax over x of gain[t](x) + V[t](s + x),    s ← s + x[t]
 */
import { greater, lesser } from '@engine/base/sums'
import { TINY_KW } from '@engine/plant/step-model'
import { BEST_UP_TO, CORNER_SIZE, FLOW, GAIN } from './curve-layout'
import { cornerStart, corners, fullValue, isConcave, pieceEnd, pieceStart } from './curve-memory'
import { options, type StorageProblem } from './step-options'
import { type EndTarget, ValueCurves } from './value-curves'

/** Gains that differ by less than this share are equal. */
const ROUNDING = 1e-13

/** The curves of a window are all kept, so its steps bound the memory. It holds a year of hours, or any month. */
const WINDOW_STEPS = 9000

export interface Horizon {
  /** The day up to which a plan for the days before `toDay` looks. */
  dayAfter: (toDay: number) => number
  /** What a kWh left then is worth. */
  endValue: number
  endTarget?: EndTarget
  /** A token cost on each kWh of flow for each step that it waits: of two equal chances, the one in hand is taken. */
  impatience: number
}

class StoragePlanner {
  /** The state of charge, in kW-steps. Set it before planning; afterwards it is what the last step leaves. */
  stored = 0
  /** Grows by what each step planned gains over an idle one. */
  gain = 0
  private readonly curves = new ValueCurves()
  private flowKw = 0
  private flowGain = 0
  private bestTotal = 0

  /** Writes `cellsKw` from `fromDay` up to `toDay`, knowing all that happens within the horizon. */
  planPerfect(problem: StorageProblem, cellsKw: Float64Array, fromDay: number, toDay: number, horizon: Horizon): void {
    const windowDays = Math.floor(WINDOW_STEPS / problem.stepsPerDay)
    this.lookAs(horizon)
    for (let day = fromDay; day < toDay; ) {
      const endDay = Math.min(toDay, day + windowDays)
      this.curves.build(problem, day, horizon.dayAfter(endDay), -1)
      for (; day < endDay; day++) this.planDay(problem, cellsKw, day, null)
    }
  }

  /** Plans each day from its midnight, expecting yesterday's `generatedKw`. Each step then meets what it really has. */
  planDayAhead(
    problem: StorageProblem,
    cellsKw: Float64Array,
    fromDay: number,
    toDay: number,
    horizon: Horizon,
    generatedKw: Float64Array,
  ): void {
    this.lookAs(horizon)
    for (let day = fromDay; day < toDay; day++) {
      this.curves.build(problem, day, horizon.dayAfter(day + 1), Math.max(0, day - 1))
      this.planDay(problem, cellsKw, day, day > 0 ? generatedKw : null)
    }
  }

  /**
   * After `planPerfect` of one window from the state of charge `start`: the worth of one more kWh in the cells in
   * each step. It is the dual of the step's energy balance, and changes only where the cells are at their floor or full.
   */
  shadowPrices(start: number, worth: Float64Array): void {
    const { pieces, firstStep, lastStep } = this.curves
    let at = pieceStart[lastStep - firstStep + 1]
    while (at < pieceEnd[lastStep - firstStep + 1] - 2 && pieces[at + 1] <= start) at += 2
    let price = pieces[at]
    for (let step = firstStep, back = lastStep - firstStep; back >= 0; step++, back--) {
      price = greater(greater(price, fullValue[back]), pieces[pieceEnd[back + 1] - 2])
      price = lesser(price, pieces[pieceStart[back + 1]])
      worth[step] = price
    }
  }

  private lookAs({ endValue, endTarget, impatience }: Horizon): void {
    this.curves.endValue = endValue
    this.curves.endTarget = endTarget ?? null
    this.curves.impatience = impatience
  }

  private planDay(problem: StorageProblem, cellsKw: Float64Array, day: number, sunKw: Float64Array | null): void {
    const { stepsPerDay } = problem
    const capacity = problem.setDay(day)
    if (this.stored > capacity) this.stored = capacity
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      const asForecast = sunKw === null || sunKw[step] === sunKw[step - stepsPerDay]
      if (!asForecast || !this.chooseOnHull(step)) this.chooseFromOptions(problem, step)
      cellsKw[step] = this.flowKw
      this.gain += this.flowGain
      const stored = this.stored + this.flowKw
      this.stored = stored > 0 ? stored : 0
    }
  }

  /** Takes the best flow on the step's hull. False if the hull is not exact there: most steps end on a corner, where it is. */
  private chooseOnHull(step: number): boolean {
    const { lastStep } = this.curves
    const { stored } = this
    let at = cornerStart[lastStep - step]
    for (; stored > corners[at + BEST_UP_TO] + TINY_KW; at += CORNER_SIZE) {
      const next = at + CORNER_SIZE
      const pastKw = stored - corners[at + BEST_UP_TO]
      const lengthKw = corners[at + FLOW] - corners[next + FLOW]
      if (pastKw >= lengthKw - TINY_KW) continue
      this.flowKw = corners[at + FLOW] - pastKw
      this.flowGain = corners[at + GAIN] + ((corners[next + GAIN] - corners[at + GAIN]) * pastKw) / lengthKw
      return isConcave[lastStep - step] === 1
    }
    this.flowKw = corners[at + FLOW]
    this.flowGain = corners[at + GAIN]
    return true
  }

  /** Weighs the step's true options, with the cost of waking, against the worth of stored energy. */
  private chooseFromOptions(problem: StorageProblem, step: number): void {
    const { stored } = this
    const { pieces, lastStep } = this.curves
    const back = lastStep - step
    const last = pieceEnd[back] - 2
    let at = pieceStart[back]
    while (at < last && pieces[at + 1] < stored) at += 2
    const above = at < last && pieces[at + 1] === stored ? at + 2 : at
    options.highValue = pieces[above]
    options.lowValue = pieces[at]
    this.flowKw = 0
    this.flowGain = 0
    this.bestTotal = 0
    if (!problem.describe(step, step)) return
    if (options.idle > 0) this.sweep(back, above, 1)
    if (options.idle < options.count - 1) this.sweep(back, at, -1)
  }

  /** Tries every corner of the options and of the curve, upwards (1) or downwards (-1) from the energy now stored. */
  private sweep(back: number, piece: number, direction: number): void {
    const { pieces } = this.curves
    const { stored } = this
    const first = pieceStart[back]
    const end = pieceEnd[back]
    const idleGain = options.gain[options.idle]
    let at = piece
    // Distances count from the energy now stored, in the direction of the sweep.
    let distance = 0
    let worth = 0
    const leastKw = direction > 0 ? 0 : options.leastDrawKw
    let lineKw = leastKw
    let lineGain = direction > 0 ? options.leastChargeGain : options.leastDrawGain
    for (let point = options.idle - direction; point >= 0 && point < options.count; point -= direction) {
      const pointKw = direction * options.flowKw[point]
      const slope = (options.gain[point] - lineGain) / (pointKw - lineKw)
      while (distance < pointKw) {
        if (at < first || at >= end) return
        const pieceEndsAt = direction > 0 ? pieces[at + 1] - stored : stored - (at > first ? pieces[at - 1] : 0)
        const next = pieceEndsAt < pointKw ? pieceEndsAt : pointKw
        worth += direction * pieces[at] * (next - distance)
        distance = next
        const gain = lineGain + slope * (distance - lineKw) - idleGain
        const margin = ROUNDING * (Math.abs(idleGain) + Math.abs(worth))
        if (gain + worth > this.bestTotal + margin && distance > leastKw + 10 * TINY_KW) {
          this.bestTotal = gain + worth
          this.flowKw = direction * distance
          this.flowGain = gain
        }
        if (pieceEndsAt <= pointKw) at += 2 * direction
      }
      lineKw = pointKw
      lineGain = options.gain[point]
    }
  }
}

/** One for each thread: planning never pauses, and its buffers are large. */
export const planner = new StoragePlanner()
