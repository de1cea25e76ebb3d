import { z } from 'zod'
import type { Info, Input } from './field'
import {
  checkLength,
  type FileReference,
  imported,
  placement,
  seriesStep,
  stepValues,
  sunMinute,
  within,
} from './series'

/** What each quantity can be on Earth, with room for sensor noise: W/m², °C, m/s and Pa. */
export const WEATHER_RANGES = {
  ghi: [-50, 2000],
  dni: [-50, 2000],
  dhi: [-50, 2000],
  temperature: [-90, 70],
  windSpeed: [-1, 90],
  pressure: [30_000, 115_000],
} as const
export type Quantity = keyof typeof WEATHER_RANGES

const valuesOf = (quantity: Quantity): z.ZodType<number[]> =>
  stepValues(WEATHER_RANGES[quantity][0], WEATHER_RANGES[quantity][1])

/** Means of each step, all of one length. */
const anyWeather = z.strictObject(
  {
    ghi: valuesOf('ghi').optional(),
    dni: valuesOf('dni').optional(),
    dhi: valuesOf('dhi').optional(),
    temperature: valuesOf('temperature').optional(),
    windSpeed: valuesOf('windSpeed').optional(),
    pressure: valuesOf('pressure').optional(),
    /** The height of the wind speed, where the file says it. */
    windHeightM: within(1, 400),
    stepMinutes: seriesStep,
    sunMinute,
    latitude: within(-90, 90),
    longitude: within(-180, 180),
    elevationM: within(-500, 9000),
    ...placement,
  },
  { error: 'Import a file (in a project file, give an object with "file", or "windSpeed").' },
)
export type EmbeddedWind = z.output<typeof anyWeather>

function checkLengths(lead: Quantity, weather: EmbeddedWind, context: z.RefinementCtx): void {
  const leading = weather[lead]
  if (!leading) return
  checkLength(context, lead, leading, weather.stepMinutes)
  for (const quantity of Object.keys(WEATHER_RANGES) as Quantity[]) {
    const { length } = weather[quantity] ?? leading
    if (length === leading.length) continue
    const message = `There are ${length} values. Give as many as in ${lead}, ${leading.length}.`
    context.addIssue({ code: 'custom', path: [quantity], message })
  }
}

const embeddedWeather = z
  .strictObject(
    { ...anyWeather.shape, ghi: valuesOf('ghi'), temperature: valuesOf('temperature') },
    { error: 'Import a file (in a project file, give an object with "file", or "ghi" and "temperature").' },
  )
  .superRefine((weather, context) => checkLengths('ghi', weather, context))

export type EmbeddedWeather = z.output<typeof embeddedWeather>
export type Weather = FileReference | EmbeddedWeather
export type WindWeather = FileReference | EmbeddedWind

export function weather(info: Info): Input<Weather> {
  return imported('weather', info, embeddedWeather)
}

/** Any weather will do, and so will a mast's record without sunlight. `windRules` asks for the wind speed. */
export function windWeather(info: Info): Input<WindWeather> {
  return imported(
    'wind',
    info,
    anyWeather.superRefine((weather, context) => checkLengths('windSpeed', weather, context)),
  )
}
