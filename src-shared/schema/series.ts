import { InputError } from '@shared/errors'
import { SERIES_STEPS, stepOf } from '@shared/files/series-steps'
import { type FileKind, findUnit, holdsWeather, type SeriesKind, unknownUnitText } from '@shared/files/series-units'
import { parseZone, unknownZoneText } from '@shared/files/source-zones'
import { isRecord } from '@shared/paths'
import { z } from 'zod'
import { data, type Info, type Input, type Spec } from './field'

export type { FileKind, SeriesKind }

const words = z.string({ error: 'Enter text.' })
const yearError = 'Enter a year from 1900 to 2200.'
const year = z.int({ error: yearError }).min(1900, yearError).max(2200, yearError)
const oneOf = <const T extends readonly [string, ...string[]]>(values: T): z.ZodType<T[number]> =>
  z.enum(values, { error: `Choose one of: ${values.join(', ')}.` })

export const STEP_MINUTES = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60]
const shiftError = 'Enter whole minutes from -1440 to 1440.'
const stepError = `Choose one of: ${STEP_MINUTES.join(', ')}.`

/** How to read a file. What is left out is recognised from the file, or else asked. */
export const readOptions = z.strictObject({
  column: words.optional(),
  where: z
    .record(z.string(), z.union([z.string(), z.number().transform(String)], { error: 'Enter text.' }), {
      error: 'Give columns with the value to keep, as in {"Node": "North"}.',
    })
    .optional(),
  unit: words.optional(),
  timeZone: words
    .refine((zone) => parseZone(zone) !== undefined, { error: ({ input }) => unknownZoneText(String(input)) })
    .optional(),
  /** Whether stamps without an offset follow daylight saving. */
  timeBasis: oneOf(['clock', 'standard']).optional(),
  /** Moves every value later by this much. */
  shiftMinutes: z.int({ error: shiftError }).min(-1440, shiftError).max(1440, shiftError).optional(),
  /** Whether the values are the readings of a counter, whose rises are the energy. */
  cumulative: z.boolean({ error: 'Enter true or false.' }).optional(),
  /** What to do about gaps of more than 3 hours. Left out, they are refused. */
  gaps: oneOf(['like-days', 'twelve-months']).optional(),
  year: year.optional(),
  sheet: words.optional(),
  stepMinutes: z
    .number({ error: stepError })
    .refine((step) => STEP_MINUTES.includes(step), { error: stepError })
    .optional(),
  stamps: oneOf(['start', 'end']).optional(),
  dateOrder: oneOf(['day-first', 'month-first']).optional(),
  decimal: oneOf(['point', 'comma']).optional(),
  /** Weather only, where `column` is the global irradiance. An empty name leaves an optional quantity out. */
  temperatureColumn: words.optional(),
  dniColumn: words.optional(),
  dhiColumn: words.optional(),
  windColumn: words.optional(),
  pressureColumn: words.optional(),
})

const fileError = 'Give the path of the file, relative to the project file.'
const fileReference = readOptions.extend({ file: z.string({ error: fileError }).min(1, fileError) })

export function within(min: number, max: number): z.ZodOptional<z.ZodNumber> {
  const error = `Enter a number from ${min} to ${max}.`
  return z.number({ error }).min(min, error).max(max, error).optional()
}

const origin = z.strictObject({
  name: words,
  format: words.optional(),
  column: words.optional(),
  unit: words.optional(),
  /** Where the file says that it is from. */
  place: z
    .strictObject({ name: words, latitude: within(-90, 90), longitude: within(-180, 180) })
    .partial()
    .optional(),
  /** Repairs and doubts from the import, repeated with the results. */
  warnings: z.array(words).optional(),
})

/**
 * The start of the first hour. With an offset (`2018-01-01T00:00Z`) it is an instant; without one it is the
 * site's standard time. Left out, the values are a typical year from 1 January, with no weekdays of its own.
 */
const start = words.refine(
  (text) =>
    /^\d{4}-\d\d-\d\dT\d\d:\d\d(Z|[+-]\d\d:\d\d)?$/.test(text) &&
    !Number.isNaN(Date.parse(text)) &&
    new Date(`${text.slice(0, 10)}T00:00Z`).toISOString().startsWith(text.slice(0, 10)),
  'Write a date and time as 2018-01-01T00:00, with Z or an offset such as +01:00 if it has one.',
)

/** What every embedded series has besides its values. `year` is the one to use of several; left out, they run in turn. */
export const placement = { start: start.optional(), year: year.optional(), origin: origin.optional() }

const minuteError = 'Enter a number from -60 to 120.'
/** The moment in each step that its light or PV output stands for. Left out, the values are means of their steps. */
export const sunMinute = z.number({ error: minuteError }).min(-60, minuteError).max(120, minuteError).optional()

export const MAX_SERIES_HOURS = 50 * 8784
/** Far above any plant or price, and low enough that no sum over a life overflows. */
export const MAX_SERIES_VALUE = 1e12

/** Values without gaps. Checked in place, because a project is checked at every edit. */
export function stepValues(min = -MAX_SERIES_VALUE, max = MAX_SERIES_VALUE): z.ZodType<number[]> {
  return z.custom<number[]>().superRefine((values, context) => {
    const fault = (message: string, path: number[] = []): void =>
      context.addIssue({ code: 'custom', message, path, continue: false })
    if (!Array.isArray(values)) return fault('Give a list of numbers, one for each hour.')
    const wrong = values.findIndex((value) => !(typeof value === 'number' && value >= min && value <= max))
    if (wrong >= 0) fault(`Enter a number${max < MAX_SERIES_VALUE ? ` from ${min} to ${max}` : ''}.`, [wrong])
  })
}

/** The length of a step of embedded values. Left out, they are hourly. */
export const seriesStep = z.literal(SERIES_STEPS, { error: `Choose one of: ${SERIES_STEPS.join(', ')}.` }).optional()

/** Reports the values under `key` unless they fill whole hours of 1 to 50 years. */
export function checkLength(context: z.RefinementCtx, key: string, { length }: number[], stepMinutes = 60): void {
  const hours = (length * stepMinutes) / 60
  if (Number.isInteger(hours) && hours >= 8760 && hours <= MAX_SERIES_HOURS) return
  const each = stepMinutes === 60 ? 'one' : String(60 / stepMinutes)
  const yearly = ((8760 * 60) / stepMinutes).toLocaleString('en-US')
  const message = `There are ${length} values. Give ${each} for each hour of 1 to 50 years, ${yearly} a year.`
  context.addIssue({ code: 'custom', path: [key], message, continue: false })
}

/** Reserve prices only: each value is the price of the whole block that it lies in. */
const perBlock = z.boolean({ error: 'Enter true or false.' }).optional()

/** The values are kW, currency per kWh or per kW and hour, kg of CO₂ per kWh, or plain factors. */
const embeddedSeries = z.strictObject(
  { values: stepValues(), stepMinutes: seriesStep, sunMinute, perBlock, ...placement },
  { error: 'Import a file (in a project file, give an object with "file" or "values").' },
)

export type ReadOptions = z.output<typeof readOptions>
export type FileReference = z.output<typeof fileReference>
export type EmbeddedSeries = z.output<typeof embeddedSeries>
export type Series = FileReference | EmbeddedSeries

/** A field that would have no effect. */
function idleField(kind: FileKind, source: Record<string, unknown>): { path: string[]; message: string } | undefined {
  const weatherField = Object.keys(source).find((key) => !holdsWeather(kind) && key.endsWith('Column'))
  if (weatherField) return { path: [weatherField], message: 'Only weather has this column. Remove it.' }
  if (source.sunMinute !== undefined && kind !== 'pv' && !holdsWeather(kind))
    return { path: ['sunMinute'], message: 'Only PV output and weather have this field. Remove it.' }
  if (source.perBlock !== undefined && kind !== 'reserve')
    return { path: ['perBlock'], message: 'Only reserve prices have this field. Remove it.' }
  if ('file' in source || source.year === undefined || source.start !== undefined) return undefined
  return {
    path: ['year'],
    message: 'Values without a "start" have no years to choose from. Give a start, or remove this.',
  }
}

/** A file reference or embedded data, each with its own messages. */
export function imported<T>(kind: FileKind, info: Info, embeddedData: z.ZodType<T>): Input<FileReference | T> {
  const reference = fileReference.superRefine(({ unit }, context) => {
    if (unit === undefined || findUnit(kind, unit)) return
    // A weather file is named in the same words for the wind as for the PV.
    if (kind === 'wind' && findUnit('weather', unit)) return
    context.addIssue({ code: 'custom', path: ['unit'], message: unknownUnitText(kind, unit) })
  })
  const either = z.unknown().transform((value, context) => {
    const parsed = (isRecord(value) && 'file' in value ? reference : embeddedData).safeParse(value)
    const fault = parsed.success ? idleField(kind, value as Record<string, unknown>) : undefined
    if (fault) context.addIssue({ code: 'custom', ...fault })
    if (parsed.success) return parsed.data
    for (const issue of parsed.error.issues) context.addIssue({ ...issue })
    return z.NEVER
  })
  const tagged = { ...info, holds: kind }
  return data(tagged, either)
}

/** A `unit` beside embedded values is applied as the project is read, so nothing after that sees one. */
export function series(kind: SeriesKind, info: Info): Input<Series> {
  const converted = embeddedSeries.extend({ unit: words.optional() }).transform(({ unit, ...rest }, context) => {
    checkLength(context, 'values', rest.values, rest.stepMinutes)
    if (unit === undefined) return rest
    const found = findUnit(kind, unit)
    const perHour = found?.perStep ? 60 / stepOf(rest) : 1
    if (found?.perBlock) rest.perBlock = true
    if (found) return { ...rest, values: rest.values.map((value) => value * found.factor * perHour) }
    context.addIssue({ code: 'custom', path: ['unit'], message: unknownUnitText(kind, unit) })
    return z.NEVER
  })
  return imported<EmbeddedSeries>(kind, info, converted)
}

/** What an input holds, if it was declared with `series` or `weather`. */
export function fileKindOf(spec: Spec): FileKind | undefined {
  return (spec as { holds?: FileKind }).holds
}

export function isFileReference(source: unknown): source is FileReference {
  return isRecord(source) && typeof source.file === 'string'
}

/** The engine reads no files: references are resolved before a project reaches it. */
export function embedded<T extends object>(source: T | FileReference): T {
  if ('file' in source) {
    throw new InputError(`The file ${source.file} has not been read into the project. Choose it again in its step.`)
  }
  return source
}
