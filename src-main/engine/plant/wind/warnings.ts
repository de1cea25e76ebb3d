/** Where a wind yield rests on a guess, or its inputs look mistaken. */

import { remembering } from '@engine/base/remembering'
import { maxOf, meanOf, sumOf } from '@engine/base/sums'
import { placeWarnings } from '@engine/plant/pv/checks/place-warnings'
import type { Run } from '@engine/plant/run'
import { formatNumber, formatPercent, formatPower } from '@shared/format'
import { curveOf, mastHeightM, STANDARD_DENSITY, turbineKw } from '@shared/model/wind'
import { embedded } from '@shared/schema/series'
import type { EmbeddedWind } from '@shared/schema/weather'
import type { Wind, WindSourceOf } from '@shared/schema/wind'
import { coordinatesOf } from '@shared/solar/geography'
import type { WindOutput } from './output'
import { standardPressure, turbineSteps } from './turbine'

type Modelled = WindSourceOf<'weather'>

/** A yield study measures at two thirds of the hub's height or more. */
const MOST_HUB_OVER_MAST = 1.5
const SHEAR_DOUBT = 0.05
/** Beyond the largest turbine built. */
const MOST_TURBINE_KW = 30_000
const USUAL_CAPACITY_FACTOR = [0.15, 0.62]

const number = (value: number, digits = 0): string => formatNumber(value, digits, 'en-US')
const percent = (share: number): string => formatPercent(share, 0, 'en-US')
const power = (kw: number): string => formatPower(kw, 'en-US')

/** What a change of the inputs does to the yield, as a share. */
function effectOf(source: Modelled, weather: EmbeddedWind, changed: Partial<Modelled>): number {
  const [own, other] = [source, { ...source, ...changed }].map((each) => sumOf(turbineSteps(each, weather).netKw))
  return own > 0 ? other / own - 1 : 0
}

function heightWarnings(source: Modelled, weather: EmbeddedWind): string[] {
  const { hubHeightM, shear } = source
  const mastM = mastHeightM(source, weather)
  const warnings: string[] = []
  if (weather.windHeightM !== undefined && weather.windHeightM !== mastM)
    warnings.push(
      `The file gives its wind speed at ${weather.windHeightM} m, but it is taken as measured at ${mastM} m. Correct "Measured at".`,
    )
  if (hubHeightM <= MOST_HUB_OVER_MAST * mastM) return warnings
  const assumed =
    source.measuredAtM === null && weather.windHeightM === undefined ? ' (assumed: the file names no height)' : ''
  const [less, more] = [-SHEAR_DOUBT, SHEAR_DOUBT].map((step) => effectOf(source, weather, { shear: shear + step }))
  const signed = (share: number): string => `${share < 0 ? '-' : '+'}${percent(Math.abs(share))}`
  return [
    ...warnings,
    `A mast at ${mastM} m${assumed} is a poor guide to a hub at ${hubHeightM} m. A shear exponent ${SHEAR_DOUBT} below or above ${shear} changes the wind yield by ${signed(less)} or ${signed(more)}. Near the ground, wind also peaks more by day than it does aloft. For a figure to lend on, use wind measured near the hub's height, or a yield study's output file.`,
  ]
}

function densityWarnings(source: Modelled, weather: EmbeddedWind): string[] {
  const { pressure, elevationM, temperature } = weather
  if (!source.densityCorrection) {
    const isKnown = temperature && (pressure || elevationM !== undefined)
    const effect = isKnown ? effectOf(source, weather, { densityCorrection: true }) : 0
    if (effect > -0.03) return []
    return [
      `The power curve is for air of ${STANDARD_DENSITY} kg/m³, and this site's is thinner. Correcting for air density would lower the wind yield by ${percent(-effect)}.`,
    ]
  }
  if (elevationM === undefined) return []
  if (!pressure)
    return [
      `The wind data has no air pressure, so the standard pressure at its elevation of ${number(elevationM)} m is used. If its file has one, import it again.`,
    ]
  const [mean, usual] = [meanOf(pressure), standardPressure(elevationM)]
  if (Math.abs(mean / usual - 1) < 0.05) return []
  return [
    `The mean air pressure is ${number(mean / 100)} hPa, where ${number(usual / 100)} hPa is usual at ${number(elevationM)} m. If it is reduced to sea level, the air density and the wind yield are too high.`,
  ]
}

function curveWarnings(source: Modelled, weather: EmbeddedWind): string[] {
  if (!Array.isArray(source.powerCurve))
    return ["The power curve is generic. Paste the maker's curve once the turbine is chosen."]
  const curve = curveOf(source)
  const [lastSpeed, lastKw] = curve[curve.length - 1]
  const effect = lastSpeed < 20 ? effectOf(source, weather, { powerCurve: [...curve, [25, lastKw]] }) : 0
  if (effect < 0.01) return []
  return [
    `The power curve ends at ${lastSpeed} m/s, so the turbines stop in stronger wind. If they run on to 25 m/s, add that point: the wind yield is then ${percent(effect)} higher.`,
  ]
}

const modelWarnings = remembering((source: Modelled, weather: EmbeddedWind): string[] =>
  [heightWarnings, densityWarnings, curveWarnings].flatMap((find) => find(source, weather)),
)

function fileWarnings({ ratedKw }: WindSourceOf<'profile'>, { own }: WindOutput): string[] {
  const highestKw = maxOf(own.values)
  if (ratedKw === null)
    return [
      `The wind's costs follow the file's highest output, ${power(highestKw)} a turbine, which is after losses. Enter the turbine's rating.`,
    ]
  if (highestKw <= 1.05 * ratedKw && highestKw >= 0.5 * ratedKw) return []
  return [
    `The turbine's output reaches ${power(highestKw)}, and its rating is ${power(ratedKw)}. Check the unit, and that the file is of one turbine.`,
  ]
}

function sizeWarnings(wind: Wind, capacityFactor: number): string[] {
  const [least, most] = USUAL_CAPACITY_FACTOR
  const isWholeFarm = wind.source.kind === 'profile' && wind.turbines === 1
  return [
    turbineKw(wind) > MOST_TURBINE_KW &&
      !isWholeFarm &&
      `One turbine gives ${power(turbineKw(wind))}, more than any that is built. Check the unit, and that the figures are of one turbine.`,
    (capacityFactor < least || capacityFactor > most) &&
      `The wind's capacity factor is ${percent(capacityFactor)}; ${percent(least)} to ${percent(most)} is usual. Check the data, its unit and its height.`,
  ].filter((warning) => warning !== false)
}

/** Sun and wind of different weather meet at the connection by chance, and not as they do on the site. */
function pairingWarnings({ plant: { project }, totals }: Run, { modelled }: WindOutput): string[] {
  const { pv } = project
  if (!pv || totals.curtailedKwh[0] <= 0.01 * (totals.pvKwh[0] + totals.windKwh[0])) return []
  const sun =
    pv.source.kind === 'weather'
      ? embedded(pv.source.weather)
      : pv.source.kind === 'profile'
        ? embedded(pv.source.series)
        : null
  const air =
    modelled?.weather ?? (project.wind?.source.kind === 'profile' ? embedded(project.wind.source.series) : null)
  const isOneFile = sun === air || (sun?.origin !== undefined && sun.origin.name === air?.origin?.name)
  const isOneYear =
    sun?.start !== undefined && sun.start.slice(0, 4) === air?.start?.slice(0, 4) && sun.year === air.year
  if (isOneFile || isOneYear) return []
  return [
    'The PV and the wind are not known to be from the same weather, so the hours in which they compete for the connection are a guess, and so is the curtailment. Use data of one place and period for both.',
  ]
}

/** `capacityFactor` is that of the data, before any adjustment. */
export function windWarnings(run: Run, wind: Wind, output: WindOutput, capacityFactor: number): string[] {
  const { project, calendar } = run.plant
  const { source } = wind
  if (wind.turbines === 0) return []
  const location = { ...project.site, standardOffsetMinutes: calendar.standardOffsetMinutes }
  const weather = output.modelled?.weather
  const own =
    source.kind === 'profile'
      ? [
          ...fileWarnings(source, output),
          ...placeWarnings("The turbine's output is", embedded(source.series).origin?.place, location),
        ]
      : weather
        ? [
            ...modelWarnings(source, weather),
            ...(source.weather
              ? placeWarnings('The wind data is', coordinatesOf(weather) ?? weather.origin?.place, location)
              : []),
          ]
        : []
  return [...own, ...sizeWarnings(wind, capacityFactor), ...pairingWarnings(run, output)]
}
