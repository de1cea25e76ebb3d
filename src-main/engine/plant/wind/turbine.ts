/** From the wind at a mast to one turbine's power, in the steps of the data. */

import { curveOf, mastHeightM, STANDARD_DENSITY } from '@shared/model/wind'
import type { EmbeddedWind } from '@shared/schema/weather'
import type { CurvePoint, WindSourceOf } from '@shared/schema/wind'

/** Of dry air, in J/(kg K). */
const GAS_CONSTANT = 287.058

/** In Pa, by the International Standard Atmosphere. */
export function standardPressure(elevationM: number): number {
  return 101_325 * (1 - 2.25577e-5 * elevationM) ** 5.25588
}

export function powerAt(curve: readonly CurvePoint[], speed: number): number {
  let low = 0
  let high = curve.length - 1
  if (speed < curve[low][0] || speed > curve[high][0]) return 0
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (curve[middle][0] <= speed) low = middle
    else high = middle
  }
  const share = (speed - curve[low][0]) / (curve[high][0] - curve[low][0])
  return curve[low][1] + share * (curve[high][1] - curve[low][1])
}

export interface TurbineSteps {
  hubSpeed: Float64Array
  /** In kg/m³; null without the correction. */
  density: Float64Array | null
  /** By the power curve in standard air, then in the site's, then after the losses. */
  standardKw: Float64Array
  grossKw: Float64Array
  netKw: Float64Array
}

function densities({ temperature = [], pressure, elevationM = 0 }: EmbeddedWind): Float64Array {
  const usual = standardPressure(elevationM)
  return Float64Array.from(temperature, (celsius, i) => (pressure?.[i] ?? usual) / (GAS_CONSTANT * (celsius + 273.15)))
}

export function turbineSteps(source: WindSourceOf<'weather'>, weather: EmbeddedWind): TurbineSteps {
  const curve = curveOf(source)
  const gain = (source.hubHeightM / mastHeightM(source, weather)) ** source.shear
  const hubSpeed = Float64Array.from(weather.windSpeed ?? [], (speed) => Math.max(0, speed) * gain)
  const density = source.densityCorrection ? densities(weather) : null
  const standardKw = hubSpeed.map((speed) => powerAt(curve, speed))
  // IEC 61400-12: the speed at which standard air carries the same power.
  const grossKw = density
    ? hubSpeed.map((speed, i) => powerAt(curve, speed * Math.cbrt(density[i] / STANDARD_DENSITY)))
    : standardKw
  return { hubSpeed, density, standardKw, grossKw, netKw: grossKw.map((kw) => kw * (1 - source.losses)) }
}
