/** An estimate for a life of many short steps: it runs in hours, and the first year shows what the hours miss. */
import type { Design } from '@shared/model/plant'
import { simulatedSite } from '@shared/model/simulated-step'
import { MONEY_TOTALS } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { stepYears } from '@shared/schema/site'
import { operate } from './evaluate'
import type { Run, Totals } from './plant/run'
import { prepare } from './prepare'

export interface HourlyEstimate {
  project: Project
  /** Adds the first year's difference to the money of each year, in proportion to its net revenue. */
  correct: (run: Run) => void
}

/** Null where the life has no more than `mostStepYears`, and its true steps will do. */
export async function hourlyEstimate(
  project: Project,
  design: Design,
  mostStepYears: number,
): Promise<HourlyEstimate | null> {
  if (stepYears(simulatedSite(project)) <= mostStepYears) return null
  const firstYear = await prepare({ ...project, site: { ...project.site, years: 1 } }, { quick: true, isAside: true })
  let fine: Totals | undefined
  // An hourly demand interval bills the same here, and keeps the estimate from asking for the step that is already set.
  const market = project.market.kind === 'retail' ? { ...project.market, demandMinutes: 60 } : project.market
  return {
    project: { ...project, market, site: { ...project.site, stepMinutes: 60 } },
    correct: ({ totals, wearCostPerKwh }) => {
      // At the wear cost of the whole life, not that of a life of one year.
      firstYear.run.wearCostPerKwh[0] = wearCostPerKwh[0]
      fine ??= operate({ ...firstYear, wear: null }, design).totals
      const weights = totals.netRevenue.map((net) => (totals.netRevenue[0] > 0 ? net / totals.netRevenue[0] : 1))
      for (const name of MONEY_TOTALS) {
        const missed = fine[name][0] - totals[name][0]
        for (const [year, weight] of weights.entries()) totals[name][year] += missed * weight
      }
    },
  }
}
