/** The periods of the accounts: those of construction, then those of operation. */
import { formatMonth } from '@shared/format'
import { sum } from '@shared/lists'
import type { FinanceReport } from '@shared/results/finance'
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

const DAY_MS = 86_400_000
/** 1 January 1970, as a spreadsheet counts days. */
const EPOCH_DAY = 25_569

/** The day before a month of operation, as a spreadsheet counts days. */
export function eveOf({ startYear, startMonth }: Project['site'], month: number): number {
  return Date.UTC(startYear, startMonth - 1 + month, 0) / DAY_MS + EPOCH_DAY
}

export function isoDate(day: number): string {
  return new Date((day - EPOCH_DAY) * DAY_MS).toISOString().slice(0, 10)
}

/** The last day of each period. */
export function periodEndDaysOf(project: Project): number[] {
  return endMonthsOf(project).map((month) => eveOf(project.site, month))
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

/** The lists of a result have an entry for each period's end, and for each install that is paid within a period. */
type Entries = Pick<FinanceReport, 'dates'>

/** Of a list by entry, such as a balance or the DSCR: what stands at the end of each period. */
export function atPeriodEnds<T>(project: Project, { dates }: Entries, entries: readonly T[]): T[] {
  if (!dates) return [...entries]
  const ends = new Set(periodEndDaysOf(project).map(isoDate))
  return entries.filter((_, i) => ends.has(dates[i]))
}

/** Amounts by entry, summed for each period. */
export function byPeriod(project: Project, finance: Entries, amounts: readonly number[]): number[] {
  const lasts = atPeriodEnds(project, finance, [...amounts.keys()])
  return lasts.map((last, p) => sum(amounts.slice(p > 0 ? lasts[p - 1] + 1 : 0, last + 1)))
}

/** Amounts by entry, summed as by `periodsByYear`. */
export function byYear(project: Project, finance: Entries, amounts: readonly number[]): number[] {
  return periodsByYear(project, byPeriod(project, finance, amounts))
}

/** Amounts by period, summed for construction, where it has periods of its own, and for each year of operation. */
export function periodsByYear(project: Project, amounts: readonly number[]): number[] {
  const { perYear, lag } = timelineOf(project)
  const operating = Array.from({ length: project.site.years }, (_, year) =>
    sum(amounts.slice(lag + year * perYear, lag + (year + 1) * perYear)),
  )
  return lag ? [sum(amounts.slice(0, lag)), ...operating] : operating
}
