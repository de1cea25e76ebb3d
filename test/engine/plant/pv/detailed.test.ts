import { readFileSync } from 'node:fs'
import { minOf, sumOf } from '@engine/base/sums'
import { moduleModelOf } from '@engine/plant/pv/electrical/detailed'
import { sandiaInverter } from '@engine/plant/pv/electrical/inverter'
import { readEquipment } from '@main/import/equipment/read'
import { pvModule } from '@shared/schema/equipment'
import { detailedPeakKw, wiredFor, withModulesPeak } from '@shared/solar/wiring'
import { describe, expect, test } from 'vitest'
import { CLAIMS } from '../../../support/claims'
import { expectWithin } from '../../../support/projects'
import { hasShared, sharedPath } from '../../../support/shared-folder'
import {
  byMonth,
  library,
  libraryInverter,
  libraryModule,
  outputOf,
  sharedWeather,
  solarProject,
  yearKwh,
} from '../../../support/solar'
import pvlib from './fixtures/pvlib.json'

const inverter = libraryInverter(pvlib.inverter.name)
const wired = {
  kind: 'detailed',
  module: libraryModule(pvlib.detailed[0].module),
  inverter,
  modulesPerString: 17,
  stringsPerInverter: 7,
  inverters: 1,
}
const plantOf = (model) => solarProject({ model }, { peakKw: detailedPeakKw(model) })

function expectPoints(module, points) {
  for (const [light, celsius, watts, volts] of points) {
    const point = moduleModelOf(module).operate(light, celsius)
    expectWithin(point.watts, watts, 1e-5, `power at ${light} W/m² and ${celsius} °C`)
    expectWithin(point.volts, volts, 1e-5, 'voltage')
  }
}

describe('equipment against pvlib', () => {
  test.each(Object.entries(pvlib.modules))('%s', (name, points) => expectPoints(libraryModule(name), points))

  test.skipIf(!hasShared)('a PAN file, given the power coefficient that its rounded muGamma has in pvlib', () => {
    const [{ module }] = readEquipment('x', readFileSync(sharedPath('data/equipment/ET-M772BH550GL.PAN'))).modules
    expectPoints({ ...module, powerTempCoefficient: pvlib.pan.powerTempCoefficient }, pvlib.pan.points)
  })

  test('the Sandia inverter', () => {
    for (const [dcW, volts, acW] of pvlib.inverter.points)
      expectWithin(sandiaInverter(inverter).convert(dcW, volts), acW, 1e-6)
  })
})

describe.skipIf(!hasShared)(
  'years against pvlib: as the README claims, and each month within 1% of the largest',
  () => {
    const north = hasShared && sharedWeather(pvlib.weather)

    function expectYear({ mount: { bifaciality, ...mount }, monthlyKwh }, weather, model, peakKw) {
      const source = {
        kind: 'weather',
        weather,
        mount,
        model,
        rowShading: false,
        bifacial: bifaciality ? { bifaciality } : null,
      }
      const months = byMonth(outputOf(solarProject(source, { site: { timeZone: 'UTC' }, peakKw })).kw)
      expectWithin(sumOf(months), sumOf(monthlyKwh), CLAIMS.energyAgainstPvlib, 'year')
      for (const [i, kwh] of monthlyKwh.entries())
        expect(Math.abs(months[i] - kwh)).toBeLessThan(0.01 * Math.max(...monthlyKwh))
    }

    test.each(pvlib.detailed)('$module', (expected) => {
      const { modulesPerString, stringsPerInverter } = expected
      const model = { ...wired, module: libraryModule(expected.module), modulesPerString, stringsPerInverter }
      expectYear(expected, north, model, detailedPeakKw(model))
    })

    test.each(pvlib.south)('at 45° south from global light alone: $mount', (expected) => {
      const turned = (hours) => hours.map((_, hour) => hours.at(hour - 182 * 24))
      const [ghi, temperature, windSpeed] = [north.ghi, north.temperature, north.windSpeed].map(turned)
      expectYear(expected, { ...north, ghi, temperature, windSpeed, dni: undefined, dhi: undefined, latitude: -45 })
    })
  },
)

describe('a typed datasheet', () => {
  const sheets = [
    {},
    { vmpV: 44.6, impA: 13.57, vocV: 53.1, iscA: 14.2, powerTempCoefficient: -0.0024, vocTempCoefficient: -0.0022 },
    { vmpV: 186.8, impA: 2.41, vocV: 221.1, iscA: 2.57, powerTempCoefficient: -0.0032, iscTempCoefficient: 0 },
  ]
  test.each(sheets)('is met at its rated point and in the heat: %o', (fields) => {
    const sheet = pvModule.parse({ kind: 'datasheet', ...fields })
    const { operate } = moduleModelOf(sheet)
    expectWithin(operate(1000, 25).volts, sheet.vmpV, 1e-4)
    expectWithin(operate(1000, 25).openVolts, sheet.vocV, 1e-4)
    expectWithin(operate(1000, 60).watts, sheet.vmpV * sheet.impA * (1 + 35 * sheet.powerTempCoefficient), 0.005)
  })

  test("gives the year of the CEC's own fit within 0.5%", () => {
    const rated = { vmpV: 37.2, impA: 8.88, vocV: 45.6, iscA: 9.45 }
    const coefficients = {
      iscTempCoefficient: 0.003383 / 9.45,
      vocTempCoefficient: -0.142226 / 45.6,
      powerTempCoefficient: -0.004096,
    }
    const module = { kind: 'datasheet', ...rated, ...coefficients }
    expectWithin(yearKwh(plantOf({ ...wired, module })), yearKwh(plantOf(wired)), 0.005)
  })

  test('that no cell can have is refused', () => {
    expect(() => moduleModelOf(pvModule.parse({ vmpV: 49.5, impA: 13.99 }))).toThrow(/Check them against the datasheet/)
    expect(pvModule.safeParse({ vmpV: 50 }).error.message).toMatch(/must be below/)
  })
})

describe('wiring', () => {
  const voltageWarnings = (model) => outputOf(plantOf(model)).warnings.filter((text) => /voltage/.test(text))

  test('string voltage outside the window gets a warning', () => {
    expect(voltageWarnings(wired)).toEqual([])
    expect(voltageWarnings({ ...wired, modulesPerString: 9 })).toEqual([
      expect.stringMatching(/below .* 330 V to 800 V/),
    ])
    expect(voltageWarnings({ ...wired, modulesPerString: 24, inverter: { ...inverter, maxDcV: 1000 } })).toEqual([
      expect.stringMatching(/above .* window.* fewer/),
      expect.stringMatching(/open string .* limit of 1,000 V/),
    ])
  })

  test('automatic strings stay under 1,500 V in frost where the inverter states no limit', () => {
    const generic = plantOf({ ...wired, inverter: { kind: 'datasheet' } }).pv.source.model
    expect(wiredFor(generic, 5000).modulesPerString).toBe(Math.floor(1500 / (45.6 * 1.12)))
  })

  test('each inverter consumes at night', () => {
    expect(minOf(outputOf(plantOf({ ...wired, inverters: 100 })).kw)).toBeCloseTo((-100 * inverter.nightW) / 1000, 9)
  })

  test('a peak power that is not the sum of the modules is refused, and a form keeps it in step', () => {
    expect(() => solarProject({ model: wired }, { peakKw: 50 })).toThrow(/pv.peakKw.*add up to 39.30998 kWp/)
    const project = plantOf(wired)
    const stepped = withModulesPeak({ ...project, pv: { ...project.pv, peakKw: 50 } })
    expect(stepped.pv.peakKw).toBeCloseTo(39.30998, 5)
    expect(withModulesPeak(stepped)).toBe(stepped)
  })

  test('library modules, wired automatically, give a plausible yield within the window', () => {
    const simple = yearKwh(solarProject())
    const { modules } = library('modules')
    for (let i = 0; i < modules.length; i += modules[i].module.kind === 'cec' ? 1500 : 40) {
      const model = wiredFor({ ...wired, module: modules[i].module }, 5000)
      expectWithin(detailedPeakKw(model), 5000, 0.01)
      expectWithin(yearKwh(plantOf(model)) / detailedPeakKw(model), simple, 0.15, model.module.name)
      expect(voltageWarnings(model), model.module.name).toEqual([])
    }
  })
})
