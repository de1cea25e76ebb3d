/** Prices the meter's readings. */

import { sumOf } from '@engine/base/sums'
import { sum } from '@shared/lists'
import { monthOfYear } from '@shared/model/years'
import type { Bill, Charge } from '@shared/results/site'
import { periodName } from '@shared/schema/tariff'
import { daysOf, type EnergyUse, meanEnergyPrices, tierScaleOf } from './energy-charges'
import type { Metered, Reading } from './meter'
import { type NettedMonth, netKwhOf, nettedYear } from './net-metering'
import { billingDemandKw, type PeakHistory, ratchetKw } from './ratchets'
import { type Rates, tieredCost } from './rates'

/** The lines of a bill, in the order of its amounts. */
export function chargesOf({ tariff: { periods }, demandLines, netMetering }: Rates): Charge[] {
  return [
    ...periods.map((period, i): Charge => ({ kind: 'energy', label: `Energy: ${periodName(period, i)}` })),
    { kind: 'energy', label: periods.length > 0 ? 'Energy: other hours' : 'Energy' },
    ...demandLines.map(({ name }): Charge => ({ kind: 'demand', label: `Demand: ${name}` })),
    { kind: 'fixed', label: 'Fixed charges' },
    { kind: 'minimum', label: 'Up to the minimum bill' },
    { kind: 'export', label: netMetering ? 'True-up payment' : 'Export credit' },
  ]
}

/** For each of a year's readings, or null without net metering. */
function nettedMonths({ rates }: Metered, readings: readonly Reading[]): NettedMonth[] | null {
  const terms = rates.netMetering
  return terms && nettedYear(rates, terms, Math.floor(readings[0].month / 12), readings.map(netKwhOf))
}

/** What the energy charges bill in each month. Under net metering, the readings must be a whole year's. */
export function energyUses(
  site: Metered,
  readings: readonly Reading[],
  history: PeakHistory,
  netted = nettedMonths(site, readings),
): EnergyUse[] {
  const { rates } = site
  return readings.map((reading, m) => ({
    month: reading.month,
    kwhByPeriod: (netted?.[m] ?? reading).kwhByPeriod,
    tierScale: tierScaleOf(site, reading.month, rates.tierCharge < 0 ? 0 : billingDemandKw(rates, reading, history)),
  }))
}

/** The amounts of the demand lines, and then the fixed charges. */
export function standingCharges({ rates, calendar }: Metered, reading: Reading, history: PeakHistory): number[] {
  const { month, peakByCharge } = reading
  const ofYear = monthOfYear(rates, month)
  return [
    ...rates.demandLines.map(({ charge, season }) =>
      season.months.includes(ofYear + 1) && rates.chargesOfMonth[ofYear].includes(charge)
        ? tieredCost(season, Math.max(peakByCharge[charge], ratchetKw(rates, charge, month, history)))
        : 0,
    ),
    rates.tariff.fixedPerMonth + rates.tariff.fixedPerDay * daysOf(calendar, month),
  ]
}

/**
 * `index` turns first-year money into that of the bills' year. Under net metering, the readings must be a whole
 * year's.
 */
export function billsOf(site: Metered, readings: readonly Reading[], history: PeakHistory, index: number): Bill[] {
  const { rates } = site
  const { tariff } = rates
  const netted = nettedMonths(site, readings)
  return energyUses(site, readings, history, netted).map((use, m) => {
    const { importKwh, exportKwh, peakKw, exportCredit } = readings[m]
    const charged = [
      ...meanEnergyPrices(rates, use).map((price, period) => price * use.kwhByPeriod[period]),
      ...standingCharges(site, readings[m], history),
    ]
    const toMinimum = tariff.minimumPerMonth > 0 ? Math.max(0, tariff.minimumPerMonth - sum(charged)) : 0
    const credit = netted ? netted[m].paidKwh * (rates.netMetering?.trueUpPrice ?? 0) : exportCredit
    const amounts = [...charged, toMinimum, 0 - credit].map((amount) => amount * tariff.priceFactor * index)
    const bill = { importKwh, exportKwh, peakKw, amounts, total: sum(amounts) }
    if (!netted) return bill
    const { kwhByPeriod, ...bank } = netted[m]
    return { ...bill, netMetering: { billedKwh: sumOf(kwhByPeriod), ...bank } }
  })
}

export function sumOfBills(bills: readonly Bill[]): Bill {
  const total = (part: (bill: Bill) => number | undefined): number => sum(bills.map((bill) => part(bill) ?? 0))
  const last = bills[bills.length - 1].netMetering
  return {
    importKwh: total((bill) => bill.importKwh),
    exportKwh: total((bill) => bill.exportKwh),
    peakKw: Math.max(...bills.map((bill) => bill.peakKw)),
    amounts: bills[0].amounts.map((_, i) => total((bill) => bill.amounts[i])),
    total: total((bill) => bill.total),
    ...(last && {
      netMetering: {
        billedKwh: total((bill) => bill.netMetering?.billedKwh),
        bankedKwh: last.bankedKwh,
        paidKwh: total((bill) => bill.netMetering?.paidKwh),
        lapsedKwh: total((bill) => bill.netMetering?.lapsedKwh),
      },
    }),
  }
}
