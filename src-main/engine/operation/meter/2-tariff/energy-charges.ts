/** The price of a month's billed kWh. Tiers count them all, so a period pays its tiers' mean price at that total. */

import { sumOf } from '@engine/base/sums'
import type { Calendar } from '@engine/time/calendar'
import type { Metered } from './meter'
import { adderOf, marginalPrice, type Rates, type Tiered, tieredCost } from './rates'

export interface EnergyUse {
  month: number
  kwhByPeriod: Float64Array
  /** Multiplies every threshold. */
  tierScale: number
}

export function daysOf({ monthStartDay }: Calendar, month: number): number {
  return monthStartDay[month + 1] - monthStartDay[month]
}

export function tierScaleOf({ calendar, rates }: Metered, month: number, billingKw: number): number {
  const days = daysOf(calendar, month)
  return { month: 1, day: days, peak: billingKw, 'peak-day': billingKw * days }[rates.tariff.tierBasis]
}

function meanPrice(rate: Tiered, totalKwh: number, tierScale: number): number {
  return totalKwh > 0 && rate.tiers.length > 0 ? tieredCost(rate, totalKwh, tierScale) / totalKwh : rate.price
}

export function meanEnergyPrices(rates: Rates, { month, kwhByPeriod, tierScale }: EnergyUse): number[] {
  const adder = adderOf(rates, month)
  const totalKwh = sumOf(kwhByPeriod)
  return rates.energy.map((rate) => adder + meanPrice(rate, totalKwh, tierScale))
}

export function energyCharge(rates: Rates, use: EnergyUse): number {
  return meanEnergyPrices(rates, use).reduce((cost, price, period) => cost + price * use.kwhByPeriod[period], 0)
}

/** What one more kWh in each period would add to the month's bill. */
export function marginalEnergyPrices(rates: Rates, use: EnergyUse): number[] {
  const { kwhByPeriod, tierScale } = use
  const totalKwh = sumOf(kwhByPeriod)
  let shift = 0
  rates.energy.forEach((rate, period) => {
    if (kwhByPeriod[period] === 0) return
    const aboveMean = marginalPrice(rate, totalKwh, tierScale) - tieredCost(rate, totalKwh, tierScale) / totalKwh
    shift += (kwhByPeriod[period] / totalKwh) * aboveMean
  })
  return meanEnergyPrices(rates, use).map((price) => price + shift)
}

/** With tiers per kW, what billing demand adds to the energy charges: each kW moves kWh into the tier below. */
export function tierCostsOfDemand(site: Metered, { month, kwhByPeriod }: EnergyUse): Tiered[] {
  const totalKwh = sumOf(kwhByPeriod)
  const scalePerKw = tierScaleOf(site, month, 1)
  return site.rates.energy.flatMap(({ price, tiers }, period) =>
    tiers.flatMap((tier, i): Tiered[] => {
      const kwhPerKw = tier.above * scalePerKw
      if (kwhByPeriod[period] === 0 || kwhPerKw === 0) return []
      const perKw = (kwhByPeriod[period] / totalKwh) * ((tiers[i - 1]?.price ?? price) - tier.price) * kwhPerKw
      return [{ price: perKw, tiers: [{ above: totalKwh / kwhPerKw, price: 0 }] }]
    }),
  )
}
