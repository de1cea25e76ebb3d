/** From the market, the contracts and the production credit to what the battery's operator is really paid. */

import type { SourceKind } from '@engine/plant/generators'
import type { Plant } from '@engine/plant/run'
import { type Calendar, dayOfStep, yearSteps } from '@engine/time/calendar'
import { productionCreditOf } from '@shared/model/finance-terms'
import { generates } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import { fillCurtailmentPay } from './curtailment-pay'
import type { Prices } from './prices'

/** What a dispatch weighs in each step, per kWh at the connection. It need not know who pays it, or why. */
export interface Signals {
  /** For export beyond the firm block. */
  sell: Float64Array
  buy: Float64Array
  /** PV is curtailed where this is negative. It is `sell`, unless somebody else trades the battery. */
  pvSell: Float64Array
  /** The power owed, and what a kWh of it is worth. */
  firm: { kw: Float64Array; value: Float64Array } | null
  /** Null where grid energy, once stored, earns as much as generated energy. */
  origin: {
    /** The part of `sell` that only generated energy earns. */
    premium: Float64Array
    /** The premium that PV stored in this step can count on when it is delivered. */
    assured: Float64Array
  } | null
  /** For generation that an order curtails. It is 0 under a toll, where the battery does not change that pay. */
  curtailmentPay: Float64Array | null
  /** For each day: whether `pvSell` or `buy` is ever negative. */
  hasNegative: Uint8Array
  /** The scale of the prices; above 0. */
  typical: number
}

export function isTolled({ contracts: { capacity } }: Project, year: number): boolean {
  return capacity?.type === 'tolling' && year < capacity.years
}

/** Whether a PPA runs that leaves resold grid energy to the market. */
export function refusesGridEnergy({ contracts: { ppa } }: Project, year: number): boolean {
  return ppa !== null && !ppa.paysGridEnergy && year < ppa.years
}

/** The price that would leave as much after tax as a source's credit does, which is not taxed. */
export function creditAsPrice(project: Project, source: SourceKind, year: number): number {
  return productionCreditOf(project, source, year) / Math.max(0.01, 1 - (project.finance.tax?.rate ?? 0))
}

/** What all generation earns. For a source that earns more, see `keepingCredited`. */
export function creditPerKwh(project: Project, year: number): number {
  const [pv, wind] = [creditAsPrice(project, 'pv', year), creditAsPrice(project, 'wind', year)]
  return project.pv && project.wind?.turbines ? Math.min(pv, wind) : project.pv ? pv : wind
}

export interface MarketSignals extends Signals {
  /** Follows `prices` after they have changed. */
  refill: () => void
  /** `curtailmentPay` as the owner has it, under a toll too. */
  ownersCurtailmentPay: Float64Array | null
}

function markNegative(byDay: Uint8Array, calendar: Calendar, sell: Float64Array, buy: Float64Array): void {
  byDay.fill(0)
  for (let step = 0; step < sell.length; step++)
    if (sell[step] < 0 || buy[step] < 0) byDay[dayOfStep(calendar, step)] = 1
}

export function signalsOf({ project, calendar, limits }: Plant, prices: Prices, gridCharging: boolean): MarketSignals {
  const life = (): Float64Array => new Float64Array(calendar.steps)
  const credited = creditPerKwh(project, 0) > 0
  const pvSell = credited ? life() : prices.sell
  const sell = isTolled(project, 0) && pvSell !== prices.market ? life() : pvSell
  const firm = prices.firm && credited ? { kw: prices.firm.kw, value: life() } : prices.firm
  const mixes = gridCharging && generates(project) && (credited || refusesGridEnergy(project, 0))
  const origin = mixes ? { premium: life(), assured: life() } : null
  const ownersCurtailmentPay = project.grid.curtailment?.pay ? life() : null
  const curtailmentPay = ownersCurtailmentPay && isTolled(project, 0) ? life() : ownersCurtailmentPay
  const hasNegative = new Uint8Array(calendar.days)

  function fillOrigin({ premium, assured }: NonNullable<typeof origin>, year: number, credit: number): void {
    const [from, to] = yearSteps(calendar, year)
    const refuses = refusesGridEnergy(project, year)
    let least = 0
    for (let step = to - 1; step >= from; step--) {
      // A firm block pays for any energy.
      premium[step] = credit + (refuses && !firm?.kw[step] ? prices.sell[step] - prices.market[step] : 0)
      least = (step + 1) % calendar.stepsPerDay === 0 ? premium[step] : Math.min(least, premium[step])
      assured[step] = least
    }
  }

  function refill(): void {
    for (let year = 0; year < calendar.years; year++) {
      const [from, to] = yearSteps(calendar, year)
      const credit = creditPerKwh(project, year) / prices.index(year)
      const tolled = isTolled(project, year)
      if (credited) {
        for (let step = from; step < to; step++) pvSell[step] = prices.sell[step] + credit
        if (firm && prices.firm)
          for (let step = from; step < to; step++) firm.value[step] = prices.firm.value[step] + credit
      }
      // The offtaker of a toll trades on the market, whatever the owner gets for the PV.
      if (sell !== pvSell) sell.set((tolled ? prices.market : pvSell).subarray(from, to), from)
      if (origin && !tolled) fillOrigin(origin, year, credit)
      if (!limits || !ownersCurtailmentPay) continue
      fillCurtailmentPay(ownersCurtailmentPay, project, limits, prices, pvSell, calendar, year)
      if (!tolled) curtailmentPay?.set(ownersCurtailmentPay.subarray(from, to), from)
    }
    markNegative(hasNegative, calendar, pvSell, prices.buy)
    const [from, to] = yearSteps(calendar, 0)
    let size = 0
    for (let step = from; step < to; step++) size += Math.abs(sell[step]) / (to - from)
    signals.typical = size > 1e-9 ? size : 1
  }

  const signals: MarketSignals = {
    sell,
    buy: prices.buy,
    pvSell,
    firm,
    origin,
    curtailmentPay,
    ownersCurtailmentPay,
    hasNegative,
    typical: 1,
    refill,
  }
  refill()
  return signals
}
