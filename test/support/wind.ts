/** Projects with wind. */
import { range } from '@shared/lists'
import { hourlyYear, projectWith } from './projects'

const { sin, cos, max } = Math
const byHour = (valueAt) => range(0, 8760).map(valueAt)

/** The year of scripts/peers/windpowerlib_figures.py, as measured at 30 m. */
export const madeUpWind = {
  windSpeed: byHour((hour) => 5.5 + 3 * sin(hour / 17) + 2.4 * sin(hour / 3.1) + 9 * max(0, sin(hour / 101)) ** 12),
  temperature: byHour((hour) => 9 - 14 * cos(hour / 1394) + 4 * sin(hour / 3.82)),
  pressure: byHour((hour) => 88_000 + 1500 * sin(hour / 43)),
}

/** One turbine of 1,000 kW that gives `kwAt(hourOfDay, dayOfYear)`. */
export const turbineOf = (kwAt) => ({
  turbines: 1,
  source: { kind: 'profile', ratedKw: 1000, series: hourlyYear(kwAt) },
})

/** One year of wind alone at a flat price, unless `fields` says otherwise. */
export const windPlant = (fields) =>
  projectWith({
    site: { startYear: 2027, years: 1, timeZone: 'UTC' },
    pv: null,
    storage: null,
    market: { basePrice: 0.1, periods: [] },
    ...fields,
    finance: { inflation: 0, ...fields.finance },
  })
