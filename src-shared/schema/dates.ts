/** The date of something that happens once, or in every year. */
import type { Issue, Path } from '@shared/errors'
import { integer, optional } from './field'

export interface Dated {
  year: number | null
  month: number
  day: number
}

export const date = {
  year: optional(
    integer({ label: 'Year', help: 'Left empty, it happens in every year.', empty: 'All', min: 1990, max: 2150 }),
  ),
  month: integer({ label: 'Month', help: '1 is January.', min: 1, max: 12, default: 3 }),
  day: integer({ label: 'Day', help: 'Of the month.', min: 1, max: 31, default: 15 }),
}

const COMMON_YEAR = 2027

export function dateIssues(entries: readonly Dated[], path: Path): Issue[] {
  return entries.flatMap(({ year, month, day }, i) => {
    const last = new Date(Date.UTC(year ?? COMMON_YEAR, month, 0)).getUTCDate()
    return day > last ? [{ path: [...path, i, 'day'], message: `Enter a day up to ${last}.` }] : []
  })
}
