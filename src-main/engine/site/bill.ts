/** Reads the meter for a month, and prices the reading. */

import { sum } from '../../../src-shared/lists'
import type { Bill, Charge } from '../../../src-shared/results/site'
import { type DemandCharge, demandChargeName, periodName } from '../../../src-shared/schema/tariff'
import { type Calendar, monthHours } from '../calendar/calendar'
import { maxOf, sumOf } from '../sums'
import type { SiteHours } from './connection'
import { marginalPrice, type Rates, tieredCost } from './rates'

export interface Metered {
  calendar: Calendar
  hours: SiteHours
  rates: Rates
}

export interface Reading {
  /** From the start of operation. */
  month: number
  kwhByPeriod: Float64Array
  peakByCharge: Float64Array
  peakKw: number
  importKwh: number
  exportKwh: number
  exportCredit: number
  unmetKwh: number
}

/** The flow at the meter, into the site if positive. Exporting at a negative price is left undone. */
export function meterKw(needKw: number, importLimitKw: number, exportLimitKw: number, exportPrice: number): number {
  if (needKw >= 0) return needKw < importLimitKw ? needKw : importLimitKw
  if (exportPrice < 0) return 0
  return needKw > -exportLimitKw ? needKw : -exportLimitKw
}

/** The load comes before the plant's own consumption. */
export function unmetKw(loadKw: number, demandKw: number, plantKw: number, importLimitKw: number): number {
  const shortKw = demandKw - (plantKw > 0 ? plantKw : 0) - importLimitKw
  return loadKw - demandKw + (shortKw > 0 ? shortKw : 0)
}

/** `plantKw` is what the plant puts out in each hour; null reads the meter as it would be without one. */
export function readMeter({ calendar, hours, rates }: Metered, month: number, plantKw: Float64Array | null): Reading {
  const { demandKw, importKw, exportKw } = hours.actual
  const { loadKw } = hours
  const { periodOfHour, bandOfHour, exportPrice } = rates
  const kwhByPeriod = new Float64Array(rates.energy.length)
  const peakByBand = new Float64Array(rates.bands.length)
  let exportKwh = 0
  let exportCredit = 0
  let unmetKwh = 0
  const [from, to] = monthHours(calendar, month)
  for (let hour = from; hour < to; hour++) {
    const plant = plantKw === null ? 0 : plantKw[hour]
    const kw = meterKw(demandKw[hour] - plant, importKw[hour], exportKw[hour], exportPrice[hour])
    unmetKwh += unmetKw(loadKw[hour], demandKw[hour], plant, importKw[hour])
    if (kw > 0) {
      kwhByPeriod[periodOfHour[hour]] += kw
      if (kw > peakByBand[bandOfHour[hour]]) peakByBand[bandOfHour[hour]] = kw
    } else {
      exportKwh -= kw
      exportCredit -= kw * exportPrice[hour]
    }
  }
  const peakByCharge = new Float64Array(rates.tariff.demandCharges.length)
  rates.bands.forEach((charges, band) => {
    for (const charge of charges) peakByCharge[charge] = Math.max(peakByCharge[charge], peakByBand[band])
  })
  const importKwh = sumOf(kwhByPeriod)
  return { month, kwhByPeriod, peakByCharge, peakKw: maxOf(peakByBand), importKwh, exportKwh, exportCredit, unmetKwh }
}

/**
 * The months whose peaks a ratchet looks back on; negative ones are before the plant. After the first year, a
 * month of the year before is taken from the same year, so that no year's bill depends on another's dispatch.
 */
export function lookbackMonths({ ratchet }: DemandCharge, month: number): number[] {
  if (!ratchet) return []
  const yearStart = month - (month % 12)
  const months: number[] = []
  for (let earlier = month - ratchet.lookbackMonths; earlier < month; earlier++) {
    if (ratchet.peakMonths && !ratchet.peakMonths.includes(((earlier + 12) % 12) + 1)) continue
    months.push(earlier < yearStart && yearStart > 0 ? earlier + 12 : earlier)
  }
  return months
}

/** A demand charge's peak in a month, or 0 where it is not yet known. */
export type PeakHistory = (month: number, charge: number) => number

/** `before` are the first year's readings without the plant, which stand for the year before it too. */
export function historyOf(readings: readonly Reading[], before: readonly Reading[]): PeakHistory {
  return (month, charge) =>
    (month < 0 ? before[month + 12] : readings[month - readings[0]?.month])?.peakByCharge[charge] ?? 0
}

/** The least demand that is billed in a month. */
export function ratchetKw({ tariff }: Rates, charge: number, month: number, history: PeakHistory): number {
  const terms = tariff.demandCharges[charge]
  let peakKw = 0
  for (const earlier of lookbackMonths(terms, month)) peakKw = Math.max(peakKw, history(earlier, charge))
  return (terms.ratchet?.share ?? 0) * peakKw
}

function daysOf({ monthStartDay }: Calendar, month: number): number {
  return monthStartDay[month + 1] - monthStartDay[month]
}

function tierScale({ calendar, rates }: Metered, { month, peakKw }: Reading): number {
  return { month: 1, day: daysOf(calendar, month), peak: peakKw }[rates.tariff.tierBasis]
}

/** Tiers count the month's whole import, so a period pays its tiers' mean price at that import. */
function meanEnergyPrices(site: Metered, reading: Reading): number[] {
  const { importKwh, month } = reading
  const adder = site.rates.tariff.monthlyAdders?.[month % 12] ?? 0
  const scale = tierScale(site, reading)
  return site.rates.energy.map(
    (rate) =>
      adder + (importKwh > 0 && rate.tiers.length > 0 ? tieredCost(rate, importKwh, scale) / importKwh : rate.price),
  )
}

/** What one more kWh in each period would add to the month's bill. */
export function marginalEnergyPrices(site: Metered, reading: Reading): number[] {
  const { importKwh, kwhByPeriod } = reading
  const scale = tierScale(site, reading)
  let shift = 0
  site.rates.energy.forEach((rate, period) => {
    if (kwhByPeriod[period] === 0) return
    const aboveMean = marginalPrice(rate, importKwh, scale) - tieredCost(rate, importKwh, scale) / importKwh
    shift += (kwhByPeriod[period] / importKwh) * aboveMean
  })
  return meanEnergyPrices(site, reading).map((price) => price + shift)
}

/** The lines of a bill, in the order of its amounts. */
export function chargesOf({ tariff }: Rates): Charge[] {
  const { periods, demandCharges } = tariff
  return [
    ...periods.map((period, i): Charge => ({ kind: 'energy', label: `Energy: ${periodName(period, i)}` })),
    { kind: 'energy', label: periods.length > 0 ? 'Energy: other hours' : 'Energy' },
    ...demandCharges.map((charge, i): Charge => ({ kind: 'demand', label: `Demand: ${demandChargeName(charge, i)}` })),
    { kind: 'fixed', label: 'Fixed charges' },
    { kind: 'minimum', label: 'Up to the minimum bill' },
    { kind: 'export', label: 'Export credit' },
  ]
}

/** `index` turns first-year money into that of the bill's year. */
export function billOf(site: Metered, reading: Reading, history: PeakHistory, index: number): Bill {
  const { rates, calendar } = site
  const { tariff } = rates
  const { month, importKwh, exportKwh, peakKw } = reading
  const charged = [
    ...meanEnergyPrices(site, reading).map((price, period) => price * reading.kwhByPeriod[period]),
    ...tariff.demandCharges.map((charge, i) =>
      rates.chargesOfMonth[month % 12].includes(i)
        ? tieredCost(charge, Math.max(reading.peakByCharge[i], ratchetKw(rates, i, month, history)))
        : 0,
    ),
    tariff.fixedPerMonth + tariff.fixedPerDay * daysOf(calendar, month),
  ]
  const toMinimum = tariff.minimumPerMonth > 0 ? Math.max(0, tariff.minimumPerMonth - sum(charged)) : 0
  const amounts = [...charged, toMinimum, 0 - reading.exportCredit].map((amount) => amount * tariff.priceFactor * index)
  return { importKwh, exportKwh, peakKw, amounts, total: sum(amounts) }
}

export function sumOfBills(bills: readonly Bill[]): Bill {
  const total = (part: (bill: Bill) => number): number => sum(bills.map(part))
  return {
    importKwh: total((bill) => bill.importKwh),
    exportKwh: total((bill) => bill.exportKwh),
    peakKw: Math.max(...bills.map((bill) => bill.peakKw)),
    amounts: bills[0].amounts.map((_, i) => total((bill) => bill.amounts[i])),
    total: total((bill) => bill.total),
  }
}
