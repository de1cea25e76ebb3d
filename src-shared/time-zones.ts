/** Time zones from Intl alone, so that no result depends on the computer's own zone. */
export const HOUR_MS = 3_600_000
export const DAY_MS = 24 * HOUR_MS

const formats = new Map<string, Intl.DateTimeFormat>()

function offsetFormat(zone: string): Intl.DateTimeFormat {
  const format = formats.get(zone) ?? new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' })
  formats.set(zone, format)
  return format
}

export function isTimeZone(zone: string): boolean {
  try {
    offsetFormat(zone)
    return true
  } catch {
    return false
  }
}

/** Minutes that the zone's clock is ahead of UTC at an instant. */
export function utcOffsetMinutes(zone: string, utcMs: number): number {
  const match = /GMT([+−-])(\d+):(\d+)/.exec(offsetFormat(zone).format(utcMs))
  return match ? (match[1] === '+' ? 1 : -1) * (Number(match[2]) * 60 + Number(match[3])) : 0
}

/** The offset without daylight saving: the lesser of midwinter's and midsummer's, in either hemisphere. */
export function standardOffsetMinutes(zone: string, year: number): number {
  return Math.min(utcOffsetMinutes(zone, Date.UTC(year, 0, 15)), utcOffsetMinutes(zone, Date.UTC(year, 6, 15)))
}

/** `+02:00`, as in ISO 8601. */
export function offsetText(minutes: number): string {
  const two = (value: number): string => String(value).padStart(2, '0')
  return `${minutes < 0 ? '-' : '+'}${two(Math.floor(Math.abs(minutes) / 60))}:${two(Math.abs(minutes) % 60)}`
}

export function daysInYear(year: number): number {
  return (Date.UTC(year + 1, 0, 1) - Date.UTC(year, 0, 1)) / DAY_MS
}
