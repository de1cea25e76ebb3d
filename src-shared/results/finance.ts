/** Rates are fractions and levelized costs are currency per kWh. `null` is undefined for this project. */
export interface Metrics {
  irr: number | null
  npv: number
  lcoe: number | null
  lcoePvOnly: number | null
  lcos: number | null
  paybackYears: number | null
  equityIrr: number | null
  minDscr: number | null
  /** Present value of all battery and converter costs. */
  storageCost: number
}

export type CostGroup = 'land' | 'pv' | 'battery' | 'pcs' | 'fixed'

export interface FinanceReport {
  /** Why a metric is `null`. */
  reasons: Partial<Record<keyof Metrics, string>>
  /** What is bought for the start of operation. */
  initialCapex: Record<CostGroup, number>
  /** What each install of the plan costs, in the money of its year. */
  installCosts: number[]
}
