import { readFileSync } from 'node:fs'
import { maxOf, meanOf, minOf, sumOf } from '@engine/base/sums'
import { syntheticYear } from '@engine/plant/pv/weather/synthetic'
import { STARTER_MEANS } from '@renderer/starters/new-project'
import { extraterrestrialByMonth } from '@shared/solar/climate'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { CLAIMS } from '../../../support/claims'
import { expectWithin } from '../../../support/projects'
import { hasShared } from '../../../support/shared-folder'
import { byMonth, PHOENIX, sharedWeather, solarProject, yearKwh } from '../../../support/solar'

const dailyKwh = (hours) => byMonth(hours, meanOf).map((wPerM2) => wPerM2 * 0.024)
const phoenix = (seed) => syntheticYear({ ...STARTER_MEANS, diffuse: null, windSpeed: 3, seed }, PHOENIX, -420)

test('a synthetic year has its monthly means within 0.5%, wherever people live and however clear the sky', () => {
  const twelve = (min, max) => fc.array(fc.double({ min, max, noNaN: true }), { minLength: 12, maxLength: 12 })
  const place = fc.record({
    latitude: fc.integer({ min: -65, max: 65 }),
    longitude: fc.integer({ min: -180, max: 180 }),
  })
  const holds = (where, clearness, temperature, seed) => {
    const irradiation = extraterrestrialByMonth(where.latitude).map((above, month) => above * clearness[month])
    const diffuse = irradiation.map((kwh) => 0.4 * kwh)
    const year = syntheticYear({ irradiation, diffuse, temperature, windSpeed: 3, seed }, where, 0)
    for (let month = 0; month < 12; month++) {
      expectWithin(dailyKwh(year.ghi)[month], irradiation[month], 0.005, 'global')
      expectWithin(dailyKwh(year.dhi)[month], diffuse[month], 0.005, 'diffuse')
      expect(byMonth(year.temperature, meanOf)[month]).toBeCloseTo(temperature[month], 6)
    }
  }
  fc.assert(fc.property(place, twelve(0.1, 0.82), twelve(-30, 40), fc.nat(1000), holds), { seed: 1, numRuns: 25 })
})

test('a seed gives one year, with clear and cloudy days, dark nights and warm afternoons', () => {
  const { ghi, temperature } = phoenix(1)
  expect(phoenix(1).ghi).toEqual(ghi)
  expect(phoenix(2).ghi).not.toEqual(ghi)
  const january = Array.from({ length: 31 }, (_, day) => sumOf(ghi, day * 24, day * 24 + 24))
  expect(minOf(january)).toBeLessThan(0.5 * meanOf(january))
  expect(maxOf(january)).toBeGreaterThan(1.2 * meanOf(january))
  const at = (hours, hour) => meanOf(hours.filter((_, i) => i % 24 === hour))
  expect(at(ghi, 2) + at(ghi, 21)).toBe(0)
  expect(at(temperature, 15) - at(temperature, 6)).toBeGreaterThan(8)
})

test('the estimate runs from pole to pole, and the two hemispheres are alike', () => {
  const estimate = (latitude) =>
    yearKwh(solarProject({ kind: 'monthly' }, { site: { latitude, longitude: 0, timeZone: 'UTC' } }))
  for (const latitude of [20, 45, 70, 90])
    expectWithin(estimate(-latitude), estimate(latitude), 0.05, `at ${latitude}°`)
})

const MOUNTS = {
  south: { kind: 'fixed', tilt: 30 },
  southWest: { kind: 'fixed', tilt: 30, azimuth: 45 },
  tracker: { kind: 'tracker' },
  eastWest: { kind: 'east-west' },
}

function yieldErrors(weather, withDiffuse) {
  const site = { latitude: weather.latitude, longitude: weather.longitude, timeZone: 'UTC' }
  const means = {
    kind: 'monthly',
    irradiation: dailyKwh(weather.ghi),
    temperature: byMonth(weather.temperature, meanOf),
  }
  if (withDiffuse) Object.assign(means, { diffuse: dailyKwh(weather.dhi), windSpeed: meanOf(weather.windSpeed) })
  // In the zone of the site's longitude. These names have the opposite sign.
  const hours = -Math.round(weather.longitude / 15)
  site.timeZone = `Etc/GMT${hours < 0 ? '' : '+'}${hours}`
  const yields = (source) => Object.values(MOUNTS).map((mount) => yearKwh(solarProject({ ...source, mount }, { site })))
  const real = yields({ kind: 'weather', weather })
  return Object.fromEntries(yields(means).map((kwh, i) => [Object.keys(MOUNTS)[i], Math.abs(kwh / real[i] - 1)]))
}

const YIELD_TOLERANCE = 0.03

function expectNearRealYear(weather, trackerBound = YIELD_TOLERANCE) {
  for (const withDiffuse of [true, false]) {
    for (const [mount, error] of Object.entries(yieldErrors(weather, withDiffuse)))
      expect(error, mount).toBeLessThan(mount === 'tracker' && !withDiffuse ? trackerBound : YIELD_TOLERANCE)
  }
}

const CLOUDY_COASTS = ['NLD_Amsterdam062400_IWEC.epw', '703165TY.csv']

describe('the yield is within 3% of the real year that the means are from', () => {
  test('Greensboro', () => {
    expectNearRealYear(
      JSON.parse(readFileSync('resources/examples/solar-plus-storage.sunledger', 'utf8')).pv.source.weather,
    )
  })

  describe.skipIf(!hasShared)('weather files', () => {
    test.each(['nsrdb-psm4-2023-30min.csv', 'tmy_45.000_8.000_2005_2023.csv'])('%s', (file) =>
      expectNearRealYear(sharedWeather(file)),
    )

    // Amsterdam and Sand Point have like means and unlike beams, so one reads too high and the other too low.
    test.each(CLOUDY_COASTS)("%s, where a tracker without diffuse means has the README's wider bound", (file) =>
      expectNearRealYear(sharedWeather(file), CLAIMS.cloudyTracker),
    )
  })
})
