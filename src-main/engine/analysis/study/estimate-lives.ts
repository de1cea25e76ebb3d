/**
 * Estimates a trial's life from others that were simulated. A year's totals depend on that year's few draws alone, so
 * each year has its own function of them, and takes nothing from its neighbours.
 */

import { arraysFor } from '@engine/base/arrays'
import { type Kernel, kriging } from '@engine/base/kriging'
import { type Run, SEASONAL_NAMES, TOTAL_NAMES } from '@engine/plant/run'
import { range, sum } from '@shared/lists'
import type { Trial } from './monte-carlo'

/** What finance needs of a simulation, besides the design. */
export type Life = Pick<Run, 'totals' | 'quarters' | 'endMonths'>

export interface Example {
  trial: Trial
  life: Life
}

/** How much of a total is ragged in the fade, as a share of its square: in most years, and where an install may retire. */
const RAGGED = { usually: 1e-6, retiring: 1e-2 }
/** What one standard deviation of a draw does to a total, as a share of its square. */
const SLOPE = 0.01
const BENT = 1e-3
const NOISE = 1e-10

/** The fade comes first. */
function drawsIn({ fadeLevel, priceLevel, yieldByYear, windYieldByYear }: Trial, year: number): number[] {
  return [fadeLevel, priceLevel, yieldByYear[year], windYieldByYear[year] ?? 1]
}

/** A cubic in all the draws, a broken line in the fade, and a spline in the yields, which bends where clipping starts. */
function kernelOf(ragged: number): Kernel<number[]> {
  return (a, b) => {
    let product = 0
    for (let i = 0; i < a.length; i++) product += a[i] * b[i]
    const linear = 1 + SLOPE * product
    const yieldsApart = Math.sqrt((a[2] - b[2]) ** 2 + (a[3] - b[3]) ** 2) / 2
    const bend = BENT * (1 + yieldsApart) * Math.exp(-yieldsApart)
    return linear * (linear * linear + bend + ragged * Math.exp(-Math.abs(a[0] - b[0])))
  }
}

function fitted(
  examples: readonly Example[],
  draws: (trial: Trial) => number[],
  values: (life: Life) => number[],
  ragged: number,
): (trial: Trial, sums: Float64Array) => void {
  const drawn = examples.map(({ trial }) => draws(trial))
  // A draw without a spread is always 1.
  const spreads = drawn[0].map((_, i) => Math.sqrt(sum(drawn.map((row) => (row[i] - 1) ** 2)) / drawn.length) || 1)
  const scaled = (row: number[]): number[] => row.map((draw, i) => (draw - 1) / spreads[i])
  const known = examples.map(({ life }) => values(life))
  // About the first example, so that a total which no draw moves stays just as it is.
  const changes = known.map((row) => row.map((value, i) => value - known[0][i]))
  const addChange = kriging(drawn.map(scaled), changes, kernelOf(ragged), NOISE)
  return (trial, sums) => {
    sums.set(known[0])
    addChange(scaled(draws(trial)), sums)
  }
}

/** The life that it returns lasts until its next call. */
export function lifeEstimator(examples: readonly Example[]): (trial: Trial) => Life {
  const lives = examples.map(({ life }) => life)
  const years = lives[0].totals.netRevenue.length
  const names = TOTAL_NAMES.filter((name) => lives.some(({ totals }) => totals[name].some(Boolean)))
  const seasonal = SEASONAL_NAMES.filter((name) => lives.some(({ quarters }) => quarters[name].some(Boolean)))
  const ends = lives[0].endMonths.map((_, install) => {
    const months = lives.map(({ endMonths }) => endMonths[install])
    return { first: Math.min(...months), last: Math.max(...months) }
  })
  const byYear = range(0, years).map((year) => {
    const retiring = ends.some(({ first, last }) => first < last && first < 12 * year + 12 && last > 12 * year)
    return fitted(
      examples,
      (trial) => drawsIn(trial, year),
      ({ totals, quarters }) => [
        ...names.map((name) => totals[name][year]),
        ...seasonal.flatMap((name) => [...quarters[name].subarray(4 * year, 4 * year + 4)]),
      ],
      retiring ? RAGGED.retiring : RAGGED.usually,
    )
  })
  const endsOf = fitted(
    examples,
    ({ fadeLevel, priceLevel }) => [fadeLevel, priceLevel, 1, 1],
    // One value more, for a plant without installs.
    ({ endMonths }) => [...endMonths, 0],
    RAGGED.retiring,
  )

  const totals = arraysFor(TOTAL_NAMES, years)
  const quarters = arraysFor(SEASONAL_NAMES, 4 * years)
  const columns = names.map((name) => totals[name])
  const seasons = seasonal.map((name) => quarters[name])
  const values = new Float64Array(names.length + 4 * seasonal.length)
  const months = new Float64Array(ends.length + 1)
  return (trial) => {
    for (let year = 0; year < years; year++) {
      byYear[year](trial, values)
      for (let i = 0; i < columns.length; i++) columns[i][year] = values[i]
      for (let i = 0; i < 4 * seasons.length; i++) seasons[i >> 2][4 * year + (i & 3)] = values[columns.length + i]
    }
    endsOf(trial, months)
    const endMonths = ends.map(({ first, last }, i) => Math.max(first, Math.min(last, Math.round(months[i]))))
    return { totals, quarters, endMonths }
  }
}
