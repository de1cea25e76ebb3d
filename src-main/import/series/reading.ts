/** The stages that every kind of series goes through once its values are numbers. */

import { sourceYears } from '@engine/time/repeat'
import type { Part, Records } from '@main/import/columns/records'
import type { ImportContext } from '@main/import/context'
import { counted, quoted } from '@main/import/question'
import { fromCounter } from '@main/import/repairs/counter'
import { withNights } from '@main/import/repairs/nights'
import { withRepeatedHours } from '@main/import/repairs/repeated-hour'
import { type Chronology, placeInTime } from '@main/import/time/chronology'
import { yearOf } from '@main/import/time/dates'
import { type LocalTimes, readLocalTimes } from '@main/import/time/local-times'
import type { Stamped } from '@main/import/time/zones'
import { InputError } from '@shared/errors'
import { keptStep, type SeriesStep } from '@shared/files/series-steps'
import type { Unit } from '@shared/files/series-units'
import type { FileSummary } from '@shared/results/import'
import type { EmbeddedSeries } from '@shared/schema/series'
import { daysInYear, offsetText, standardOffsetMinutes } from '@shared/time-zones'
import { coverageOf, filledGrid, gapsWithin, reportGaps, spanText } from './coverage'
import { type Grid, type Samples, type Span, samplesOf, stepLengths, toRates } from './samples'

/** A file as read. `data` may be too short for a project: `shortfall` then says so. */
export interface Reading<T> {
  summary: FileSummary
  data: T
  shortfall?: string
  /** The offset of the standard time in which its years were counted. */
  standardOffsetMinutes: number
}

export interface Resampled {
  local: LocalTimes
  chronology: Chronology
  samples: Samples
  span: Span
  grid: Grid
  /** The file's own, the finest where it changes. */
  stepMinutes: number
}

export function withLocalTimes(context: ImportContext, part: Part, records: Records, values: Float64Array): Stamped {
  if (values.every(Number.isNaN)) {
    throw new InputError(`The column ${quoted(context.found.used.column ?? '')} has no values. Choose another column.`)
  }
  return { context, part, records, values, local: readLocalTimes(context, part, records, values) }
}

function repairedRates({ context, part, values }: Stamped, chronology: Chronology, unit: Unit): Samples {
  const { time, publisher } = part
  const isReadAtEnd = context.found.used.stamps === 'end' || time.day !== undefined || !time.read
  const energies = fromCounter(context, samplesOf(chronology, values), unit, isReadAtEnd)
  const isKnown = publisher.sumsRepeatedHour ?? false
  const split = unit.perStep ? withRepeatedHours(context, energies, chronology, isKnown) : energies
  return withNights(context, toRates(split, unit), chronology)
}

/** Lays one column's values on even steps: the longest of a series that lose nothing. */
export function resample(stamped: Stamped, unit: Unit): Resampled {
  const { context, local } = stamped
  const chronology = placeInTime(stamped)
  if (chronology.order.length === 0)
    throw new InputError('All the values lie in an hour that the clock skips. Check the time zone.')
  const { samples, span } = coverageOf(context, repairedRates(stamped, chronology, unit), chronology)
  const steps = stepLengths(samples)
  const stepMinutes = Math.min(...steps)
  const grid = filledGrid(context, samples, span, keptStep(steps), chronology)
  reportGaps(context, gapsWithin(samples, span), chronology)
  context.found.used.stepMinutes = stepMinutes
  if (steps.length > 1) {
    context.warnings.push(
      `The step changes within the file (${steps.join(', then ')} minutes). All are kept as ${grid.stepMinutes}-minute steps.`,
    )
  } else if (stepMinutes % 5 !== 0) context.warnings.push(`The ${stepMinutes}-minute steps were averaged to 5 minutes.`)
  return { local, chronology, samples, span, grid, stepMinutes }
}

const hoursOf = ({ values, stepMinutes }: Grid): number => (values.length * stepMinutes) / 60

/** The mean moment of the readings in a step of the series; nothing where the values are means of their steps. */
export function sunMinuteOf(
  { publisher }: Part,
  { local, grid, stepMinutes }: Resampled,
  unit: Unit,
): number | undefined {
  const { phaseMinutes } = local
  // A stamp at :01 or :59 marks an edge of its step, and an energy is never a reading at an instant.
  const isInside = !unit.perStep && phaseMinutes > 1 && phaseMinutes < stepMinutes - 1
  const after = publisher.readingAfterMinutes ?? (isInside ? 0 : undefined)
  return after === undefined
    ? undefined
    : Math.round((after + phaseMinutes + (grid.stepMinutes - stepMinutes) / 2) * 1000) / 1000
}

/** Nothing for whole typical years in the site's standard time. */
export function startOf({ local, chronology, span, grid }: Resampled): string | undefined {
  const offset = chronology.offsetAt(span.from)
  const localTime = new Date((span.from + offset) * 60_000).toISOString().slice(0, 16)
  if (chronology.isUtc) return localTime + (offset === 0 ? 'Z' : offsetText(offset))
  const length = hoursOf(grid)
  const isTypical = !local.hasYear && localTime.endsWith('-01-01T00:00') && (length === 8784 || length % 8760 === 0)
  return isTypical ? undefined : localTime
}

/** Says which years will be simulated, where that is not simply the file. */
function reportYears(
  context: ImportContext,
  { local, grid }: Resampled,
  start: string | undefined,
  offsetMinutes: number,
): void {
  const years = sourceYears({ ...grid, start }, offsetMinutes)
  const numbers = local.hasYear ? years.flatMap(({ year }) => year ?? []) : []
  context.found.years = [...new Set([...context.found.years, ...numbers])].sort()
  if (local.hasYear && context.options.year !== undefined) {
    if (numbers.includes(context.options.year)) return
    throw new InputError(
      `The file does not cover ${context.options.year}. Choose one of its years: ${numbers.join(', ')}.`,
    )
  }
  const spare = hoursOf(grid) - years.reduce((sum, year) => sum + year.values.length, 0)
  const named = numbers.length > 1 ? `${numbers[0]} to ${numbers.at(-1)}` : String(numbers[0] ?? '')
  if (years.length > 1)
    context.warnings.push(`The file holds ${years.length} years${named && `, ${named}`}, which run in turn.`)
  if (spare > 48)
    context.warnings.push(
      `Only whole calendar years are simulated, so ${counted(Math.round(spare / 24), 'day')} of the file are not used.`,
    )
  if (spare < 0 && numbers.length === 1 && daysInYear(numbers[0]) === 366) {
    context.warnings.push(
      `The file is ${counted(-spare, 'hour')} short of the leap year ${named}. Hours from its other end stand in.`,
    )
  }
}

const POWERS_OF_TEN = Array.from({ length: 13 }, (_, power) => Number(`1e${power}`))

type Placement = Omit<EmbeddedSeries, 'values'>
type Figure = Pick<FileSummary, 'totalKwh' | 'meanPerMwh' | 'ghiKwhPerM2' | 'mean'>

export function finish<T>(
  context: ImportContext,
  parts: Part[],
  resampled: Resampled,
  figure: Figure,
  values: T,
): Reading<T & Placement> {
  const { local, chronology, span, grid, stepMinutes } = resampled
  const { found, options, siteZone } = context
  const start = startOf(resampled)
  const offset = siteZone ? standardOffsetMinutes(siteZone, yearOf(span.from)) : chronology.offsetAt(span.from)
  const shortfall =
    hoursOf(grid) < 8760
      ? `The file covers only ${spanText(span, chronology)} (${counted(Math.round(hoursOf(grid) / 2.4) / 10, 'day')}), and a simulation needs a whole year. Add the rest of the year.`
      : undefined
  if (!shortfall) reportYears(context, resampled, start, offset)
  const files = [...new Set(parts.map(({ table }) => table.sheet.file))]
  const name = files.length > 1 ? `${files[0]} and ${counted(files.length - 1, 'more file')}` : files[0]
  const { format = '', used } = found
  const { column = '', unit = '', timeZone = '' } = used
  const filter = Object.values(used.where ?? {}).join(', ')
  const warnings = [...new Set(context.warnings)]
  const { placeName, place: { latitude, longitude } = {} } = parts[0].publisher
  // Weather keeps its coordinates itself, for the sun.
  const place = {
    ...(placeName && { name: placeName }),
    ...((context.kind === 'pv' || context.kind === 'turbine') && latitude !== undefined && { latitude, longitude }),
  }
  const origin = {
    name,
    format,
    column: filter ? `${column} (${filter})` : column,
    unit,
    ...(Object.keys(place).length > 0 && { place }),
    ...(warnings.length > 0 && { warnings }),
  }
  const year = found.years.length > 1 ? options.year : undefined
  return {
    summary: {
      ...{ format, column, unit, steps: grid.steps, stepMinutes, timeZone },
      ...{ from: chronology.show(span.from), to: chronology.show(span.to), ...figure },
      warnings: shortfall ? [...warnings, shortfall] : warnings,
    },
    data: {
      ...values,
      ...(grid.stepMinutes < 60 && { stepMinutes: grid.stepMinutes as SeriesStep }),
      ...(start && { start }),
      ...(local.hasYear && year !== undefined && { year }),
      origin,
    },
    shortfall,
    standardOffsetMinutes: offset,
  }
}

/**
 * Drops the noise that averaging leaves, which would triple the size of a project file. Hours keep nine digits or more,
 * and shorter steps, which are many, seven.
 */
export function tidy(values: Float64Array, stepMinutes: number): number[] {
  const tidied: number[] = new Array(values.length).fill(0)
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i])
    const ofHours = size >= 1000 ? 1e6 : size >= 1 ? 1e9 : size >= 1e-3 ? 1e12 : 1e15
    const scale =
      stepMinutes === 60 ? ofHours : POWERS_OF_TEN[Math.max(0, Math.min(12, 6 - Math.floor(Math.log10(size))))]
    tidied[i] = Math.round(values[i] * scale) / scale + 0
  }
  return tidied
}
