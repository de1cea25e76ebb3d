import type { YearName } from '@shared/model/years'
import type { Install } from '@shared/schema/storage'
import type { FinanceReport, Metrics } from './finance'
import type { FlowName } from './flows'
import type { NetworkPeaks, NetworkReport } from './network'
import type { RevenueReport } from './revenue'
import type { ServiceYear } from './service'
import type { SiteReport } from './site'
import type { SolarReport } from './solar'
import type { WindReport } from './wind'

export const ENERGY_TOTALS = [
  'pvKwh',
  'windKwh',
  'exportKwh',
  'importKwh',
  /** What the plant puts out: the export, or behind a meter the export and the load it serves. */
  'deliveredKwh',
  'batteryExportKwh',
  /** The part of it that was bought from the grid. */
  'resoldKwh',
  'batteryDrawKwh',
  'curtailedKwh',
  /** The wind's part of what is curtailed, and of what is delivered without being stored. */
  'windCurtailedKwh',
  'windDeliveredKwh',
  /** Into the cells, by source. */
  'pvStoredKwh',
  'windStoredKwh',
  'gridStoredKwh',
  'networkLossKwh',
  'unservedKwh',
  'unmetKwh',
  'usableKwhMin',
  /** The same where the battery is rated, which is what a guarantee measures. */
  'ratedKwhMin',
] as const

/** In the money of each year. */
export const MONEY_TOTALS = [
  /** The sum of the revenue streams, each with its sign. */
  'netRevenue',
  'sales',
  'purchases',
  /** Grid energy bought for charging, and what the PV that was stored would have earned. */
  'chargingCost',
  'ppaSales',
  'firmSales',
  'capacityPayments',
  'reservePayments',
  /** Energy called upwards, at the market's price. That called downwards is among the purchases. */
  'activationSales',
  /** For energy curtailed by order. What a PPA would have paid for it is deemed sales. */
  'curtailmentPayments',
  'deemedSales',
  'shortfallCost',
  'billWithout',
  'billWith',
  /** The cost of unmet load that the plant avoids. It is not cash. */
  'outageSavings',
] as const

export type TotalName = (typeof ENERGY_TOTALS)[number] | (typeof MONEY_TOTALS)[number]

/** The totals that are no sums, with how two parts of a year make one. */
export const EXTREME_TOTALS: Partial<Record<TotalName, (a: number, b: number) => number>> = {
  usableKwhMin: Math.min,
  ratedKwhMin: Math.min,
}

export interface YearCosts {
  /** The sum of the other three. */
  cost: number
  opex: number
  /** What is bought in the year; the first holds construction. */
  capex: number
  /** Decommissioning less salvage. */
  endOfLife: number
}

export type YearResult = Record<TotalName, number> & {
  /** The calendar year. */
  year: number
} & YearCosts &
  NetworkPeaks

export type OperatingYear = Omit<YearResult, 'year'> & { year: YearName }

export interface InstallReport extends Install {
  nameplateKwh: number
  /** On the first day of each month of the life, and last on its final day. */
  usableKwh: number[]
  /** The same where the battery is rated: the install's share of what the fleet delivers there. */
  ratedKwh: number[]
}

/** What an automatic wear cost came to. */
export interface WearReport {
  /** By year, per kWh drawn, in the money of that year; `null` without a battery. */
  costPerKwh: (number | null)[]
  /** The NPV given up by sparing the battery for its guarantee. An estimate does not work it out. */
  guaranteeCost: number
}

export interface SimulationResult {
  plan: Install[]
  pvScale: number
  /** The size as built, with the scale and "auto" worked out. */
  pvPeakKw: number
  batteryPowerKw: number
  metrics: Metrics
  /** By calendar year. With a start after January, the first and the last are in part. */
  years: YearResult[]
  /** The same by whole years from the start, as every other list by year is. Pages and reports show these. */
  operatingYears: OperatingYear[]
  /** Before tax and debt, with the entries of `finance.lines`. */
  cashFlow: number[]
  installs: InstallReport[]
  /** By year: the sum of each flow, or the mean of a level. */
  flowsByYear: Record<FlowName, number[]>
  /** The first year's, by month from January. */
  monthlyPvKwh: number[]
  /** The first year's mean selling price, by month and then hour of the local clock. */
  priceMap: number[][]
  finance: FinanceReport
  solar: SolarReport | null
  wind: WindReport | null
  revenue: RevenueReport | null
  site: SiteReport | null
  /** By year of operation; `null` where the plant is always in service, with constant limits and losses. */
  service: ServiceYear[] | null
  network: NetworkReport | null
  /** `null` unless the dispatch prices its own fade. */
  wear: WearReport | null
  /** True when a short cut stood in for the full dispatch. */
  estimate: boolean
  warnings: string[]
}

export type Headline = Pick<SimulationResult, 'metrics' | 'estimate'>
