/** Settles the time zone of a file's stamps, and whether they follow daylight saving. */

import { filled, sortedTimes } from '@main/import/arrays'
import type { Part, Records } from '@main/import/columns/records'
import type { ImportContext } from '@main/import/context'
import { ask, some } from '@main/import/question'
import { InputError } from '@shared/errors'
import { followsWeather } from '@shared/files/series-units'
import { parseZone, type SourceZone, unknownZoneText, zoneText } from '@shared/files/source-zones'
import { standardOffsetMinutes } from '@shared/time-zones'
import {
  type Change,
  type Clock,
  changesShown,
  clockOf,
  FAR_HOURS,
  fittedClock,
  localStart,
  NEAR_HOURS,
  toInstants,
  typicalClockOf,
} from './clock'
import { dayNumber, timeText, yearOf } from './dates'
import type { LocalTimes } from './local-times'
import { commonStep } from './steps'

export interface Zoned {
  /** By record: minutes from 1970, in UTC or, where the zone is `standard`, in the site's standard time. */
  times: Float64Array
  zone: SourceZone
  /** The instants at which the file's clock went back. */
  setBacks?: number[]
}

/** A file's stamps and values, before their zone is known. */
export interface Stamped {
  context: ImportContext
  part: Part
  records: Records
  local: LocalTimes
  values: Float64Array
}

/** One zone for each common set of dates on which clocks change. */
const CLOCK_RULES = [
  ...['Europe/Berlin', 'America/New_York', 'Europe/London', 'Europe/Athens'],
  ...['Australia/Sydney', 'Asia/Jerusalem', 'Pacific/Auckland', 'America/Santiago'],
]
const OTHER_OFFSETS = ['America/Chicago', 'America/Denver', 'America/Los_Angeles', 'Australia/Adelaide']
/** Beyond this no series is accepted, so no clock need be looked up. */
const MAX_SPAN_MINUTES = 51 * 366 * 1440

/** How well a zone's clock fits the stamps. */
interface Fit {
  clock: Clock
  shown: number
  /** The changes that the file makes at another time than the zone. */
  moved: Change[]
  /** Some files label an hour by the clock at its end, and others by one hour after the clock at its start. */
  byEnds: boolean
  crossesChange: boolean
}

type Fitter = (zone: string, reachHours: number) => Fit

function statedZone({ context: { options, warnings }, part: { publisher, time } }: Stamped): SourceZone | undefined {
  const own = parseZone(publisher.timeZone ?? time.timeZone ?? '')
  if (options.timeZone === undefined) return own
  const given = parseZone(options.timeZone)
  if (!given) throw new InputError(unknownZoneText(options.timeZone))
  const offsetOf = (zone: SourceZone): number | undefined =>
    zone.kind === 'clock' ? standardOffsetMinutes(zone.name, 2020) : zone.kind === 'fixed' ? zone.minutes : undefined
  if (own && own.kind !== 'standard' && offsetOf(own) !== offsetOf(given)) {
    warnings.push(`The file's stamps are in ${zoneText(own)}, but were read in ${zoneText(given)}, as you chose.`)
  }
  return given
}

const hasRepeats = (sorted: Float64Array): boolean => sorted.some((time, i) => time === sorted[i - 1])

/** Whether valued stamps leave out an hour or repeat one, which is worth trying other zones' clocks for. */
function hasOddHour(sorted: Float64Array): boolean {
  const step = commonStep(sorted) ?? 60
  return sorted.some((time, i) => time === sorted[i - 1] || time - sorted[i - 1] === step + 60)
}

function fitterOf(
  { local: { starts, ends, hasYear }, values }: Stamped,
  sorted: Float64Array,
  isKnown: boolean,
): Fitter {
  const [from, to] = [sorted[0], Math.min(sorted[sorted.length - 1], sorted[0] + MAX_SPAN_MINUTES)]
  const labels = [{ times: starts, sorted }, ...(ends ? [{ times: ends, sorted: sortedTimes(ends, values) }] : [])]
  const clashesIn = (times: Float64Array) => (hour: number) => {
    const seen = new Map<number, number>()
    return times.some((time, i) => {
      if (time < hour || time >= hour + 60 || Number.isNaN(values[i])) return false
      return (seen.get(time) ?? seen.set(time, values[i]).get(time)) !== values[i]
    })
  }
  return (zone, reachHours) => {
    const usual = hasYear
      ? clockOf(zone, from, to)
      : typicalClockOf(zone, dayNumber(yearOf(from + 1440), 1, 1) * 1440, to)
    const crossesChange = usual.changes.some(({ instant }) => instant > from && instant < to)
    const fits = labels.map(({ times, sorted }, i): Fit => {
      const clock = fittedClock(usual, sorted, clashesIn(times), reachHours, isKnown)
      const moved = clock.changes.filter((change) => !usual.changes.includes(change))
      return { clock, moved, shown: changesShown(clock, sorted), byEnds: i === 1, crossesChange }
    })
    return fits.sort((a, b) => b.shown - a.shown || a.moved.length - b.moved.length)[0]
  }
}

function onClock({ context, records, local }: Stamped, { clock, byEnds, moved }: Fit): Zoned {
  const { starts, ends, hasYear } = local
  const isSecond = records.repeated.size > 0 ? (record: number): boolean => records.repeated.has(record) : undefined
  const times = toInstants(clock, byEnds && ends ? ends : starts, isSecond)
  if (byEnds && ends) for (let i = 0; i < times.length; i++) times[i] += starts[i] - ends[i]
  if (moved.length > 0 && hasYear) {
    const when = some(moved.map((change) => timeText(localStart(change), true)))
    context.warnings.push(
      `The file changes its clock at an unusual time (${when}), and was read so. Check its time zone.`,
    )
  }
  context.found.used.timeBasis = 'clock'
  const setBacks = clock.changes.filter(({ before, after }) => after < before).map(({ instant }) => instant)
  return { times, zone: { kind: 'clock', name: clock.zone }, setBacks }
}

/** For a file that is on the site's clock, whichever that will be. */
function asStandard({ times, setBacks }: Zoned, offset: number): Zoned {
  for (let i = 0; i < times.length; i++) times[i] += offset
  return { times, zone: { kind: 'standard' }, setBacks: setBacks?.map((instant) => instant + offset) }
}

function atOffset({ starts }: LocalTimes, minutes: number): Zoned {
  return {
    times: minutes === 0 ? starts : filled(starts.length, (i) => starts[i] - minutes),
    zone: { kind: 'fixed', minutes },
  }
}

/** Nothing shows or says which time the file keeps in summer. For PV and weather the sun will, and wind keeps no hours. */
function assumeStandard({ context }: Stamped, zone: string, isSaid: boolean): void {
  context.found.used.timeBasis = 'standard'
  if (isSaid || followsWeather(context.kind)) return
  context.assumption = {
    option: 'timeBasis',
    text: `${zone} has daylight saving, and the file does not show whether it follows the clock in summer.`,
    choices: ['clock', 'standard'],
  }
}

interface Clues {
  sorted: Float64Array
  fitOf: Fitter
  /** What the user says, or else the publisher or the file. */
  basis?: 'clock' | 'standard'
  standardOffsetOf: (zone: string) => number
}

function inNamedZone(stamped: Stamped, zone: string, { fitOf, basis, standardOffsetOf }: Clues): Zoned {
  const { context, local } = stamped
  if (local.isStandard) return atOffset(local, standardOffsetOf(zone))
  const fitted = fitOf(zone, FAR_HOURS)
  const isClock = basis === 'clock' || fitted.shown > 0 || (local.hasYear && !fitted.crossesChange && !basis)
  if (isClock && context.options.timeBasis !== 'standard') return onClock(stamped, fitted)
  const standard = atOffset(local, standardOffsetOf(zone))
  if (!fitted.crossesChange) return standard
  assumeStandard(stamped, zone, basis !== undefined)
  if (!basis) {
    context.warnings.push(
      `The file shows no change to daylight saving, so it was read in ${zone}'s standard time, ${zoneText(standard.zone)}. If it keeps clock time, say so.`,
    )
  }
  return standard
}

/** Files headed `UTC+1` are often on the clock that keeps this offset in winter. */
function inFixedZone(stamped: Stamped, minutes: number, { sorted, fitOf, standardOffsetOf }: Clues): Zoned {
  const { context, local } = stamped
  const { timeBasis, timeZone } = context.options
  const isDoubtful = !timeBasis && timeZone === undefined && minutes !== 0 && hasRepeats(sorted)
  if (timeBasis !== 'clock' && !isDoubtful) return atOffset(local, minutes)
  const zones = [context.siteZone ?? [], CLOCK_RULES, OTHER_OFFSETS].flat()
  const fits = zones.filter((zone) => standardOffsetOf(zone) === minutes).map((zone) => fitOf(zone, NEAR_HOURS))
  const fitted = fits.find(({ shown, crossesChange }) => (isDoubtful ? shown > 1 : crossesChange))
  const stated = zoneText({ kind: 'fixed', minutes })
  if (!fitted && isDoubtful) return atOffset(local, minutes)
  if (!fitted)
    throw ask('timeZone', `${stated} does not say when the clock changes, so clock time needs a zone's name.`)
  context.warnings.push(
    `The stamps are in ${stated} in winter only, so they were read as the clock of ${fitted.clock.zone}.`,
  )
  return onClock(stamped, fitted)
}

/** Nothing unless the stamps surely follow a clock: one missing hour on the day of some zone's change is more likely a gap. */
function anyClock({ sorted, fitOf, basis }: Clues, reachHours: number): Fit | undefined {
  const fits = CLOCK_RULES.map((zone) => fitOf(zone, reachHours))
  const [best] = fits.sort((a, b) => b.shown - a.shown || a.moved.length - b.moved.length)
  return best.shown > 1 || (best.shown === 1 && (basis === 'clock' || hasRepeats(sorted))) ? best : undefined
}

function withoutSite(stamped: Stamped, clues: Clues): Zoned | undefined {
  const fitted = hasOddHour(clues.sorted) ? (anyClock(clues, NEAR_HOURS) ?? anyClock(clues, FAR_HOURS)) : undefined
  if (!fitted && clues.basis !== 'clock') return undefined
  stamped.context.warnings.push(
    'The file names no time zone, and its stamps follow daylight saving. A project reads them on the clock of its site.',
  )
  if (!fitted) return { times: stamped.local.starts, zone: { kind: 'standard' } }
  return asStandard(onClock(stamped, fitted), clues.standardOffsetOf(fitted.clock.zone))
}

function atSite(stamped: Stamped, zone: string, clues: Clues): Zoned | undefined {
  const { context, local } = stamped
  const { fitOf, basis } = clues
  let fitted = fitOf(zone, NEAR_HOURS)
  if (fitted.shown < fitted.clock.changes.length && hasOddHour(clues.sorted)) {
    const other = fitted.shown === 0 && local.hasYear ? anyClock(clues, 0) : undefined
    fitted = fitOf(zone, FAR_HOURS)
    if (other && other.shown >= Math.max(1, fitted.shown) && context.options.timeBasis !== 'clock') {
      throw ask(
        'timeZone',
        `The stamps change for daylight saving, but not when the site's clock (${zone}) does, so their time zone is not known.`,
      )
    }
  }
  if (!fitted.crossesChange) return undefined
  if (fitted.shown === 0 && basis !== 'clock') {
    assumeStandard(stamped, zone, basis !== undefined)
    return undefined
  }
  context.warnings.push(
    `The file names no time zone. Its stamps follow daylight saving, and were read as the site's clock, ${zone}.`,
  )
  const zoned = onClock(stamped, fitted)
  return local.hasYear ? zoned : asStandard(zoned, clues.standardOffsetOf(zone))
}

function inZone(stamped: Stamped): Zoned {
  const { context, part, local, values } = stamped
  const { options, siteZone } = context
  const stated = statedZone(stamped)
  const sorted = sortedTimes(local.starts, values)
  const basis = options.timeBasis ?? part.publisher.timeBasis ?? part.time.timeBasis
  const clues: Clues = {
    ...{ sorted, basis, fitOf: fitterOf(stamped, sorted, basis === 'clock') },
    standardOffsetOf: (zone) => standardOffsetMinutes(zone, local.hasYear ? yearOf(sorted[0] + 1440) : 2023),
  }
  if (stated?.kind === 'fixed') return inFixedZone(stamped, stated.minutes, clues)
  if (stated?.kind === 'clock') return inNamedZone(stamped, stated.name, clues)
  const standard: Zoned = { times: local.starts, zone: { kind: 'standard' } }
  if (options.timeBasis === 'standard' || (stated && options.timeBasis !== 'clock')) return standard
  if (!local.isStandard) {
    const zoned = siteZone === undefined ? withoutSite(stamped, clues) : atSite(stamped, siteZone, clues)
    if (zoned) return zoned
  }
  if (local.hasYear && part.time.read && context.kind !== 'pv') {
    const time = local.isStandard ? "on the site's clock" : "in the site's standard time"
    context.warnings.push(`The file names no time zone, so it was read ${time}.`)
  }
  return standard
}

/** In place. A stamp that lies midway between its neighbours only with the offset of one of them was mistyped. */
function mendOffsets(
  { context, records, local: { starts } }: Stamped,
  times: Float64Array,
  offsets: Float32Array,
): void {
  const mended: number[] = []
  for (let i = 1; i < times.length - 1; i++) {
    if (offsets[i] === offsets[i - 1] && offsets[i] === offsets[i + 1]) continue
    const middle = (times[i - 1] + times[i + 1]) / 2
    const step = middle - times[i - 1]
    const isRegular = times[i - 1] - times[i - 2] === step || times[i + 2] - times[i + 1] === step
    if (times[i] === middle || !isRegular || ![offsets[i - 1], offsets[i + 1]].includes(starts[i] - middle)) continue
    times[i] = middle
    mended.push(i)
  }
  if (mended.length === 0) return
  const places = some(mended.map(records.placeOf))
  context.warnings.push(`A stamp's offset from UTC did not fit the rows around it, and was read as theirs: ${places}.`)
}

/** A stamp's own offset wins over any zone. */
export function zoned(stamped: Stamped): Zoned {
  const { context, records, local } = stamped
  const { offsets } = records
  if (!offsets) return inZone(stamped)
  if (!offsets.some(Number.isNaN)) {
    if (context.options.timeZone !== undefined)
      context.warnings.push('Each stamp has its own offset from UTC, so the time zone given was not needed.')
    // Some programs write one offset, or a Z, after whatever the clock shows.
    if (context.options.timeBasis === 'clock' && offsets.every((offset) => offset === offsets[0])) {
      const part = {
        ...stamped.part,
        publisher: { format: '', timeZone: zoneText({ kind: 'fixed', minutes: offsets[0] }) },
      }
      return inZone({ ...stamped, part })
    }
    const times = filled(offsets.length, (i) => local.starts[i] - offsets[i])
    mendOffsets(stamped, times, offsets)
    return { times, zone: { kind: 'fixed', minutes: offsets[0] } }
  }
  const { times, zone } = inZone(stamped)
  if (zone.kind === 'standard') {
    const own = offsets.findIndex((offset) => !Number.isNaN(offset))
    throw ask('timeZone', `Only some stamps name their time zone, as in ${records.placeOf(own)}.`)
  }
  return {
    times: filled(times.length, (i) => (Number.isNaN(offsets[i]) ? times[i] : local.starts[i] - offsets[i])),
    zone,
  }
}
