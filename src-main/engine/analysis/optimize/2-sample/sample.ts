/** Lives in which the usable energy stays the same. Nameplate and round trip are those of a typical fleet. */

import type { Space } from '@engine/analysis/optimize/1-space/space'
import { beginRun, priceWear, simulateYear } from '@engine/evaluate'
import { appraise } from '@engine/finance/appraise'
import { heldArrays, type Run, TOTAL_NAMES } from '@engine/plant/run'
import type { Prepared } from '@engine/prepare'
import { daySteps, yearStartDay } from '@engine/time/calendar'
import type { Design } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'
import type { TotalName } from '@shared/results/simulation'
import { FIGURES, type Objective } from '@shared/schema/optimizer'

export interface SteadyLife extends Omit<Design, 'plan'> {
  usableKwh: number
}

export interface SampleRequest {
  names: TotalName[]
  lives: SteadyLife[]
  /** The years to simulate, in order. */
  years: number[]
  /** An automatic wear cost is that of this energy, or a curve would slope for another reason than its energy. */
  usualKwh: number
}

/** A block of reserves may reach into a year from the one before. If that is left out, another life wrote it. */
function clearFirstDay({ cellsKw, operation, plant }: Run, year: number): void {
  const day = yearStartDay(plant.calendar, year)
  for (const byStep of [cellsKw, ...(operation.reserves ? heldArrays(operation.reserves) : [])])
    byStep.fill(0, ...daySteps(plant.calendar, day, day + 1))
}

/** An operation serves one run, so that run is borrowed, with its ageing switched off meanwhile. */
function operateSteadily(prepared: Prepared, design: Design, years: readonly number[]): void {
  const { ageing } = prepared.run
  Object.assign(prepared.run, { ageing: { ...ageing, monthsPerSpan: 12, begin() {}, afterSpan() {} } })
  try {
    const run = beginRun(prepared, design)
    for (const [i, year] of years.entries()) {
      if (years[i - 1] !== year - 1) clearFirstDay(run, year)
      simulateYear(run, year)
    }
  } finally {
    Object.assign(prepared.run, { ageing })
  }
}

/** By life, then total, then year. The years that are left out are 0. */
export function sampleLives(prepared: Prepared, { blockFrom, storage }: Space, request: SampleRequest): Float64Array {
  const { names, lives, years, usualKwh } = request
  const { fleet, totals, plant } = prepared.run
  const { calendar } = plant
  const block = blockFrom(0)
  const sampled = new Float64Array(lives.length * names.length * calendar.years)
  let priced: SteadyLife | undefined
  lives.forEach((life, node) => {
    const { usableKwh, pvScale, powerKw } = life
    if (usableKwh > 0 && (priced?.pvScale !== pvScale || priced.powerKw !== powerKw)) {
      priceWear(prepared, { plan: [{ month: 0, blocks: usualKwh / block.usableKwh[0] }], pvScale, powerKw }, 'flat')
      priced = life
    }
    fleet.usableKwh.fill(usableKwh)
    // The typical block is half as old as the plant, unless such a block is spent.
    let month = 0
    for (let year = 0; year < calendar.years; year++) {
      if (block.usableKwh[year * 12] > 0.3 * block.usableKwh[0]) month = year * 6
      const days = [yearStartDay(calendar, year), yearStartDay(calendar, year + 1)] as const
      fleet.nameplateKwh.fill((usableKwh / block.usableKwh[2 * month]) * storage.blockKwh, ...days)
      fleet.roundTrip.fill(block.roundTrip[month], ...days)
    }
    // The plan sets an automatic power. It is never empty: before a late first install, DC coupling has its converter.
    const blocks = Math.max(1e-9, usableKwh / block.usableKwh[2 * month])
    operateSteadily(prepared, { plan: [{ month: 0, blocks }], pvScale, powerKw }, years)
    for (const [i, name] of names.entries())
      for (const year of years) sampled[(node * names.length + i) * calendar.years + year] = totals[name][year]
  })
  return sampled
}

/** The totals that move the objective of the design in `run`, or the present values that stand beside it. */
export function decisiveTotals({ project, run }: Prepared, objective: Objective): TotalName[] {
  if (objective === 'cost') return []
  const { metric, worth } = FIGURES[objective]
  const base = appraise(project, run)
  const watched =
    base[metric] === null ? (Object.keys(base) as (keyof Metrics)[]) : ([metric, worth, 'npv', 'minDscr'] as const)
  return TOTAL_NAMES.filter((name) => {
    const own = run.totals[name].slice()
    run.totals[name].set(own.map((x) => 1.5 * x + 1e3))
    const moved = appraise(project, run)
    run.totals[name].set(own)
    return watched.some((figure) => moved[figure] !== base[figure])
  })
}
