import type { Issue } from '@shared/errors'
import {
  checked,
  choice,
  either,
  flag,
  group,
  type Input,
  integer,
  list,
  number,
  optional,
  percent,
  type ValueOf,
  variant,
  variants,
} from './field'
import type { Project } from './project'
import { isFileReference, series } from './series'
import { windWeather } from './weather'

export const MAX_TURBINES = 2000
/** No turbine runs in more, in m/s. */
const FASTEST = 60

/** `[m/s, kW]` */
export type CurvePoint = number[]

function curveFault(points: CurvePoint[]): string | undefined {
  const falls = points.findIndex(([speed], i) => i > 0 && speed <= points[i - 1][0])
  if (falls > 0)
    return `The speeds must rise from point to point, but ${points[falls][0]} m/s follows ${points[falls - 1][0]} m/s. Give each point as m/s and then kW.`
  const [fastest] = points[points.length - 1]
  if (fastest > FASTEST) return `The curve goes up to ${fastest} m/s. Give each point as m/s and then kW.`
  return points.every(([, kw]) => kw === 0) ? 'Every point has 0 kW. Give the power at each speed.' : undefined
}

const point = { label: 'Point', help: 'A wind speed in m/s, and the power at it in kW.' }
export const powerCurvePoints = checked(
  list(
    { label: 'Power curve', help: 'Points of m/s and kW, joined by straight lines; 0 beyond them.', min: 2, max: 500 },
    list({ ...point, min: 2, max: 2 }, number({ ...point, min: 0, max: 1e6 })),
  ),
  // A fault in one point is reported on its own.
  (given) => (given.length > 1 && given.every(({ length }) => length === 2) ? curveFault(given) : undefined),
)

const generic = group(
  { label: 'Generic turbine', help: 'A curve worked out from the size of the rotor.' },
  {
    rotor: choice({
      label: 'Turbine class',
      help: 'The weaker the wind, the larger the rotor for each kW.',
      options: { low: 'Low wind', medium: 'Medium wind', high: 'High wind' },
      default: 'medium',
    }),
    ratedKw: number({ label: 'Turbine rating', help: 'Of one turbine.', unit: 'kW', min: 1, max: 1e5, default: 5000 }),
  },
)
export type GenericTurbine = ValueOf<typeof generic>

function height(label: string, help: string, metres?: number): Input<number> {
  return number({ label, help, unit: 'm', min: 1, max: 400, default: metres })
}

const fromWeather = variant(
  'weather',
  { label: 'Wind speed', help: 'A power curve, on the wind of a weather file or a mast.' },
  {
    weather: optional(
      windWeather({ label: 'Wind data', help: "A year or more of wind speed. Left out, the PV's weather is used." }),
    ),
    measuredAtM: optional(height('Measured at', "The height of the wind speed. Left empty, the file's, or else 10 m.")),
    shear: number({
      label: 'Shear exponent',
      help: 'Speed grows with height to this power: about 0.1 at sea, 0.14 on open land, 0.25 over forest.',
      min: 0,
      max: 0.6,
      default: 0.14,
    }),
    hubHeightM: height('Hub height', 'Above the ground.', 120),
    powerCurve: either(
      {
        label: 'Power curve',
        help: "The maker's, at 1.225 kg/m³, or a generic one.",
        isFirst: Array.isArray,
        default: { rotor: 'medium', ratedKw: 5000 },
      },
      powerCurvePoints,
      generic,
    ),
    densityCorrection: flag({
      label: 'Correct for air density',
      help: "From the file's pressure and temperature. Thin air gives less power.",
      default: false,
    }),
    losses: percent({
      label: 'Wind losses',
      help: 'Wakes, icing, wear of the blades, cables and downtime. Not transformers.',
      max: 0.9,
      default: 0.12,
    }),
  },
)

const profile = variant(
  'profile',
  { label: 'Output file', help: "One turbine's net output, from a yield study or a meter." },
  {
    series: series('turbine', {
      label: 'Turbine output',
      help: 'A year or more of one turbine, after wakes and other losses.',
      unit: 'kW',
    }),
    ratedKw: optional(
      number({
        label: 'Turbine rating',
        help: "The costs follow it. Left empty, the file's highest output stands for it.",
        unit: 'kW',
        min: 0.1,
        max: 1e6,
      }),
    ),
  },
)

export const wind = group(
  { label: 'Wind', help: 'Turbines on the same connection.' },
  {
    turbines: integer({ label: 'Turbines', help: 'All alike.', min: 0, max: MAX_TURBINES, default: 1 }),
    yieldFactor: percent({
      label: 'Wind yield adjustment',
      help: 'Scales the output but not the costs, as for a P90 case.',
      max: 2,
      default: 1,
    }),
    degradation: percent({
      label: 'Wind degradation',
      help: 'Output lost with each year of age.',
      max: 0.2,
      default: 0,
    }),
    source: variants({ label: 'Source of the wind output', help: "Where a turbine's output comes from." }, [
      fromWeather,
      profile,
    ]),
  },
)
export type Wind = ValueOf<typeof wind>
export type WindSourceOf<K> = Extract<Wind['source'], { kind: K }>

/** A real record changes from one hour to the next, even in whole knots. A default that was filled in does not. */
const LEAST_CHANGES_A_DAY = 2

function unmeasured(speeds: number[] | undefined, stepMinutes = 60): string | undefined {
  if (!speeds) return 'has no wind speed, or one with long gaps'
  let changes = 0
  for (let step = 1; step < speeds.length; step++) if (speeds[step] !== speeds[step - 1]) changes++
  if (changes >= (LEAST_CHANGES_A_DAY * speeds.length * stepMinutes) / 1440) return undefined
  return changes === 0
    ? `has a wind speed of ${speeds[0]} m/s throughout, which was filled in and not measured`
    : 'has a wind speed that stays the same for days, so it holds means or defaults and no measurements'
}

export function windRules({ wind, pv }: Project): Issue[] {
  if (wind?.source.kind !== 'weather') return []
  const { source } = wind
  const fault = (field: string, message: string): Issue[] => [{ path: ['wind', 'source', field], message }]
  const remedy = "Import a file with the wind speed of each hour, or use a turbine's output file."
  const weather = source.weather ?? (pv?.source.kind === 'weather' ? pv.source.weather : null)
  if (!weather) {
    const why = pv?.source.kind === 'monthly' ? 'A synthetic year has no measured wind.' : 'There is no wind data yet.'
    return fault('weather', `${why} ${remedy}`)
  }
  if (isFileReference(weather)) return []
  const subject = source.weather ? 'The file' : "The PV's weather"
  const lack = unmeasured(weather.windSpeed, weather.stepMinutes)
  if (lack) return fault('weather', `${subject} ${lack}. ${remedy}`)
  if (!source.densityCorrection) return []
  if (!weather.temperature)
    return fault('densityCorrection', `${subject} has no air temperature. Import one that has, or turn this off.`)
  if (weather.pressure || weather.elevationM !== undefined) return []
  return fault(
    'densityCorrection',
    `${subject} has neither air pressure nor an elevation. Import a file with pressure (again, if an earlier version read it), or turn this off.`,
  )
}
