/** The week that stands for a month when an estimate prices its energy. */
import { minOf } from '@engine/base/sums'
import { outlook } from './outlook'

const WEEK = 7
/** Wednesday to Friday, so that the weekend lies inside. */
const FIRST_WEEKDAYS = [3, 4, 5]

/**
 * Of one day: the first two moments of net load, PV and price, which give their distributions and, through the
 * products, their correlations; and the net load's extremes.
 */
function features(day: number): number[] {
  const { baseKw, ownChargeKw, buyPrice, stepsPerDay } = outlook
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
  for (let i = day * stepsPerDay, end = i + stepsPerDay; i < end; i++) {
    const kw = baseKw[i]
    const ownKw = ownChargeKw[i]
    const buy = buyPrice[i]
    load += kw
    sun += ownKw
    price += buy
    loadSquared += kw * kw
    sunSquared += ownKw * ownKw
    priceSquared += buy * buy
    loadBySun += kw * ownKw
    loadByPrice += kw * buy
    sunByPrice += ownKw * buy
    if (kw > highest) highest = kw
    if (kw < lowest) lowest = kw
  }
  return [load, sun, price, loadSquared, sunSquared, priceSquared, loadBySun, loadByPrice, sunByPrice, highest, lowest]
}

/**
 * The seven days in a row whose features are nearest to the month's, each measured against its spread. Days in a
 * row keep what single days lose: the energy that a large battery carries from a weekend into the week.
 */
export function representativeWeek(days: readonly number[]): number[] {
  const rows = days.map((day) => features(day))
  const distances = new Float64Array(days.length - WEEK + 1).map((_, first) =>
    FIRST_WEEKDAYS.includes((outlook.weekday + days[first]) % WEEK) ? 0 : Number.POSITIVE_INFINITY,
  )
  for (let k = 0; k < rows[0].length; k++) {
    let mean = 0
    for (const row of rows) mean += row[k] / rows.length
    let variance = 0
    for (const row of rows) variance += (row[k] - mean) * (row[k] - mean)
    if (variance <= 1e-18 * mean * mean) continue
    let drift = 0
    for (let day = 0; day < rows.length; day++) {
      drift += rows[day][k] - (day < WEEK ? mean : rows[day - WEEK][k])
      if (day >= WEEK - 1) distances[day - WEEK + 1] += (drift * drift) / variance
    }
  }
  const first = distances.indexOf(minOf(distances))
  return days.slice(first, first + WEEK)
}
