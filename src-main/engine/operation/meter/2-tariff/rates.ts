/** A tariff laid over the steps of the life. Prices are in first-year money, before the price level. */

import { laidOut } from '@engine/operation/meter/1-site/connection'
import { type Calendar, monthSteps, SLOTS, SLOTS_PER_MONTH, slotOf } from '@engine/time/calendar'
import { type TimeWindow, windowHolds } from '@engine/time/time-of-use'
import { range } from '@shared/lists'
import { costsSomething, seasonsOf, seasonText, withSeasonsJoined } from '@shared/model/demand-seasons'
import { monthOfYear } from '@shared/model/years'
import {
  type DemandCharge,
  type DemandSeason,
  demandChargeName,
  type NetMetering,
  type Tariff,
  type Tier,
} from '@shared/schema/tariff'

export interface Tiered {
  price: number
  tiers: readonly Tier[]
}

export interface Rates {
  tariff: Tariff
  /** Of operation; 1 is January. */
  startMonth: number
  /** The tariff's periods, and last the price that holds where none does. */
  energy: Tiered[]
  /** For each step and each slot of the clock, an index into `energy`. */
  periodOfStep: Uint8Array
  periodOfSlot: Uint8Array
  /** For each month of the year and each period, the period that takes over its banked kWh: itself, if it applies. */
  rolloverPeriods: number[][]
  netMetering: NetMetering | null
  /** Every peak that the meter records: the tariff's demand charges, and a free one if tiers per kW need it. */
  demandCharges: DemandCharge[]
  /** A line of the bill for each season of each charge. */
  demandLines: { charge: number; name: string; season: DemandSeason }[]
  /** The charge on every step whose peak sizes tiers per kW, or -1 without such tiers. */
  tierCharge: number
  /** The sets of demand charges that ever apply together, and each step's. */
  bands: number[][]
  bandOfStep: Uint16Array
  /** A peak is the mean import over this many steps. */
  intervalSteps: number
  /** For each month of the year, the demand charges that apply in it. */
  chargesOfMonth: number[][]
  /** For each step. Under net metering it is the most that an export can save. */
  exportPrice: Float64Array
}

/** The cost of `amount`, with every threshold multiplied by `scale`. */
export function tieredCost({ price, tiers }: Tiered, amount: number, scale = 1): number {
  let cost = price * amount
  let below = price
  for (const tier of tiers) {
    cost += (tier.price - below) * Math.max(0, amount - tier.above * scale)
    below = tier.price
  }
  return cost
}

export function marginalPrice({ price, tiers }: Tiered, amount: number, scale = 1): number {
  return tiers.reduce((below, tier) => (amount > tier.above * scale ? tier.price : below), price)
}

export function adderOf(rates: Rates, month: number): number {
  return rates.tariff.monthlyAdders?.[monthOfYear(rates, month)] ?? 0
}

export function firstTierPrice(rates: Rates, period: number, month: number): number {
  return rates.energy[period].price + adderOf(rates, month)
}

function applies({ windows }: { windows: TimeWindow[] }, slot: number): boolean {
  return windows.length === 0 || windows.some((window) => windowHolds(window, slot))
}

function demandBands(demandCharges: DemandCharge[]): { bands: number[][]; bandOfSlot: Uint16Array } {
  const bands: number[][] = []
  const known = new Map<string, number>()
  const bandOfSlot = Uint16Array.from({ length: SLOTS }, (_, slot) => {
    const charges = [...demandCharges.keys()].filter((i) => applies(demandCharges[i], slot))
    const band = known.get(charges.join()) ?? bands.push(charges) - 1
    known.set(charges.join(), band)
    return band
  })
  return { bands, bandOfSlot }
}

/** Without the tiers that repeat the price below them, which would only send a plan down other paths. */
function withTrueTiers<T extends Tiered>(rate: T): T {
  return { ...rate, tiers: rate.tiers.filter(({ price }, i) => price !== (rate.tiers[i - 1] ?? rate).price) }
}

function energyRates({ periods, energyPrice, tiers }: Tariff): Tiered[] {
  return [...periods, { price: energyPrice, tiers }].map(withTrueTiers)
}

function hasTiersPerKw(tariff: Tariff): boolean {
  return tariff.tierBasis.startsWith('peak') && energyRates(tariff).some(({ tiers }) => tiers.length > 0)
}

export function peaksCostSomething(tariff: Tariff): boolean {
  return hasTiersPerKw(tariff) || tariff.demandCharges.flatMap(seasonsOf).some(costsSomething)
}

function demandTerms(tariff: Tariff): Pick<Rates, 'demandCharges' | 'demandLines' | 'tierCharge'> {
  const demandCharges = withSeasonsJoined(tariff.demandCharges)
  const demandLines = demandCharges.flatMap((terms, charge) =>
    seasonsOf(terms).map((season) => ({
      charge,
      name: demandChargeName(terms, charge) + seasonText(season.months),
      season: withTrueTiers(season),
    })),
  )
  if (!hasTiersPerKw(tariff)) return { demandCharges, demandLines, tierCharge: -1 }
  const [highest] = demandCharges
    .filter((terms) => range(0, SLOTS).every((slot) => applies(terms, slot)))
    .sort((a, b) => (b.ratchet?.share ?? 0) - (a.ratchet?.share ?? 0))
  if (highest) return { demandCharges, demandLines, tierCharge: demandCharges.indexOf(highest) }
  const free: DemandCharge = { name: '', price: 0, tiers: [], seasons: [], windows: [], ratchet: null }
  return { demandCharges: [...demandCharges, free], demandLines, tierCharge: demandCharges.length }
}

/** A period that ends with its season hands over to the one that takes most of its hours. */
function rolloverPeriodsOf(periodOfSlot: Uint8Array, periods: number): number[][] {
  const weeks = range(0, 12).map((month) =>
    periodOfSlot.subarray(month * SLOTS_PER_MONTH, (month + 1) * SLOTS_PER_MONTH),
  )
  return weeks.map((week, month) =>
    range(0, periods).map((period) => {
      if (week.includes(period)) return period
      const before = weeks[(month + 11) % 12]
      const taken = range(0, periods).map(
        (heir) => week.filter((other, i) => other === heir && before[i] === period).length,
      )
      return before.includes(period) ? taken.indexOf(Math.max(...taken)) : week[0]
    }),
  )
}

function fillExportPrices(rates: Rates, calendar: Calendar): void {
  const { exportPrice, periodOfStep } = rates
  const credit = rates.tariff.exportCredit
  if (credit.kind === 'feed-in') exportPrice.fill(credit.price)
  if (credit.kind === 'series') exportPrice.set(laidOut(credit.series, calendar))
  if (credit.kind !== 'retail' && credit.kind !== 'net-metering') return
  const share = credit.kind === 'retail' ? credit.share : 1
  for (let month = 0; month < calendar.years * 12; month++) {
    const prices = rates.energy.map((_, period) => share * firstTierPrice(rates, period, month))
    const [from, to] = monthSteps(calendar, month)
    for (let step = from; step < to; step++) exportPrice[step] = prices[periodOfStep[step]]
  }
}

export function ratesOf(tariff: Tariff, calendar: Calendar): Rates {
  const { periods } = tariff
  const periodOfSlot = Uint8Array.from({ length: SLOTS }, (_, slot) => {
    const period = periods.findIndex((candidate) => applies(candidate, slot))
    return period < 0 ? periods.length : period
  })
  const demand = demandTerms(tariff)
  const { bands, bandOfSlot } = demandBands(demand.demandCharges)
  const periodOfStep = new Uint8Array(calendar.steps)
  const bandOfStep = new Uint16Array(calendar.steps)
  for (let month = 0; month < calendar.years * 12; month++) {
    const [from, to] = monthSteps(calendar, month)
    // The season is the bill's own: on summer time its last step would else incur the next season's demand charges.
    const season = slotOf(monthOfYear(calendar, month), 0, 0)
    for (let step = from; step < to; step++) {
      const slot = season + (calendar.clockSlot[step] % SLOTS_PER_MONTH)
      periodOfStep[step] = periodOfSlot[slot]
      bandOfStep[step] = bandOfSlot[slot]
    }
  }
  const rates: Rates = {
    tariff,
    startMonth: calendar.startMonth,
    energy: energyRates(tariff),
    periodOfStep,
    periodOfSlot,
    rolloverPeriods: rolloverPeriodsOf(periodOfSlot, periods.length + 1),
    netMetering: tariff.exportCredit.kind === 'net-metering' ? tariff.exportCredit : null,
    ...demand,
    bands,
    bandOfStep,
    intervalSteps: Math.max(1, tariff.demandMinutes / calendar.stepMinutes),
    chargesOfMonth: Array.from({ length: 12 }, (_, month) => {
      const inMonth = new Set(bandOfSlot.subarray(month * SLOTS_PER_MONTH, (month + 1) * SLOTS_PER_MONTH))
      return [...new Set([...inMonth].flatMap((band) => bands[band]))]
    }),
    exportPrice: new Float64Array(calendar.steps),
  }
  fillExportPrices(rates, calendar)
  return rates
}
