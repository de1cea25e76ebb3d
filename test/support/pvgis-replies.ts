/** Replies for a stand-in PVGIS, made from the recorded ones. */
import { readFileSync } from 'node:fs'
import { sharedJson, sharedPath } from './shared-folder'

export const recordedTmy = () => readFileSync(sharedPath('data/pvgis-replies/tmy_45.000_8.000_2005_2023.json'))

/** It was cut to ten hours when it was recorded. */
export const recordedSeries = () =>
  sharedJson('data/pvgis-replies/pvgis_hourly_Timeseries_45.000_8.000_SA2_10kWp_CIS_5_2a_2013_2014.json')

/** Each hour's output tells its year and its plane: 1 W/kWp for each year after 2000, and 100 more facing west. */
export const standInWattsPerKwp = (year, utcHour, aspect) =>
  utcHour >= 7 && utcHour < 16 ? 500 + (year - 2000) + (aspect === 90 ? 100 : 0) : 0

function seriesFor(query) {
  const [peakKw, aspect, first, last] = ['peakpower', 'aspect', 'startyear', 'endyear'].map((name) =>
    Number(query.get(name)),
  )
  const reply = recordedSeries()
  reply.inputs.pv_module.peak_power = peakKw
  reply.outputs.hourly = []
  for (let day = Date.UTC(first, 0, 1); day < Date.UTC(last + 1, 0, 1); day += 86_400_000) {
    const date = new Date(day).toISOString().slice(0, 10).replaceAll('-', '')
    for (let hour = 0; hour < 24; hour++) {
      const watts = standInWattsPerKwp(Number(date.slice(0, 4)), hour, aspect)
      const time = `${date}:${String(hour).padStart(2, '0')}10`
      reply.outputs.hourly.push({ time, P: watts * peakKw, 'G(i)': watts * 1.25, T2m: 12 })
    }
  }
  return JSON.stringify(reply)
}

export function respondAsPvgis(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost')
  response.end(pathname.endsWith('/tmy') ? recordedTmy() : seriesFor(searchParams))
}
