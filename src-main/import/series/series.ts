/** Reads one column of a file as a series of power, prices or factors. */

import { selectRecords, seriesColumnsOf } from '@main/import/columns/parts'
import { askFilter, type Part, type Records } from '@main/import/columns/records'
import {
  chooseUnit,
  likelyColumn,
  namedColumn,
  statedUnit,
  UNIT_LABEL,
  unitInText,
  unitName,
} from '@main/import/columns/value-columns'
import { decimalMark, toValues } from '@main/import/columns/values'
import { type YearColumns, yearColumnsOf } from '@main/import/columns/year-columns'
import type { ImportContext } from '@main/import/context'
import { ask, quoted } from '@main/import/question'
import { columnNamed } from '@main/import/table/layout'
import { unitSuffix } from '@main/import/table/numbers'
import { InputError } from '@shared/errors'
import { atStep } from '@shared/files/series-steps'
import { type FileKind, findUnit, type Unit } from '@shared/files/series-units'
import { formatSignificant } from '@shared/format'
import { type EmbeddedSeries, MAX_SERIES_VALUE } from '@shared/schema/series'
import { finish, type Reading, type Resampled, resample, sunMinuteOf, tidy, withLocalTimes } from './reading'
import { yearsInTurn } from './years-in-turn'

/** What loggers write for a missing reading. A price can reach 999 or 9,999. */
const MISSING_CODES = [-99999, -9999, -999, 9999, 99999, 999999]
const PRICE_CODES = [-99999, -9999]
/** A kWh never costs five of these on average. */
const LARGE_CURRENCIES = ['USD', 'EUR', 'GBP', 'CHF', 'AUD', 'CAD']

const isEnergy = (kind: FileKind): boolean => kind === 'pv' || kind === 'turbine' || kind === 'load'

/** In place. A code counts as one only where it lies far beyond every other value. */
function dropCodes(values: Float64Array, codes: number[]): void {
  const present = codes.filter((code) => values.includes(code))
  if (present.length === 0) return
  const isOther = (value: number): boolean => !present.includes(value)
  const foreign = present.filter(
    (code) => values.some(isOther) && !values.some((value) => value / code > 1 / 3 && isOther(value)),
  )
  for (let i = 0; i < values.length; i++) if (foreign.includes(values[i])) values[i] = Number.NaN
}

/** Those that the user names, or a set that is all that the file holds. */
function chooseYearColumns({ options, found }: ImportContext, parts: Part[]): YearColumns | undefined {
  const offered = parts.length === 1 && !parts[0].time.day ? seriesColumnsOf(parts[0]) : []
  const filled = offered.filter(({ kind }) => kind === 'number')
  const chosen = yearColumnsOf(offered).find(({ name, columns }) =>
    options.column === undefined ? columns.length === filled.length : options.column === name,
  )
  if (!chosen) return undefined
  parts[0].columns = chosen.columns
  found.used.column = chosen.name
  return chosen
}

function chooseColumns({ kind, options, found, warnings }: ImportContext, parts: Part[]): void {
  for (const part of parts.filter(({ time }) => !time.day)) {
    const { table, publisher } = part
    const candidates = seriesColumnsOf(part)
    const named = options.column ?? (found.used.column && columnNamed(candidates, found.used.column)?.name)
    const column = named
      ? namedColumn(table, candidates, 'column', named)
      : likelyColumn(kind, publisher, candidates, found.columns, warnings)
    if (found.used.column && found.used.column !== column.name && publisher.format === 'Plain table') {
      throw ask('column', `${table.sheet.file} has no column ${quoted(found.used.column)}.`, found.columns)
    }
    part.columns = [column]
    found.used.column ??= column.name
  }
  found.used.column ??= `${parts[0].time.day?.steps.length} values a day`
}

/** The unit that follows each number, or that stands in a column of its own. */
function unitInRows({ kind }: ImportContext, records: Records): Unit | undefined {
  const [first] = records.cells[0].blocks()
  const [name, labels] = [...records.labels].find(([name]) => name.length < 24 && UNIT_LABEL.test(name)) ?? []
  const listed = [...(labels?.kept ?? [])].map((text) => findUnit(kind, text))
  if (name && listed.some(Boolean) && listed.some((unit) => unit?.name !== listed[0]?.name))
    throw askFilter(records, name)
  return findUnit(kind, first.slice(0, 500).map(unitSuffix).find(Boolean) ?? '') ?? listed[0]
}

function unitOf(context: ImportContext, parts: Part[], records: Records): Unit {
  const { kind, options, found, warnings } = context
  const inCells = unitInRows(context, records)
  const [stated, ...others] = parts.map(({ table, publisher, time, columns }) => {
    const own = statedUnit(kind, table, publisher, (time.day?.steps ?? columns)[0])
    // A table of days may state its unit only over the daily total, as an energy.
    const overTotal = time.day && table.columns.map(({ name }) => unitInText(kind, name)).find((unit) => unit?.perStep)
    return inCells ?? own ?? overTotal
  })
  const other = others.find((unit) => unit && stated && unitName(unit) !== unitName(stated))
  if (other && stated) {
    throw new InputError(
      `The files are in different units, ${unitName(stated)} and ${unitName(other)}. Export them in one.`,
    )
  }
  const unit = chooseUnit(kind, found.used.column ?? '', stated, options.unit, warnings)
  found.used.unit = unitName(unit)
  return unit
}

/** Signs of a wrong column or unit that need no project to see. */
function doubts({ kind, currency }: ImportContext, { grid }: Resampled, unit: Unit): string[] {
  const rates = grid.values
  const mean = grid.sum / grid.hours
  const size = rates.reduce((sum, rate) => sum + Math.abs(rate), 0) / rates.length
  if (size === 0) return kind === 'factor' ? [] : ['Every value is zero. Check the column.']
  if (kind === 'price') {
    const isLarge = LARGE_CURRENCIES.includes(unit.currency ?? currency ?? 'USD') && !unit.isSmallMoney
    const isOdd = unit.name === '/MWh' ? size < 0.001 : size > 5 && isLarge
    return isOdd
      ? [
          `The mean price is ${formatSignificant(mean * 1000, 3, 'en-US')} per MWh. Check that the unit is ${unit.name}.`,
        ]
      : []
  }
  if (!isEnergy(kind)) return []
  if (mean < 0) return ['The values add up to less than zero. Check the column and its sign.']
  const hourly = Array.from(atStep(rates, grid.stepMinutes, 60))
  if (hourly.length > 100 && hourly.some((rate) => Math.abs(rate) > 100 * size)) {
    return ['One hour is more than 100 times the mean. Check the file for a wrong value.']
  }
  const isRunningTotal =
    rates.length > 100 &&
    rates[0] < rates[rates.length - 1] &&
    rates.every((rate, i) => i === 0 || rate >= rates[i - 1])
  return isRunningTotal
    ? [
        'The values never fall, like the readings of a meter. If they are, give a unit of energy, and they are read as a counter.',
      ]
    : []
}

export function seriesFrom(context: ImportContext, parts: Part[]): Reading<EmbeddedSeries> {
  const { kind, options, found } = context
  const byYear = chooseYearColumns(context, parts)
  if (!byYear) chooseColumns(context, parts)
  const records = selectRecords(context, parts)
  const unit = unitOf(context, parts, records)
  const decimal = options.decimal ?? decimalMark(parts[0], records)
  found.used.decimal = decimal

  const columns = records.cells.map((cells) =>
    toValues(cells, decimal, parts[0].publisher.emptyIsZero ?? false, records),
  )
  // Their memory is needed.
  records.cells = []
  const isPrice = kind === 'price' || kind === 'reserve'
  if (isEnergy(kind) || isPrice) for (const values of columns) dropCodes(values, isPrice ? PRICE_CODES : MISSING_CODES)
  const stamped = byYear
    ? yearsInTurn(context, parts[0], records, columns, byYear.firstYear)
    : withLocalTimes(context, parts[0], records, columns[0])
  const resampled = resample(stamped, unit)
  const { grid } = resampled
  if (grid.values.some((value) => Math.abs(value) > MAX_SERIES_VALUE)) {
    throw new InputError(`In ${unitName(unit)}, the values are too large to be real. Check the column and its unit.`)
  }
  context.warnings.push(...doubts(context, resampled, unit))
  const { sum, hours } = grid
  const figure = isEnergy(kind)
    ? { totalKwh: sum }
    : kind === 'price'
      ? { meanPerMwh: (1000 * sum) / hours }
      : { mean: sum / hours }
  const sunMinute = kind === 'pv' ? sunMinuteOf(parts[0], resampled, unit) : undefined
  return finish(context, parts, resampled, figure, {
    values: tidy(grid.values, grid.stepMinutes),
    ...(sunMinute !== undefined && { sunMinute }),
    ...(unit.perBlock && { perBlock: true }),
  })
}
