/**
 * Roughly what the battery gains on each day, in a twentieth of a plan's time. It only says which days to plan and how
 * much each counts, so its errors add noise to an estimate, and no bias.
 *
 * Each step holds the best reserves that an idle battery could, and trade bears the pay that it displaces. The trade
 * itself is greedy: the cells hold the cheapest offers of energy so far, and a sale becomes an offer to take it back.
 */

import { greater, lesser } from '@engine/base/sums'
import { MarketDay } from '@engine/operation/market/market-day'
import { Headroom } from '@engine/operation/market/reserves/headroom'
import { plannedRun } from '@engine/plant/network/planning'
import type { Run } from '@engine/plant/run'
import { yearDays } from '@engine/time/calendar'
import { Ladder } from './ladder'
import { LEVELS, Offers } from './offers'
import type { Terms } from './terms'

/** By day. */
export interface RoughGains {
  /** 0 where no battery is in service. */
  gains: Float64Array
  /** The part of a gain that is not the reserves'. */
  tradeShares: Float64Array
  /** What the energy in the cells has cost as a day of the life begins, for each unit of capacity. From the day before the year. */
  costAt: (day: number, fullness: number) => number
}

/** Each figure starts as a number, so that V8 keeps it unboxed. */
class RoughDays {
  /** What reserves earned on the last day. The trade's gain is in `offers`. */
  pay = 0
  readonly offers = new Offers()
  private readonly headroom: Headroom
  private readonly up: Ladder
  private readonly down: Ladder

  constructor(run: Run, { market, signals, settings }: Terms, drawCost: number) {
    this.headroom = new Headroom(run, new MarketDay(run, signals, settings.gridCharging))
    this.headroom.day.drawCost = drawCost
    this.up = new Ladder(market.products.filter((product) => product.up > 0))
    this.down = new Ladder(market.products.filter((product) => product.down > 0))
  }

  /** False if no battery is in service. */
  runDay(today: number): boolean {
    const { headroom, up, down, offers } = this
    const { day } = headroom
    const { stepsPerDay, stepsPerHour } = headroom.run.plant.calendar
    const { model, generatedKw, origin, gridCharging, drawCost } = day
    const { sell, buy, firm } = day.signals
    headroom.setStep(today * stepsPerDay)
    if (headroom.upKw <= 0 || headroom.downKw <= 0) return false
    up.setDay(headroom)
    down.setDay(headroom)
    offers.capacity = model.capacity
    offers.gain = 0
    const { cellsToGrid, drawPerOut, gridToCells, gridPerCharge, pvToGrid } = model
    let pay = 0
    // Reserves are found once an hour, with the pay that a kW of trade either way displaces.
    let stepsLeft = 0
    let lostPerOut = 0
    let lostPerIn = 0
    for (let step = today * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      if (day.varies) headroom.setStep(step)
      const { upKw, downKw, importKw } = headroom
      const { exportKw } = day
      const price = sell[step]
      const ownKw = greater(generatedKw[step], 0) * pvToGrid
      const netKw = price < 0 ? 0 : lesser(ownKw, exportKw)
      const outKw = lesser(upKw, exportKw - netKw)
      const inKw = lesser(downKw, importKw + netKw)
      if (--stepsLeft <= 0) {
        stepsLeft = stepsPerHour
        up.setStep(step)
        down.setStep(step)
        up.kw = down.moreKw = outKw
        down.kw = up.moreKw = inKw
        up.fill()
        down.fill()
        lostPerOut = outKw > 0 ? (up.pay + down.pay - down.morePay) / outKw : 0
        lostPerIn = inKw > 0 ? (up.pay + down.pay - up.morePay) / inKw : 0
      }
      pay += up.pay + down.pay
      const owedKw = firm === null ? 0 : firm.kw[step]

      if (outKw > 0) {
        const firmKw = owedKw > netKw ? Math.min(outKw, owedKw - netKw) : 0
        const premium = origin === null ? 0 : origin.premium[step]
        if (firm !== null && firmKw > 0) {
          offers.price = (firm.value[step] - premium - lostPerOut) * cellsToGrid - drawCost
          offers.kw = firmKw * drawPerOut
          offers.sell()
        }
        offers.price = (price - premium - lostPerOut) * cellsToGrid - drawCost
        offers.kw = (outKw - firmKw) * drawPerOut
        offers.sell()
      }
      const assured = origin === null ? 0 : origin.assured[step] * cellsToGrid
      const freeKw = lesser(ownKw - netKw, downKw)
      if (freeKw > 0) {
        offers.price = -assured
        offers.kw = freeKw * gridToCells
        offers.buy()
      }
      const paidKw = lesser(downKw - freeKw, inKw)
      if (paidKw <= 0) continue
      const spareKw = lesser(netKw - owedKw, paidKw)
      if (spareKw > 0) {
        offers.price = (price + lostPerIn) * gridPerCharge - assured
        offers.kw = spareKw * gridToCells
        offers.buy()
      }
      // What is owed to a firm block is not stored, and nothing can be bought beside it.
      if (gridCharging && paidKw > netKw && (owedKw === 0 || netKw === 0)) {
        offers.price = (buy[step] + lostPerIn) * gridPerCharge
        offers.kw = (paidKw - netKw) * gridToCells
        offers.buy()
      }
    }
    this.pay = pay
    return true
  }
}

export function roughGains(life: Run, terms: Terms, year: number, drawCost: number): RoughGains {
  const [fromDay, toDay] = yearDays(life.plant.calendar, year)
  const days = new RoughDays(plannedRun(life), terms, drawCost)
  const { offers } = days
  const gains = new Float64Array(toDay - fromDay)
  const tradeShares = new Float64Array(toDay - fromDay)
  const costs = new Float64Array((toDay - fromDay + 2) * (LEVELS + 1))
  for (let day = Math.max(0, fromDay - 2); day < toDay; day++) {
    if (!days.runDay(day)) continue
    offers.noteCosts(costs, (day + 2 - fromDay) * (LEVELS + 1))
    if (day < fromDay) continue
    // Never 0, so that every day with a battery can be picked.
    gains[day - fromDay] = days.pay + offers.gain + 1e-6 * terms.signals.typical * offers.capacity
    tradeShares[day - fromDay] = offers.gain / gains[day - fromDay]
  }
  function costAt(day: number, fullness: number): number {
    const level = Math.max(0, Math.min(LEVELS - 1, Math.floor(fullness * LEVELS)))
    const at = (day + 1 - fromDay) * (LEVELS + 1) + level
    return costs[at] + (fullness * LEVELS - level) * (costs[at + 1] - costs[at])
  }
  return { gains, tradeShares, costAt }
}
