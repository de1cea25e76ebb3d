/** The timeline of a plant's life. Nothing above it knows how long a step is, but by asking. */

import { remembering } from '@engine/base/remembering'
import type { Site } from '@shared/schema/site'
import { clockChanges, DAY_MS, HOUR_MS, offsetText, standardOffsetMinutes, utcOffsetMinutes } from '@shared/time-zones'

/** Steps, days, months and years count from the start of operation, in the site's standard time. */
export interface Calendar {
  startYear: number
  /** 1 is January. */
  startMonth: number
  /** The first day, as if standard time were UTC. */
  startMs: number
  years: number
  days: number
  steps: number
  stepMinutes: number
  /** Turns a step's kW into its kWh. */
  stepHours: number
  stepsPerHour: number
  stepsPerDay: number
  standardOffsetMinutes: number
  /** The first day of each month. It runs a year past the end, so that every install has a next anniversary. */
  monthStartDay: Int32Array
  /** For each hour: the whole hours that the local clock is ahead of standard time. */
  clockShift: Int8Array
  /** For each step: its month, weekday and hour on the local clock, packed by `slotOf`. */
  clockSlot: Uint16Array
}

/** The first step, and the one after the last. */
export type Steps = [from: number, to: number]

/** The first month of the life, and the one after the last. */
export type Months = [from: number, to: number]

export const HOURS_PER_DAY = 24
/** Those of 5 minutes. */
export const MOST_STEPS_PER_DAY = 12 * HOURS_PER_DAY
export const SLOTS_PER_MONTH = 7 * HOURS_PER_DAY
export const SLOTS = 12 * SLOTS_PER_MONTH

/** Month 0 is January and weekday 0 is Sunday. */
export function slotOf(month: number, weekday: number, hour: number): number {
  return month * SLOTS_PER_MONTH + weekday * HOURS_PER_DAY + hour
}

export function slotParts(slot: number): { month: number; weekday: number; hour: number } {
  const weekday = Math.floor(slot / HOURS_PER_DAY) % 7
  return { month: Math.floor(slot / SLOTS_PER_MONTH), weekday, hour: slot % HOURS_PER_DAY }
}

/** The month of the life in which a year of operation meets a month of the calendar, where January is 0. */
export function monthOfLife({ startMonth }: Pick<Calendar, 'startMonth'>, year: number, monthOfYear: number): number {
  return year * 12 + ((monthOfYear + 13 - startMonth) % 12)
}

export function yearMonths(year: number): Months {
  return [year * 12, year * 12 + 12]
}

/** A year of operation, cut at New Year. Each part has its calendar year, counted from the first. */
export function calendarParts({ startMonth }: Calendar, year: number): { calendarYear: number; months: Months }[] {
  const [from, to] = yearMonths(year)
  const newYear = to + 1 - startMonth
  const first = { calendarYear: year, months: [from, newYear] as Months }
  return newYear === to ? [first] : [first, { calendarYear: year + 1, months: [newYear, to] }]
}

export function yearStartDay(calendar: Calendar, year: number): number {
  return calendar.monthStartDay[year * 12]
}

export function yearDays(calendar: Calendar, year: number): [from: number, to: number] {
  return [yearStartDay(calendar, year), yearStartDay(calendar, year + 1)]
}

export function yearOfDay(calendar: Calendar, day: number): number {
  const year = Math.floor(day / 366)
  return yearStartDay(calendar, year + 1) <= day ? year + 1 : year
}

export function dayOfStep({ stepsPerDay }: Calendar, step: number): number {
  return (step / stepsPerDay) | 0
}

/** In standard time. */
export function hourOfDay({ stepsPerDay, stepsPerHour }: Calendar, step: number): number {
  return ((step % stepsPerDay) / stepsPerHour) | 0
}

export function daySteps({ stepsPerDay }: Calendar, fromDay: number, toDay: number): Steps {
  return [fromDay * stepsPerDay, toDay * stepsPerDay]
}

export function monthSteps(calendar: Calendar, month: number, toMonth = month + 1): Steps {
  return daySteps(calendar, calendar.monthStartDay[month], calendar.monthStartDay[toMonth])
}

export function yearSteps(calendar: Calendar, year: number): Steps {
  return monthSteps(calendar, year * 12, year * 12 + 12)
}

/** The first step at which the local clock has reached an hour of a day. The day may lie outside the life. */
export function stepOnClock({ clockShift, stepsPerHour }: Calendar, day: number, clockHour: number): number {
  const shiftAt = (hour: number): number => clockShift[Math.max(0, Math.min(clockShift.length - 1, hour))]
  const onClock = day * HOURS_PER_DAY + clockHour
  let hour = onClock - Math.max(shiftAt(onClock - HOURS_PER_DAY), shiftAt(onClock + HOURS_PER_DAY))
  while (hour + shiftAt(hour) < onClock) hour++
  return hour * stepsPerHour
}

/** It sums by itself, since a loop that has seen plain arrays too is several times slower. */
export function kwhOf(
  { stepHours }: Calendar,
  kw: Float64Array | Float32Array,
  [from, to]: Steps = [0, kw.length],
): number {
  let sum = 0
  for (let step = from; step < to; step++) sum += kw[step]
  return sum * stepHours
}

/** The start of a step, or a minute within it, in ISO 8601, with the standard offset. */
export function stepStamp(calendar: Calendar, step: number): string {
  const local = new Date(calendar.startMs + Math.round(step * calendar.stepMinutes) * 60_000)
  return local.toISOString().slice(0, 19) + offsetText(calendar.standardOffsetMinutes)
}

/** Means by month from January and then by hour of standard time, over years from 0. `values` start at step `first`. */
export function meansByMonthHour(
  calendar: Calendar,
  values: ArrayLike<number>,
  fromYear: number,
  toYear: number,
  first = 0,
): number[][] {
  return Array.from({ length: 12 }, (_, month) => {
    const sums = Array<number>(HOURS_PER_DAY).fill(0)
    let steps = 0
    for (let year = fromYear; year < toYear; year++) {
      const [from, to] = monthSteps(calendar, monthOfLife(calendar, year, month))
      for (let step = from; step < to; step++) sums[hourOfDay(calendar, step)] += values[step - first]
      steps += to - from
    }
    return sums.map((sum) => (sum * HOURS_PER_DAY) / steps)
  })
}

function clockShifts(zone: string, startMs: number, standardMinutes: number, hours: number): Int8Array {
  const fromMs = startMs - standardMinutes * 60_000
  const shiftOf = (minutes: number): number => Math.round((minutes - standardMinutes) / 60)
  const shifts = new Int8Array(hours).fill(shiftOf(utcOffsetMinutes(zone, fromMs)))
  for (const { atMs, after } of clockChanges(zone, fromMs, fromMs + hours * HOUR_MS))
    shifts.fill(shiftOf(after), Math.ceil((atMs - fromMs) / HOUR_MS))
  return shifts
}

function clockSlots(startMs: number, shifts: Int8Array, stepsPerHour: number): Uint16Array {
  // From the day before the first, where a clock behind standard time starts.
  const midnights = Uint16Array.from({ length: shifts.length / HOURS_PER_DAY + 3 }, (_, i) => {
    const date = new Date(startMs + (i - 1) * DAY_MS)
    return slotOf(date.getUTCMonth(), date.getUTCDay(), 0)
  })
  const slots = new Uint16Array(shifts.length * stepsPerHour)
  for (let step = 0; step < slots.length; step++) {
    const hour = (step / stepsPerHour) | 0
    const clock = hour + shifts[hour] + HOURS_PER_DAY
    slots[step] = midnights[(clock / HOURS_PER_DAY) | 0] + (clock % HOURS_PER_DAY)
  }
  return slots
}

const shiftsFor = remembering(clockShifts)

const build = remembering(
  (zone: string, startYear: number, startMonth: number, years: number, stepMinutes: number): Calendar => {
    const startMs = Date.UTC(startYear, startMonth - 1, 1)
    const monthStartDay = Int32Array.from(
      { length: (years + 1) * 12 + 1 },
      (_, month) => (Date.UTC(startYear, startMonth - 1 + month, 1) - startMs) / DAY_MS,
    )
    const days = monthStartDay[years * 12]
    const standard = standardOffsetMinutes(zone, startYear)
    const clockShift = shiftsFor(zone, startMs, standard, days * HOURS_PER_DAY)
    const stepsPerHour = Math.round(60 / stepMinutes)
    const stepsPerDay = stepsPerHour * HOURS_PER_DAY
    return {
      startYear,
      startMonth,
      startMs,
      years,
      days,
      steps: days * stepsPerDay,
      stepMinutes,
      stepHours: 1 / stepsPerHour,
      stepsPerHour,
      stepsPerDay,
      standardOffsetMinutes: standard,
      monthStartDay,
      clockShift,
      clockSlot: clockSlots(startMs, clockShift, stepsPerHour),
    }
  },
)

export function calendarOf(site: Pick<Site, 'timeZone' | 'startYear' | 'years'> & Partial<Site>): Calendar {
  return build(site.timeZone, site.startYear, site.startMonth ?? 1, site.years, site.stepMinutes ?? 60)
}
