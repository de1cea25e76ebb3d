/** Compares the hours of PV output or of light with those of the sun. */

import { maxOf } from '@engine/base/sums'
import type { Location } from '@engine/plant/pv/yield'
import { type Stepped, sourceYears } from '@engine/time/repeat'
import { zonePlace } from './zone-places'

/** Into -12 to 12. */
export const wrapHours = (hours: number): number => hours - 24 * Math.round(hours / 24)

/** Days of the year. The equation of time has much the same mean in both, and clocks change in neither. */
const AROUND_JANUARY = (day: number): boolean => day < 59 || day >= 334
const AROUND_JULY = (day: number): boolean => day >= 151 && day < 243

/**
 * Halfway between the start and the end of the light, as a mean over some days. Unlike the hour of the peak, this
 * hardly moves with the way that the modules face. Null without a day and a night.
 */
function noonOf(hours: Float64Array, counts: (day: number) => boolean = () => true): number | null {
  const threshold = 0.01 * maxOf(hours)
  let x = 0
  let y = 0
  for (let hour = 0; hour < 24; hour++) {
    let litDays = 0
    for (let day = 0; day * 24 < hours.length; day++)
      if (counts(day)) litDays += Math.max(0, Math.min(1, hours[day * 24 + hour] / threshold))
    x += litDays * Math.cos(((hour + 0.5) * Math.PI) / 12)
    y += litDays * Math.sin(((hour + 0.5) * Math.PI) / 12)
  }
  return threshold > 0 && Math.hypot(x, y) > 100 ? (Math.atan2(y, x) * 12) / Math.PI : null
}

/** All in hours of the site's standard time. */
export interface SunTiming {
  noon: number
  solarNoon: number
  /** How far solar noon may lie to either side, where the site's longitude is not known. */
  slack: number
  /** How much later the series' noon is around July than around January; 0 where one of them has none. */
  julyLag: number
}

export function sunTimingOf(series: Stepped, location: Location): SunTiming | null {
  const { longitude, timeZone, standardOffsetMinutes: offsetMinutes } = location
  const [{ values }] = sourceYears(series, offsetMinutes)
  const [noon, january, july] = [undefined, AROUND_JANUARY, AROUND_JULY].map((days) => noonOf(values, days))
  if (noon === null) return null
  const { west, east } = longitude === null ? zonePlace(timeZone, offsetMinutes) : { west: longitude, east: longitude }
  return {
    noon,
    solarNoon: 12 + offsetMinutes / 60 - (west + east) / 30,
    slack: (east - west) / 30,
    julyLag: january === null || july === null ? 0 : wrapHours(july - january),
  }
}

/** More than the seasons move it, with any horizon, and less than daylight saving does. */
export const SEASONAL_TOLERANCE_HOURS = 0.65

function clockText(hours: number): string {
  const minutes = (Math.round((wrapHours(hours) + 24) * 6) * 10) % 1440
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`
}

export function noonText(subject: string, { noon, solarNoon, slack }: SunTiming, { timeZone }: Location): string {
  const expected =
    slack > 0
      ? `in ${timeZone} is between ${clockText(solarNoon - slack)} and ${clockText(solarNoon + slack)}`
      : `at the site is near ${clockText(solarNoon)}`
  return `${subject} has its noon near ${clockText(noon)} standard time, but solar noon ${expected}.`
}

export function seasonText(subject: string, { julyLag }: SunTiming): string {
  return `${subject} has its noon about an hour ${julyLag > 0 ? 'later' : 'earlier'} in July than in January, which the sun does not.`
}

/** Just under an hour, so that a shift of one whole hour is caught. */
export const NOON_TOLERANCE_HOURS = 0.9

export function noonWarnings(subject: string, series: Stepped, location: Location): string[] {
  const timing = sunTimingOf(series, location)
  if (!timing) return []
  const isShifted = Math.abs(wrapHours(timing.noon - timing.solarNoon)) > NOON_TOLERANCE_HOURS + timing.slack
  return [
    ...(isShifted ? [`${noonText(subject, timing, location)} Check the time zones of the file and of the site.`] : []),
    ...(Math.abs(timing.julyLag) > SEASONAL_TOLERANCE_HOURS
      ? [`${seasonText(subject, timing)} Import it again, and say whether it keeps clock time or standard time.`]
      : []),
  ]
}

/** No country's clock is further from its sun. */
const WIDEST_ZONE_HOURS = 3.3

export function zoneWarnings({ longitude, timeZone, standardOffsetMinutes: offsetMinutes }: Location): string[] {
  const lateHours = longitude === null ? 0 : wrapHours(offsetMinutes / 60 - longitude / 15)
  if (Math.abs(lateHours) <= WIDEST_ZONE_HOURS) return []
  return [
    `At the site's longitude, noon falls at ${clockText(12 + lateHours)} in ${timeZone}. Correct the time zone, or the longitude: west is negative.`,
  ]
}
