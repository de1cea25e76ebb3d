/** The way in: files to a series or to weather, for a project or for a preview. */

import { stepMeans } from '@engine/plant/pv/weather/readings'
import { datedYears, isForecast } from '@engine/time/repeat'
import { InputError } from '@shared/errors'
import { stepOf } from '@shared/files/series-steps'
import type { FileKind, SeriesKind } from '@shared/files/series-units'
import { parseZone } from '@shared/files/source-zones'
import { type ImportPreview, offerText, questionText } from '@shared/results/import'
import type { EmbeddedSeries, ReadOptions } from '@shared/schema/series'
import type { EmbeddedWeather, EmbeddedWind } from '@shared/schema/weather'
import { coordinatesOf } from '@shared/solar/geography'
import { openParts } from './columns/parts'
import type { ImportContext } from './context'
import { Unanswered } from './question'
import { profileOf } from './series/profile'
import type { Reading } from './series/reading'
import { seriesFrom } from './series/series'
import { sunOffers } from './series/sun-offers'
import { weatherFrom } from './series/weather'
import { windFrom } from './series/wind'
import type { SourceFile } from './table/open'

export type { SourceFile }

/** What a reading needs to know of the project. */
interface Site {
  timeZone: string
  latitude?: number | null
  longitude?: number | null
  currency?: string
  direction?: string
  heightM?: number | null
}
type Data = EmbeddedSeries | EmbeddedWeather | EmbeddedWind

function newContext(kind: FileKind, options: ReadOptions, site?: Site): ImportContext {
  const found = { sheets: [], columns: [], filters: {}, years: [], used: {}, sample: [] }
  const { timeZone: siteZone, currency, direction, heightM } = site ?? {}
  return { kind, options, siteZone, currency, direction, heightM, found, warnings: [], offers: [] }
}

function forProject<T>(
  context: ImportContext,
  file: SourceFile,
  from: (context: ImportContext, parts: ReturnType<typeof openParts>) => Reading<T>,
): T {
  try {
    const { data, shortfall } = from(context, openParts(context, [file]))
    if (shortfall) throw new InputError(shortfall)
    return data
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const question = error instanceof Unanswered ? error.question : undefined
    const answerWith = question?.column === undefined ? `"${question?.option}"` : `"where": {"${question.column}": …}`
    const offers = context.offers.map((offer) => offerText(offer, (key, value) => `"${key}": ${JSON.stringify(value)}`))
    throw new InputError(
      [`${file.name}:`, question ? questionText(question, answerWith) : error.message, ...offers].join(' '),
    )
  }
}

/** A year or more of values in the engine's unit. What the file leaves open and `options` do not settle is an error. */
export function readSeries(kind: SeriesKind, file: SourceFile, options: ReadOptions = {}, site?: Site): EmbeddedSeries {
  return forProject(newContext(kind, options, site), file, seriesFrom)
}

export function readWeather(file: SourceFile, options: ReadOptions = {}, site?: Site): EmbeddedWeather {
  return forProject(newContext('weather', options, site), file, weatherFrom)
}

export function readWind(file: SourceFile, options: ReadOptions = {}, site?: Site): EmbeddedWind {
  return forProject(newContext('wind', options, site), file, windFrom)
}

function previewOf(
  context: ImportContext,
  { summary, data, standardOffsetMinutes }: Reading<Data>,
  site?: Site,
): ImportPreview {
  const { kind, found, options, assumption } = context
  const shown = 'values' in data ? data.values : (data.ghi ?? data.windSpeed ?? [])
  const means = { ...data, values: stepMeans(shown, data.sunMinute, stepOf(data)) }
  const ownZone = parseZone(summary.timeZone)
  const zone = site?.timeZone ?? (ownZone?.kind === 'clock' ? ownZone.name : undefined)
  // Light fits the sun of the place where it was measured. Without a site, only stamps with a zone can be held to it.
  const station = 'ghi' in data ? coordinatesOf(data) : null
  const place = station ?? coordinatesOf(site ?? {}) ?? { latitude: null, longitude: null }
  const canCheck = (kind === 'pv' || kind === 'weather') && (site || (station && ownZone?.kind !== 'standard'))
  const location = { ...place, timeZone: zone ?? 'UTC', standardOffsetMinutes }
  const subject = kind === 'pv' ? 'The PV output' : 'The weather'
  return {
    ...{ found, summary, data, assumption },
    offers: canCheck ? sunOffers(subject, means, location, options, found) : [],
    profile: profileOf(means, standardOffsetMinutes, zone),
    isForecast: kind === 'price' && isForecast(datedYears(means, standardOffsetMinutes)),
  }
}

/** Reads files as one series, and reports a question or a fault with all that was found before it. */
export function previewFiles(
  kind: FileKind,
  files: SourceFile[],
  options: ReadOptions = {},
  site?: Site,
): ImportPreview {
  const context = newContext(kind, options, site)
  const { found, offers } = context
  try {
    const from = kind === 'weather' ? weatherFrom : kind === 'wind' ? windFrom : seriesFrom
    const reading: Reading<Data> = from(context, openParts(context, files))
    const { summary, shortfall } = reading
    return shortfall ? { found, summary, offers, fault: shortfall } : previewOf(context, reading, site)
  } catch (error) {
    if (error instanceof Unanswered) return { found, offers, question: error.question }
    if (error instanceof InputError) return { found, offers, fault: error.message }
    throw error
  }
}
