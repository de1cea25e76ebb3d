/** A few days that stand for a month when an estimate prices its energy. */
import type { Outlook } from './outlook'

export const REPRESENTATIVE_DAYS = 5

/**
 * Of one day: the first two moments of net load, PV and price, which give their distributions and, through the
 * products, their correlations; and the net load's extremes.
 */
function features({ baseKw, fromPvKw, buyPrice }: Outlook, day: number): number[] {
  let load = 0
  let sun = 0
  let price = 0
  let loadSquared = 0
  let sunSquared = 0
  let priceSquared = 0
  let loadBySun = 0
  let loadByPrice = 0
  let sunByPrice = 0
  let highest = Number.NEGATIVE_INFINITY
  let lowest = Number.POSITIVE_INFINITY
  for (let i = day * 24, end = i + 24; i < end; i++) {
    load += baseKw[i]
    sun += fromPvKw[i]
    price += buyPrice[i]
    loadSquared += baseKw[i] * baseKw[i]
    sunSquared += fromPvKw[i] * fromPvKw[i]
    priceSquared += buyPrice[i] * buyPrice[i]
    loadBySun += baseKw[i] * fromPvKw[i]
    loadByPrice += baseKw[i] * buyPrice[i]
    sunByPrice += fromPvKw[i] * buyPrice[i]
    if (baseKw[i] > highest) highest = baseKw[i]
    if (baseKw[i] < lowest) lowest = baseKw[i]
  }
  return [load, sun, price, loadSquared, sunSquared, priceSquared, loadBySun, loadByPrice, sunByPrice, highest, lowest]
}

/** To a mean of 0 and a spread of 1 in each column, in place. */
function standardize(rows: number[][]): void {
  for (let column = 0; column < rows[0].length; column++) {
    let mean = 0
    for (const row of rows) mean += row[column] / rows.length
    let variance = 0
    for (const row of rows) variance += (row[column] - mean) ** 2 / rows.length
    const scale = variance > 1e-18 * mean * mean ? 1 / Math.sqrt(variance) : 0
    for (const row of rows) row[column] = (row[column] - mean) * scale
  }
}

/** Adds, one at a time, the day that brings the chosen days' features nearest to the month's. In order of date. */
export function representativeDays(outlook: Outlook, days: readonly number[]): number[] {
  const rows = days.map((day) => features(outlook, day))
  standardize(rows)
  const drift = rows[0].map(() => 0)
  const chosen = new Set<number>()
  while (chosen.size < REPRESENTATIVE_DAYS) {
    let best = 0
    let least = Number.POSITIVE_INFINITY
    for (let day = 0; day < rows.length; day++) {
      let distance = 0
      for (let k = 0; k < drift.length; k++) distance += (drift[k] + rows[day][k]) ** 2
      if (distance >= least || chosen.has(day)) continue
      best = day
      least = distance
    }
    chosen.add(best)
    for (let k = 0; k < drift.length; k++) drift[k] += rows[best][k]
  }
  return days.filter((_, day) => chosen.has(day))
}
