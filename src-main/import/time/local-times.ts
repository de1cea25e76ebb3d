/** The start of each record's step as the file's own clock shows it, in minutes from 1970. */

import { filled, median, modulo, sortedTimes } from '@main/import/arrays'
import type { Part, Records } from '@main/import/columns/records'
import type { ImportContext } from '@main/import/context'
import { ask, counted } from '@main/import/question'
import { InputError } from '@shared/errors'
import { followsWeather } from '@shared/files/series-units'
import { daysInYear } from '@shared/time-zones'
import { dayNumber, foldTypicalYear, readDays, TYPICAL_LEAP_YEAR, TYPICAL_YEAR } from './dates'
import { removeSummerTime } from './numbered-days'
import { type StepRun, stepAt, stepRuns, stepWithoutStamps } from './steps'

export interface LocalTimes {
  starts: Float64Array
  /** As written, where they mark the ends of the steps. */
  ends?: Float64Array
  /** How far into its step each stamp lies, as at PVGIS's ten minutes past. */
  phaseMinutes: number
  /** False in a typical year, which is placed in a stand-in year. */
  hasYear: boolean
  /** Daylight saving has been taken out already. */
  isStandard?: boolean
  /** Every year has 365 days, as in a forecast. */
  isModelled?: boolean
}

function inSequence(first: number, step: number, count: number): Float64Array {
  return filled(count, (i) => first + i * step)
}

function withoutStamps({ options, found, warnings }: ImportContext, { time }: Part, values: Float64Array): LocalTimes {
  const step = time.day ? 1440 / time.day.steps.length : (options.stepMinutes ?? stepWithoutStamps(values))
  const days = (values.length * step) / 1440
  if (time.day && days >= 8760) {
    throw ask(
      'column',
      'The file has a row for each hour, and several columns.',
      time.day.steps.map(({ name }) => name),
    )
  }
  if (options.stamps || options.dateOrder)
    warnings.push('The file has no dates, so the options about its stamps were not needed.')
  if (days > 366 && days % 365 !== 0 && options.year === undefined) {
    throw new InputError(
      `The file has no dates, and its ${counted(values.length, 'value')} are not a whole number of years. Give 365 days for each.`,
    )
  }
  if (options.year !== undefined && (days === 365 || days === 366) && days !== daysInYear(options.year)) {
    throw new InputError(
      `The file has ${days} days and ${options.year} has ${daysInYear(options.year)}. Choose a year of the same length.`,
    )
  }
  if (step < 60 && !time.day && !options.stepMinutes) {
    warnings.push(`The file has no dates. Its ${counted(values.length, 'value')} were read as one year from 1 January.`)
  }
  found.hasYear = false
  const year = options.year ?? (days === 366 ? TYPICAL_LEAP_YEAR : TYPICAL_YEAR)
  const starts = inSequence(dayNumber(year, 1, 1) * 1440, step, values.length)
  return { starts, phaseMinutes: 0, hasYear: options.year !== undefined }
}

/** Rows that have only a date share its day evenly, in their order. */
function spreadOverDays({ dateIndexes, dates }: Records): Float32Array {
  const counts = dates.map(() => 0)
  const places = dateIndexes.map((date) => counts[date]++)
  const perDay = median(counts.filter(Boolean))
  return places.map((place) => Math.round((place * 1440) / perDay))
}

/** Periods that are numbered through each day. A market may go from 24 a day to 96 within a file. */
function periodMinutes({ minutes, dateIndexes, dates }: Records): Float32Array | undefined {
  const last = dates.map(() => 0)
  for (let i = 0; i < minutes.length; i++) last[dateIndexes[i]] = Math.max(last[dateIndexes[i]], minutes[i] / 60)
  const perDayOf = (periods: number): number | undefined =>
    [24, 48, 96, 288].find((count) => Math.abs(periods - count) <= count / 24 + 1)
  const most = perDayOf(Math.max(...last))
  if (most === undefined) return undefined
  // A day that is cut short has the periods of the days around it.
  const own = last.map(perDayOf)
  const perDay = own.map((count, i) => (count && (count === own[i - 1] || count === own[i + 1]) ? count : undefined))
  const near = perDay.map((count, i) => count ?? perDay[i - 1] ?? perDay[i + 1] ?? most)
  return minutes.map((minute, i) => (minute * 24) / near[dateIndexes[i]])
}

function minutesOfDay({ time }: Part, records: Records): Float32Array {
  const { minutes, dateIndexes } = records
  if (minutes.every(Number.isNaN)) return spreadOverDays(records)
  // Periods of the day, or hours of the year.
  if (time.isNumbered && minutes.some((minute) => minute > 25 * 60))
    return periodMinutes(records) ?? spreadOverDays(records)
  // Hours from 1 to 24, with minutes into each.
  if (!time.isNumbered && minutes.some((minute) => minute > 1440) && minutes.every((minute) => minute >= 60)) {
    return minutes.map((minute) => minute - 60)
  }
  // A spreadsheet shows a day's closing 24:00 as 00:00.
  const closesDay = (i: number): boolean =>
    time.isSplit &&
    minutes[i - 1] >= 1380 &&
    dateIndexes[i - 1] === dateIndexes[i] &&
    dateIndexes[i + 1] !== dateIndexes[i]
  // In place, so as not to copy millions.
  for (let i = 0; i < minutes.length; i++) minutes[i] ||= closesDay(i) ? 1440 : 0
  return minutes
}

/** Dates without a year start again each January. */
function runOnThroughNewYear(times: Float64Array): void {
  let shift = 0
  for (let i = 1; i < times.length; i++) {
    if (times[i] + shift < times[i - 1] - 360 * 1440)
      shift += Math.ceil((times[i - 1] - times[i] - shift) / 1440 - 0.5) * 1440
    times[i] += shift
  }
}

function stampsMark(
  context: ImportContext,
  { publisher, time }: Part,
  minutes: Float32Array,
  step: number,
  offsets: Float32Array | undefined,
): 'start' | 'end' {
  if (time.day) return 'start'
  const stated = context.options.stamps ?? publisher.stamps ?? time.stamps
  if (stated) return stated
  // A time rounded up from 23:59:59 is 24:00 too, but then the file starts with one.
  if (minutes.includes(1440) && !minutes.includes(0) && (minutes[0] !== 1440 || minutes[1] !== step)) return 'end'
  const isNewestFirst = modulo(minutes[0] - minutes[1], 1440) === step
  const [earliest, latest] = isNewestFirst ? [minutes.at(-1), minutes[0]] : [minutes[0], minutes.at(-1)]
  // So does a year of another zone that is stamped in UTC, or a year of standard time that is stamped in summer time.
  const isElsewhere = offsets?.every((offset) => offset === 0) || offsets?.some((offset) => offset < offsets[0])
  if ((isElsewhere && step === 60) || earliest !== step || latest !== 0) return 'start'
  context.warnings.push(
    'The stamps begin one step after midnight and finish at midnight, so each was read as the end of its step.',
  )
  return 'end'
}

/** A stamp inside its step belongs to that step; one on another zone's whole hour starts a step. */
function phaseOf({ kind }: ImportContext, { offsets }: Records, { from, step }: StepRun): number {
  const offset = offsets?.[0] ?? Number.NaN
  const phase = modulo(from, step)
  if (modulo(from - offset, step) === 0) return 0
  return !followsWeather(kind) && offset === 0 && phase % 15 === 0 ? 0 : phase
}

export function readLocalTimes(context: ImportContext, part: Part, records: Records, values: Float64Array): LocalTimes {
  if (!part.time.read) return withoutStamps(context, part, values)
  const { options, found, warnings } = context
  const { days, hasYear, dateOrder } = readDays(records, options, warnings, part.publisher.isYearless)
  const countsPeriods = part.time.isNumbered || part.time.day || records.minutes.every(Number.isNaN)
  const minutes = minutesOfDay(part, records)
  const times = filled(minutes.length, (i) => days[records.dateIndexes[i]] * 1440 + minutes[i])
  if (!hasYear) runOnThroughNewYear(times)
  const isStandard = Boolean(countsPeriods) && removeSummerTime(times, minutes, values)
  const sorted = sortedTimes(times)
  const runs = stepRuns(sorted)
  const { step } = runs[0]
  const stamps = stampsMark(context, part, minutes, step, records.offsets)
  Object.assign(found.used, { dateOrder, stamps: part.time.day ? undefined : stamps })
  const phaseMinutes = phaseOf(context, records, runs[0])
  const ends = stamps === 'end' ? times : undefined
  let starts = times
  if (phaseMinutes > 0) starts = filled(times.length, (i) => times[i] - modulo(times[i], stepAt(runs, times[i])))
  else if (ends) starts = filled(times.length, (i) => ends[i] - stepAt(runs, ends[i] - 0.5))
  if (options.stepMinutes !== undefined && !runs.some((run) => run.step === options.stepMinutes)) {
    warnings.push(
      `The stamps are ${step} minutes apart, but the rows were read in order as ${options.stepMinutes}-minute steps, as you chose.`,
    )
    starts = inSequence(starts[0], options.stepMinutes, starts.length)
  }
  const mayFold = hasYear && sorted[0] + 366 * 1440 < sorted[sorted.length - 1]
  const isFolded = mayFold && foldTypicalYear(starts)
  if (isFolded && !followsWeather(context.kind)) {
    warnings.push('The months come from different years, so they were read as one typical year.')
  }
  found.hasYear = hasYear
  return {
    isStandard,
    starts,
    ends: phaseMinutes > 0 ? undefined : ends,
    phaseMinutes,
    hasYear: hasYear ? !isFolded : options.year !== undefined,
  }
}
