/** An hourly load from billed kWh. The shapes are illustrative: only a meter's readings show a site's true peaks. */

import { sumOf } from '@engine/base/sums'
import { type Calendar, monthSteps, slotParts, yearSteps } from '@engine/time/calendar'
import { temperatureFromMeans } from '@engine/time/temperature'
import { byClock } from '@engine/time/time-of-use'
import { InputError } from '@shared/errors'
import { monthOfYear } from '@shared/model/years'
import type { Building, BuildingLoad } from '@shared/schema/load'

/** Percent of the busiest hour at 0:00, 2:00 and so on to 22:00. */
// biome-ignore format: a table
const SHAPES: Record<Building, { workday: number[]; weekend: number[] }> = {
  office:      { workday: [30, 30, 30, 42, 85, 100, 98, 100, 92, 60, 40, 32], weekend: [30, 30, 30, 31, 35, 38, 38, 38, 35, 32, 30, 30] },
  retail:      { workday: [22, 22, 22, 28, 62, 92, 98, 100, 100, 96, 72, 28], weekend: [22, 22, 22, 24, 45, 88, 98, 100, 96, 72, 35, 24] },
  supermarket: { workday: [52, 50, 52, 72, 88, 95, 98, 100, 100, 98, 90, 66], weekend: [52, 50, 52, 66, 85, 95, 98, 100, 100, 95, 84, 62] },
  hotel:       { workday: [48, 43, 45, 76, 86, 68, 66, 65, 74, 94, 100, 76], weekend: [52, 44, 44, 62, 86, 78, 70, 68, 76, 94, 100, 80] },
  hospital:    { workday: [62, 60, 62, 76, 96, 100, 100, 100, 94, 80, 72, 66], weekend: [62, 60, 61, 68, 78, 80, 80, 79, 76, 72, 68, 64] },
  school:      { workday: [24, 24, 24, 40, 92, 100, 100, 94, 62, 42, 32, 25], weekend: [24, 24, 24, 24, 26, 28, 28, 28, 26, 25, 24, 24] },
  warehouse:   { workday: [26, 26, 28, 55, 96, 100, 96, 100, 88, 42, 28, 26], weekend: [26, 26, 26, 28, 34, 36, 36, 34, 30, 27, 26, 26] },
  factory:     { workday: [30, 30, 36, 88, 100, 100, 92, 98, 94, 90, 86, 42], weekend: [28, 28, 28, 30, 32, 32, 32, 32, 30, 28, 28, 28] },
  continuous:  { workday: Array(12).fill(100), weekend: Array(12).fill(100) },
  homes:       { workday: [42, 34, 34, 54, 62, 50, 52, 50, 64, 98, 100, 68], weekend: [46, 35, 33, 40, 60, 70, 72, 66, 72, 98, 98, 70] },
}

const WEEKEND_DAYS = { 'sat-sun': [6, 0], 'fri-sat': [5, 6] }
function occupancy({ type, weekend }: BuildingLoad, calendar: Calendar): Float64Array {
  return byClock(calendar, (slot) => {
    const { weekday, hour } = slotParts(slot)
    const shape = SHAPES[type][WEEKEND_DAYS[weekend].includes(weekday) ? 'weekend' : 'workday']
    return (shape[hour >> 1] + shape[((hour + 1) >> 1) % 12]) / 2
  })
}

function scaleToSum(values: Float64Array, [from, to]: [number, number], sum: number): void {
  const factor = sum / sumOf(values, from, to)
  for (let step = from; step < to; step++) values[step] *= factor
}

/** Every year has the same consumption. Heating and cooling follow degree steps, weighted by occupancy. */
export function buildingLoad(source: BuildingLoad, calendar: Calendar, weatherC: Float64Array | null): Float64Array {
  const { kwh, heating, cooling, monthlyTemperature } = source
  const shape = occupancy(source, calendar)
  const celsius = monthlyTemperature ? temperatureFromMeans(monthlyTemperature, calendar) : weatherC
  const years = Array.from({ length: calendar.years }, (_, year) => yearSteps(calendar, year))
  const loadKw = shape.slice()
  for (const year of years) scaleToSum(loadKw, year, 1 - (heating?.share ?? 0) - (cooling?.share ?? 0))

  for (const [name, term, sign] of [['heating', heating, -1] as const, ['cooling', cooling, 1] as const]) {
    if (!term || term.share === 0) continue
    if (!celsius) {
      throw new InputError(
        `The load's ${name} needs the site's temperature, and this project has no weather. Give the load twelve monthly temperatures, or model the PV from weather.`,
      )
    }
    const need = new Float64Array(calendar.steps)
    for (let step = 0; step < need.length; step++) {
      need[step] = shape[step] * Math.max(0, sign * (celsius[step] - term.baseC))
    }
    for (const year of years) {
      if (sumOf(need, ...year) === 0) {
        throw new InputError(
          `The site is never ${sign < 0 ? 'below' : 'above'} ${term.baseC} °C, so it has no ${name}. Change that temperature, or switch ${name} off.`,
        )
      }
      scaleToSum(need, year, term.share)
    }
    for (let step = 0; step < need.length; step++) loadKw[step] += need[step]
  }

  if (Array.isArray(kwh)) {
    for (let month = 0; month < calendar.years * 12; month++) {
      scaleToSum(loadKw, monthSteps(calendar, month), kwh[monthOfYear(calendar, month)] * calendar.stepsPerHour)
    }
  } else for (const year of years) scaleToSum(loadKw, year, kwh * calendar.stepsPerHour)
  return loadKw
}
