/** The battery's losses that are not constant: the converter's by load, and the auxiliary load by temperature. */
import type { Issue } from '@shared/errors'
import { group, list, number, optional, percent, type ValueOf } from './field'
import type { Project } from './project'
import { weather } from './weather'

export const MAX_CURVE_POINTS = 10

export const converterCurve = group(
  {
    label: 'Converter efficiency by load',
    help: 'A curve from the datasheet, in place of the constant converter loss.',
  },
  {
    points: list(
      {
        label: 'Efficiency curve',
        help: 'The loss runs straight between the points. Beyond either end, its efficiency holds.',
        min: 2,
        max: MAX_CURVE_POINTS,
        default: [
          { load: 0.01, efficiency: 0.8 },
          { load: 0.05, efficiency: 0.945 },
          { load: 0.1, efficiency: 0.968 },
          { load: 0.25, efficiency: 0.983 },
          { load: 0.5, efficiency: 0.986 },
          { load: 1, efficiency: 0.984 },
        ],
      },
      group(
        { label: 'Point', help: 'The efficiency at one load.' },
        {
          load: percent({ label: 'Load', help: 'AC power over the rating.', min: 0.001, default: 1 }),
          efficiency: percent({ label: 'Efficiency', help: 'Each way between DC and AC.', min: 0.3, default: 0.985 }),
        },
      ),
    ),
    ratedKw: optional(
      number({
        label: 'Converter rating',
        help: "The AC power at 100% load. Left empty, it is the battery's power, or what DC-coupled PV can deliver if that is more.",
        empty: 'Automatic',
        unit: 'kW',
        min: 0.1,
        max: 1e8,
      }),
    ),
  },
)
export type ConverterCurve = ValueOf<typeof converterCurve>

const celsius = { unit: '°C', min: -60, max: 60 }

export const auxTemperature = group(
  { label: 'Auxiliary load by temperature', help: 'Cooling and heating make both auxiliary loads follow the air.' },
  {
    points: list(
      {
        label: 'Load by temperature',
        help: 'Straight between the points. Beyond either end, its factor holds.',
        min: 2,
        max: 20,
        default: [
          { celsius: -30, factor: 1.8 },
          { celsius: 0, factor: 1 },
          { celsius: 15, factor: 0.8 },
          { celsius: 25, factor: 1 },
          { celsius: 35, factor: 1.35 },
          { celsius: 50, factor: 2 },
        ],
      },
      group(
        { label: 'Point', help: 'The load at one temperature.' },
        {
          celsius: number({ ...celsius, label: 'Air temperature', help: 'Outdoors.', default: 25 }),
          factor: percent({
            label: 'Auxiliary load',
            help: 'Of the idle and active loads entered.',
            max: 10,
            default: 1,
          }),
        },
      ),
    ),
    weather: optional(
      weather({ label: 'Weather for the battery', help: 'In place of the weather of the PV or the wind.' }),
    ),
    monthlyTemperature: optional(
      list(
        {
          label: 'Monthly temperatures',
          help: 'In place of a weather file. Each day swings 5 °C around them.',
          unit: '°C',
          min: 12,
          max: 12,
        },
        number({ ...celsius, label: 'Temperature', help: "The month's mean." }),
      ),
    ),
  },
)
export type AuxTemperature = ValueOf<typeof auxTemperature>

export const NO_TEMPERATURE =
  'The auxiliary load follows the air temperature, and this plant has no weather that holds one. Give monthly temperatures or a weather file.'

/** Whether the generators bring weather. That of the wind may still lack a temperature, which only reading it shows. */
export function hasWeather({ pv, wind }: Project): boolean {
  return (pv !== null && pv.source.kind !== 'profile') || (wind !== null && wind.source.kind !== 'profile')
}

function curveIssues({ pv, wind, storage }: Project, { points }: ConverterCurve): Issue[] {
  if (pv && wind && storage?.coupling === 'dc') {
    const message =
      "With DC coupling, PV and wind together, the converter's load depends on which of them is curtailed or stored, and the dispatch plans on their sum. Use the constant loss, or AC coupling."
    return [{ path: ['storage', 'converterCurve'], message }]
  }
  return points.slice(1).flatMap(({ load, efficiency }, i) => {
    const at = ['storage', 'converterCurve', 'points', i + 1]
    const before = points[i]
    if (load <= before.load)
      return [{ path: [...at, 'load'], message: 'Enter a higher load than the point before has.' }]
    if (load / efficiency > before.load / before.efficiency && load * efficiency > before.load * before.efficiency)
      return []
    const message =
      'With this efficiency, more power in would give less power out than at the point before. Check both.'
    return [{ path: [...at, 'efficiency'], message }]
  })
}

function temperatureIssues(project: Project, { points, weather, monthlyTemperature }: AuxTemperature): Issue[] {
  const at = ['storage', 'auxTemperature']
  const issues = points.slice(1).flatMap(({ celsius }, i): Issue[] => {
    const message = 'Enter a higher temperature than the point before has.'
    return celsius > points[i].celsius ? [] : [{ path: [...at, 'points', i + 1, 'celsius'], message }]
  })
  if (weather && monthlyTemperature)
    issues.push({
      path: [...at, 'monthlyTemperature'],
      message: 'Give a weather file or monthly temperatures, not both.',
    })
  if (!weather && !monthlyTemperature && !hasWeather(project))
    issues.push({ path: [...at, 'monthlyTemperature'], message: NO_TEMPERATURE })
  return issues
}

export function storageLossRules(project: Project): Issue[] {
  const { storage } = project
  return [
    ...(storage?.converterCurve ? curveIssues(project, storage.converterCurve) : []),
    ...(storage?.auxTemperature ? temperatureIssues(project, storage.auxTemperature) : []),
  ]
}
