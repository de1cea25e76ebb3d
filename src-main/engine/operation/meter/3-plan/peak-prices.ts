/** What a month's peaks cost, as a plan sees it: convex, and with their effect on tiers per kW. */

import { type EnergyUse, tierCostsOfDemand } from '@engine/operation/meter/2-tariff/energy-charges'
import type { Metered } from '@engine/operation/meter/2-tariff/meter'
import { marginalPrice, type Tiered } from '@engine/operation/meter/2-tariff/rates'
import { sum } from '@shared/lists'
import { monthOfYear } from '@shared/model/years'
import type { Peak } from './month-problem'

const topPrice = (rate: Tiered): number => marginalPrice(rate, Number.POSITIVE_INFINITY)

/** No price is negative: a plan does not raise a peak on purpose. */
function sumOfRates(rates: Tiered[]): Tiered {
  const steps = [...new Set(rates.flatMap(({ tiers }) => tiers.map(({ above }) => above)))].sort((a, b) => a - b)
  const priceUpTo = (kw = Number.POSITIVE_INFINITY): number =>
    Math.max(0, sum(rates.map((rate) => marginalPrice(rate, kw))))
  return { price: priceUpTo(steps[0]), tiers: steps.map((above, i) => ({ above, price: priceUpTo(steps[i + 1]) })) }
}

/** Tiers made convex around a peak, so that no move away from it looks better than it is. */
function convexAround(rate: Tiered, peakKw: number): Tiered {
  const steps = [{ above: 0, price: rate.price }, ...rate.tiers]
  const at = steps.filter(({ above }, i) => i === 0 || peakKw > above).length - 1
  const prices = steps.map(({ price }) => price)
  const [first, ...tiers] = steps.map(({ above }, i) => ({
    above,
    price: i <= at ? Math.min(...prices.slice(i, at + 1)) : Math.max(...prices.slice(at, i + 1)),
  }))
  return { price: first.price, tiers }
}

function ratesOfMonth(site: Metered, use: EnergyUse, aroundKw: Float64Array): Omit<Peak, 'holdPrice'>[] {
  const { chargesOfMonth, demandLines, tierCharge } = site.rates
  const month = monthOfYear(site.rates, use.month)
  return chargesOfMonth[month].map((charge) => {
    const own = demandLines
      .filter((line) => line.charge === charge && line.season.months.includes(month + 1))
      .map(({ season }) => season)
    const rate = charge === tierCharge ? sumOfRates([...own, ...tierCostsOfDemand(site, use)]) : own[0]
    return { charge, rate: convexAround(rate, aroundKw[charge]) }
  })
}

/** For each month, the peaks worth choosing. One that is free in its own month counts if it sets a ratchet. */
export function peaksToPlan(site: Metered, uses: EnergyUse[], aroundKw: Float64Array[]): Peak[][] {
  const byMonth = uses.map((use, m) => ratesOfMonth(site, use, aroundKw[m]))
  const ratchetPrices = site.rates.demandCharges.map(({ ratchet }, charge) =>
    ratchet?.share
      ? Math.max(0, ...byMonth.flat().map((peak) => (peak.charge === charge ? topPrice(peak.rate) : 0)))
      : 0,
  )
  return byMonth.map((peaks) =>
    peaks
      .map((peak) => ({ ...peak, holdPrice: Math.max(topPrice(peak.rate), ratchetPrices[peak.charge]) }))
      .filter(({ holdPrice }) => holdPrice > 0),
  )
}
