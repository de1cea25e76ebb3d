/** All about a site that does not depend on its plant. */

import { remembering } from '@engine/base/remembering'
import { maxOf } from '@engine/base/sums'
import { creditPerKwh } from '@engine/operation/market/signals'
import { billsOf, chargesOf } from '@engine/operation/meter/2-tariff/bill'
import { type Metered, type Reading, readMeter } from '@engine/operation/meter/2-tariff/meter'
import { historyOf } from '@engine/operation/meter/2-tariff/ratchets'
import { firstTierPrice, ratesOf } from '@engine/operation/meter/2-tariff/rates'
import type { PvOutput } from '@engine/plant/pv/output'
import { type Calendar, HOURS_PER_DAY, kwhOf, meansByMonthHour, monthSteps, slotOf } from '@engine/time/calendar'
import { range } from '@shared/lists'
import { revenueEscalationOf } from '@shared/model/revenue-streams'
import { fromJanuary, monthOfYear } from '@shared/model/years'
import type { Bill, SitePreview } from '@shared/results/site'
import type { Load } from '@shared/schema/load'
import type { Project } from '@shared/schema/project'
import { siteStepsOf, withoutLosingExports } from './connection'

export interface MeteredSite extends Metered {
  load: Load
  /** Every month's reading without the plant. */
  without: Reading[]
}

const stepsFor = remembering(siteStepsOf)
const exportingFor = remembering(withoutLosingExports)
const ratesFor = remembering(ratesOf)
const siteFor = remembering((site: Metered, load: Load): MeteredSite => {
  return { ...site, load, without: range(0, site.calendar.years * 12).map((month) => readMeter(site, month, null)) }
})

export function needsWeather({ source }: Load): boolean {
  return source.kind === 'building' && !source.monthlyTemperature && (source.heating ?? source.cooling) !== null
}

/** In the tariff's money. A production credit, which is not taxed, makes up for a negative price down to its worth. */
function leastExportPrice(project: Project, year: number): number {
  return -creditPerKwh(project, year) / (project.market.priceFactor * priceIndex(project, year) || 1)
}

export function meteredSiteOf(project: Project, calendar: Calendar, solar: PvOutput | null): MeteredSite {
  const { load, market, grid } = project
  if (!load || market.kind !== 'retail') throw new Error('These inputs are for a plant that sells to the grid.')
  const weatherC = (needsWeather(load) && solar?.airTemperature?.()) || null
  const rates = ratesFor(market, calendar)
  const leastPrices = range(0, calendar.years).map((year) => leastExportPrice(project, year))
  const steps = exportingFor(stepsFor(load, grid, calendar, weatherC), calendar, rates.exportPrice, leastPrices)
  return siteFor({ calendar, steps, rates }, load)
}

export function priceIndex(project: Project, year: number): number {
  return (1 + revenueEscalationOf(project)) ** year
}

/** The bills for one year's readings, in the money of that year. */
export function billsOfYear(project: Project, site: MeteredSite, readings: Reading[]): Bill[] {
  const history = historyOf(readings, site.without)
  return billsOf(site, readings, history, priceIndex(project, Math.floor(readings[0].month / 12)))
}

export function previewOf(project: Project, site: MeteredSite): SitePreview {
  const { calendar, steps, rates } = site
  const months = fromJanuary(calendar, range(0, 12))
  const pricesOn = (weekday: number): number[][] =>
    months.map((month) =>
      range(0, HOURS_PER_DAY).map(
        (hour) =>
          rates.tariff.priceFactor *
          firstTierPrice(rates, rates.periodOfSlot[slotOf(monthOfYear(calendar, month), weekday, hour)], month),
      ),
    )
  return {
    monthlyLoadKwh: months.map((month) => kwhOf(calendar, steps.loadKw, monthSteps(calendar, month))),
    monthlyPeakKw: months.map((month) => maxOf(steps.loadKw, ...monthSteps(calendar, month))),
    loadMap: meansByMonthHour(calendar, steps.loadKw, 0, 1),
    weekdayPrices: pricesOn(3),
    weekendPrices: pricesOn(0),
    charges: chargesOf(rates),
    bills: fromJanuary(calendar, billsOfYear(project, site, site.without.slice(0, 12))),
  }
}
