import type { FinanceReport, Metrics } from '../../../src-shared/results/finance'
import type { Project } from '../../../src-shared/schema/project'
import type { Run } from '../simulation/run'

/** What finance needs of a simulation. A search may make one up from sampled years. */
export type Operated = Pick<Run, 'plan' | 'pvScale' | 'powerKw' | 'totals'>

export interface FinanceDetail {
  report: FinanceReport
  /** By period, before tax and debt. */
  cashFlow: number[]
  costByYear: number[]
  warnings: string[]
}

/** What an install costs, in the money of its year. */
export function installCost({ costs, finance, storage }: Project, month: number, blocks: number): number {
  const year = Math.floor(month / 12)
  const perKwh = costs.battery.capexPerKwh * (1 - costs.battery.priceDecline) ** year
  return blocks * (storage?.blockKwh ?? 0) * perKwh * finance.exchangeRate * (1 + finance.inflation) ** year
}

export function financeDetail(project: Project, { plan, pvScale, powerKw, totals }: Operated): FinanceDetail {
  const { costs, finance, pv, storage, site } = project
  const lag = finance.conventions === 'standard' ? 1 : 0
  const rate = finance.exchangeRate
  const peakKw = (pv?.peakKw ?? 0) * pvScale
  const pcsMonth = lag ? (plan[0]?.month ?? 0) : 0
  const cashFlow = Array<number>(site.years + lag).fill(0)
  const initialCapex = {
    land: costs.land.area * costs.land.capexPerUnit,
    pv: peakKw * costs.pv.capexPerKw * rate,
    fixed: costs.fixed.capex,
    battery: 0,
    pcs: 0,
  }
  const costByYear = Array.from({ length: site.years }, (_, year) => {
    const index = (1 + finance.inflation) ** year
    const share = (month: number): number => Math.max(0, Math.min(1, year + 1 - month / 12))
    let capex = year === 0 ? initialCapex.land + initialCapex.pv + initialCapex.fixed : 0
    if (year === Math.floor(pcsMonth / 12)) capex += powerKw * costs.pcs.capexPerKw * rate * index
    let opex =
      costs.land.area * costs.land.opexPerUnit +
      costs.fixed.opex +
      (peakKw * costs.pv.opexPerKw + powerKw * costs.pcs.opexPerKw * share(pcsMonth)) * rate
    for (const { month, blocks } of plan) {
      if (Math.floor(month / 12) === year) capex += installCost(project, month, blocks)
      opex += blocks * (storage?.blockKwh ?? 0) * costs.battery.opexPerKwh * rate * share(month)
    }
    cashFlow[year] -= capex
    cashFlow[year + lag] += totals.netRevenue[year] - opex * index
    return capex + opex * index
  })
  const installCosts = plan.map(({ month, blocks }) => installCost(project, month, blocks))
  return { report: { reasons: {}, initialCapex, installCosts }, cashFlow, costByYear, warnings: [] }
}

/** The headline figures alone, for the hot path. */
export function appraise(project: Project, operated: Operated): Metrics {
  const { cashFlow } = financeDetail(project, operated)
  const npvAt = (rate: number): number => cashFlow.reduceRight((later, flow) => flow + later / (1 + rate), 0)
  let [low, high] = [-0.5, 2]
  const bracketed = npvAt(low) > 0 && npvAt(high) < 0
  while (high - low > 1e-12) {
    if (npvAt((low + high) / 2) > 0) low = (low + high) / 2
    else high = (low + high) / 2
  }
  const npv = npvAt(project.finance.discountRate)
  return {
    irr: bracketed ? low : null,
    npv,
    lcoe: null,
    lcoePvOnly: null,
    lcos: null,
    paybackYears: null,
    equityIrr: null,
    minDscr: null,
    storageCost: 0,
  }
}
