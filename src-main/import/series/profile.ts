/** The figures and shapes of a preview, in which a wrong unit or a shifted clock shows. */

import { type Stepped, sourceYears } from '@engine/time/repeat'
import { modulo } from '@main/import/arrays'
import type { YearProfile } from '@shared/results/import'
import { DAY_MS, HOUR_MS, utcOffsetMinutes } from '@shared/time-zones'

/** `zone` is the one on whose clock January's and July's days are drawn. */
export function profileOf(series: Stepped, standardOffsetMinutes: number, zone?: string): YearProfile {
  const years = sourceYears(series, standardOffsetMinutes)
  const newDay = (): number[] => new Array<number>(24).fill(0)
  const byHour = newDay()
  const months = Array.from({ length: 12 }, () => ({ sum: 0, hours: 0, onClock: newDay() }))
  let min = Number.POSITIVE_INFINITY
  let max = Number.NEGATIVE_INFINITY
  for (const { values } of years) {
    const newYear = Date.UTC(values.length === 8784 ? 2024 : 2023, 0, 1)
    const aheadHours = months.map((_, month) =>
      zone
        ? Math.round((utcOffsetMinutes(zone, newYear + (30 * month + 15) * DAY_MS) - standardOffsetMinutes) / 60)
        : 0,
    )
    for (let first = 0; first < values.length; first += 24) {
      const at = new Date(newYear + first * HOUR_MS).getUTCMonth()
      const month = months[at]
      month.hours += 24
      for (let hour = 0; hour < 24; hour++) {
        const value = values[first + hour]
        byHour[hour] += value
        month.onClock[modulo(hour + aheadHours[at], 24)] += value
        month.sum += value
        min = Math.min(min, value)
        max = Math.max(max, value)
      }
    }
  }
  const sum = byHour.reduce((total, value) => total + value)
  const hours = months.reduce((total, month) => total + month.hours, 0)
  const meanDay = (totals: number[], count: number): number[] => totals.map((total) => (total * 24) / count)
  return {
    ...{ yearlySum: sum / years.length, mean: sum / hours, min, max },
    averageDay: meanDay(byHour, hours),
    januaryDay: meanDay(months[0].onClock, months[0].hours),
    julyDay: meanDay(months[6].onClock, months[6].hours),
    monthlyMeans: months.map((month) => month.sum / month.hours),
  }
}
