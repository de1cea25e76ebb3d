/**
 * One month of the lowest-bill problem, decomposed after Benders: a master problem chooses the peak of each demand
 * charge, and the steps answer with a cut, which says that those peaks cannot be held or what energy then costs. The state
 * of charge is in kW-steps. Benders, Numerische Mathematik 4 (1962), 238-252, doi:10.1007/BF01386316.
 */

import { greater, lesser } from '@engine/base/sums'
import { planner } from '@engine/dispatch/storage-planner'
import type { Tiered } from '@engine/operation/meter/2-tariff/rates'
import { dot, sum } from '@shared/lists'
import { type Caps, MeterSteps, meterCost } from './meter-steps'
import { flowAtMeter, meterAtFlow, meterPerFlow, outlook } from './outlook'

/**
 * `slopes · peaks + perStart · start + perEnd · end + cost ≥ bound` for the month's energy cost, given its first and
 * last state of charge. Without `cost` it says which peaks can be held.
 */
export interface Cut {
  slopes: number[]
  perStart: number
  perEnd: number
  bound: number
}

export interface Peak {
  /** Its index among the rates' demand charges. */
  charge: number
  /** Convex. */
  rate: Tiered
  /** The most that one more kW costs in a month: in its own, or through a ratchet in another. */
  holdPrice: number
}

/** Steps at whose end the cells are short by `lack`. */
interface Shortfall {
  from: number
  to: number
  lack: number
}

const ROUNDING = 1e-7
const TIE = 1e-10
const MAX_RAISES = 50

/** But for the master's rounding. */
export function isSamePoint(a: readonly number[], b: readonly number[]): boolean {
  return a.every((x, k) => Math.abs(x - b[k]) <= 1e-9 * (1 + x))
}

/**
 * What energy left at `end` is taken to be worth: just more than the cheapest step of the last day makes of it, so
 * that the days after, which the plan does not see, start with a battery that can meet a peak.
 */
export function leftoverPrice(end: number): number {
  let cheapest = Number.POSITIVE_INFINITY
  for (let i = end - outlook.stepsPerDay; i < end; i++) {
    cheapest = Math.min(cheapest, outlook.buyPrice[i] * outlook.model.gridPerCharge)
  }
  return Math.max(0, cheapest * 1.05)
}

export class MonthProblem {
  /** For each peak: the battery's power allows no less, and no more is of use. */
  readonly lowestKw: number[]
  readonly highestKw: number[]
  /** For each peak: those whose hours hold all of its own, and which are therefore never lower. */
  readonly wider: number[][]
  /** What the cells hold as the month starts, and the most that they can as it ends under the peaks last tried. */
  startLevel = 0
  endLevel = 0
  /** Every cut met so far on which peaks can be held. */
  readonly shortfalls: Cut[] = []
  private readonly caps: Caps
  /** The narrowest first. */
  private readonly peaksOfBand: number[][]
  /** Of each band, the peak that is its cap. */
  private readonly binding: Int32Array
  private lastHeld: { peaksKw: readonly number[]; startLevel: number } | null = null
  private readonly from: number
  private readonly to: number
  /** The step of the highest load. */
  private readonly busiest: number

  /** `days` count from the first of the outlook. */
  constructor(
    readonly month: number,
    readonly days: number[],
    readonly peaks: Peak[],
    bands: number[][],
  ) {
    this.from = days[0] * outlook.stepsPerDay
    this.to = this.from + days.length * outlook.stepsPerDay
    this.peaksOfBand = bands.map((band) => [...peaks.keys()].filter((k) => band.includes(peaks[k].charge)))
    this.binding = new Int32Array(bands.length)
    // Dearer than raising the peaks, so that a cap is broken only where it cannot be held.
    const penalty = Float64Array.from(
      this.peaksOfBand,
      (band) => (2 * sum(band.map((k) => peaks[k].holdPrice))) / outlook.stepHours,
    )
    this.caps = { kw: new Float64Array(bands.length), penalty }

    const lowest = new Float64Array(bands.length)
    const highest = new Float64Array(bands.length)
    const { bandOfStep, baseKw, importKw, mostDrawKw, mostChargeKw, cellsToGrid } = outlook
    const { gridPerCharge } = outlook.model
    let busiest = this.from
    let busiestKw = Number.NEGATIVE_INFINITY
    for (let i = this.from, to = this.to; i < to; i++) {
      const band = bandOfStep[i]
      const kw = baseKw[i]
      const leastKw = lesser(importKw[i], kw - mostDrawKw[i] * cellsToGrid[i])
      const mostKw = lesser(importKw[i], kw + mostChargeKw[i] * gridPerCharge)
      if (leastKw > lowest[band]) lowest[band] = leastKw
      if (mostKw > highest[band]) highest[band] = mostKw
      if (kw <= busiestKw) continue
      busiest = i
      busiestKw = kw
    }
    this.busiest = busiest
    const overBands = (kw: Float64Array): number[] =>
      peaks.map((_, k) => kw.reduce((most, x, band) => (this.peaksOfBand[band].includes(k) && x > most ? x : most), 0))
    this.lowestKw = overBands(lowest)
    this.highestKw = overBands(highest)
    const importing = this.peaksOfBand.filter((_, band) => highest[band] > 0)
    this.wider = peaks.map((_, k) =>
      [...peaks.keys()].filter((j) => j !== k && importing.every((band) => !band.includes(k) || band.includes(j))),
    )
    for (const band of this.peaksOfBand) band.sort((a, b) => this.wider[b].length - this.wider[a].length)
  }

  capsFor(peaksKw: readonly number[]): Caps {
    this.setPeaks(peaksKw)
    return { ...this.caps, kw: this.caps.kw.slice() }
  }

  private setPeaks(peaksKw: readonly number[]): void {
    this.caps.kw.fill(Number.POSITIVE_INFINITY)
    for (let band = 0; band < this.peaksOfBand.length; band++) {
      for (const k of this.peaksOfBand[band]) {
        // Of two equal peaks, a cut on the narrower says more.
        if (peaksKw[k] < this.caps.kw[band] * (1 - TIE)) this.binding[band] = k
        this.caps.kw[band] = lesser(this.caps.kw[band], peaksKw[k])
      }
    }
  }

  /** The least and the most that the month before can hand over. */
  startRange(): [number, number] {
    return [outlook.floor[this.from - 1], outlook.capacity[this.from - 1]]
  }

  /** Whether the peaks could not be held from half the charge that the month starts with. */
  dependsOnStart(peaksKw: readonly number[]): boolean {
    const { startLevel } = this
    this.startLevel = (startLevel + this.startRange()[0]) / 2
    const depends = this.shortfallCut(peaksKw) !== null
    this.startLevel = startLevel
    return depends
  }

  /** Cuts the peaks off if the battery runs short even when it is kept as full as they allow. */
  shortfallCut(peaksKw: readonly number[]): Cut | null {
    if (this.lastHeld?.startLevel === this.startLevel && isSamePoint(this.lastHeld.peaksKw, peaksKw)) return null
    this.setPeaks(peaksKw)
    const shortfall = this.worstShortfall(this.from, this.to)
    this.lastHeld = shortfall ? null : { peaksKw, startLevel: this.startLevel }
    return shortfall && this.cutFor(shortfall, peaksKw)
  }

  /** No more than this is in the cells as a step starts. */
  private mostAt(step: number): number {
    return step === this.from ? this.startLevel : outlook.capacity[step - 1]
  }

  private worstShortfall(from: number, to: number): Shortfall | null {
    const { bandOfStep, baseKw, importKw, mostChargeKw, floor, capacity } = outlook
    const capKw = this.caps.kw
    let level = this.mostAt(from)
    let since = from
    let worst = ROUNDING * (1 + capacity[from])
    let worstFrom = 0
    let worstTo = 0
    for (let i = from; i < to; i++) {
      const bandKw = capKw[bandOfStep[i]]
      const capped = bandKw < importKw[i]
      const mostKw = capped ? bandKw : importKw[i]
      // Most steps find the cells full, and ask nothing of them.
      if (level >= capacity[i] && baseKw[i] <= mostKw) {
        level = capacity[i]
        since = i + 1
        continue
      }
      const flowKw = flowAtMeter(i, mostKw)
      const before = level
      level += flowKw < mostChargeKw[i] ? flowKw : mostChargeKw[i]
      if (level >= capacity[i]) {
        level = capacity[i]
        since = i + 1
      } else if (level < floor[i] && !capped && flowKw < 0) {
        // Load beyond the import limit goes unmet, which no higher peak is asked to mend.
        level = Math.min(before, floor[i])
        since = i + 1
      } else if (floor[i] - level > worst) {
        worst = floor[i] - level
        worstFrom = since
        worstTo = i + 1
      }
    }
    this.endLevel = Math.max(0, level)
    return worstTo > worstFrom ? { from: worstFrom, to: worstTo, lack: worst } : null
  }

  private cutFor({ from, to, lack }: Shortfall, peaksKw: readonly number[]): Cut | null {
    const slopes = peaksKw.map(() => 0)
    for (let i = from; i < to; i++) {
      const band = outlook.bandOfStep[i]
      if (this.caps.kw[band] >= outlook.importKw[i]) continue
      const flowKw = flowAtMeter(i, this.caps.kw[band])
      if (flowKw < outlook.mostChargeKw[i]) slopes[this.binding[band]] += 1 / meterPerFlow(i, flowKw)
    }
    if (!slopes.some((slope) => slope > 0)) return null
    const perStart = from === this.from ? 1 : 0
    return { slopes, perStart, perEnd: 0, bound: dot(slopes, peaksKw) + perStart * this.startLevel + lack }
  }

  /** The peaks, raised as far as it takes to hold them. */
  held(peaksKw: number[]): number[] {
    return this.raised(peaksKw, (tried) => this.shortfallCut(tried))
  }

  /** Peaks that can be held, from the lowest up. The days around the highest load go first: they are quick, and often decide. */
  lowestHeld(): number[] {
    const { stepsPerDay } = outlook
    const [from, to] = [Math.max(this.from, this.busiest - stepsPerDay), Math.min(this.to, this.busiest + stepsPerDay)]
    return this.held(
      this.raised(this.lowestKw, (tried) => {
        this.setPeaks(tried)
        const shortfall = this.worstShortfall(from, to)
        return shortfall && this.cutFor(shortfall, tried)
      }),
    )
  }

  /** Until no cut is left. Of a lone peak's cuts, the last says all. */
  private raised(peaksKw: number[], cutAt: (peaksKw: number[]) => Cut | null): number[] {
    const cuts: Cut[] = []
    let raised = peaksKw
    for (let cut = cutAt(raised); cut && cuts.length < MAX_RAISES; cut = cutAt(raised)) {
      const { slopes, perStart, bound } = cut
      cuts.push(cut)
      const stepKw = (bound - perStart * this.startLevel - dot(slopes, raised)) / sum(slopes)
      raised = raised.map((kw, k) => (slopes[k] > 0 ? kw + stepKw : kw))
      for (let k = 0; k < raised.length; k++)
        if (slopes[k] > 0) for (const j of this.wider[k]) raised[j] = greater(raised[j], raised[k])
    }
    this.shortfalls.push(...(this.peaks.length > 1 ? cuts : cuts.slice(-1)))
    return raised
  }

  /**
   * The month's energy cost under the peaks, from `days` in a row, each of which stands for an equal share of the month.
   * They leave `handOver` to the next month; without it, what they leave is credited.
   */
  energyCut(peaksKw: readonly number[], days: number[], handOver: number | null): Cut & { cost: number } {
    this.setPeaks(peaksKw)
    const { caps } = this
    const { flowKw, worth, stepsPerDay } = outlook
    const [from, end] = [days[0] * stepsPerDay, (days[0] + days.length) * stepsPerDay]
    const endValue = handOver === null ? leftoverPrice(end) : 0
    const endTarget = { level: handOver ?? 0, value: Math.max(...caps.penalty, outlook.unmetPrice, 1) / 2 }
    const start = this.mostAt(from)
    const steps = new MeterSteps(() => caps, false)
    const left = steps.plan(flowKw, days[0], days[0] + days.length, start, { endValue, endTarget })
    planner.shadowPrices(start, worth)
    const weight = (outlook.stepHours * this.days.length) / days.length
    const slopes = peaksKw.map(() => 0)
    const lack = endTarget.level - left
    const slack = ROUNDING * (1 + left)
    const endPrice = lack < -slack ? 0 : lack > slack ? endTarget.value : Math.max(0, worth[end - 1])
    let cost = Math.max(0, lack) * endTarget.value - endValue * left
    for (let i = from; i < end; i++) {
      const band = outlook.bandOfStep[i]
      const meterKw = meterAtFlow(i, flowKw[i])
      cost += meterCost(i, caps, meterKw)
      const overKw = meterKw - caps.kw[band]
      const slackKw = ROUNDING * (1 + Math.abs(meterKw))
      if (overKw < -slackKw || caps.kw[band] >= outlook.importKw[i]) continue
      // One more kW under the cap saves what stored energy is worth here, less the price of buying it.
      const saving = worth[i] / meterPerFlow(i, flowKw[i]) - outlook.buyPrice[i]
      slopes[this.binding[band]] += weight * (overKw > slackKw ? caps.penalty[band] : Math.max(0, saving))
    }
    const perStart = from === this.from ? weight * worth[from] : 0
    const perEnd = handOver === null ? 0 : -weight * endPrice
    const bound = weight * cost + dot(slopes, peaksKw) + perStart * start + perEnd * endTarget.level
    return { cost: weight * cost, slopes, perStart, perEnd, bound }
  }
}

/** Each month's chosen peaks, raised where need be. A month starts with the most that the one before can leave. */
export function heldInTurn(
  problems: MonthProblem[],
  startLevel: number,
  choose: (problem: MonthProblem, m: number) => number[],
): number[][] {
  return problems.map((problem, m) => {
    problem.startLevel = m === 0 ? startLevel : problems[m - 1].endLevel
    return problem.held(choose(problem, m))
  })
}
