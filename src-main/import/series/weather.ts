/** Reads irradiance, temperature, wind and pressure from a file. */

import { sunClock } from '@engine/plant/pv/sky/skies'
import { sunPosition } from '@engine/plant/pv/sky/sun-position'
import { CellList } from '@main/import/columns/cell-list'
import { selectRecords } from '@main/import/columns/parts'
import type { Part } from '@main/import/columns/records'
import { chooseUnit, statedUnit } from '@main/import/columns/value-columns'
import { decimalMark, toValues } from '@main/import/columns/values'
import type { ImportContext } from '@main/import/context'
import { ask, quoted } from '@main/import/question'
import type { Column } from '@main/import/table/layout'
import { InputError } from '@shared/errors'
import { UNITS, type Unit } from '@shared/files/series-units'
import { type EmbeddedWeather, type Quantity, WEATHER_RANGES } from '@shared/schema/weather'
import {
  airUnit,
  alongside,
  columnsOf,
  countOf,
  dropImpossible,
  heightIn,
  QUANTITIES,
  setColumns,
  tidyPressure,
  toCelsius,
} from './quantities'
import { finish, type Reading, type Resampled, resample, startOf, sunMinuteOf, tidy, withLocalTimes } from './reading'

function findColumns(context: ImportContext, part: Part): Map<Quantity, Column> {
  const columns = columnsOf(context, part, Object.keys(QUANTITIES) as Quantity[])
  const { place, timeZone } = part.publisher
  const canSum = columns.has('dni') && columns.has('dhi') && place?.latitude !== undefined && timeZone !== undefined
  const lacking =
    !columns.has('ghi') && !canSum ? QUANTITIES.ghi : columns.has('temperature') ? undefined : QUANTITIES.temperature
  if (lacking) throw ask(lacking.option, `No column was recognised as the ${lacking.label}.`, context.found.columns)
  return columns
}

function highest(values: Float64Array): number {
  return values.reduce((max, value) => (value > max && value < 9999 ? value : max), 0)
}

/** An irradiance that names no unit is in W/m² only if its highest value is that of a sunny day. */
function irradianceUnit(
  context: ImportContext,
  { table, publisher }: Part,
  column: Column,
  values: Float64Array,
  given?: string,
): Unit {
  const isUsual = publisher.format !== 'Plain table' || (highest(values) > 500 && highest(values) < 1600)
  const stated = statedUnit('weather', table, publisher, column) ?? (isUsual && !given ? UNITS.weather[0] : undefined)
  return chooseUnit('weather', column.name, stated, given, context.warnings)
}

/** SAM's older library files give only the beam and the diffuse light. */
function globalFromParts(
  part: Part,
  resampled: Resampled,
  dni: Float64Array,
  dhi: Float64Array,
  sunMinute?: number,
): Float64Array {
  const { latitude = 0, longitude = 0 } = part.publisher.place ?? {}
  const zoneMinutes = Math.round(longitude / 15) * 60
  const instantOf = sunClock(
    { start: startOf(resampled), sunMinute, stepMinutes: resampled.grid.stepMinutes },
    dni.length,
    zoneMinutes,
  )
  return dni.map(
    (beam, step) => dhi[step] + beam * Math.max(0, sunPosition(instantOf(step), { latitude, longitude }).up),
  )
}

/** The PV needs no pressure, so a fault in that column does not refuse its weather. */
function unlessFaulty(read: () => Float64Array): Float64Array | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

export function weatherFrom(context: ImportContext, parts: Part[]): Reading<EmbeddedWeather> {
  const { options, found, warnings } = context
  const [part] = parts
  if (part.time.day)
    throw new InputError(
      'A table with one row a day holds one quantity, and weather needs irradiance and temperature. Export one row for each hour.',
    )
  const columns = findColumns(context, part)
  setColumns(parts, columns)
  const quantities = [...columns.keys()]
  const records = selectRecords(context, parts)
  const decimal = options.decimal ?? decimalMark(part, records)
  found.used.decimal = decimal
  // One column at a time, each in the memory of the one before.
  const scratch = new Float64Array(records.lines.length)
  const nextColumn = (into?: Float64Array): Float64Array =>
    toValues(records.cells.shift() ?? new CellList(), decimal, false, records, into)
  const light = nextColumn()
  const unit = irradianceUnit(context, part, part.columns[0], light, options.unit)
  found.used.unit = unit.name
  const first = highest(light) * unit.factor
  if (
    first > 3 * WEATHER_RANGES.ghi[1] ||
    countOf(light, (value) => value < 9999 && value * unit.factor > 2000) > light.length / 50
  ) {
    throw ask(
      'unit',
      `In ${unit.name}, ${quoted(part.columns[0].name)} is brighter than sunlight can be.`,
      UNITS.weather.map(({ name }) => name),
    )
  }
  const resampled = resample(
    withLocalTimes(context, part, records, dropImpossible(quantities[0], light, unit.factor)),
    unit,
  )
  const { grid } = resampled

  const byQuantity: Partial<Record<Quantity, Float64Array>> = { [quantities[0]]: grid.values }
  for (const [i, quantity] of quantities.entries()) {
    if (i === 0) continue
    const column = part.columns[i]
    const isLight = quantity === 'dni' || quantity === 'dhi'
    const read =
      quantity === 'pressure' && !options.pressureColumn ? unlessFaulty(() => nextColumn(scratch)) : nextColumn(scratch)
    if (!read) continue
    const values = quantity === 'temperature' ? toCelsius(column, read) : read
    const own = isLight
      ? (statedUnit('weather', part.table, part.publisher, column) ?? unit)
      : airUnit(quantity, column, values)
    byQuantity[quantity] = alongside(
      context,
      resampled,
      quantity,
      dropImpossible(quantity, values, own.factor),
      isLight && options.unit ? unit : own,
    )
  }
  const sunMinute = sunMinuteOf(part, resampled, unit)
  const { dni, dhi } = byQuantity
  if (!byQuantity.ghi && dni && dhi) {
    byQuantity.ghi = globalFromParts(part, resampled, dni, dhi, sunMinute)
    found.used.column = 'Beam and diffuse'
  }
  const { ghi, temperature, windSpeed, pressure } = byQuantity
  const windColumn = windSpeed && columns.get('windSpeed')
  const windHeightM = windColumn && heightIn(windColumn)
  if (!ghi || !temperature)
    throw new InputError(
      'The file has no global irradiance, and its diffuse irradiance is incomplete. Use a complete file.',
    )
  if (ghi.some((value) => value > WEATHER_RANGES.ghi[1]))
    throw new InputError(`In ${unit.name}, the irradiance is brighter than sunlight can be. Check its unit.`)
  if (part.publisher.warning) warnings.push(part.publisher.warning)
  const ghiKwhPerM2 =
    (columns.has('ghi') ? grid.sum : (ghi.reduce((sum, value) => sum + value) * grid.stepMinutes) / 60) / 1000
  const yearly = (ghiKwhPerM2 * 8760) / grid.hours
  if (ghi.length * grid.stepMinutes >= 8760 * 60 && (yearly < 500 || yearly > 3000)) {
    warnings.push(
      `The global irradiation is ${Math.round(yearly)} kWh/m² a year; 700 to 2,700 is usual. Check the column and its unit.`,
    )
  }
  const notNegative = (values: Float64Array): number[] => {
    for (let i = 0; i < values.length; i++) values[i] = Math.max(0, Math.min(values[i], WEATHER_RANGES.ghi[1]))
    return tidy(values, grid.stepMinutes)
  }
  return finish(
    context,
    parts,
    resampled,
    { ghiKwhPerM2 },
    {
      ghi: notNegative(ghi),
      ...(dni && { dni: notNegative(dni) }),
      ...(dhi && { dhi: notNegative(dhi) }),
      temperature: tidy(temperature, grid.stepMinutes),
      ...(windSpeed && { windSpeed: notNegative(windSpeed) }),
      ...(windHeightM && { windHeightM }),
      ...(pressure && { pressure: tidyPressure(pressure) }),
      ...(sunMinute !== undefined && { sunMinute }),
      ...part.publisher.place,
    },
  )
}
