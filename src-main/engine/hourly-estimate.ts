/** An estimate for a life of many short steps: it runs in hours, and the first year shows what the hours miss. */
import { range, sum } from '@shared/lists'
import { atYear, type Design } from '@shared/model/plant'
import { isEstimatedFromHours } from '@shared/model/simulated-step'
import { MONEY_TOTALS } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { operate } from './evaluate'
import type { Run, Totals } from './plant/run'
import { prepare } from './prepare'

export interface HourlyEstimate {
  project: Project
  /** Adds the first year's difference to the money of each year, in proportion to its net revenue. */
  correct: (run: Run) => void
}

/** Reserves crowd out trade within the hour, so a first year at their highest prices would show too little of it. */
function atMeanPrices({ reserves, site }: Project): Project['reserves'] {
  return reserves.map((reserve) => {
    const factors = range(0, site.years).map((year) => atYear(reserve.yearlyFactors ?? [1], year))
    return { ...reserve, yearlyFactors: [sum(factors) / site.years] }
  })
}

/** Null where the life has no more than `mostStepYears`, and its true steps will do. */
export async function hourlyEstimate(
  project: Project,
  design: Design,
  mostStepYears?: number,
): Promise<HourlyEstimate | null> {
  if (!isEstimatedFromHours(project, mostStepYears)) return null
  const oneYear = { ...project, site: { ...project.site, years: 1 }, reserves: atMeanPrices(project) }
  const firstYear = await prepare(oneYear, { quick: true, isAside: true })
  // With reserves that year is not the life's first, so it runs in hours too.
  const inHours = { ...oneYear, site: { ...oneYear.site, stepMinutes: 60 as const } }
  const hourlyYear = project.reserves.length > 0 ? await prepare(inHours, { quick: true, isAside: true }) : null
  let coarse: Totals | undefined
  let fine: Totals | undefined
  // An hourly demand interval bills the same here, and keeps the estimate from asking for the step that is already set.
  const market = project.market.kind === 'retail' ? { ...project.market, demandMinutes: 60 } : project.market
  return {
    project: { ...project, market, site: { ...project.site, stepMinutes: 60 } },
    correct: ({ totals, wearCostPerKwh }) => {
      // At the wear cost of the whole life, not that of a life of one year.
      firstYear.run.wearCostPerKwh[0] = wearCostPerKwh[0]
      fine ??= operate({ ...firstYear, wear: null }, design).totals
      if (hourlyYear) {
        hourlyYear.run.wearCostPerKwh[0] = wearCostPerKwh[0]
        coarse ??= operate({ ...hourlyYear, wear: null }, design).totals
      }
      const base = coarse ?? totals
      const first = base.netRevenue[0]
      const weights = totals.netRevenue.map((net) => (first > 0 ? net / first : 1))
      for (const name of MONEY_TOTALS) {
        const missed = fine[name][0] - base[name][0]
        for (const [year, weight] of weights.entries()) totals[name][year] += missed * weight
      }
    },
  }
}
