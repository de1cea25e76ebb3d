/** The quantities of a weather file: their columns, their units and their gaps. */

import { candidatesOf } from '@main/import/columns/parts'
import type { Part } from '@main/import/columns/records'
import { namedColumn } from '@main/import/columns/value-columns'
import type { ImportContext } from '@main/import/context'
import { bareName, type Column, columnLike } from '@main/import/table/layout'
import { InputError } from '@shared/errors'
import { UNITS, type Unit } from '@shared/files/series-units'
import { type Quantity, WEATHER_RANGES } from '@shared/schema/weather'
import { canFill, filledGrid, gapsWithin, longGaps, longGapText, offerLikeDays, reportGaps } from './coverage'
import type { Resampled } from './reading'
import { samplesOf, samplesWithin, toRates } from './samples'

type ColumnOption = 'column' | 'dniColumn' | 'dhiColumn' | 'temperatureColumn' | 'windColumn' | 'pressureColumn'

/** The patterns match a column's `nameKey` without its unit; the first with it, for PVGIS's `G(h)`. */
export const QUANTITIES: Record<Quantity, { label: string; option: ColumnOption; pvgis?: RegExp; names: RegExp[] }> = {
  ghi: {
    label: 'global horizontal irradiance',
    option: 'column',
    pvgis: /^gh$/,
    names: [
      /^(ghi|gh|globhor|swgdn|radiationsurface|shortwaveradiation(instant)?|allskysfcswdwn)(k?wh?m2)?$/,
      /^global(horizontal|strahlung|radiation|irradiance|$)/,
      /^ghi(?!source|uncert|flag|clear)/,
    ],
  },
  dni: {
    label: 'direct normal irradiance',
    option: 'dniColumn',
    pvgis: /^gbn$/,
    names: [/^(dni|dn|bni|beam|allskysfcswdni)(k?wh?m2)?$/, /^(direct|beam)normal(?!illum)/],
  },
  dhi: {
    label: 'diffuse irradiance',
    option: 'dhiColumn',
    pvgis: /^gdh$/,
    names: [
      /^(dhi|df|dif|diffuse|diffhor|allskysfcswdiff)(k?wh?m2)?$/,
      /^diffuse(horizontal(?!illum)|radiation|irradiance)/,
    ],
  },
  temperature: {
    label: 'air temperature',
    option: 'temperatureColumn',
    names: [
      /^(t|ta|t2m|tdry|tamb|tair|temp|temperature?|temperatura)(deg)?[cfk]?$/,
      /^(drybulb|(air|ambient|luft)temp|temp(erature)?(air|2m|amb))/,
    ],
  },
  windSpeed: {
    label: 'wind speed',
    option: 'windColumn',
    names: [/^(ws|ws10m|ws2m|wspd|wind|ff)(ms)?$/, /^wind(speed|vel|geschw)(?!source|uncert)/],
  },
  pressure: {
    label: 'air pressure',
    option: 'pressureColumn',
    // Not the pressure at sea level, or that of the vapour.
    names: [
      /^(sp|ps|ap|pres|press|patm|baro)(pa|hpa|kpa|mbar|mb)?$/,
      /^(surface|station|air|atmospheric|barometric|surfaceair|atmosphericstation)?pressure(?!source|uncert|msl|sea|at(mean)?sea)/,
      /^luftdruck/,
    ],
  },
}

export function columnsOf(
  { options, found }: ImportContext,
  part: Part,
  quantities: Quantity[],
): Map<Quantity, Column> {
  const candidates = candidatesOf(part)
  const bare = candidates.map((column) => ({ ...column, name: bareName(column.name) }))
  const columns = new Map<Quantity, Column>()
  for (const quantity of quantities) {
    const { option, pvgis, names } = QUANTITIES[quantity]
    const given = options[option]
    const usual = (): Column | undefined => (pvgis && columnLike(candidates, pvgis)) ?? columnLike(bare, ...names)
    const column =
      given === undefined ? usual() : given === '' ? undefined : namedColumn(part.table, candidates, option, given)
    if (column) columns.set(quantity, part.table.columns[column.index])
    found.used[option] = columns.get(quantity)?.name ?? ''
  }
  return columns
}

/** Names the same columns in every part. Pressure is dropped if one lacks it, since few plants need it. */
export function setColumns(parts: Part[], columns: Map<Quantity, Column>): void {
  const pressure = columns.get('pressure')?.name
  if (!parts.every(({ table }) => table.columns.some(({ name }) => name === pressure))) columns.delete('pressure')
  for (const each of parts)
    each.columns = [...columns.values()].map(({ name }) => namedColumn(each.table, candidatesOf(each), 'column', name))
}

const [METRES, KILOMETRES, MILES, KNOTS] = UNITS.wind
const SPEED_UNITS: [RegExp, Unit][] = [
  [/km\/?h|kph/i, KILOMETRES],
  [/mph/i, MILES],
  [/knot|(?<![a-z])(kn|kts?)\b/i, KNOTS],
]

export function speedUnit({ name, unitText }: Column): Unit {
  return SPEED_UNITS.find(([pattern]) => pattern.test(`${name} ${unitText}`))?.[1] ?? METRES
}

/** As in `WS10m`, `wind_speed_100m` and `Speed at 80 m (m/s)`. */
export function heightIn({ name }: Column): number | undefined {
  const metres = Number(/(?<![\d.])(\d{1,3}(?:\.\d)?)[ _]?m(?:et(?:er|re)s?|[NSEWAB])?(?![a-z/])/i.exec(name)?.[1])
  return metres >= 1 && metres <= 400 ? metres : undefined
}

/** To Pa from Pa, hPa or mbar, kPa, and bar, whose ranges on Earth lie far apart. */
const PRESSURE_FACTORS = [1, 100, 1000, 1e5]
const NAMED_PRESSURES: [RegExp, number][] = [
  [/in\.? ?hg/i, 3386.389],
  [/mm ?hg|torr/i, 133.3224],
  [/\bpsia?\b/i, 6894.757],
  [/[([_ ]atm\b/i, 101_325],
]

function pressureUnit({ name, unitText }: Column, values: Float64Array): Unit {
  const [min, max] = WEATHER_RANGES.pressure
  const fitting = PRESSURE_FACTORS.map((factor) =>
    countOf(values, (value) => value * factor >= min && value * factor <= max),
  )
  const named = NAMED_PRESSURES.find(([pattern]) => pattern.test(`${name} ${unitText}`))?.[1]
  return { name: '', factor: named ?? PRESSURE_FACTORS[fitting.indexOf(Math.max(...fitting))] }
}

/** Of any quantity but light. Temperatures are in °C by now. */
export function airUnit(quantity: Quantity, column: Column, values: Float64Array): Unit {
  if (quantity === 'pressure') return pressureUnit(column, values)
  return quantity === 'windSpeed' ? speedUnit(column) : { name: '', factor: 1 }
}

/** Whole pascals are finer than any barometer. */
export function tidyPressure(values: Float64Array): number[] {
  return Array.from(values, Math.round)
}

export function countOf(values: Float64Array, counts: (value: number) => boolean): number {
  return values.reduce((count, value) => (counts(value) ? count + 1 : count), 0)
}

/** In place. */
export function toCelsius({ name, unitText }: Column, values: Float64Array): Float64Array {
  const isFahrenheit = /(°|deg\.? ?|[([_])F\b|fahrenheit/i.test(`${name} ${unitText}`)
  if (!isFahrenheit && countOf(values, (value) => value > 180 && value < 340) <= values.length / 2) return values
  for (let i = 0; i < values.length; i++) values[i] = isFahrenheit ? (values[i] - 32) / 1.8 : values[i] - 273.15
  return values
}

/** In place. Weather files mark a missing value with one that cannot be, such as 9999. */
export function dropImpossible(quantity: Quantity, values: Float64Array, factor: number): Float64Array {
  const [min, max] = WEATHER_RANGES[quantity]
  for (let i = 0; i < values.length; i++)
    if (values[i] * factor < min || values[i] * factor > max) values[i] = Number.NaN
  return values
}

/** Another quantity on the steps of the first. One that the model can do without is left out if it has long gaps. */
export function alongside(
  context: ImportContext,
  resampled: Resampled,
  quantity: Quantity,
  values: Float64Array,
  unit: Unit,
): Float64Array | undefined {
  const { chronology, span } = resampled
  const { label } = QUANTITIES[quantity]
  const isUsed = quantity !== 'pressure' || context.kind === 'wind'
  const isFilled = countOf(values, (value) => !Number.isNaN(value)) > chronology.order.length / 20
  const samples = isFilled ? samplesWithin(toRates(samplesOf(chronology, values), unit), span) : undefined
  const gaps = samples?.starts.length ? gapsWithin(samples, span) : [span]
  const long = longGaps(context, gaps, chronology)
  const isFillable = canFill(long, span)
  if (samples?.starts.length && (long.length === 0 || (isFillable && context.options.gaps === 'like-days'))) {
    const known = new Set(gapsWithin(resampled.samples, span).map(({ from, to }) => `${from} ${to}`))
    const own = gaps.filter(({ from, to }) => !known.has(`${from} ${to}`))
    if (isUsed) reportGaps(context, own, chronology, ` in the ${label}`)
    return filledGrid(context, samples, span, resampled.grid.stepMinutes, chronology).values
  }
  if (quantity === 'temperature' && context.kind === 'weather') {
    if (isFillable) offerLikeDays(context)
    throw new InputError(
      `${longGapText(long.length > 0 ? long : gaps, chronology, 'possible temperatures in °C')} Complete the file, or name the unit in the column's heading.`,
    )
  }
  const instead = context.kind === 'weather' ? ' and is estimated' : ''
  if (isUsed) context.warnings.push(`The ${label} has gaps of more than 3 hours, so it was left out${instead}.`)
  return undefined
}
