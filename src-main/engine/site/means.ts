import { type Calendar, monthHours, yearHours } from '../calendar/calendar'

/** Means by month and then hour of standard time. `values` start at the first hour of `year`. */
export function yearMeans(values: ArrayLike<number>, calendar: Calendar, year: number): number[][] {
  const [first] = yearHours(calendar, year)
  return Array.from({ length: 12 }, (_, month) => {
    const [from, to] = monthHours(calendar, year * 12 + month)
    const means = Array<number>(24).fill(0)
    for (let hour = from; hour < to; hour++) means[hour % 24] += (values[hour - first] * 24) / (to - from)
    return means
  })
}
