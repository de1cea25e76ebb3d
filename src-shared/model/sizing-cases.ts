/** The downside cases that size a sculpted loan. */
import { formatPercent } from '@shared/format'
import type { SizingCase } from '@shared/schema/debt'
import type { Project } from '@shared/schema/project'

/** How many standard deviations each level lies below the mean of a normal distribution. */
export const DEVIATIONS: Record<SizingCase['exceedance'], number> = {
  P50: 0,
  P75: 0.674489750196082,
  P90: 1.2815515655446,
  P95: 1.64485362695147,
  P99: 2.32634787404084,
}

/** The keys in `study.uncertainty` of each source's spreads: for the whole life, and from year to year. */
export const YIELD_SPREADS = { pv: ['longTermYield', 'yearlyYield'], wind: ['longTermWind', 'yearlyWind'] } as const
export type Source = keyof typeof YIELD_SPREADS

export function sizingCasesOf({ finance: { debt } }: Project): SizingCase[] {
  return debt?.kind === 'sculpted' ? debt.cases : []
}

/** The sources whose uncertainty sizes the loan. */
export function uncertainSourcesOf(project: Project): Source[] {
  if (sizingCasesOf(project).every(({ exceedance }) => exceedance === 'P50')) return []
  return (['pv', 'wind'] as const).filter((source) => project[source])
}

export function caseName({ name, exceedance, years, revenueShare }: SizingCase): string {
  const level = exceedance === 'P50' ? exceedance : `${years}-year ${exceedance}`
  return name.trim() || (revenueShare < 1 ? `${level} at ${formatPercent(revenueShare, 0, 'en-US')} of revenue` : level)
}
