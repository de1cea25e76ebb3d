/**
 * The best wear costs on the model of a life. At the optimum, a year's cost is what one more kWh drawn in it takes from
 * the NPV through fade: less to sell from then on, and an earlier retirement. A guarantee adds its shadow price, which
 * has the same present value in every year up to the one in which it binds.
 */

import type { Prices } from './bench'
import type { LifeModel } from './life-model'

/** Of `bestPrices`. */
export const ROUNDS = { full: 30, live: 16, search: 8 }
/** The cycles by which a year is nudged to see what they cost. */
const NUDGE = 2
const HALVINGS = 16
/** As multiples of the usual price: the constants from which a search starts. */
const CONSTANTS = [0, ...Array.from({ length: 30 }, (_, i) => 0.005 * 1.3 ** i)]
/** Where prices that differ give the same life, those nearest to the marginal costs win. */
const TIE = 1e-10
const SCALES = [0.2, 0.1, 0.05, 0.025, 0.012, 0.006]

export interface Problem {
  model: LifeModel
  /** The years in which the owner steers the battery. The others have no wear cost. */
  steered: boolean[]
  /** The least rated energy of each year; `null` where no guarantee is to be held. */
  floorKwh: number[] | null
}

export function allowed({ model, steered }: Problem, prices: Prices): Prices {
  const { mostCost } = model.response
  return prices.map((price, year) => (steered[year] ? Math.min(mostCost, price) : 0))
}

export function constant(problem: Problem, price: number): Prices {
  return allowed(
    problem,
    problem.steered.map(() => price),
  )
}

/** The last year that falls short of the guarantee, or -1. */
export function lastShortYear({ model, floorKwh }: Problem, prices: Prices): number {
  if (!floorKwh) return -1
  const { leastRatedKwh } = model.live(prices, { rated: true })
  return floorKwh.map((kwh, year) => leastRatedKwh[year] < kwh).lastIndexOf(true)
}

/** Brackets the least amount, up to `most`, from which `pricesAt` holds the guarantee. */
function leastHolding(problem: Problem, pricesAt: (amount: number) => Prices, most: number): [number, number] {
  let [low, high] = [most * 1e-8, most]
  for (let i = 0; i < HALVINGS; i++) {
    const middle = Math.sqrt(low * high)
    if (lastShortYear(problem, pricesAt(middle)) < 0) high = middle
    else low = middle
  }
  return [low, high]
}

/** With the guarantee's shadow price, which steps down after each year in which it binds. */
function holding(problem: Problem, base: Prices): Prices {
  const { weights, response } = problem.model
  let prices = allowed(problem, base)
  for (let from = 0; from < base.length && lastShortYear(problem, prices) >= 0; ) {
    const [settled, first] = [prices, from]
    const raised = (present: number, to = base.length): Prices =>
      allowed(
        problem,
        settled.map((price, year) => (year >= first && year < to ? price + present / weights[year] : price)),
      )
    const [low, high] = leastHolding(problem, raised, response.mostCost * Math.max(...weights))
    const binding = lastShortYear(problem, raised(low))
    from = binding < first ? base.length : binding + 1
    prices = raised(high, from)
  }
  return prices
}

/** A year without a battery keeps the cost of the year before, in case the battery lasts longer than modelled. */
function marginalCosts(model: LifeModel, prices: Prices): Prices {
  const { value, meanKwh } = model.live(prices)
  let cost = 0
  return meanKwh.map((kwh, year) => {
    if (kwh === 0) return cost
    const lost = value - model.live(prices, { extra: { year, cycles: NUDGE } }).value
    cost = Math.min(model.response.mostCost, Math.max(0, lost / (NUDGE * kwh * model.weights[year])))
    return cost
  })
}

/** The prices that equal their marginal costs. Unlike `bestPrices`, it does not follow the noise of a probed response. */
export function balancedPrices(problem: Problem, rounds: number): Prices {
  let prices = constant(problem, 0)
  for (let round = 0; round < rounds; round++) {
    const costs = marginalCosts(problem.model, prices)
    prices = allowed(
      problem,
      prices.map((price, year) => price + (2 / (round + 2)) * (costs[year] - price)),
    )
  }
  return prices
}

export function bestConstant(problem: Problem): number {
  const { model } = problem
  const { usualCost, mostCost } = model.response
  const pricesAt = (price: number): Prices => constant(problem, price)
  const least = lastShortYear(problem, pricesAt(0)) < 0 ? 0 : leastHolding(problem, pricesAt, mostCost)[1]
  let best = { price: least, value: model.live(pricesAt(least)).value }
  function attempt(price: number): void {
    const { value } = model.live(pricesAt(price))
    if (price > least && value > best.value) best = { price, value }
  }
  for (const multiple of CONSTANTS) attempt(multiple * usualCost)
  for (const step of SCALES) for (const price of [best.price * (1 + step), best.price / (1 + step)]) attempt(price)
  return best.price
}

/**
 * Moves the prices towards their marginal costs by ever smaller steps. Where the value has a corner, as when an
 * install just lasts out the life, the costs of its two sides are thereby averaged in the right proportion.
 */
export function bestPrices(problem: Problem, rounds: number): Prices {
  const { model } = problem
  let base = constant(problem, bestConstant({ ...problem, floorKwh: null }))
  let best = { base, prices: base, value: -Infinity }
  function attempt(tried: Prices, bonus: number): Prices {
    const prices = holding(problem, tried)
    const { value } = model.live(prices)
    if (value + bonus * Math.abs(value) > best.value) best = { base: tried, prices, value }
    return prices
  }
  for (let round = 0; round < rounds; round++) {
    const costs = marginalCosts(model, attempt(base, TIE))
    base = base.map((price, year) => price + (2 / (round + 3)) * (costs[year] - price))
  }
  attempt(base, TIE)
  for (const step of SCALES) {
    const around = best.base
    for (const factor of [1 + step, 1 / (1 + step)])
      attempt(
        around.map((price) => price * factor),
        -TIE,
      )
  }
  return best.prices
}
