/** An estimate for a life of many short steps: it runs in hours, and the first year shows what the hours miss. */
import { range, sum } from '@shared/lists'
import { atYear, type Design } from '@shared/model/plant'
import { isEstimatedFromHours } from '@shared/model/simulated-step'
import { MONEY_TOTALS } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { operate } from './evaluate'
import type { Run, Totals } from './plant/run'
import { type Prepared, prepare } from './prepare'
import { yearDays } from './time/calendar'
import { marketIndex } from './wear/bench'

export interface HourlyEstimate {
  project: Project
  /** Adds the first year's difference to the money of each year: in proportion to its net revenue, or by `tradeWeights`. */
  correct: (run: Run) => void
}

/** Reserves crowd out trade within the hour, so a first year at their highest prices would show too little of it. */
function atMeanPrices({ reserves, site }: Project): Project['reserves'] {
  return reserves.map((reserve) => {
    const factors = range(0, site.years).map((year) => atYear(reserve.yearlyFactors ?? [1], year))
    return { ...reserve, yearlyFactors: [sum(factors) / site.years] }
  })
}

/** Gives a year the mean fleet of a life's days with a battery: the less it stores, the more it trades within the hour. */
function withMeanFleet(year: Prepared, { fleet }: Run): Prepared {
  const days = range(0, fleet.usableKwh.length).filter((day) => fleet.usableKwh[day] > 0)
  if (days.length === 0) return year
  const begin = (run: Run): void => {
    for (const name of ['usableKwh', 'nameplateKwh', 'roundTrip'] as const)
      run.fleet[name].fill(sum(days.map((day) => fleet[name][day])) / days.length)
  }
  return { ...year, run: { ...year.run, ageing: { ...year.run.ageing, monthsPerSpan: 12, begin, afterSpan() {} } } }
}

/** What the hours miss beside reserves follows the price of energy, in the part of a year that has a battery. */
function tradeWeights({ plant: { project, calendar }, fleet }: Run): number[] {
  const factors = project.market.kind === 'retail' ? [1] : (project.market.yearlyFactors ?? [1])
  return range(0, calendar.years).map((year) => {
    const days = fleet.usableKwh.subarray(...yearDays(calendar, year))
    const served = days.filter((kwh) => kwh > 0).length / days.length
    return served * marketIndex(project, year) * (factors[0] > 0 ? atYear(factors, year) / factors[0] : 1)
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
    correct: (run) => {
      const { totals, wearCostPerKwh } = run
      const totalsOf = (year: Prepared): Totals => {
        // At the wear cost of the whole life, not that of a life of one year.
        year.run.wearCostPerKwh[0] = wearCostPerKwh[0]
        return operate({ ...(hourlyYear ? withMeanFleet(year, run) : year), wear: null }, design).totals
      }
      fine ??= totalsOf(firstYear)
      if (hourlyYear) coarse ??= totalsOf(hourlyYear)
      const base = coarse ?? totals
      const first = base.netRevenue[0]
      const weights = hourlyYear ? tradeWeights(run) : totals.netRevenue.map((net) => (first > 0 ? net / first : 1))
      for (const name of MONEY_TOTALS) {
        const missed = fine[name][0] - base[name][0]
        for (const [year, weight] of weights.entries()) totals[name][year] += missed * weight
      }
    },
  }
}
