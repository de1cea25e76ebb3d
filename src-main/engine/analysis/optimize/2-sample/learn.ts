/**
 * Mends the samples by the plans that were simulated. Each of their years is a true point of that year's curves, and
 * what the samples miss there is spread over the nodes near it. So a search learns the shape of an odd year just
 * where its best plans lie.
 */

import { kriging } from '@engine/base/kriging'
import { TOTAL_NAMES } from '@engine/plant/run'
import type { Design } from '@shared/model/plant'
import { type Samples, spans, weightsAt } from './grid'
import type { SteadyLife } from './sample'

/** What a simulated plan shows. */
export interface Lesson extends Omit<Design, 'plan'> {
  /** By year: the mean, or NaN where the fleet changes too much within the year for a mean to stand for it. */
  usableKwh: Float64Array
  /** By `TOTAL_NAMES`, then year. */
  totals: Float64Array
}

/** The shares of the usable energy, and of the PV scale or the power, over which a miss fades. */
const REACH = { energy: 0.1, plant: 0.15 }
/** Fleets of the same energy differ a little, in their round trip and nameplate. */
const NOISE = 0.03

function apart(a: number | 'auto', b: number | 'auto'): number {
  return a === b || a === 'auto' || b === 'auto' ? 0 : (2 * (a - b)) / (a + b)
}

/** A part of a miss is common to all batteries of about that size. */
function likeness(a: SteadyLife, b: SteadyLife): number {
  const energy = (apart(a.usableKwh, b.usableKwh) / REACH.energy) ** 2
  const plant = (apart(a.pvScale, b.pvScale) ** 2 + apart(a.powerKw, b.powerKw) ** 2) / REACH.plant ** 2
  return (Math.exp(-(energy + plant) / 2) + Math.exp(-(energy + plant) / 50)) / 2
}

function sampledAt({ grid, names, curves }: Samples, life: SteadyLife, year: number, years: number): number[] {
  const levels = grid.usableKwh
  const level = Math.max(0, levels.findIndex((kwh) => kwh >= life.usableKwh) - 1)
  const along = (life.usableKwh - levels[level]) / (levels[level + 1] - levels[level])
  const totals = names.map(() => 0)
  for (const [i, pvWeight] of weightsAt(grid.pvScales, life.pvScale)) {
    for (const [j, powerWeight] of weightsAt(grid.powers, life.powerKw)) {
      const curve = curves[i * grid.powers.length + j]
      for (let name = 0; name < names.length; name++) {
        const low = (level * names.length + name) * years + year
        totals[name] += pvWeight * powerWeight * (curve[low] + along * (curve[low + names.length * years] - curve[low]))
      }
    }
  }
  return totals
}

export function learned(samples: Samples, lessons: readonly Lesson[]): Samples {
  const { grid, names } = samples
  const near = lessons.filter(
    (lesson) => spans(grid, lesson, true) && (grid.pvScales.length > 1 || lesson.pvScale === grid.pvScales[0]),
  )
  if (near.length === 0 || !samples.uneven) return samples
  const years = near[0].usableKwh.length
  const rows = names.map((name) => TOTAL_NAMES.indexOf(name))
  const mostKwh = Math.max(...grid.usableKwh)
  const plants = grid.pvScales.flatMap((pvScale) => grid.powers.map((powerKw) => ({ pvScale, powerKw })))
  const curves = samples.curves.map((curve) => curve.slice())
  const missed = new Float64Array(names.length)
  for (let year = 0; year < years; year++) {
    const shown = near.filter(({ usableKwh }) => usableKwh[year] > 0 && usableKwh[year] <= mostKwh)
    const lives = shown.map(({ usableKwh, pvScale, powerKw }) => ({ usableKwh: usableKwh[year], pvScale, powerKw }))
    const misses = lives.map((life, i) =>
      sampledAt(samples, life, year, years).map((total, name) => shown[i].totals[rows[name] * years + year] - total),
    )
    const addMiss = kriging(lives, misses, likeness, NOISE)
    for (let i = 0; i < plants.length; i++) {
      // The first level is a spent battery, which was simulated in every year.
      for (let level = 1; level < grid.usableKwh.length; level++) {
        const { pvScale, powerKw } = plants[i]
        addMiss({ usableKwh: grid.usableKwh[level], pvScale, powerKw }, missed.fill(0))
        for (let name = 0; name < names.length; name++)
          curves[i][(level * names.length + name) * years + year] += missed[name]
      }
    }
  }
  return { ...samples, curves }
}
