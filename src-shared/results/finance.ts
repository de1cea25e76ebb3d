import type { CellFormat } from '@shared/tables/report-table'

/** Rates are fractions and levelized costs are currency per kWh. `null` is undefined for this project. */
export interface Metrics {
  /** Before tax and debt, as are all figures down to `storageCost`. */
  irr: number | null
  mirr: number | null
  npv: number
  paybackYears: number | null
  discountedPaybackYears: number | null
  lcoe: number | null
  lcoePvOnly: number | null
  lcoeWindOnly: number | null
  lcos: number | null
  lcoeReal: number | null
  lcoePvOnlyReal: number | null
  lcoeWindOnlyReal: number | null
  lcosReal: number | null
  /** Present value of all battery and converter costs. */
  storageCost: number
  /** After tax, before debt. */
  irrAfterTax: number | null
  npvAfterTax: number
  /** After tax and debt. */
  equityIrr: number | null
  equityMirr: number | null
  equityNpv: number
  debtSize: number
  gearing: number | null
  minDscr: number | null
  averageDscr: number | null
  llcr: number | null
}

export const COST_GROUPS = {
  land: 'Land',
  pv: 'PV',
  wind: 'Wind',
  battery: 'Battery',
  pcs: 'Converter',
  fixed: 'Fixed',
} as const
export type CostGroup = keyof typeof COST_GROUPS
export const COST_GROUP_NAMES = Object.keys(COST_GROUPS) as CostGroup[]

/** The lines of the accounts. Costs and payments are positive; the cash flows have their own sign. */
export const LINE_NAMES = [
  'netRevenue',
  'landOpex',
  'pvOpex',
  'windOpex',
  'batteryOpex',
  'pcsOpex',
  'fixedOpex',
  'insurance',
  'propertyTax',
  /** Received from a revenue floor, less the upside that is given up. */
  'floorPayment',
  /** All of it. */
  'opex',
  'ebitda',
  'landCapex',
  'pvCapex',
  'windCapex',
  'batteryCapex',
  'pcsCapex',
  'fixedCapex',
  'contingency',
  'constructionInterest',
  'replacements',
  'decommissioning',
  'salvage',
  'grant',
  /** Its rise. */
  'workingCapitalChange',
  'cashFlow',
  /** Installs and replacements after construction. */
  'laterCapex',
  'reserveDeposit',
  'reserveRelease',
  'cfads',
  'drawdown',
  'fee',
  'interest',
  'principal',
  'debtService',
  'cashSweep',
  /** The rise in the cash that is locked up. */
  'lockUpChange',
  'debtBalance',
  'serviceReserve',
  'serviceReserveChange',
  'depreciation',
  'feeDeduction',
  'investmentCredit',
  'productionCredit',
  /** As if there were no debt. */
  'projectTax',
  'afterTaxCashFlow',
  'taxableIncome',
  'lossesCarried',
  'creditsCarried',
  /** Net of credits. */
  'tax',
  'equityCashFlow',
  'netIncome',
  'totalAssets',
  'totalLiabilities',
  'totalEquity',
] as const
export type LineName = (typeof LINE_NAMES)[number]

export type LevelizedName = 'lcoe' | 'lcoePvOnly' | 'lcoeWindOnly' | 'lcos'
export type CostPart = CostGroup | 'purchases' | 'charging'

/** One line of a statement, by period. Money that goes out is negative. */
export interface StatementRow {
  label: string
  values: (number | null)[]
  format?: CellFormat
  /** It sums lines above it. */
  isTotal: boolean
  /** A balance or a ratio, which has no sum over the life. */
  isLevel: boolean
}

export interface Statement {
  title: string
  note: string
  rows: StatementRow[]
}

/** A downside case of a sculpted loan, as it came out. */
export interface SizedCase {
  name: string
  /** Of the plant's yield over the case's years. `null` where the case does not depend on it. */
  yieldDeviation: number | null
  /** Of the base case's energy revenue. */
  revenueShare: number
  /** The cover that it asks for, and the lowest that the loan has in it. */
  dscr: number
  minDscr: number | null
  /** The periods in which no other case allows a smaller payment. */
  tightestPeriods: number
}

export interface FinanceReport {
  /** Why a metric is `null`. */
  reasons: Partial<Record<keyof Metrics, string>>
  /** What is bought for the first period, before contingency and interest. */
  initialCapex: Record<CostGroup, number>
  /** All that is spent on building the plant. Under dated conventions, the loan's interest is no part of it. */
  constructionCost: number
  /** What each install of the plan costs, in the money of its year. */
  installCosts: number[]
  /** For each install: the month from which it no longer runs, at the latest the end of the life. */
  endMonths: number[]
  /**
   * Under dated conventions, in ISO 8601: the last day of each period, and the day of each install that is paid within
   * one. `byPeriod` and `atPeriodEnds` turn a list with these entries into one by period.
   */
  dates?: string[]
  /** By period, or by date where there are dates, in the money of each. */
  lines: Record<LineName, number[]>
  /** With the entries of `lines`; `null` where nothing is due. */
  dscr: (number | null)[]
  sizingCases: SizedCase[]
  /** The cash flow, and those that this project's tax and debt call for. */
  statements: Statement[]
  /** The nominal levelized costs, by what causes them. */
  levelizedParts: Record<LevelizedName, Partial<Record<CostPart, number>>>
  /** Those of the result's warnings that concern money. */
  warnings: string[]
}
