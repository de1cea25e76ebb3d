/** The periods of the accounts: those of construction, then those of operation. */
import { formatMonth } from '@shared/format'
import { sum } from '@shared/lists'
import type { Project } from '@shared/schema/project'
import { startsInJanuary, yearName } from './years'

export interface Timeline {
  /** Periods end on dates, and construction runs by month. */
  dated: boolean
  /** Periods in a year of operation. */
  perYear: number
  /** The periods before operation. With none, construction shares the first year's. */
  lag: number
  periods: number
}

export function timelineOf({ finance, site }: Project): Timeline {
  const { conventions, periodsPerYear: perYear, construction } = finance
  const dated = conventions === 'dated'
  const lag = conventions === 'optibess' ? 0 : dated ? Math.max(1, Math.ceil(construction?.months ?? 0)) : 1
  return { dated, perYear, lag, periods: lag + site.years * perYear }
}

/** For each period: the months from the start of operation to its end. */
function endMonthsOf(project: Project): number[] {
  const { perYear, lag, periods } = timelineOf(project)
  return Array.from({ length: periods }, (_, p) => (p + 1 - lag) * (p < lag ? 1 : 12 / perYear))
}

/** The last day of each period, in UTC milliseconds. */
export function periodEndsOf(project: Project): number[] {
  const { startYear, startMonth } = project.site
  return endMonthsOf(project).map((month) => Date.UTC(startYear, startMonth - 1 + month, 0))
}

/** The headings of `byYear`. */
export function yearLabelsOf(project: Project): string[] {
  const { site } = project
  const operating = Array.from({ length: site.years }, (_, year) => String(yearName(site, year)))
  return timelineOf(project).lag ? ['Construction', ...operating] : operating
}

/** The heading of each period. */
export function periodLabelsOf(project: Project): string[] {
  const { perYear, lag } = timelineOf(project)
  const { site } = project
  return endMonthsOf(project).map((end, p) => {
    if (p < lag) return lag > 1 ? formatMonth(site, end - 1) : 'Construction'
    const year = yearName(site, Math.floor((p - lag) / perYear))
    if (perYear === 1) return String(year)
    if (!startsInJanuary(site)) return `To ${formatMonth(site, end - 1)}`
    return `${year} ${perYear === 4 ? 'Q' : 'H'}${((p - lag) % perYear) + 1}`
  })
}

/** Amounts by period, summed for construction, where it has periods of its own, and for each year of operation. */
export function byYear(project: Project, amounts: readonly number[]): number[] {
  const { perYear, lag } = timelineOf(project)
  const operating = Array.from({ length: project.site.years }, (_, year) =>
    sum(amounts.slice(lag + year * perYear, lag + (year + 1) * perYear)),
  )
  return lag ? [sum(amounts.slice(0, lag)), ...operating] : operating
}
