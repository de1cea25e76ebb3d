/** The market's and the contracts' prices for every hour of the life. */
import { atYear } from '../../../src-shared/plant'
import { revenueEscalationOf } from '../../../src-shared/revenue-streams'
import type { GridMarket } from '../../../src-shared/schema/market'
import type { Project } from '../../../src-shared/schema/project'
import { embedded } from '../../../src-shared/schema/series'
import { type Calendar, slotParts, yearHours } from '../calendar/calendar'
import { repeatByWeekday, scaleByYear } from '../calendar/repeat'
import { remembering } from '../remembering'
import { byClock, timeOfUsePrices, windowHolds } from './time-of-use'

/**
 * What a dispatch weighs, with the market's escalation taken out. So the escalation changes no decision, and
 * revenue scales with it exactly.
 */
export interface DispatchPrices {
  /** For export beyond the firm block: the market and the PPA by their shares. */
  sell: Float64Array
  buy: Float64Array
  /** The power owed, and what a kWh of it earns and saves in shortfall charges. */
  firm: { kw: Float64Array; value: Float64Array } | null
  /** The scale of the prices; above 0. */
  typical: number
}

export interface Prices extends DispatchPrices {
  /** The market's own selling price, also without its escalation. */
  market: Float64Array
  /** That escalation, up to a year. */
  index: (year: number) => number
  /** In the money of their year: `sell`, `buy`, and what the PPA pays for a kWh of its share. */
  sellPrice: Float64Array
  buyPrice: Float64Array
  ppaPrice: Float64Array | null
  /** Fills the arrays again, as if `market.priceFactor` had this value. */
  reprice: (priceFactor: number) => void
}

export function escalated({ escalation }: { escalation: number }, year: number): number {
  return (1 + escalation) ** year
}

const seriesPrices = remembering(repeatByWeekday)

/** As the user gave them. Not to be changed. */
function listedPrices(market: GridMarket, calendar: Calendar): Float64Array {
  if (market.kind === 'series') return seriesPrices(embedded(market.series), calendar)
  if (market.kind === 'table') return byClock(calendar, (slot) => market.prices[slotParts(slot).month][slot % 24])
  return timeOfUsePrices(calendar, market.basePrice, market.periods)
}

function firmBlock({ contracts: { firm } }: Project, calendar: Calendar, index: Prices['index']): Prices['firm'] {
  if (!firm) return null
  const kw = byClock(calendar, (slot) => (windowHolds(firm, slot) ? firm.powerKw : 0))
  const value = new Float64Array(calendar.hours).fill(firm.price + firm.shortfallPrice)
  return {
    kw: scaleByYear(kw, calendar, (year) => (year < firm.years ? 1 : 0)),
    value: scaleByYear(value, calendar, (year) => escalated(firm, year) / index(year)),
  }
}

type Hours = [from: number, to: number]

function setLinear(target: Float64Array, source: Float64Array, [from, to]: Hours, factor: number, adder = 0): void {
  for (let hour = from; hour < to; hour++) target[hour] = source[hour] * factor + adder
}

function meanSize(values: Float64Array, [from, to]: Hours): number {
  let sum = 0
  for (let hour = from; hour < to; hour++) sum += Math.abs(values[hour])
  return sum / (to - from)
}

export function pricesOf(project: Project, terms: GridMarket, calendar: Calendar): Prices {
  const { ppa } = project.contracts
  const escalation = terms.escalation ?? revenueEscalationOf(project)
  const index = (year: number): number => escalated({ escalation }, year)
  const life = (): Float64Array => new Float64Array(calendar.hours)
  const listed = listedPrices(terms, calendar)
  const ppaListed = ppa && timeOfUsePrices(calendar, ppa.price, ppa.periods)
  const ppaPrice = ppa && life()
  // Arrays that would hold the same prices are one.
  const market = life()
  const sell = ppa ? life() : market
  const buy = terms.buyFactor === 1 && terms.buyAdder === 0 ? market : life()
  const sellPrice = life()
  const buyPrice = buy === sell ? sellPrice : life()

  function blendPpa(year: number, hours: Hours): void {
    if (!ppa || !ppaListed || !ppaPrice) return
    const share = year < ppa.years ? ppa.share : 0
    const rise = escalated(ppa, year)
    const weight = share / index(year)
    for (let hour = hours[0]; hour < hours[1]; hour++) {
      ppaPrice[hour] = market[hour] < 0 && !ppa.paysNegativeHours ? 0 : ppaListed[hour] * rise
      sell[hour] = (1 - share) * market[hour] + weight * ppaPrice[hour]
    }
  }

  function reprice(priceFactor: number): void {
    for (let year = 0; year < calendar.years; year++) {
      const hours = yearHours(calendar, year)
      setLinear(market, listed, hours, priceFactor * atYear(terms.yearlyFactors ?? [1], year))
      blendPpa(year, hours)
      if (buy !== market) setLinear(buy, market, hours, terms.buyFactor, terms.buyAdder)
      setLinear(sellPrice, sell, hours, index(year))
      if (buy !== sell) setLinear(buyPrice, buy, hours, index(year))
    }
    const size = meanSize(sell, yearHours(calendar, 0))
    prices.typical = size > 1e-9 ? size : 1
  }

  const firm = firmBlock(project, calendar, index)
  const prices: Prices = { sell, buy, firm, typical: 1, market, index, sellPrice, buyPrice, ppaPrice, reprice }
  reprice(terms.priceFactor)
  return prices
}
