/** Publishers of weather. */
import { USUAL_PVGIS_MINUTE } from '@engine/plant/pv/weather/readings'
import { nameKey } from '@main/import/table/layout'
import { looseNumber } from '@main/import/table/numbers'
import { cellText } from '@main/import/table/sheet'
import { fixedZone, placeOf, placeStated, statementsOf } from './preamble'
import type { Publisher, Recogniser } from './publisher'

function numberAfter(label: string, text: string): number | undefined {
  const value = looseNumber(new RegExp(`${label}[^:\\n]{0,30}:[\\s,]{0,9}(-?\\d+(?:[.,]\\d+)?)`, 'i').exec(text)?.[1])
  return Number.isNaN(value) ? undefined : value
}

/** `stampMinute` is where in its hour the stamp lies, to which PVGIS adds its offset. */
function pvgisReading(above: string, stampMinute: number): Pick<Publisher, 'readingAfterMinutes' | 'warning'> {
  const hours = numberAfter('Irradiance Time Offset', above)
  if (hours !== undefined && Math.abs(hours) <= 1) return { readingAfterMinutes: stampMinute + hours * 60 }
  return {
    readingAfterMinutes: USUAL_PVGIS_MINUTE,
    warning: `This PVGIS file does not say when in each hour its irradiance was measured; ${USUAL_PVGIS_MINUTE} minutes past is assumed. A new download says.`,
  }
}

const epw: Recogniser = ({ table, above }) => {
  const location = table.preamble.find(({ cells }) => /^location$/i.test(cellText(cells[0])))
  if (!location || table.columns.length < 22 || !/data periods/i.test(above)) return false
  // A comma in the name of the place shifts the fields, so they are counted from the end.
  const fields = location.cells.filter((cell) => cellText(cell) !== '').slice(-4)
  const [latitude, longitude, zoneHours, elevationM] = fields.map(looseNumber)
  const publisher: Publisher = {
    format: 'EPW',
    names: {
      ...{ 0: 'Year', 1: 'Month', 2: 'Day', 3: 'Hour', 6: 'Dry bulb (°C)', 9: 'Pressure (Pa)' },
      ...{ 13: 'GHI (W/m²)', 14: 'DNI (W/m²)', 15: 'DHI (W/m²)', 21: 'Wind speed (m/s)' },
      ...(looseNumber(table.head[0].cells[3]) === looseNumber(table.head[1]?.cells[3]) ? { 4: 'Minute' } : {}),
    },
    timeZone: fixedZone(zoneHours),
    stamps: 'end',
    place: placeOf(latitude, longitude, elevationM),
  }
  const isPvgis = /Irradiance Time Offset|unknown,-,unknown,ECMWF\/ERA/i.test(above)
  return isPvgis
    ? { ...publisher, format: 'PVGIS typical year (EPW)', timeZone: 'UTC', ...pvgisReading(above, 60) }
    : publisher
}

const tmy3: Recogniser = ({ table, has }) => {
  if (!has(/^datemmddyyyy$/, /^timehhmm$/, /^ghi/)) return false
  const station = table.preamble.find(({ cells }) => !Number.isNaN(looseNumber(cells[5])))
  const [zoneHours, latitude, longitude, elevationM] = [3, 4, 5, 6].map((i) => looseNumber(station?.cells[i]))
  return {
    format: 'TMY3',
    timeZone: fixedZone(zoneHours),
    stamps: 'end',
    place: placeOf(latitude, longitude, elevationM),
  }
}

/** The NSRDB writes SAM's weather format: a row of labels, a row of their values, then the table. */
const samWeather: Recogniser = ({ table, above, has }) => {
  const at = table.preamble.findIndex(({ cells }) =>
    cells.some((cell) => /^lat(itude)?$/.test(nameKey(cellText(cell)))),
  )
  if (at < 0 || !has(/^(month|mo)$/, /^(hour|hr)$/)) return false
  const labels = table.preamble[at].cells.map((cell) => nameKey(cellText(cell)))
  const fact = (label: RegExp): number =>
    looseNumber(table.preamble[at + 1]?.cells[labels.findIndex((key) => label.test(key))])
  return {
    format: /NSRDB/i.test(above) ? 'NSRDB' : 'SAM weather',
    timeZone: fixedZone(fact(/^(timezone|tz)$/)),
    readingAfterMinutes: has(/^min(ute)?$/) ? 0 : undefined,
    place: placeOf(fact(/^lat(itude)?$/), fact(/^(lon|long|lng|longitude)$/), fact(/^(el|elev|elevation|altitude)$/)),
  }
}

const pvgis: Recogniser = ({ table, above, has }) => {
  const isTypical = has(/^timeutc$/, /^gh$/)
  if (!isTypical && !has(/^time$/, /^hsun$/) && !/^\d{8}:\d{4}$/.test(cellText(table.head[0].cells[0]))) return false
  return {
    format: isTypical ? 'PVGIS typical year' : 'PVGIS hourly',
    columns: { pv: [/^p$/] },
    units: [[/^p$/, 'W']],
    timeZone: 'UTC',
    stamps: 'start',
    place: placeOf(numberAfter('Latitude', above), numberAfter('Longitude', above), numberAfter('Elevation', above)),
    ...(isTypical ? pvgisReading(above, 0) : { readingAfterMinutes: 0 }),
  }
}

/** Its irradiance is the mean of the step before the stamp. One offset holds for a whole reply, whatever zone it names. */
const openMeteo: Recogniser = ({ table, above, has }) => {
  if (!/utc_offset_seconds/.test(above) && !has(/^(time|date)$/, /^shortwaveradiation/, /^temperature2m/)) return false
  const seconds = statementsOf(table).map((text) => /^utc_offset_seconds: (.+)/.exec(text)?.[1])
  const isInstant = has(/^shortwaveradiationinstant/) && !has(/^shortwaveradiation(wm2)?$/)
  return {
    format: 'Open-Meteo',
    timeZone: fixedZone(looseNumber(seconds.find(Boolean)) / 3600),
    ...(isInstant ? { stamps: 'start', readingAfterMinutes: 0 } : { stamps: 'end' }),
  }
}

/** Its local solar time is that of the nearest meridian of 15°, not of the country's clock. */
const nasaPower: Recogniser = ({ table, above, has }) => {
  if (!/NASA\/POWER/i.test(above) && !has(/^hr$/, /^allskysfcswdwn$/)) return false
  const { longitude = Number.NaN } = placeStated(table)
  const elevationM = looseNumber(/elevation.*= ?(-?[\d.]+) meters/i.exec(above)?.[1])
  const solarZone = /\bin LST\b/.test(above) ? fixedZone(Math.round(longitude / 15)) : undefined
  return {
    format: 'NASA POWER',
    timeZone: /\bin UTC\b/.test(above) ? 'UTC' : solarZone,
    timeBasis: 'standard',
    stamps: 'start',
    place: placeOf(placeStated(table).latitude, longitude, elevationM),
  }
}

const solargis: Recogniser = ({ above }) =>
  /solargis|^#Time - .*time reference/im.test(above) && { format: 'Solargis', columns: { pv: [/^pvout$/] } }

export const WEATHER_PUBLISHERS = [epw, tmy3, nasaPower, samWeather, pvgis, openMeteo, solargis]
