/** The market's and the contracts' prices for every hour of the life. */
import { atYear } from '../../../src-shared/plant'
import { revenueEscalationOf } from '../../../src-shared/revenue-streams'
import type { Ppa } from '../../../src-shared/schema/contracts'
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
  /** In order: the hours in which selling or buying has a negative price. */
  negativeHours: Int32Array
  /** The scale of the prices; above 0. */
  typical: number
}

export interface Prices {
  forDispatch: DispatchPrices
  /** The market's selling price, before its escalation. */
  market: Float64Array
  /** The market's escalation up to a year. */
  index: (year: number) => number
  /** What the PPA pays for a kWh of its share, in the money of its year; 0 after its term. */
  ppa: Float64Array | null
}

export function escalated({ escalation }: { escalation: number }, year: number): number {
  return (1 + escalation) ** year
}

// A study changes the price level far more often than the prices.
const seriesPrices = remembering(repeatByWeekday)

function listedPrices(market: GridMarket, calendar: Calendar): Float64Array {
  if (market.kind === 'series') return seriesPrices(embedded(market.series), calendar).slice()
  if (market.kind === 'table') return byClock(calendar, (slot) => market.prices[slotParts(slot).month][slot % 24])
  return timeOfUsePrices(calendar, market.basePrice, market.periods)
}

function ppaPrices(ppa: Ppa, market: Float64Array, calendar: Calendar): Float64Array {
  const prices = timeOfUsePrices(calendar, ppa.price, ppa.periods)
  if (!ppa.paysNegativeHours) for (let hour = 0; hour < prices.length; hour++) if (market[hour] < 0) prices[hour] = 0
  return scaleByYear(prices, calendar, (year) => (year < ppa.years ? escalated(ppa, year) : 0))
}

function blended(
  ppa: Ppa,
  { market, index }: Omit<Prices, 'forDispatch'>,
  paid: Float64Array,
  calendar: Calendar,
): Float64Array {
  const sell = market.slice()
  for (let year = 0; year < Math.min(ppa.years, calendar.years); year++) {
    const [from, to] = yearHours(calendar, year)
    const weight = ppa.share / index(year)
    for (let hour = from; hour < to; hour++) sell[hour] = (1 - ppa.share) * market[hour] + weight * paid[hour]
  }
  return sell
}

function firmBlock(
  { contracts: { firm } }: Project,
  calendar: Calendar,
  index: Prices['index'],
): DispatchPrices['firm'] {
  if (!firm) return null
  const kw = byClock(calendar, (slot) => (windowHolds(firm, slot) ? firm.powerKw : 0))
  const value = new Float64Array(calendar.hours).fill(firm.price + firm.shortfallPrice)
  return {
    kw: scaleByYear(kw, calendar, (year) => (year < firm.years ? 1 : 0)),
    value: scaleByYear(value, calendar, (year) => escalated(firm, year) / index(year)),
  }
}

function buyingPrices(prices: Float64Array, { buyFactor, buyAdder }: GridMarket): Float64Array {
  if (buyFactor === 1 && buyAdder === 0) return prices
  const buy = new Float64Array(prices.length)
  for (let hour = 0; hour < buy.length; hour++) buy[hour] = prices[hour] * buyFactor + buyAdder
  return buy
}

function survey(sell: Float64Array, buy: Float64Array): Pick<DispatchPrices, 'negativeHours' | 'typical'> {
  const negativeHours: number[] = []
  let sum = 0
  for (let hour = 0; hour < sell.length; hour++) {
    if (sell[hour] < 0 || buy[hour] < 0) negativeHours.push(hour)
    sum += Math.abs(sell[hour])
  }
  return { negativeHours: Int32Array.from(negativeHours), typical: sum / sell.length || 1 }
}

export function pricesOf(project: Project, terms: GridMarket, calendar: Calendar): Prices {
  const { ppa } = project.contracts
  const escalation = terms.escalation ?? revenueEscalationOf(project)
  const index = (year: number): number => escalated({ escalation }, year)
  const level = (year: number): number => terms.priceFactor * atYear(terms.yearlyFactors ?? [1], year)
  const market = scaleByYear(listedPrices(terms, calendar), calendar, level)
  const prices = { market, index, ppa: ppa && ppaPrices(ppa, market, calendar) }
  const sell = ppa && prices.ppa ? blended(ppa, prices, prices.ppa, calendar) : market
  const buy = buyingPrices(market, terms)
  return { ...prices, forDispatch: { sell, buy, firm: firmBlock(project, calendar, index), ...survey(sell, buy) } }
}
