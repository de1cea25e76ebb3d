/** The market's and the contracts' prices for every step of the life. */

import { remembering } from '@engine/base/remembering'
import { type Calendar, calendarParts, monthSteps, type Steps, slotParts, yearSteps } from '@engine/time/calendar'
import { datedYears, repeatByWeekday, scaleByYear, sourceByYear } from '@engine/time/repeat'
import { byClock, timeOfUsePrices, windowHolds } from '@engine/time/time-of-use'
import { atYear } from '@shared/model/plant'
import { revenueEscalationOf } from '@shared/model/revenue-streams'
import { generates } from '@shared/model/wind'
import type { GridMarket } from '@shared/schema/market'
import type { Project } from '@shared/schema/project'
import { embedded } from '@shared/schema/series'

/** But for the last three, these have the market's escalation taken out, so that it changes no decision. */
export interface Prices {
  /** The market's own selling price. */
  market: Float64Array
  /** For generated energy beyond the firm block: the market and the PPA by their shares. */
  sell: Float64Array
  buy: Float64Array
  /** The power owed, and what a kWh of it earns and saves in shortfall charges. */
  firm: { kw: Float64Array; value: Float64Array } | null
  /** The escalation, up to a year. */
  index: (year: number) => number
  /** Fills the arrays again, as if `market.priceFactor` had this value. */
  reprice: (priceFactor: number) => void
  /** In the money of their year: `sell`, `buy`, and what the PPA pays for a kWh of its share. */
  sellPrice: Float64Array
  buyPrice: Float64Array
  ppaPrice: Float64Array | null
}

export function escalated({ escalation }: { escalation: number }, year: number): number {
  return (1 + escalation) ** year
}

const seriesPrices = remembering(repeatByWeekday)

/** As the user gave them. Not to be changed. */
const listedPrices = remembering((market: GridMarket, calendar: Calendar): Float64Array => {
  if (market.kind === 'series') return seriesPrices(embedded(market.series), calendar)
  if (market.kind === 'table')
    return byClock(calendar, (slot) => market.prices[slotParts(slot).month][slotParts(slot).hour])
  return timeOfUsePrices(calendar, market.basePrice, market.periods)
})

function firmBlock({ contracts: { firm } }: Project, calendar: Calendar, index: Prices['index']): Prices['firm'] {
  if (!firm) return null
  const kw = byClock(calendar, (slot) => (windowHolds(firm, slot) ? firm.powerKw : 0))
  const value = new Float64Array(calendar.steps).fill(firm.price + firm.shortfallPrice)
  return {
    kw: scaleByYear(kw, calendar, (year) => (year < firm.years ? 1 : 0)),
    value: scaleByYear(value, calendar, (year) => escalated(firm, year) / index(year)),
  }
}

function setLinear(target: Float64Array, source: Float64Array, [from, to]: Steps, factor: number, adder = 0): void {
  for (let step = from; step < to; step++) target[step] = source[step] * factor + adder
}

/** For a year of operation and a calendar year that it lies in: how many years of escalation its listed prices hold. */
export function yearsEscalated(market: GridMarket, calendar: Calendar): (year: number, calendarYear: number) => number {
  const dated =
    market.kind === 'series' && market.money === 'nominal'
      ? datedYears(embedded(market.series), calendar.standardOffsetMinutes)
      : []
  if (dated.length === 0) return () => 0
  const sources = sourceByYear(dated, calendar)
  return (year, calendarYear) => year + dated[sources[calendarYear]] - (calendar.startYear + calendarYear)
}

export function pricesOf(project: Project, terms: GridMarket, calendar: Calendar): Prices {
  // A plant that generates nothing has nothing to sell to a PPA that pays for generated energy alone.
  const ppa = generates(project) || project.contracts.ppa?.paysGridEnergy ? project.contracts.ppa : null
  const escalation = terms.escalation ?? revenueEscalationOf(project)
  const index = (year: number): number => escalated({ escalation }, year)
  const life = (): Float64Array => new Float64Array(calendar.steps)
  const listed = listedPrices(terms, calendar)
  const held = yearsEscalated(terms, calendar)
  const ppaListed = ppa && timeOfUsePrices(calendar, ppa.price, ppa.periods)
  const ppaPrice = ppa && life()
  // Arrays that would hold the same prices are one.
  const market = life()
  const sell = ppa ? life() : market
  const buy = terms.buyFactor === 1 && terms.buyAdder === 0 ? market : life()
  const sellPrice = life()
  const buyPrice = buy === sell ? sellPrice : life()

  function blendPpa(year: number, steps: Steps): void {
    if (!ppa || !ppaListed || !ppaPrice) return
    const share = year < ppa.years ? ppa.share : 0
    const rise = escalated(ppa, year)
    const weight = share / index(year)
    for (let step = steps[0]; step < steps[1]; step++) {
      ppaPrice[step] = market[step] < 0 && !ppa.paysNegativeHours ? 0 : ppaListed[step] * rise
      sell[step] = (1 - share) * market[step] + weight * ppaPrice[step]
    }
  }

  function reprice(priceFactor: number): void {
    for (let year = 0; year < calendar.years; year++) {
      const steps = yearSteps(calendar, year)
      const level = priceFactor * atYear(terms.yearlyFactors ?? [1], year)
      for (const { calendarYear, months } of calendarParts(calendar, year))
        setLinear(market, listed, monthSteps(calendar, ...months), level / index(held(year, calendarYear)))
      blendPpa(year, steps)
      if (buy !== market) setLinear(buy, market, steps, terms.buyFactor, terms.buyAdder)
      setLinear(sellPrice, sell, steps, index(year))
      if (buy !== sell) setLinear(buyPrice, buy, steps, index(year))
    }
  }

  const firm = firmBlock(project, calendar, index)
  reprice(terms.priceFactor)
  return { sell, buy, firm, market, index, sellPrice, buyPrice, ppaPrice, reprice }
}
