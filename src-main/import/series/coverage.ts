/** Which hours a file covers, and what is missing from them. Times are minutes from 1970. */

import { modulo } from '@main/import/arrays'
import type { ImportContext } from '@main/import/context'
import { ask, counted, some } from '@main/import/question'
import { fillFromLikeDays } from '@main/import/repairs/like-days'
import type { Chronology } from '@main/import/time/chronology'
import { dayNumber, yearOf } from '@main/import/time/dates'
import { InputError } from '@shared/errors'
import { followsWeather } from '@shared/files/series-units'
import { daysInYear } from '@shared/time-zones'
import { type Grid, gapsIn, MAX_GAP_MINUTES, type Samples, type Span, samplesWithin, spanOf, toGrid } from './samples'

const DAY = 1440
const YEAR_MINUTES = 365 * DAY
/** Beyond these, in one gap and in a year, like days would make up too much. */
const [MAX_FILLED_DAYS, MAX_FILLED_DAYS_A_YEAR] = [14, 31]

const lengthOf = ({ from, to }: Span): number => to - from
const isLong = (gap: Span): boolean => lengthOf(gap) > MAX_GAP_MINUTES

export function spanText({ from, to }: Span, { show }: Chronology): string {
  return `${show(from)} to ${show(to)}`
}

/** Weather services, forecasts and models of PV and buildings leave 29 February out of a leap year. */
function isLeapDay({ kind }: ImportContext, { isModelled }: Chronology, { from, to }: Span): boolean {
  const year = yearOf(from)
  const isThen = daysInYear(year) === 366 && Math.abs(from - dayNumber(year, 2, 29) * DAY) <= 14 * 60
  return (kind !== 'price' || isModelled) && to - from === DAY && isThen
}

export function longGaps(context: ImportContext, gaps: Span[], chronology: Chronology): Span[] {
  return gaps.filter((gap) => isLong(gap) && !isLeapDay(context, chronology, gap))
}

export function longGapText(gaps: Span[], chronology: Chronology, what: string): string {
  const listed = gaps
    .slice(0, 3)
    .map((gap) => `from ${spanText(gap, chronology)} (${counted(Math.round(lengthOf(gap) / 6) / 10, 'hour')})`)
  const more = gaps.length > 3 ? `, and in ${counted(gaps.length - 3, 'more gap')}` : ''
  return `There are no ${what} ${listed.join(', ')}${more}. Only gaps of up to 3 hours are filled.`
}

/** Whole hours on the file's clock, made up to a year where no more than a short gap is lacking at the ends. */
function hourSpan(samples: Samples, { offsetAt }: Chronology): Span {
  const read = spanOf(samples)
  const localTime = read.from + offsetAt(read.from)
  // Hourly steps keep their own start, which may be half past on the file's clock.
  let from = read.from - (samples.minutes[0] === 60 ? 0 : modulo(localTime, 60))
  let to = from + Math.ceil((read.to - from) / 60) * 60
  const lacking =
    [YEAR_MINUTES, YEAR_MINUTES + DAY].map((year) => year - (to - from)).find((minutes) => minutes >= 0) ?? 0
  if (lacking <= 2 * MAX_GAP_MINUTES) {
    const sinceMidnight = Math.floor(modulo(localTime, DAY) / 60) * 60
    const before = sinceMidnight <= Math.min(lacking, MAX_GAP_MINUTES) ? sinceMidnight : 0
    // Just short of 366 days is a whole common year and more, so only a leap year is made up to it.
    const isYear = to - from < YEAR_MINUTES || daysInYear(yearOf(from + YEAR_MINUTES / 2)) === 366
    if (isYear && lacking - before <= MAX_GAP_MINUTES) {
      from -= before
      to += lacking - before
    }
  }
  return { from, to }
}

/** The gaps between the samples, and those between them and the ends of the span. */
export function gapsWithin(samples: Samples, span: Span): Span[] {
  const read = spanOf(samples)
  const gaps = [{ from: span.from, to: read.from }, ...gapsIn(samples), { from: read.to, to: span.to }]
  return gaps.filter(({ from, to }) => to > from)
}

/** A span of less than a year, made up to its calendar year if it lies within one, and else at its end. */
function madeUpToYear(span: Span, { offsetAt }: Chronology): Span {
  if (lengthOf(span) >= YEAR_MINUTES) return span
  const localFrom = span.from + offsetAt(span.from)
  const year = yearOf(localFrom)
  const from = span.from - Math.floor((localFrom - dayNumber(year, 1, 1) * DAY) / 60) * 60
  const to = from + daysInYear(year) * DAY
  return to >= span.to ? { from, to } : { from: span.from, to: span.from + YEAR_MINUTES }
}

export function canFill(gaps: Span[], span: Span): boolean {
  const days = gaps.map((gap) => lengthOf(gap) / DAY)
  const yearly = (days.reduce((sum, each) => sum + each, 0) * YEAR_MINUTES) / lengthOf(span)
  return days.every((each) => each <= MAX_FILLED_DAYS) && yearly <= MAX_FILLED_DAYS_A_YEAR
}

export function offerLikeDays({ offers }: ImportContext): void {
  offers.push({ label: 'Fill what is missing from like days', options: { gaps: 'like-days' } })
}

/** The last twelve months of a stretch, up to a midnight if there is room. */
function lastTwelveMonths({ from, to }: Span, { offsetAt }: Chronology): Span {
  const midnight = to - modulo(to + offsetAt(to), DAY)
  const end = midnight - from >= YEAR_MINUTES ? midnight : to
  const leapDays = [yearOf(end) - 1, yearOf(end)].filter((year) => daysInYear(year) === 366)
  const hasLeapDay = leapDays.some(
    (year) => modulo(end - dayNumber(year, 2, 29) * DAY, 4 * 365.25 * DAY) <= YEAR_MINUTES,
  )
  return { from: Math.max(from, end - YEAR_MINUTES - (hasLeapDay ? DAY : 0)), to: end }
}

function calendarYearsIn(stretches: Span[]): Map<number, Span> {
  const byYear = new Map<number, Span>()
  for (const stretch of stretches) {
    for (let year = yearOf(stretch.from); year <= yearOf(stretch.to); year++) {
      const [from, to] = [year, year + 1].map((next) => dayNumber(next, 1, 1) * DAY)
      if (stretch.from <= from + 14 * 60 && stretch.to >= to - 14 * 60) byYear.set(year, stretch)
    }
  }
  return byYear
}

/** The samples to use and the hours that they stand for. Long gaps are left out or in only as the options say. */
export function coverageOf(
  context: ImportContext,
  all: Samples,
  chronology: Chronology,
): { samples: Samples; span: Span } {
  const { options, found, offers, warnings } = context
  const within = (stretch: Span): ReturnType<typeof coverageOf> => {
    const samples = samplesWithin(all, stretch)
    return { samples, span: hourSpan(samples, chronology) }
  }
  const whole = hourSpan(all, chronology)
  const gaps = longGaps(context, gapsIn(all), chronology)
  if (gaps.length === 0 && lengthOf(whole) >= YEAR_MINUTES) return { samples: all, span: whole }

  const year = madeUpToYear(whole, chronology)
  const isFillable = canFill(longGaps(context, gapsWithin(all, year), chronology), year)
  if (isFillable && options.gaps === 'like-days') return { samples: all, span: year }
  const read = spanOf(all)
  const stretches = [...gaps, undefined]
    .map((gap, i) => ({ from: gaps[i - 1]?.to ?? read.from, to: gap?.from ?? read.to }))
    .filter((stretch) => lengthOf(stretch) >= YEAR_MINUTES)
  const byYear = calendarYearsIn(stretches)
  found.years = [...byYear.keys()]
  const chosen = byYear.get(options.year ?? Number.NaN)
  if (chosen) return within(chosen)
  const months = stretches.length > 0 ? lastTwelveMonths(stretches[stretches.length - 1], chronology) : undefined
  if (months && options.gaps === 'twelve-months') {
    warnings.push(
      `The file has gaps of more than 3 hours, so only ${spanText(months, chronology)} was read, as you chose.`,
    )
    found.years = []
    return within(months)
  }

  if (isFillable) offerLikeDays(context)
  if (months) offers.push({ label: `Take ${spanText(months, chronology)}`, options: { gaps: 'twelve-months' } })
  // A file that is only too short still gets its summary.
  if (gaps.length === 0) return { samples: all, span: whole }
  const text = longGapText(gaps, chronology, 'values')
  if (byYear.size > 0) throw ask('year', `${text} A year without such a gap can be used.`, found.years.map(String))
  const limit = `Like days fill at most ${MAX_FILLED_DAYS} days in a row and ${MAX_FILLED_DAYS_A_YEAR} in a year. `
  throw new InputError(`${text} ${options.gaps === 'like-days' ? limit : ''}Complete the file, or use another year.`)
}

/** The samples in even steps, with every gap filled. 29 February repeats the day before, and is not counted. */
export function filledGrid(
  context: ImportContext,
  samples: Samples,
  span: Span,
  step: number,
  chronology: Chronology,
): Grid {
  const grid = toGrid(samples, span, step)
  const gaps = gapsWithin(samples, span).filter(isLong)
  for (const gap of gaps) {
    const isLeap = isLeapDay(context, chronology, gap)
    const periodDays = isLeap || followsWeather(context.kind) ? 1 : 7
    const sum = fillFromLikeDays(grid, span, gap, gaps, periodDays, chronology.offsetAt)
    if (isLeap) continue
    grid.sum += sum
    grid.hours += lengthOf(gap) / 60
    grid.steps += Math.round(lengthOf(gap) / samples.minutes[0])
  }
  return grid
}

/** `what` is empty for the series itself, or names another quantity: " in the wind speed". */
export function reportGaps(context: ImportContext, gaps: Span[], chronology: Chronology, what = ''): void {
  const { kind, warnings } = context
  const report = (filled: Span[], source: string): void => {
    const spans = filled.map((gap, i) => (i < 3 ? spanText(gap, chronology) : ''))
    if (spans.length > 0) warnings.push(`Filled ${counted(spans.length, 'gap')}${what} from ${source}: ${some(spans)}.`)
  }
  if (what === '' && gaps.some((gap) => isLeapDay(context, chronology, gap)))
    warnings.push('The file leaves out 29 February, so 28 February stands in for it.')
  report(
    gaps.filter((gap) => !isLong(gap)),
    'the values on either side',
  )
  const days = followsWeather(kind) ? 'the days next to it' : 'the same weekdays nearby'
  report(longGaps(context, gaps, chronology), `${days}, as you chose`)
}
