import { remembering } from '@engine/base/remembering'
import type { Calendar } from '@engine/time/calendar'
import { repeatByDate, type Stepped } from '@engine/time/repeat'
import { windWeatherOf } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import { embedded } from '@shared/schema/series'
import type { EmbeddedWind } from '@shared/schema/weather'
import type { Wind } from '@shared/schema/wind'
import { type TurbineSteps, turbineSteps } from './turbine'

export interface WindOutput {
  /** One turbine in every step of the life, at its terminals, before yield adjustment and degradation. Read only. */
  kw: Float64Array
  /** The same on the clock of its source. */
  own: Stepped
  /** Null for an output file. */
  modelled: (TurbineSteps & { weather: EmbeddedWind }) | null
}

const outputOf = remembering((source: Wind['source'], weather: EmbeddedWind | null, calendar: Calendar): WindOutput => {
  if (source.kind === 'profile') {
    const own = embedded(source.series)
    return { kw: repeatByDate(own, calendar), own, modelled: null }
  }
  if (!weather) throw new Error('A project without its wind data reached the engine.')
  // Power is far from linear in speed, so it is worked out before any steps are averaged.
  const steps = turbineSteps(source, weather)
  const own = { values: steps.netKw, start: weather.start, year: weather.year, stepMinutes: weather.stepMinutes }
  return { kw: repeatByDate(own, calendar), own, modelled: { ...steps, weather } }
})

export function windOutputOf(project: Project, { source }: Wind, calendar: Calendar): WindOutput {
  const weather = windWeatherOf(project)
  return outputOf(source, weather && embedded<EmbeddedWind>(weather), calendar)
}
