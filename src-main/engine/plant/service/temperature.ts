/** The battery's auxiliary load as it follows the air temperature. */
import { remembering } from '@engine/base/remembering'
import type { PvOutput } from '@engine/plant/pv/output'
import type { WindOutput } from '@engine/plant/wind/output'
import type { Calendar } from '@engine/time/calendar'
import { repeatByDate } from '@engine/time/repeat'
import { temperatureFromMeans } from '@engine/time/temperature'
import { InputError } from '@shared/errors'
import { embedded } from '@shared/schema/series'
import { type AuxTemperature, NO_TEMPERATURE } from '@shared/schema/storage-losses'

/** For each step. Read only. */
export interface AuxByTemperature {
  celsius: Float64Array
  /** On both auxiliary loads. */
  factor: Float64Array
}

function factorAt(points: AuxTemperature['points'], celsius: number): number {
  let next = 0
  while (next < points.length && points[next].celsius < celsius) next++
  if (next === 0 || next === points.length) return points[Math.max(0, next - 1)].factor
  const low = points[next - 1]
  const high = points[next]
  return low.factor + ((high.factor - low.factor) * (celsius - low.celsius)) / (high.celsius - low.celsius)
}

const fromMeans = remembering(temperatureFromMeans)
const fromWeather = remembering(repeatByDate)
const factorsOf = remembering((points: AuxTemperature['points'], celsius: Float64Array) =>
  celsius.map((each) => factorAt(points, each)),
)

function celsiusOf(
  aux: AuxTemperature,
  calendar: Calendar,
  solar: PvOutput | null,
  wind: WindOutput | null,
): Float64Array {
  if (aux.monthlyTemperature) return fromMeans(aux.monthlyTemperature, calendar)
  if (!aux.weather && solar?.airTemperature) return solar.airTemperature()
  const weather = aux.weather ? embedded(aux.weather) : wind?.modelled?.weather
  if (weather?.temperature) {
    const { temperature: values, stepMinutes, start, year } = weather
    return fromWeather({ values, stepMinutes, start, year }, calendar)
  }
  const issue = { path: ['storage', 'auxTemperature', 'monthlyTemperature'], message: NO_TEMPERATURE }
  throw new InputError(issue.message, [issue])
}

export function auxOf(
  aux: AuxTemperature,
  calendar: Calendar,
  solar: PvOutput | null,
  wind: WindOutput | null,
): AuxByTemperature {
  const celsius = celsiusOf(aux, calendar, solar, wind)
  return { celsius, factor: factorsOf(aux.points, celsius) }
}
