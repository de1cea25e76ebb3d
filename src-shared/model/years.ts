/** Years of operation run from the first day of `startMonth`, and so may lie across two calendar years. */
import { formatMonth, MONTH_NAMES, type Start } from '@shared/format'

type Life = Start & { years: number }

/** `2027`, or `2027/28` for a year that does not start in January. */
export type YearName = number | string

export function startsInJanuary({ startMonth = 1 }: Start): boolean {
  return startMonth === 1
}

/** `year` counts from 0. */
export function yearName(start: Start, year: number): YearName {
  const first = start.startYear + year
  return startsInJanuary(start) ? first : `${first}/${String(first + 1).slice(-2)}`
}

/** The calendar year of the life's last day. */
export function lastYearOf(life: Life): number {
  return life.startYear + life.years - (startsInJanuary(life) ? 1 : 0)
}

/** `2027 to 2051`, or `Jul 2027 to Jun 2052`. */
export function lifeText(life: Life): string {
  if (startsInJanuary(life)) return `${life.startYear} to ${lastYearOf(life)}`
  return `${formatMonth(life, 0)} to ${formatMonth(life, life.years * 12 - 1)}`
}

/** For a month of the life, or one of the twelve before it. January is 0. */
export function monthOfYear({ startMonth = 1 }: Pick<Start, 'startMonth'>, month: number): number {
  return (month + startMonth + 11) % 12
}

/** The months of a year of operation, in their order. */
export function monthNamesOf(start: Start): string[] {
  return MONTH_NAMES.map((_, month) => MONTH_NAMES[monthOfYear(start, month)])
}

/** The days of each month in the first year of operation, from January. */
export function firstYearMonthDays({ startYear, startMonth = 1 }: Start): number[] {
  return MONTH_NAMES.map((_, month) =>
    new Date(Date.UTC(startYear + (month + 1 < startMonth ? 1 : 0), month + 1, 0)).getUTCDate(),
  )
}

/** The values of a year of operation's months, in the calendar's order. */
export function fromJanuary<T>({ startMonth = 1 }: Start, byMonth: readonly T[]): T[] {
  return [...byMonth.slice(13 - startMonth), ...byMonth.slice(0, 13 - startMonth)]
}
