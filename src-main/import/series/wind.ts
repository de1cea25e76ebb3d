/** Reads the wind speed of a weather file or a mast, with the temperature and pressure that give the air's density. */

import { CellList } from '@main/import/columns/cell-list'
import { candidatesOf, selectRecords } from '@main/import/columns/parts'
import type { Part } from '@main/import/columns/records'
import { chooseUnit, namedColumn } from '@main/import/columns/value-columns'
import { decimalMark, toValues } from '@main/import/columns/values'
import type { ImportContext } from '@main/import/context'
import { ask, quoted, some } from '@main/import/question'
import { bareName, type Column, nameKey } from '@main/import/table/layout'
import { InputError } from '@shared/errors'
import { findUnit, UNITS } from '@shared/files/series-units'
import { type EmbeddedWind, type Quantity, WEATHER_RANGES } from '@shared/schema/weather'
import {
  airUnit,
  alongside,
  columnsOf,
  countOf,
  dropImpossible,
  heightIn,
  QUANTITIES,
  setColumns,
  speedUnit,
  tidyPressure,
  toCelsius,
} from './quantities'
import { finish, type Reading, resample, tidy, withLocalTimes } from './reading'

const MAST_NAMES = [/^(ws|wspd|wind|spd|speed|ff|v)(at)?\d+m?[a-z]?(avg|mean)?(ms)?$/, /^speed(ms)?$/]
/** A logger gives these beside each mean. */
const NOT_A_MEAN = /gust|max|min|std|stdev|sd$|deviation|direction/

function isNamed({ name }: Pick<Column, 'name'>, patterns: RegExp[]): boolean {
  return patterns.some((pattern) => pattern.test(nameKey(bareName(name))))
}

/** The options may be those of the PV's weather, whose `column` and `unit` are the light's. */
function speedOptions({ options }: ImportContext): { name?: string; unit?: string } {
  const { column, windColumn, unit } = options
  const isLight = findUnit('weather', unit ?? '') || isNamed({ name: column ?? '' }, [...QUANTITIES.ghi.names, /^g$/])
  return isLight ? { name: windColumn } : { name: windColumn ?? column, unit }
}

/** Of several heights, the one that the project names, or else the highest. */
function speedColumn(context: ImportContext, part: Part): Column {
  const candidates = candidatesOf(part)
  const { name } = speedOptions(context)
  if (name) return namedColumn(part.table, candidates, context.options.windColumn ? 'windColumn' : 'column', name)
  const speeds = candidates
    .filter((column) => isNamed(column, [...QUANTITIES.windSpeed.names, ...MAST_NAMES]))
    .filter((column) => !NOT_A_MEAN.test(nameKey(bareName(column.name))))
    .sort((a, b) => (heightIn(b) ?? 0) - (heightIn(a) ?? 0))
  const column = speeds.find((speed) => context.heightM && heightIn(speed) === context.heightM) ?? speeds[0]
  if (!column)
    throw ask(
      'column',
      'The file has no measured wind: no column was recognised as the wind speed.',
      context.found.columns,
    )
  const others = speeds.filter((other) => other !== column).map((other) => quoted(other.name))
  if (others.length > 0)
    context.warnings.push(`The column ${quoted(column.name)} was read. The file also has ${some(others)}.`)
  return column
}

export function windFrom(context: ImportContext, parts: Part[]): Reading<EmbeddedWind> {
  const { options, found, warnings } = context
  const [part] = parts
  if (part.time.day) throw new InputError('The table has one row a day. Export the wind with one row for each step.')
  const speed = speedColumn(context, part)
  const air = columnsOf(context, part, ['temperature', 'pressure'])
  const columns = new Map<Quantity, Column>([['windSpeed', speed], ...air])
  setColumns(parts, columns)
  const records = selectRecords(context, parts)
  const decimal = options.decimal ?? decimalMark(part, records)
  const nextColumn = (): Float64Array => toValues(records.cells.shift() ?? new CellList(), decimal, false, records)
  const given = speedOptions(context).unit
  const unit = chooseUnit(
    'wind',
    speed.name,
    given && speedUnit(speed) === UNITS.wind[0] ? undefined : speedUnit(speed),
    given,
    warnings,
  )
  Object.assign(found.used, { column: speed.name, windColumn: speed.name, unit: unit.name, decimal })

  const speeds = nextColumn()
  const possible = countOf(speeds, (value) => value >= 0 && value * unit.factor <= WEATHER_RANGES.windSpeed[1])
  if (possible <= speeds.length / 20)
    throw new InputError(
      `The file has no measured wind: ${quoted(speed.name)} is empty or marks its values as missing. Use another file, or a turbine's output.`,
    )
  const resampled = resample(
    withLocalTimes(context, part, records, dropImpossible('windSpeed', speeds, unit.factor)),
    unit,
  )
  const { values, stepMinutes, sum, hours } = resampled.grid
  const [temperature, pressure] = (['temperature', 'pressure'] as const).map((quantity) => {
    const column = columns.get(quantity)
    if (!column) return undefined
    const read = quantity === 'temperature' ? toCelsius(column, nextColumn()) : nextColumn()
    const own = airUnit(quantity, column, read)
    return alongside(context, resampled, quantity, dropImpossible(quantity, read, own.factor), own)
  })
  const windHeightM = heightIn(speed)
  return finish(
    context,
    parts,
    resampled,
    { mean: sum / hours },
    {
      windSpeed: tidy(
        values.map((value) => Math.max(0, value)),
        stepMinutes,
      ),
      ...(windHeightM && { windHeightM }),
      ...(temperature && { temperature: tidy(temperature, stepMinutes) }),
      ...(pressure && { pressure: tidyPressure(pressure) }),
      ...part.publisher.place,
    },
  )
}
