/** What follows from the wind's inputs without a simulation. */
import { valueAt } from '@shared/paths'
import type { Project } from '@shared/schema/project'
import type { Weather, WindWeather } from '@shared/schema/weather'
import type { CurvePoint, GenericTurbine, Wind, WindSourceOf } from '@shared/schema/wind'

/** In kg/m³: the air that power curves are stated for. */
export const STANDARD_DENSITY = 1.225
/** The height of a weather station's mast, in m. */
const STATION_MAST_M = 10

/** Rated power over swept area in W/m², and the speed at which the turbine stops in m/s. */
export const ROTORS: Record<GenericTurbine['rotor'], { wPerM2: number; cutOut: number }> = {
  low: { wPerM2: 220, cutOut: 22 },
  medium: { wPerM2: 290, cutOut: 25 },
  high: { wPerM2: 380, cutOut: 25 },
}
/** The share of the wind's power that reaches the terminals below the rating. */
const POWER_COEFFICIENT = 0.44
const TURBULENCE = 0.1
const CUT_IN = 3

export function rotorDiameterM({ rotor, ratedKw }: GenericTurbine): number {
  return 2 * Math.sqrt((1000 * ratedKw) / ROTORS[rotor].wPerM2 / Math.PI)
}

/** In steady wind, P = min(rating, ½ ρ A Cp v³). Gusts, normal around each mean speed, round the knee. */
function genericCurve({ rotor, ratedKw }: GenericTurbine): CurvePoint[] {
  const { wPerM2, cutOut } = ROTORS[rotor]
  const steady = (speed: number): number =>
    Math.min(1, (0.5 * STANDARD_DENSITY * POWER_COEFFICIENT * speed ** 3) / wPerM2)
  const gusts = Array.from({ length: 81 }, (_, i) => (i - 40) / 10)
  const weighted = (value: (gust: number) => number): number =>
    gusts.reduce((sum, gust) => sum + Math.exp(-(gust ** 2) / 2) * value(gust), 0)
  return Array.from({ length: 2 * (cutOut - CUT_IN) + 1 }, (_, i) => {
    const speed = CUT_IN + i / 2
    const share = weighted((gust) => steady(speed * (1 + TURBULENCE * gust))) / weighted(() => 1)
    return [speed, (ratedKw * Math.round(share * 1e4)) / 1e4]
  })
}

export function curveOf({ powerCurve }: Pick<WindSourceOf<'weather'>, 'powerCurve'>): CurvePoint[] {
  return Array.isArray(powerCurve) ? powerCurve : genericCurve(powerCurve)
}

const highestKws = new WeakMap<number[], number>()

/** Of one turbine. It is 0 while its file is still to be chosen or read. */
export function turbineKw({ source }: Wind): number {
  if (source.kind === 'weather') {
    const curve = source.powerCurve
    return Array.isArray(curve) ? Math.max(...curve.map(([, kw]) => kw)) : curve.ratedKw
  }
  const values = valueAt(source, 'series.values') as number[] | undefined
  if (source.ratedKw !== null || !values) return source.ratedKw ?? 0
  const highest = highestKws.get(values) ?? values.reduce((most, kw) => Math.max(most, kw), 0)
  highestKws.set(values, highest)
  return highest
}

/** The rating of all turbines together. */
export function windSizeKw({ wind }: Pick<Project, 'wind'>): number {
  return wind ? wind.turbines * turbineKw(wind) : 0
}

export function generates({ pv, wind }: Pick<Project, 'pv' | 'wind'>): boolean {
  return pv !== null || wind !== null
}

/** What the plant generates with, in the middle of a sentence. */
export function sourcesName({ pv, wind }: Pick<Project, 'pv' | 'wind'>): string {
  return wind ? (pv ? 'PV and wind' : 'wind') : 'PV'
}

export function withMix(project: Project, { turbines, pvScale }: { turbines: number; pvScale: number }): Project {
  const { pv, wind } = project
  return { ...project, pv: pv && { ...pv, scale: pvScale }, wind: wind && { ...wind, turbines } }
}

/** The wind's own data, or else the PV's weather. */
export function windWeatherOf({ wind, pv }: Pick<Project, 'pv' | 'wind'>): WindWeather | Weather | null {
  if (wind?.source.kind !== 'weather') return null
  return wind.source.weather ?? (pv?.source.kind === 'weather' ? pv.source.weather : null)
}

export function mastHeightM(source: WindSourceOf<'weather'>, weather: { windHeightM?: number }): number {
  return source.measuredAtM ?? weather.windHeightM ?? STATION_MAST_M
}
