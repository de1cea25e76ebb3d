/** What follows from the finance inputs alone, for the engine, the workbook and the pages. */
import type { CostPart, LevelizedName } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { Depreciation } from '@shared/schema/tax'

/** The converter comes and goes with the blocks, unless the PV needs it too. */
export function sharesConverter({ pv, storage }: Project): boolean {
  return pv !== null && storage?.coupling === 'dc'
}

/** Per kWh of a source that is delivered, in the money of the year. */
export function productionCreditOf(project: Project, source: 'pv' | 'wind', year: number): number {
  const credit = project.finance.tax?.productionCredit
  if (!credit || !project[source] || !credit.assets.includes(source) || year >= credit.years) return 0
  return (source === 'wind' ? (credit.windPerKwh ?? credit.perKwh) : credit.perKwh) * (1 + credit.escalation) ** year
}

/** A floor is by battery power, and for revenue from a market. */
export function hasFloor({ finance, storage, market }: Project): boolean {
  return finance.revenueFloor !== null && storage !== null && market.kind !== 'retail'
}

/** What each levelized cost counts. */
export function levelizedPartsOf({ finance, pv, wind }: Project): Record<LevelizedName, CostPart[]> {
  const turbines: CostPart[] = wind ? ['wind'] : []
  const lcoePvOnly: CostPart[] = ['land', 'pv', 'fixed']
  // Land and fixed costs stay with the PV, so that adding wind leaves its figure as it was.
  const lcoeWindOnly: CostPart[] = pv ? ['wind'] : ['land', 'wind', 'fixed']
  if (finance.conventions === 'optibess')
    return { lcoe: [...lcoePvOnly, ...turbines, 'purchases'], lcoePvOnly, lcoeWindOnly, lcos: ['battery', 'pcs'] }
  return {
    lcoe: ['land', 'pv', ...turbines, 'battery', 'pcs', 'fixed', 'purchases'],
    lcoePvOnly,
    lcoeWindOnly,
    lcos: pv || wind ? ['battery', 'pcs', 'charging'] : ['land', 'battery', 'pcs', 'fixed', 'charging'],
  }
}

/** Percent by year of service: IRS Publication 946, table A-1. */
export const MACRS_PERCENT = {
  '5-year': [20, 32, 19.2, 11.52, 11.52, 5.76],
  '7-year': [14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46],
  '15-year': [5, 9.5, 8.55, 7.7, 6.93, 6.23, 5.9, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 2.95],
  '20-year': [
    3.75, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, 4.462, 4.461, 4.462, 4.461, 4.462, 4.461, 4.462, 4.461,
    4.462, 4.461, 4.462, 4.461, 2.231,
  ],
}

/** False where a half-year convention stands in for the month of purchase. */
export function depreciatesByMonth(method: Depreciation): boolean {
  return method.kind === 'declining-balance' || (method.kind === 'straight-line' && !method.halfYear)
}
