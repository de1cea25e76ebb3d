/** The model's prices, corrected and checked on the true simulation. */

import type { Run } from '@engine/plant/run'
import type { Prices } from './bench'
import {
  allowed,
  balancedPrices,
  bestConstant,
  bestPrices,
  constant,
  lastShortYear,
  type Problem,
  ROUNDS,
} from './best-prices'
import { ScaledPrices } from './scaled-prices'
import type { Trial, Trials } from './trials'

/** The lives that correct the model, that then scale its prices, and that seek a better constant. */
const LIVES = { correcting: 2, guarded: 4, scaling: 4, constant: 16 }
/** A wear cost makes no difference where halving it moves the NPV by less than this share of a year's gain. */
const PLATEAU = 0.003
/** The share above the guarantee at which the model aims. Live figures have no second try. */
const MARGIN = { full: 1e-4, live: 2e-3 }
/** The share by which the model's fade may be too low. */
const FADE_DOUBT = 0.15
/** A greater gap between model and simulation is a retirement, and says nothing of a nearby life. */
const MOST_OFFSET = 0.02

/** Simulates the prices, and returns the guarantee as the corrected model must hold it. */
function correct({ model }: Problem, trials: Trials, prices: Prices, floorKwh: number[], margin: number): number[] {
  let aimKwh = floorKwh.map((kwh) => kwh * (1 + margin))
  trials.run(prices, (seen: Run) => {
    const { leastRatedKwh } = model.live(prices, { seen, rated: true })
    aimKwh = aimKwh.map((kwh, year) => {
      const offset = leastRatedKwh[year] - seen.totals.ratedKwhMin[year]
      return Math.abs(offset) < MOST_OFFSET * kwh ? kwh + offset : kwh
    })
  })
  return aimKwh
}

function isNearRetiring({ model }: Problem, prices: Prices): boolean {
  const { leastHealth } = model.live(prices)
  return leastHealth - model.storage.retireAtHealth < FADE_DOUBT * (1 - leastHealth)
}

/** The model's own prices, unless an install comes so near to retiring that they need correcting. */
export function uncorrectedPrices(free: Problem): Prices | null {
  const prices = balancedPrices(free, ROUNDS.search)
  return isNearRetiring(free, prices) ? null : prices
}

/** A model that `isProbed` from a few days errs more, and a retirement shows that: the best of three lives then stands. */
export function livePrices(free: Problem, floorKwh: number[], trials: Trials, isProbed: boolean): Prices {
  let aimKwh = correct(free, trials, bestPrices(free, ROUNDS.search), floorKwh, MARGIN.live)
  let prices = bestPrices(free, ROUNDS.live)
  if (isProbed && isNearRetiring(free, prices)) {
    aimKwh = correct(free, trials, prices, floorKwh, MARGIN.live)
    trials.run(bestPrices(free, ROUNDS.live))
    prices = trials.best.prices
  }
  const guarded = { ...free, floorKwh: aimKwh }
  if (lastShortYear(guarded, prices) < 0 || lastShortYear(guarded, constant(free, Infinity)) >= 0) return prices
  guarded.floorKwh = correct(free, trials, bestPrices(guarded, ROUNDS.search), floorKwh, MARGIN.live)
  return bestPrices(guarded, ROUNDS.live)
}

/** Seeks the best life that keeps the guarantee, and returns the problem that the model last solved for it. */
function guard(free: Problem, floorKwh: number[], trials: Trials): Problem {
  const guarded = { ...free, floorKwh }
  let prices: Prices = []
  let held = 0
  for (let life = 0; life < LIVES.guarded && held < 2; life++) {
    prices = bestPrices(guarded, ROUNDS.full)
    guarded.floorKwh = correct(free, trials, prices, floorKwh, MARGIN.full * 2 ** life)
    held += Number(trials.run(prices).holds)
  }
  const { usualCost, mostCost } = free.model.response
  for (let more = 0.002 * usualCost; held === 0 && more < mostCost; more *= 2.5) {
    const raised = prices.map((price) => price + more)
    held += Number(trials.run(allowed(free, raised)).holds)
  }
  return guarded
}

/**
 * An install retires on the first of a month, so the NPV is a saw's edge in the wear cost, with a tooth for each month
 * and the highest after the best season. Where a constant is near enough for that to decide, the teeth are sought.
 */
function settleTie({ model }: Problem, trials: Trials, shaped: ScaledPrices, flat: ScaledPrices): void {
  const { storage, design, weights } = model
  const floor = storage.retireAtHealth
  const lifeMonths = weights.length * 12
  const worths = trials.best.health.map((health, i) => {
    const isNear = health.length <= lifeMonths || health[lifeMonths] < floor + 0.005
    const usableKwh = design.plan[i].blocks * storage.blockKwh * storage.depthOfDischarge[0] * floor
    return isNear ? model.yearOfService(health.length - 1, usableKwh) : 0
  })
  const worth = Math.max(...worths)
  const gap = (): number => shaped.best.trial.npv - flat.best.trial.npv
  if (worth === 0) return
  if (gap() < worth / 5) shaped.seekTeeth(worths.indexOf(worth), floor, lifeMonths, worth / 8)
  if (gap() < worth / 15) flat.seekTeeth(worths.indexOf(worth), floor, lifeMonths, worth / 8)
}

export function fullPrices(free: Problem, floorKwh: number[], trials: Trials): Trial {
  const { model } = free
  for (let life = 0; life < LIVES.correcting; life++) correct(free, trials, bestPrices(free, ROUNDS.full), floorKwh, 0)
  const richest = trials.best
  // A guarantee that even an idle battery breaks is no reason to idle it.
  trials.guarded = richest.holds || trials.run(constant(free, Infinity)).holds
  const binds = trials.guarded && !richest.holds
  const problem = binds ? guard(free, floorKwh, trials) : free
  const step = binds ? 0.02 : 0.12
  const scaled = (prices: Prices): ScaledPrices =>
    new ScaledPrices(trials, (factor) =>
      allowed(
        free,
        prices.map((price) => price * factor),
      ),
    )

  const shaped = scaled(trials.best.prices)
  shaped.climb(step, LIVES.scaling)
  const flat = scaled(constant(free, Math.max(bestConstant(problem), 0.005 * model.response.usualCost)))
  flat.descend(PLATEAU * model.yearOfService(0, model.response.mostKwh))
  flat.climb(step, LIVES.constant)
  settleTie(free, trials, shaped, flat)
  return trials.best
}
