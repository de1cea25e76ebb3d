import { z } from 'zod'
import { data, type Info, type Input } from './field'
import { type FileReference, fileReference, origin, start } from './series'

const hourly = z.array(z.number()).min(8760)

/** Hourly means, all of one length: irradiance in W/m², air temperature in °C, wind in m/s. */
const embeddedWeather = z.strictObject({
  ghi: hourly,
  dni: hourly.optional(),
  dhi: hourly.optional(),
  temperature: hourly,
  windSpeed: hourly.optional(),
  start: start.optional(),
  year: z.int().optional(),
  /** The moment in each hour that the irradiance stands for, and so where the sun is placed. 30 if left out. */
  sunMinute: z.number().min(-60).max(120).optional(),
  latitude: z.number().min(-90).max(90).optional(),
  longitude: z.number().min(-180).max(180).optional(),
  elevationM: z.number().optional(),
  origin: origin.optional(),
})

export type EmbeddedWeather = z.output<typeof embeddedWeather>
export type Weather = FileReference | EmbeddedWeather

export function weather(info: Info): Input<Weather> {
  return data(info, z.union([fileReference, embeddedWeather]))
}
