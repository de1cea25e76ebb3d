/**
 * Roughly what the battery gains on each day, in a twentieth of a plan's time. It only says which days to plan and how
 * much each counts, so its errors add noise to an estimate, and no bias.
 *
 * Each step holds the best reserves that an idle battery could, and trade bears the pay that it displaces. The trade
 * itself is greedy: the cells hold the cheapest offers of energy so far, and a sale becomes an offer to take it back.
 */

import { MarketDay } from '@engine/operation/market/market-day'
import { Headroom } from '@engine/operation/market/reserves/headroom'
import type { Product } from '@engine/operation/market/reserves/products'
import { plannedRun } from '@engine/plant/network/planning'
import type { Run } from '@engine/plant/run'
import { yearDays } from '@engine/time/calendar'
import type { Terms } from './terms'

/** The share of the capacity that is taken to back reserve, in each direction. */
const BACKING = 0.6
const MOST_OFFERS = 256
/** The parts of the capacity for which the cost of energy at midnight is kept. */
const LEVELS = 8

/** The products of one direction in one step, best paid first. Each figure starts as a number, to stay unboxed. */
class Ladder {
  /** The power that an idle battery has for them, and the most that a flow the other way adds. */
  kw = 0
  moreKw = 0
  /** The pay for the first, and for both. */
  pay = 0
  morePay = 0
  private count = 0
  private readonly pays: Float64Array
  private readonly sizes: Float64Array
  private readonly levels: Float64Array
  private readonly mostKw: Float64Array
  private readonly listed: Float64Array[]

  constructor(private readonly products: Product[]) {
    this.pays = new Float64Array(products.length)
    this.sizes = new Float64Array(products.length)
    this.levels = new Float64Array(products.length)
    this.mostKw = new Float64Array(products.length)
    this.listed = products.map(({ listed }) => listed)
  }

  setDay({ run, day: { model }, year }: Headroom): void {
    const backingKwh = BACKING * model.capacity * run.plant.calendar.stepHours
    for (let p = 0; p < this.products.length; p++) {
      const { level, up, down, maxShare, durationHours } = this.products[p]
      this.levels[p] = level[year] / (up + down)
      this.mostKw[p] = Math.min(maxShare * model.powerKw, durationHours > 0 ? backingKwh / durationHours : Infinity)
    }
  }

  setStep(step: number): void {
    const { pays, sizes, listed, levels, mostKw } = this
    let count = 0
    for (let p = 0; p < listed.length; p++) {
      const pay = listed[p][step] * levels[p]
      if (pay <= 0) continue
      let at = count++
      for (; at > 0 && pays[at - 1] < pay; at--) {
        pays[at] = pays[at - 1]
        sizes[at] = sizes[at - 1]
      }
      pays[at] = pay
      sizes[at] = mostKw[p]
    }
    this.count = count
  }

  fill(): void {
    const { pays, sizes, count } = this
    let pay = 0
    let morePay = 0
    for (let at = 0, leftKw = this.kw; at < count; leftKw -= sizes[at++]) {
      const sizeKw = sizes[at]
      const allKw = leftKw + this.moreKw
      if (allKw <= 0) break
      if (leftKw > 0) pay += pays[at] * (sizeKw < leftKw ? sizeKw : leftKw)
      morePay += pays[at] * (sizeKw < allKw ? sizeKw : allKw)
    }
    this.pay = pay
    this.morePay = morePay
  }
}

/** Energy that could be in the cells, dearest first. Each figure starts as a number, to stay unboxed. */
class Offers {
  capacity = 0
  gain = 0
  /** Of the trade in hand, at the cells. */
  price = 0
  kw = 0
  /** The offers lie from `first` up to `end`, and move back to the start when they reach the end of their arrays. */
  private first = 0
  private end = 0
  private total = 0
  private readonly prices = new Float64Array(8 * MOST_OFFERS)
  private readonly amounts = new Float64Array(8 * MOST_OFFERS)

  /** Writes the cost of filling the cells to each level from the cheapest offers. What they lack costs as the dearest. */
  noteCosts(costs: Float64Array, from: number): void {
    const { prices, amounts, first } = this
    let at = this.end - 1
    let kw = 0
    let cost = 0
    for (let level = 1; level <= LEVELS && at >= first; level++) {
      const levelKw = (level * this.capacity) / LEVELS
      for (; at > first && kw + amounts[at] < levelKw; kw += amounts[at--]) cost += prices[at] * amounts[at]
      costs[from + level] = (cost + prices[at] * (levelKw - kw)) / this.capacity
    }
  }

  sell(): void {
    const { prices, amounts, price, kw, first } = this
    let { end } = this
    let soldKw = 0
    while (end > first && soldKw < kw && prices[end - 1] < price) {
      const partKw = amounts[end - 1] < kw - soldKw ? amounts[end - 1] : kw - soldKw
      this.gain += partKw * (price - prices[end - 1])
      soldKw += partKw
      if (partKw < amounts[end - 1]) {
        amounts[end - 1] -= partKw
        break
      }
      end--
    }
    if (soldKw === 0) return
    this.end = end
    this.total -= soldKw
    this.kw = soldKw
    this.buy()
  }

  buy(): void {
    const { prices, amounts, price, kw, capacity } = this
    if (this.total >= capacity && price >= prices[this.first]) return
    if (this.end === prices.length) this.moveBack()
    let { first } = this
    let at = this.end++
    for (; at > first && prices[at - 1] < price; at--) {
      prices[at] = prices[at - 1]
      amounts[at] = amounts[at - 1]
    }
    prices[at] = price
    amounts[at] = kw
    let total = this.total + kw
    while (first < this.end - 1 && (total - amounts[first] >= capacity || this.end - first > MOST_OFFERS))
      total -= amounts[first++]
    if (total > capacity) amounts[first] -= total - capacity
    this.first = first
    this.total = total > capacity ? capacity : total
  }

  private moveBack(): void {
    this.prices.copyWithin(0, this.first, this.end)
    this.amounts.copyWithin(0, this.first, this.end)
    this.end -= this.first
    this.first = 0
  }
}

/** By day. */
export interface RoughGains {
  /** 0 where no battery is in service. */
  gains: Float64Array
  /** The part of a gain that is not the reserves'. */
  tradeShares: Float64Array
  /** What the energy in the cells has cost as a day of the life begins, for each unit of capacity. From the day before the year. */
  costAt: (day: number, fullness: number) => number
}

export function roughGains(
  life: Run,
  { market, signals, settings }: Terms,
  year: number,
  drawCost: number,
): RoughGains {
  const run = plannedRun(life)
  const { stepsPerDay, stepsPerHour } = run.plant.calendar
  const [fromDay, toDay] = yearDays(run.plant.calendar, year)
  const day = new MarketDay(run, signals, settings.gridCharging)
  const { model, generatedKw, origin, gridCharging } = day
  const { sell, buy, firm } = day.signals
  const headroom = new Headroom(run, day)
  const up = new Ladder(market.products.filter((product) => product.up > 0))
  const down = new Ladder(market.products.filter((product) => product.down > 0))
  const offers = new Offers()
  const gains = new Float64Array(toDay - fromDay)
  const tradeShares = new Float64Array(toDay - fromDay)
  const costs = new Float64Array((toDay - fromDay + 2) * (LEVELS + 1))
  for (let today = Math.max(0, fromDay - 2); today < toDay; today++) {
    headroom.setStep(today * stepsPerDay)
    if (headroom.upKw <= 0 || headroom.downKw <= 0) continue
    up.setDay(headroom)
    down.setDay(headroom)
    offers.capacity = model.capacity
    offers.gain = 0
    const { cellsToGrid, drawPerOut, gridToCells, gridPerCharge, pvToGrid } = model
    let pay = 0
    // Reserves are found once an hour.
    let stepsLeft = 0
    for (let step = today * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      if (day.varies) headroom.setStep(step)
      const { upKw, downKw, importKw } = headroom
      const { exportKw } = day
      const ownKw = generatedKw[step] > 0 ? generatedKw[step] * pvToGrid : 0
      const netKw = sell[step] < 0 ? 0 : ownKw < exportKw ? ownKw : exportKw
      const outKw = upKw < exportKw - netKw ? upKw : exportKw - netKw
      const inKw = downKw < importKw + netKw ? downKw : importKw + netKw
      if (--stepsLeft <= 0) {
        stepsLeft = stepsPerHour
        up.setStep(step)
        down.setStep(step)
        up.kw = down.moreKw = outKw
        down.kw = up.moreKw = inKw
        up.fill()
        down.fill()
      }
      pay += up.pay + down.pay
      const owedKw = firm === null ? 0 : firm.kw[step]

      if (outKw > 0) {
        const firmKw = owedKw > netKw ? Math.min(outKw, owedKw - netKw) : 0
        const displaced = down.moreKw > 0 ? (up.pay + down.pay - down.morePay) / down.moreKw : 0
        const premium = origin === null ? 0 : origin.premium[step]
        if (firm !== null && firmKw > 0) {
          offers.price = (firm.value[step] - premium - displaced) * cellsToGrid - drawCost
          offers.kw = firmKw * drawPerOut
          offers.sell()
        }
        offers.price = (sell[step] - premium - displaced) * cellsToGrid - drawCost
        offers.kw = (outKw - firmKw) * drawPerOut
        offers.sell()
      }
      const assured = origin === null ? 0 : origin.assured[step] * cellsToGrid
      const freeKw = ownKw - netKw < downKw ? ownKw - netKw : downKw
      if (freeKw > 0) {
        offers.price = -assured
        offers.kw = freeKw * gridToCells
        offers.buy()
      }
      const paidKw = downKw - freeKw < inKw ? downKw - freeKw : inKw
      if (paidKw <= 0) continue
      const spareKw = netKw - owedKw < paidKw ? netKw - owedKw : paidKw
      const displaced = up.moreKw > 0 ? (down.pay + up.pay - up.morePay) / up.moreKw : 0
      if (spareKw > 0) {
        offers.price = (sell[step] + displaced) * gridPerCharge - assured
        offers.kw = spareKw * gridToCells
        offers.buy()
      }
      // What is owed to a firm block is not stored, and nothing can be bought beside it.
      if (gridCharging && paidKw > netKw && (owedKw === 0 || netKw === 0)) {
        offers.price = (buy[step] + displaced) * gridPerCharge
        offers.kw = (paidKw - netKw) * gridToCells
        offers.buy()
      }
    }
    offers.noteCosts(costs, (today + 2 - fromDay) * (LEVELS + 1))
    if (today < fromDay) continue
    // Never 0, so that every day with a battery can be picked.
    gains[today - fromDay] = pay + offers.gain + 1e-6 * day.signals.typical * model.capacity
    tradeShares[today - fromDay] = offers.gain / gains[today - fromDay]
  }
  function costAt(today: number, fullness: number): number {
    const level = Math.min(LEVELS - 1, Math.floor(fullness * LEVELS))
    const at = (today + 1 - fromDay) * (LEVELS + 1) + level
    return costs[at] + (fullness * LEVELS - level) * (costs[at + 1] - costs[at])
  }
  return { gains, tradeShares, costAt }
}
