import { monthOfYear } from '@shared/model/years'
import { type Calendar, HOURS_PER_DAY, hourOfDay, monthSteps } from './calendar'

/** Of a day around its mean, where only monthly temperatures are known. */
const DAILY_SWING_C = 5
const WARMEST_HOUR = 15

/** The air temperature in each step, from twelve monthly means. */
export function temperatureFromMeans(means: number[], calendar: Calendar): Float64Array {
  const swing = Array.from(
    { length: HOURS_PER_DAY },
    (_, hour) => DAILY_SWING_C * Math.cos(((hour - WARMEST_HOUR) * Math.PI) / 12),
  )
  const celsius = new Float64Array(calendar.steps)
  for (let month = 0; month < calendar.years * 12; month++) {
    const [from, to] = monthSteps(calendar, month)
    for (let step = from; step < to; step++)
      celsius[step] = means[monthOfYear(calendar, month)] + swing[hourOfDay(calendar, step)]
  }
  return celsius
}
