import { range } from '@shared/lists'
import type { Dated } from '@shared/schema/dates'
import { DAY_MS } from '@shared/time-zones'
import type { Calendar } from './calendar'

/** The days of the life on which a date falls. They may lie outside it, since what began earlier can reach into it. */
export function daysOfDate({ startYear, years, startMs }: Calendar, { year, month, day }: Dated): number[] {
  const inYears = year === null ? range(startYear - 1, startYear + years + 1) : [year]
  return inYears.map((each) => (Date.UTC(each, month - 1, day) - startMs) / DAY_MS)
}
