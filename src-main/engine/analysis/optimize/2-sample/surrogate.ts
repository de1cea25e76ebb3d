/**
 * Rates a design in microseconds. Each total of year y is read off the samples, and goes through the true finance:
 *
 *   total[y] = correction[y] + sum over the spans between installs of (span / year) x curve[y](mean usable energy)
 *
 * A curve is linear between its levels of usable energy, and a parabola in PV scale and in power.
 */

import { blocksOf } from '@engine/analysis/optimize/1-space/blocks'
import { coverBreach } from '@engine/analysis/optimize/1-space/limits'
import { copyOf } from '@engine/analysis/optimize/1-space/moves'
import { repair, violationOf } from '@engine/analysis/optimize/1-space/repair'
import {
  atPower,
  deliverableIn,
  planHolds,
  type Space,
  spaceWith,
  yearOf,
} from '@engine/analysis/optimize/1-space/space'
import type { Trial } from '@engine/analysis/optimize/4-climb/trials'
import { hashOf, meritOf, type Rated } from '@engine/analysis/optimize/merit'
import { arraysFor } from '@engine/base/arrays'
import { figureOf, type Operated } from '@engine/finance/appraise'
import { TOTAL_NAMES, type Totals } from '@engine/plant/run'
import { calendarOf } from '@engine/time/calendar'
import { batteryPowerKw, type Design, isSameDesign } from '@shared/model/plant'
import type { Objective } from '@shared/schema/optimizer'
import { type Curve, type Samples, weightsAt } from './grid'

/** How far beyond its nodes a parabola is a guide, as a share of their span. Uneven years leave its bend in doubt. */
const BEYOND = { even: 1, uneven: 0.15 }

function near<T extends number | 'auto'>(values: T[], nodes: T[], beyond: number): T[] {
  if (nodes.length === 1) return values
  const [low, high] = [Number(nodes[0]), Number(nodes[nodes.length - 1])]
  const reach = beyond * (high - low) * (1 + 1e-9)
  return values.filter((value) => Number(value) >= low - reach && Number(value) <= high + reach)
}

/** Blocks that age as those of a trial did, and the limits that these must meet so that the trial's would meet the true ones. */
function calibrated(typical: Space, { design: { plan, powerKw }, totals, deliverableKwh, health }: Trial): Space {
  const { project, storage } = typical
  const space = health
    ? spaceWith(typical, { blockFrom: blocksOf(project, storage, calendarOf(project.site), health) })
    : typical
  const ratio = (expected: number, found: number): number => (expected > 0 && found > 0 ? expected / found : 1)
  const floorKwh = space.floorKwh.map((kwh, year) => {
    const days = Array.from({ length: 24 }, (_, day) => planHolds(atPower(space, powerKw), plan, year * 24 + day))
    return kwh * ratio(Math.min(...days), totals.ratedKwhMin[year])
  })
  const ceilingKwh = space.ceilingKwh.map((kwh, year) => {
    const i = Math.max(0, plan.filter(({ month }) => yearOf(month) <= year).length - 1)
    return plan[i] ? kwh * ratio(deliverableIn(space, plan, plan[i].month), deliverableKwh[i]) : kwh
  })
  return spaceWith(space, { floorKwh, ceilingKwh })
}

function addTimes(sum: Curve, part: Curve, weight: number): void {
  for (let k = 0; k < sum.length; k++) sum[k] += weight * part[k]
}

const CURVES_KEPT = 2000

export class Surrogate {
  readonly space: Space
  /** By `hashOf`. As a search closes in, about half of its candidates repair to a design that it has rated. */
  private readonly rated = new Map<number, Rated>()
  private readonly years: number
  private readonly levelsKwh: Float64Array
  private readonly totals: Totals
  private readonly columns: Float64Array[]
  /** For each of those, by year. */
  private readonly corrections: Float64Array[]
  /** By PV scale, then power. */
  private readonly blended = new Map<number, Map<Design['powerKw'], Curve>>()
  private blends = 0
  /** The anchor's seasons stand for those of every plan. */
  private readonly quarters: Trial['quarters']

  /** With an anchor, each year is corrected so that the anchor is rated as it was simulated. */
  constructor(
    space: Space,
    readonly samples: Samples,
    anchor?: Trial,
    private readonly objective: Objective = space.project.optimizer.objective,
  ) {
    const { grid, names } = samples
    const beyond = samples.confined ? 0 : samples.uneven ? BEYOND.uneven : BEYOND.even
    this.space = spaceWith(anchor && !space.exact ? calibrated(space, anchor) : space, {
      pvScales: near(space.pvScales, grid.pvScales, beyond),
      powers: near(space.powers, grid.powers, beyond),
    })
    this.levelsKwh = Float64Array.from(grid.usableKwh)
    this.quarters = anchor?.quarters
    this.years = space.project.site.years
    this.totals = arraysFor(TOTAL_NAMES, this.years)
    this.columns = Array.from(names, (name) => this.totals[name])
    this.corrections = Array.from(names, () => new Float64Array(this.years))
    if (!anchor) return
    const { totals } = this.operate(copyOf(anchor.design))
    for (const [i, name] of names.entries())
      this.corrections[i].set(anchor.totals[name].map((value, year) => value - totals[name][year]))
  }

  /** Repairs the candidate first. */
  rate(candidate: Design): Rated {
    const { space } = this
    const design = repair(space, candidate)
    const hash = hashOf(design)
    const known = this.rated.get(hash)
    if (known !== undefined && isSameDesign(known.design, design)) return known
    const operated = this.operate(design)
    const violation = violationOf(atPower(space, design.powerKw), design.plan) + coverBreach(space, operated)
    const rated = {
      design,
      merit: meritOf(this.objective, (name) => figureOf(space.project, operated, name), violation),
    }
    this.rated.set(hash, rated)
    return rated
  }

  /** The totals last until the next call. */
  operate(design: Design): Operated {
    const { plan, pvScale } = design
    const curve = this.curveFor(design)
    for (let i = 0; i < this.columns.length; i++) this.columns[i].set(this.corrections[i])
    const usableSums: Float64Array[] = []
    const endMonths: number[] = []
    for (let i = 0; i < plan.length; i++) {
      const block = this.space.blockFrom(plan[i].month)
      usableSums.push(block.usableSum)
      endMonths.push(block.endMonth)
    }
    let installed = 0
    for (let from = 0; from < this.space.months && this.columns.length > 0; ) {
      while (installed < plan.length && plan[installed].month <= from) installed++
      const to = Math.min((yearOf(from) + 1) * 12, installed < plan.length ? plan[installed].month : this.space.months)
      let usableKwh = 0
      for (let i = 0; i < installed; i++)
        usableKwh += (plan[i].blocks * (usableSums[i][to] - usableSums[i][from])) / (to - from)
      this.addSpan(curve, usableKwh, from, to)
      from = to
    }
    const powerKw = batteryPowerKw(this.space.project, design)
    return { plan, pvScale, powerKw, endMonths, totals: this.totals, quarters: this.quarters }
  }

  private curveFor({ pvScale, powerKw }: Design): Curve {
    return this.blended.get(pvScale)?.get(powerKw) ?? this.blend(pvScale, powerKw)
  }

  private blend(pvScale: number, powerKw: Design['powerKw']): Curve {
    const { grid, curves } = this.samples
    const curve = new Float64Array(curves[0].length)
    for (const [i, pvWeight] of weightsAt(grid.pvScales, pvScale)) {
      for (const [j, powerWeight] of weightsAt(grid.powers, powerKw)) {
        addTimes(curve, curves[i * grid.powers.length + j], pvWeight * powerWeight)
      }
    }
    if (++this.blends % CURVES_KEPT === 0) this.blended.clear()
    this.blended.set(pvScale, (this.blended.get(pvScale) ?? new Map()).set(powerKw, curve))
    return curve
  }

  /** Months of one year between two installs, with their mean usable energy. Beyond its last level a curve is flat. */
  private addSpan(curve: Curve, usableKwh: number, from: number, to: number): void {
    const { columns, years } = this
    const nodes = this.levelsKwh
    let node = 0
    while (node < nodes.length - 2 && nodes[node + 1] < usableKwh) node++
    const along = Math.min(1, (usableKwh - nodes[node]) / (nodes[node + 1] - nodes[node]))
    const year = yearOf(from)
    for (let i = 0; i < columns.length; i++) {
      const low = (node * columns.length + i) * years + year
      const high = low + columns.length * years
      columns[i][year] += ((to - from) / 12) * (curve[low] + along * (curve[high] - curve[low]))
    }
  }
}
