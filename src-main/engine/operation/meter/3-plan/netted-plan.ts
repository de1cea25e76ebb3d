/**
 * Plans under net metering. A kWh is worth the retail price until its period's bank overflows, and little after, so
 * no one set of prices gives the best plan. Plans at several are blended, month by month (Frank and Wolfe's method).
 */

import { sumOf } from '@engine/base/sums'
import { energyUses, standingCharges } from '@engine/operation/meter/2-tariff/bill'
import { energyCharge } from '@engine/operation/meter/2-tariff/energy-charges'
import type { Metered, Reading } from '@engine/operation/meter/2-tariff/meter'
import { netKwhOf, nettedYear } from '@engine/operation/meter/2-tariff/net-metering'
import type { PeakHistory } from '@engine/operation/meter/2-tariff/ratchets'
import { range, sum } from '@shared/lists'
import { monthOfYear } from '@shared/model/years'
import type { NetMetering } from '@shared/schema/tariff'

/** By month of a span, and then by period. */
export type Prices = number[][]
type NetKwh = Float64Array[]

/** Even a kWh that earns nothing is not thrown away on cycling the battery. As a share of the highest price. */
const WASTE_PRICE = 1e-5
const LINE_STEPS = 12
const GOLDEN = (Math.sqrt(5) - 1) / 2

/** A year's bills as the net kWh of a span of its months change, with the peaks and the other months held. */
export class NettedCost {
  private readonly year: number
  private readonly netKwh: NetKwh
  private readonly tierScales: number[]
  /** Energy charges below these save nothing, because of the minimum bill. */
  private readonly leastCharges: number[]
  private readonly wastePrice: number

  /** `first` is the span's first month among the year's `readings`. */
  constructor(
    private readonly site: Metered,
    private readonly terms: NetMetering,
    readings: readonly Reading[],
    history: PeakHistory,
    private readonly first: number,
  ) {
    const { minimumPerMonth } = site.rates.tariff
    this.year = Math.floor(readings[0].month / 12)
    this.netKwh = readings.map(netKwhOf)
    this.tierScales = energyUses(site, readings, history).map(({ tierScale }) => tierScale)
    this.leastCharges = readings.map((reading) =>
      minimumPerMonth > 0 ? minimumPerMonth - sum(standingCharges(site, reading, history)) : Number.NEGATIVE_INFINITY,
    )
    this.wastePrice = WASTE_PRICE * Math.max(0, ...site.rates.energy.map(({ price }) => price))
  }

  at(spanKwh: NetKwh): number {
    const { netKwh, terms } = this
    const { rates } = this.site
    for (let m = 0; m < spanKwh.length; m++) netKwh[this.first + m] = spanKwh[m]
    let cost = 0
    nettedYear(rates, terms, this.year, netKwh).forEach(({ kwhByPeriod, paidKwh }, month) => {
      const charge = energyCharge(rates, { month, kwhByPeriod, tierScale: this.tierScales[month] })
      cost += Math.max(charge, this.leastCharges[month]) - paidKwh * terms.trueUpPrice
      cost += this.wastePrice * sumOf(netKwh[month])
    })
    return cost
  }

  /** What one more kWh adds, as a mean over `reachKwh` either way. */
  prices(readings: readonly Reading[], reachKwh: number): Prices {
    const spanKwh = readings.map(netKwhOf)
    return spanKwh.map((netKwh, m) =>
      Array.from(netKwh, (kwh, period) => {
        const { rates } = this.site
        if (rates.rolloverPeriods[monthOfYear(rates, this.first + m)][period] !== period) return 0
        netKwh[period] = kwh + reachKwh
        const above = this.at(spanKwh)
        netKwh[period] = kwh - reachKwh
        const below = this.at(spanKwh)
        netKwh[period] = kwh
        // Rounded, so that prices which are equal leave the battery idle.
        return Number(((above - below) / (2 * reachKwh)).toPrecision(7))
      }),
    )
  }

  /** For each month in turn, the share of the way from one set of readings to another that costs least. */
  bestShares(from: readonly Reading[], to: readonly Reading[]): number[] {
    const spanKwh = from.map(netKwhOf)
    return to.map(netKwhOf).map((endKwh, m) => {
      const startKwh = spanKwh[m]
      if (endKwh.every((kwh, period) => kwh === startKwh[period])) return 0
      const costAt = (share: number): number => {
        spanKwh[m] = startKwh.map((kwh, period) => kwh + share * (endKwh[period] - kwh))
        return this.at(spanKwh)
      }
      const share = leastShare(costAt)
      costAt(share)
      return share
    })
  }
}

/** Where a convex cost is least between 0 and 1, by golden section. */
function leastShare(costAt: (share: number) => number): number {
  const edge = GOLDEN ** LINE_STEPS
  if (costAt(0) <= costAt(edge)) return 0
  if (costAt(1) <= costAt(1 - edge)) return 1
  let [low, high] = [0, 1]
  let [lowerCost, upperCost] = [costAt(1 - GOLDEN), costAt(GOLDEN)]
  for (let step = 0; step < LINE_STEPS; step++) {
    if (lowerCost <= upperCost) {
      high = low + GOLDEN * (high - low)
      upperCost = lowerCost
      lowerCost = costAt(high - GOLDEN * (high - low))
    } else {
      low = high - GOLDEN * (high - low)
      lowerCost = upperCost
      upperCost = costAt(low + GOLDEN * (high - low))
    }
  }
  return (low + high) / 2
}

/** Runs plans and reads the meter under them. */
export interface Blender {
  /** Follows the cheapest plan at these prices. */
  followCheapest: (prices: Prices) => Reading[]
  /** Moves the blend by each month's share towards the plan last followed, and follows it. */
  followBlend: (shares: number[]) => Reading[]
}

const samePrices = (a: Prices, b: Prices): boolean =>
  a.every((month, m) => month.every((price, period) => Math.abs(price - b[m][period]) <= 1e-4 * Math.abs(price)))

/** `monthKwh` is about the most that the battery moves in a month. */
export function blendPlans(cost: NettedCost, blender: Blender, start: Prices, monthKwh: number, rounds: number): void {
  let prices = start
  let blend = blender.followCheapest(prices)
  let isKept = false
  for (const round of range(0, rounds)) {
    const next = cost.prices(blend, monthKwh / (round + 2) ** 2)
    if (samePrices(next, prices)) {
      if (isKept) continue
      return
    }
    if (!isKept) blender.followBlend(blend.map(() => 1))
    isKept = true
    prices = next
    const shares = cost.bestShares(blend, blender.followCheapest(prices))
    // Where a bank just empties, no month gains by moving alone. A step of all together gets off that edge.
    blend = blender.followBlend(shares.some((share) => share > 0.01) ? shares : shares.map(() => 1 / (round + 2)))
  }
}
