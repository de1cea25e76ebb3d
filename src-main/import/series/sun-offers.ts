/** Corrections of the clock that the sun itself suggests for PV output and weather. */

import {
  noonText,
  SEASONAL_TOLERANCE_HOURS,
  seasonText,
  sunTimingOf,
  wrapHours,
} from '@engine/plant/pv/checks/sun-timing'
import type { Location } from '@engine/plant/pv/yield'
import type { Stepped } from '@engine/time/repeat'
import { shiftText } from '@shared/files/source-zones'
import type { Findings, Offer } from '@shared/results/import'
import type { ReadOptions } from '@shared/schema/series'
import { utcOffsetMinutes } from '@shared/time-zones'

/** Just under half an hour, by which readings on the hour are late if they are taken for means. */
const TOLERANCE_HOURS = 0.4

/** One at a time, daylight saving first, because it moves the year's mean noon too. */
export function sunOffers(
  subject: string,
  light: Stepped,
  location: Location,
  { shiftMinutes = 0 }: ReadOptions,
  { used }: Findings,
): Offer[] {
  const timing = sunTimingOf(light, location)
  if (!timing) return []
  const [january, july] = [0, 6].map((month) => utcOffsetMinutes(location.timeZone, Date.UTC(2023, month, 15)))
  const summerLag = timing.julyLag * Math.sign(july - january)
  const isOnClock = used.timeBasis === 'clock'
  if (isOnClock ? summerLag < -SEASONAL_TOLERANCE_HOURS : summerLag > SEASONAL_TOLERANCE_HOURS) {
    const timeBasis = isOnClock ? 'standard' : 'clock'
    return [{ label: `Read it as ${timeBasis} time`, reason: seasonText(subject, timing), options: { timeBasis } }]
  }
  const earlyHours = wrapHours(timing.solarNoon - timing.noon)
  // Without the site's longitude, only a shift beyond the width of its zone shows, and only whole hours of it.
  const isRough = timing.slack > 0
  if (Math.abs(earlyHours) <= (isRough ? timing.slack + 2 * TOLERANCE_HOURS : TOLERANCE_HOURS)) return []
  const isWhole = isRough || Math.abs(earlyHours - Math.round(earlyHours)) < 0.3
  const minutes = isWhole ? 60 * Math.round(earlyHours) : 30 * Math.round(2 * earlyHours)
  return [
    {
      label: `Move it ${shiftText(minutes)}`,
      reason: noonText(subject, timing, location),
      options: { shiftMinutes: Math.round(60 * wrapHours((shiftMinutes + minutes) / 60)) },
    },
  ]
}
