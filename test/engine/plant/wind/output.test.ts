import { powerAt } from '@engine/plant/wind/turbine'
import { simulate } from '@engine/simulate'
import { range } from '@shared/lists'
import { curveOf, rotorDiameterM } from '@shared/model/wind'
import { withLevels } from '@shared/tables/solar'
import { expect, test } from 'vitest'
import { expectWithin, sinePv } from '../../../support/projects'
import { madeUpWind, turbineOf, windPlant } from '../../../support/wind'
import peer from './windpowerlib.json'

const source = {
  weather: madeUpWind,
  measuredAtM: 30,
  shear: 0.18,
  hubHeightM: 105,
  powerCurve: peer.powerCurve,
  losses: 0,
}
const modelled = (changes, fields) => windPlant({ wind: { source: { ...source, ...changes } }, ...fields })
const resultOf = async (project) => (await simulate(project)).result
const warningsOf = async (project) => (await resultOf(project)).warnings.join('\n')

test.each([
  ['standard', false],
  ['corrected', true],
])('each month agrees with windpowerlib in %s air', async (air, densityCorrection) => {
  const { wind } = await resultOf(modelled({ densityCorrection }))
  for (const [month, kwh] of peer.monthlyKwh[air].entries()) expectWithin(wind.monthlyKwh[month], kwh, 1e-6)
})

test('a curve holds at both its ends, and gives nothing beyond them', () => {
  expect([2.99, 3, 4, 25, 25.01].map((speed) => powerAt(peer.powerCurve, speed))).toEqual([0, 40, 230, 2400, 0])
})

test.each(['low', 'medium', 'high'])(
  'the generic curve for %s wind follows its rotor, and reaches its rating',
  (rotor) => {
    const powerCurve = { rotor, ratedKw: 4000 }
    const curve = curveOf({ powerCurve })
    const inWindKw = (speed) => (0.5 * 1.225 * Math.PI * (rotorDiameterM(powerCurve) / 2) ** 2 * speed ** 3) / 1000
    // With gusts of 10%, the mean of v³ is 1.03 times the cube of the mean.
    expectWithin(powerAt(curve, 6), 0.44 * 1.03 * inWindKw(6), 1e-3)
    expect(curve.every(([, kw], i) => i === 0 || kw >= curve[i - 1][1])).toBe(true)
    expect(powerAt(curve, 20)).toBe(4000)
  },
)

test("power is worked out in the data's own steps, whatever the project's", async () => {
  const windSpeed = range(0, 4 * 8760).map((step) => (step % 2 ? 0 : 12.5))
  for (const stepMinutes of [60, 15]) {
    const site = { years: 1, startYear: 2027, stepMinutes }
    const { result, run } = await simulate(modelled({ weather: { windSpeed, stepMinutes: 15 }, shear: 0 }, { site }))
    expect(result.years[0].windKwh).toBe(1800 * 8760)
    expect([...run.flows.windKw.subarray(0, 2)]).toEqual(stepMinutes === 60 ? [1800, 1800] : [3600, 0])
  }
})

test('turbines, the yield adjustment and degradation multiply the output', async () => {
  const wind = { ...turbineOf(() => 100), turbines: 3, yieldFactor: 0.9, degradation: 0.1 }
  const { years } = await resultOf(windPlant({ wind, site: { startYear: 2029, years: 2 } }))
  expect(years.map(({ windKwh }) => windKwh / 8760)).toEqual([expect.closeTo(270), expect.closeTo(243)])
  expect(years[0].pvKwh).toBe(0)
})

test('each total of both loss diagrams follows from the steps before it', async () => {
  const fields = { pv: sinePv(3000, -5), grid: { exportKw: 3000 }, storage: { coupling: 'dc', plan: { hours: 1 } } }
  const { wind, solar } = await resultOf(modelled({ densityCorrection: true, losses: 0.1 }, fields))
  expect(wind.waterfall.map(({ label }) => label).slice(0, 6)).toEqual([
    'By the power curve',
    'Air density',
    'Wind losses',
    'Wind output',
    'PV output',
    'Curtailed',
  ])
  for (const levels of [wind, solar].map(({ waterfall }) => withLevels(waterfall)))
    for (const [i, { kind, kwh, label }] of levels.entries())
      if (kind === 'total' && i > 0) expectWithin(levels[i - 1].afterKwh, kwh, 1e-9, label)
})

const light = { ghi: Array(8760).fill(0), temperature: madeUpWind.temperature, latitude: 52, longitude: 0 }
const daily = madeUpWind.windSpeed.map((_, hour) => madeUpWind.windSpeed[hour - (hour % 24)])
test.each([
  [{ weather: light }, {}, /Wind data.*has no wind speed/],
  [{ weather: { windSpeed: Array(8760).fill(3) } }, {}, /3 m\/s throughout, which was filled in/],
  [{ weather: { windSpeed: daily } }, {}, /stays the same for days/],
  [{ weather: null }, { pv: {} }, /A synthetic year has no measured wind/],
  [{ weather: null }, { pv: { source: { weather: light } } }, /The PV's weather has no wind speed/],
  [
    { weather: { ...light, windSpeed: madeUpWind.windSpeed }, densityCorrection: true },
    {},
    /neither air pressure nor an elevation/,
  ],
  [
    {
      powerCurve: [
        [40, 3],
        [4200, 12],
      ],
    },
    {},
    /goes up to 4200 m\/s/,
  ],
  [
    {
      powerCurve: [
        [5, 100],
        [5, 200],
      ],
    },
    {},
    /speeds must rise/,
  ],
  [{ powerCurve: [[5, 100], [6]] }, {}, /powerCurve\[1\]/],
])('bad wind inputs are refused with their cause (%#)', (changes, fields, message) => {
  expect(() => modelled(changes, fields)).toThrow(message)
})

test("a PV weather saved without pressure serves the wind, at its elevation's pressure and with a warning", async () => {
  const weather = { ...light, windSpeed: madeUpWind.windSpeed, temperature: Array(8760).fill(2), elevationM: 2000 }
  const { wind } = await resultOf(modelled({ weather: null, densityCorrection: true }, { pv: { source: { weather } } }))
  // The standard atmosphere has 2 °C and 1.0065 kg/m³ at 2,000 m.
  expect(wind.resource.airDensity).toBeCloseTo(1.0065, 3)
  expect(wind.warnings.join()).toMatch(/no air pressure, so the standard pressure at its elevation of 2,000 m/)
})

test('what the yield rests on is said, and a sound input raises nothing', async () => {
  expect((await resultOf(modelled({ measuredAtM: 80, densityCorrection: true }))).wind.warnings).toEqual([])
  const low = await warningsOf(
    modelled({ measuredAtM: 10, hubHeightM: 120, weather: { ...madeUpWind, windHeightM: 100 } }),
  )
  expect(low).toMatch(/A mast at 10 m is a poor guide to a hub at 120 m.* by -\d+% or \+\d+%/)
  expect(low).toMatch(/gives its wind speed at 100 m, but it is taken as measured at 10 m/)
  expect(await warningsOf(modelled({}))).toMatch(/Correcting for air density would lower the wind yield by 5%/)
  expect(await warningsOf(modelled({ powerCurve: peer.powerCurve.slice(0, 6) }))).toMatch(/ends at 12.5 m\/s/)
  expect(await warningsOf(windPlant({ wind: turbineOf((hour) => 1000 * hour) }))).toMatch(/the file is of one turbine/)
})
