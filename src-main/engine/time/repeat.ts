/** Lays a year or a few years of values over a plant's whole life. */
import { InputError } from '@shared/errors'
import { atStep, stepOf } from '@shared/files/series-steps'
import { lastYearOf } from '@shared/model/years'
import { DAY_MS, daysInYear, HOUR_MS } from '@shared/time-zones'
import { type Calendar, HOURS_PER_DAY, yearSteps } from './calendar'

/** Values in even steps, as in an embedded series. */
export interface Stepped {
  values: ArrayLike<number>
  stepMinutes?: number
  start?: string
  year?: number
}

/** One calendar year in the site's standard time. `year` is null for a typical year. */
export interface SourceYear {
  year: number | null
  values: Float64Array
}

const FEBRUARY_29 = 59
const COMMON_YEAR_HOURS = 365 * HOURS_PER_DAY
const LEAP_YEAR_HOURS = 366 * HOURS_PER_DAY
/** A year in one time zone lacks at most this much of the same year in another. */
const ZONE_SLACK_HOURS = 26

const hoursOf = (series: Stepped): number => (series.values.length * stepOf(series)) / 60
const hourOfNewYear = (year: number): number => Date.UTC(year, 0, 1) / HOUR_MS

/** Hours from 1970 in the site's standard time; not whole where the zones differ by a part of an hour. */
function startHour(start: string, standardOffsetMinutes: number): number {
  const isInstant = start.length > 16
  const hour = Date.parse(isInstant ? start : `${start}Z`) / HOUR_MS + (isInstant ? standardOffsetMinutes / 60 : 0)
  if (Number.isNaN(hour))
    throw new InputError(`The series starts at "${start}", which is no date. Correct its "start".`)
  return hour
}

/** The calendar years that a series covers, or else the one that it covers most of. */
function yearsCovered(first: number, length: number): number[] {
  const yearAt = (hour: number): number => new Date(hour * HOUR_MS).getUTCFullYear()
  const years: number[] = []
  for (let year = yearAt(first); year <= yearAt(first + length); year++) {
    const covered = Math.min(first + length, hourOfNewYear(year + 1)) - Math.max(first, hourOfNewYear(year))
    if (covered >= daysInYear(year) * HOURS_PER_DAY - ZONE_SLACK_HOURS) years.push(year)
  }
  return years.length > 0 ? years : [yearAt(first + length / 2)]
}

/** `offset`, `steps` and `wrap` count steps, of which a day has `perDay`. Steps beyond either end come from the other. */
function cutYear(values: ArrayLike<number>, offset: number, steps: number, wrap: number, perDay: number): Float64Array {
  const at = (i: number): number => {
    const wrapped = i < 0 ? i + wrap : i >= values.length ? i - wrap : i
    return values[wrapped < 0 ? wrapped + perDay : wrapped >= values.length ? wrapped - perDay : wrapped]
  }
  const whole = Math.floor(offset + 1e-6)
  const part = offset - whole
  const year = new Float64Array(steps)
  for (let i = 0; i < steps; i++)
    year[i] = part < 1e-6 ? at(whole + i) : (1 - part) * at(whole + i) + part * at(whole + i + 1)
  return year
}

function typicalYears(values: ArrayLike<number>, perHour: number): SourceYear[] {
  const all = Float64Array.from(values)
  const steps = COMMON_YEAR_HOURS * perHour
  if (all.length === LEAP_YEAR_HOURS * perHour) return [{ year: null, values: all }]
  if (all.length % steps !== 0) {
    throw new InputError(
      `The series has ${all.length / perHour} hours of values, which is not a whole number of years. Give 8,760 hours for each year, or its "start".`,
    )
  }
  return Array.from({ length: all.length / steps }, (_, i) => ({
    year: null,
    values: all.subarray(i * steps, (i + 1) * steps),
  }))
}

/** The calendar years of a series that are used; none for typical years. */
export function datedYears(series: Stepped, standardOffsetMinutes: number): number[] {
  const { start, year } = series
  if (start === undefined) return []
  return year === undefined ? yearsCovered(startHour(start, standardOffsetMinutes), hoursOf(series)) : [year]
}

/**
 * The whole years of a series in steps of `stepMinutes`, rotated to the site's standard time; only `series.year` if
 * that is set. Longer steps are held only after the rotation, so that they give the same energy whatever the step.
 */
export function sourceYears(
  series: Stepped,
  standardOffsetMinutes: number,
  keep: 'date' | 'weekday' = 'date',
  stepMinutes = 60,
): SourceYear[] {
  const { start, year: chosen } = series
  const minutes = Math.max(stepMinutes, stepOf(series))
  const perHour = 60 / minutes
  const values = atStep(series.values, stepOf(series), minutes)
  const held = ({ year, values }: SourceYear): SourceYear => ({
    year,
    values: atStep(values, minutes, stepMinutes) as Float64Array,
  })
  if (start === undefined) return typicalYears(values, perHour).map(held)
  const first = startHour(start, standardOffsetMinutes)
  const years = yearsCovered(first, hoursOf(series))
  if (chosen !== undefined && !years.includes(chosen)) {
    throw new InputError(`The series does not cover ${chosen}. Choose one of its years: ${years.join(', ')}.`)
  }
  const perDay = HOURS_PER_DAY * perHour
  const wrap = perDay * (keep === 'weekday' ? 364 : hoursOf(series) === LEAP_YEAR_HOURS ? 366 : 365)
  return (chosen === undefined ? years : [chosen]).map((year) =>
    held({
      year,
      values: cutYear(values, (hourOfNewYear(year) - first) * perHour, daysInYear(year) * perDay, wrap, perDay),
    }),
  )
}

/** For a day of `year`, the day that stands for it in a source of so many `days`. */
type DayPicker = (sourceYear: number | null, days: number, year: number) => (day: number) => number

const sameDate: DayPicker = (_, days, year) => (day) => (day < FEBRUARY_29 ? day : day + days - daysInYear(year))

/** The nearest day with the same weekday. */
const sameWeekday: DayPicker = (sourceYear, days, year) => {
  if (sourceYear === null) return sameDate(sourceYear, days, year)
  const daysApart = (hourOfNewYear(year) - hourOfNewYear(sourceYear)) / HOURS_PER_DAY
  const shift = ((((daysApart + 3) % 7) + 7) % 7) - 3
  return (day) => (day + shift < 0 ? day + shift + 7 : day + shift >= days ? day + shift - 7 : day + shift)
}

/** Dated years from this one on were still to come when the file format was fixed. A result must not depend on today's date. */
const FIRST_FORECAST_YEAR = 2027

/** Several dated years that reach into the future. */
export function isForecast(years: readonly (number | null)[]): boolean {
  return years.length > 1 && (years.at(-1) ?? 0) >= FIRST_FORECAST_YEAR
}

/**
 * For each calendar year of the life, the index of the series' year that stands for it. A forecast holds its first and
 * last year. Past years run in turn, and a year that the series has is never stood in for.
 */
export function sourceByYear(years: readonly (number | null)[], calendar: Calendar): number[] {
  const lead = calendar.startYear - (years[0] ?? calendar.startYear)
  const length = lastYearOf(calendar) - calendar.startYear + 1
  const overlaps = lead < years.length && lead + length > 0
  return Array.from({ length }, (_, year) => {
    if (isForecast(years)) return Math.max(0, Math.min(years.length - 1, lead + year))
    return ((((overlaps ? lead : 0) + year) % years.length) + years.length) % years.length
  })
}

function repeat(series: Stepped, calendar: Calendar, keep: 'date' | 'weekday'): Float64Array {
  const { stepsPerDay } = calendar
  const sources = sourceYears(series, calendar.standardOffsetMinutes, keep, calendar.stepMinutes)
  const life = new Float64Array(calendar.steps)
  const used = sourceByYear(
    sources.map(({ year }) => year),
    calendar,
  )
  let step = 0
  for (const [year, source] of used.entries()) {
    const { year: sourceYear, values } = sources[source]
    const picker = keep === 'date' ? sameDate : sameWeekday
    const sourceDay = picker(sourceYear, values.length / stepsPerDay, calendar.startYear + year)
    const firstDay = year > 0 ? 0 : (calendar.startMs - Date.UTC(calendar.startYear, 0)) / DAY_MS
    const days = daysInYear(calendar.startYear + year)
    for (let day = firstDay; day < days && step < life.length; day++)
      for (let i = sourceDay(day) * stepsPerDay, end = i + stepsPerDay; i < end; i++) life[step++] = values[i]
  }
  return life
}

/** For PV and weather. A leap year repeats 28 February where the source lacks the 29th. */
export function repeatByDate(series: Stepped, calendar: Calendar): Float64Array {
  return repeat(series, calendar, 'date')
}

/** For prices and load, so that weekdays stay weekdays. */
export function repeatByWeekday(series: Stepped, calendar: Calendar): Float64Array {
  return repeat(series, calendar, 'weekday')
}

/** Multiplies each year's steps by its own factor, in place. */
export function scaleByYear(life: Float64Array, calendar: Calendar, factor: (year: number) => number): Float64Array {
  for (let year = 0; year < calendar.years; year++) {
    const [from, to] = yearSteps(calendar, year)
    const scale = factor(year)
    for (let step = from; step < to; step++) life[step] *= scale
  }
  return life
}
