import { z } from 'zod'
import { data, type Info, type Input } from './field'

export type SeriesKind = 'pv' | 'price' | 'load'

/** How to read a file. What is left out is recognised from the file. */
export const readOptions = z.strictObject({
  column: z.string().optional(),
  where: z.record(z.string(), z.string()).optional(),
  unit: z.string().optional(),
  timeZone: z.string().optional(),
})

/** `file` is relative to the project file. */
export const fileReference = readOptions.extend({ file: z.string().min(1), year: z.int().optional() })

export const origin = z.strictObject({
  name: z.string(),
  format: z.string().optional(),
  column: z.string().optional(),
  unit: z.string().optional(),
  /** Repairs and doubts from the import, repeated with the results. */
  warnings: z.array(z.string()).optional(),
})

/**
 * The start of the first hour. With an offset (`2018-01-01T00:00Z`) it is an instant; without one it is the
 * site's standard time. Left out, the values are a typical year from 1 January, with no weekdays of its own.
 */
export const start = z.string().regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d(Z|[+-]\d\d:\d\d)?$/, 'Write it as 2018-01-01T00:00.')

const embeddedSeries = z.strictObject({
  /** One for each hour, without gaps: kW, or currency per kWh. */
  values: z.array(z.number()).min(8760, 'Give at least a whole year of hourly values (8,760).'),
  start: start.optional(),
  /** The one year to use of several. Left out, they run in turn. */
  year: z.int().optional(),
  origin: origin.optional(),
})

export type FileReference = z.output<typeof fileReference>
export type EmbeddedSeries = z.output<typeof embeddedSeries>
export type Series = FileReference | EmbeddedSeries

export function series(_kind: SeriesKind, info: Info): Input<Series> {
  return data(info, z.union([fileReference, embeddedSeries]))
}

/** The engine reads no files: references are resolved before a project reaches it. */
export function embedded<T extends object>(source: T | FileReference): T {
  if ('file' in source) throw new Error(`The file ${source.file} has not been read into the project.`)
  return source
}
