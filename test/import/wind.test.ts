import { readFileSync } from 'node:fs'
import { meanOf } from '@engine/base/sums'
import { readSeries, readWeather, readWind } from '@main/import/read'
import { range } from '@shared/lists'
import { describe, expect, test } from 'vitest'
import { expectWithin } from '../support/projects'
import { hasShared, sharedPath } from '../support/shared-folder'

const stamp = (hour) => new Date(Date.UTC(2021, 0, 1, hour)).toISOString().slice(0, 16)
const fileOf = (heading, cellsAt) => ({
  name: 'mast.csv',
  bytes: Buffer.from(
    [`time,${heading}`, ...range(0, 8760).map((hour) => `${stamp(hour)}Z,${cellsAt(hour)}`)].join('\n'),
  ),
})
const speedAt = (hour) => 4 + (hour % 7)

test.each([
  ['Pressure (Pa)', 95_000],
  ['surface_pressure (hPa)', 950],
  ['PS', 95],
  ['Pressure [bar]', 0.95],
  ['Station pressure (inHg)', 28.0535],
])('weather keeps its air pressure in Pa, from %s', (heading, value) => {
  const file = fileOf(
    `pressure_msl (hPa),GHI (W/m2),Temperature,${heading}`,
    (hour) => `1013,${hour % 24 === 12 ? 900 : 0},10,${value}`,
  )
  expect(new Set(readWeather(file).pressure)).toEqual(new Set([95_000]))
})

test.each([() => 999_999, (hour) => (hour === 5000 ? 'about 1000' : 1000)])(
  'a missing or faulty pressure costs the PV neither its weather nor a warning (%#)',
  (pressureAt) => {
    const file = fileOf(
      'GHI (W/m2),Temperature,Pressure',
      (hour) => `${hour % 24 > 6 && hour % 24 < 17 ? 500 : 0},10,${pressureAt(hour)}`,
    )
    const { pressure, origin } = readWeather(file)
    expect([pressure, origin.warnings]).toEqual([undefined, undefined])
  },
)

test("a mast's record needs no light, and gives its highest mean speed or the height that is asked for", () => {
  const heading = 'wind_speed_10m (km/h),wind_gusts_120m (km/h),wind_speed_100m (km/h),wind_direction_100m'
  const file = fileOf(heading, (hour) => [1.8 * speedAt(hour), 90, 3.6 * speedAt(hour), 270])
  const read = (options, heightM) => {
    const { windSpeed, windHeightM } = readWind(file, options, { timeZone: 'UTC', heightM })
    return [windSpeed[1], windHeightM]
  }
  expect(read({})).toEqual([5, 100])
  expect(read({}, 10)).toEqual([2.5, 10])
  expect(read({ column: 'wind_speed_10m' })).toEqual([2.5, 10])
  expect(read({ column: 'GHI', unit: 'W/m²', windColumn: 'wind_speed_10m' })).toEqual([2.5, 10])
})

test.each([
  ['GHI,Temperature', '0,10', /no measured wind: no column/],
  ['Wind speed,Temperature', '999,10', /no measured wind: "Wind speed" is empty or marks/],
])('a file without measured wind is refused (%#)', (heading, cells, message) => {
  expect(() => readWind(fileOf(heading, () => cells))).toThrow(message)
})

test("a turbine's missing nights are gaps, and not zeros as the PV's are", () => {
  const file = fileOf('Power (MW)', (hour) => (hour % 24 < 6 ? '' : 2))
  expect(() => readSeries('turbine', file)).toThrow(/no values|gap|lacks/i)
})

describe.skipIf(!hasShared)('real weather files', () => {
  // The means of each file's own columns, by pandas.
  test.each([
    ['NLD_Amsterdam062400_IWEC.epw', 101609.5, 5.35139],
    ['tmy_45.000_8.000_2005_2023.epw', 99854.9, 1.21006],
    ['703165TY.csv', 101200.0, 5.072],
    ['nsrdb-psm4-2023-30min.csv', 79014.6, 2.43841],
    ['tmy_45.000_8.000_2005_2023.csv', 99854.9, 1.20945],
  ])('%s gives its pressure and its wind', (name, pascals, speed) => {
    const file = { name, bytes: readFileSync(sharedPath('data/weather', name)) }
    const [weather, wind] = [readWeather(file), readWind(file)]
    expectWithin(meanOf(wind.pressure), pascals, 1e-5)
    expectWithin(meanOf(wind.windSpeed), speed, 1e-4)
    expect([wind.pressure, wind.windSpeed, wind.start].join()).toBe(
      [weather.pressure, weather.windSpeed, weather.start].join(),
    )
  })
})
