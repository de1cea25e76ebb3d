import { mixGrid, withFrontier } from '@engine/analysis/optimize/sizing/mix-map'
import { simulate } from '@engine/simulate'
import { withMix } from '@shared/model/wind'
import { mixVerdict } from '@shared/tables/mixes'
import { expect, test } from 'vitest'
import { expectWithin, sinePv, testService } from '../../../support/projects'
import { NO_LOSSES } from '../../../support/sites'
import { madeUpWind, turbineOf, windPlant } from '../../../support/wind'

const { call } = testService()

test('a mix is on the frontier unless another is as good at both levels and better at one', () => {
  const levels = [
    [10, 2],
    [9, 4],
    [9, 3],
    [8, 4],
    [5, 5],
    [11, null],
    [null, null],
  ]
  const mixes = levels.map(([p50, p90]) => ({ p50: { value: p50 }, p90: { value: p90 } }))
  expect(withFrontier(mixes).map(({ efficient }) => efficient)).toEqual([true, true, false, false, true, true, false])
})

test("left out, the sizes lie around the project's own, and building nothing is no mix", () => {
  const { turbines, pvScales, sizes } = mixGrid(
    windPlant({ pv: { scale: 2 }, wind: { ...turbineOf(() => 1), turbines: 20 } }),
  )
  expect([turbines, pvScales, sizes.length]).toEqual([[0, 10, 20, 30, 40], [0, 1, 2, 3, 4], 24])
  expect(() => mixGrid(windPlant({ pv: {} }))).toThrow(/no wind to size/)
})

test('wind that pays a little, and is uncertain, raises P50 and lowers P90 by its normal spread', async () => {
  const none = { longTermYield: 0, yearlyYield: 0, yearlyWind: 0, price: 0, capex: 0 }
  const project = windPlant({
    wind: turbineOf(() => 500),
    losses: NO_LOSSES,
    costs: { wind: { capexPerKw: 400, opexPerKw: 0 } },
    finance: { discountRate: 0 },
    sizing: { mixes: { turbines: [1, 2] } },
    study: { uncertainty: { ...none, longTermWind: 0.2 } },
  })
  const result = await call('sizeMixes', { project })
  // A turbine earns 438,000 and costs 400,000. With 1,000 trials a level is off by about 0.05 of a deviation.
  const deviation = 0.2 * 438_000
  for (const { turbines, p50, p90, efficient } of result.mixes) {
    expect(Math.abs(p50.value / turbines - 38_000)).toBeLessThan(0.15 * deviation)
    expect(Math.abs(p90.value / turbines - (38_000 - 1.2816 * deviation))).toBeLessThan(0.15 * deviation)
    expect(efficient).toBe(true)
  }
  expect(mixVerdict(project, result, 'en-US')).toMatch(/P50 comes from 2 turbines.*The safest is 1 turbine:/)
})

test('with a battery and a binding limit, a mix has the figures of its own run and of a study of every trial', async () => {
  const project = windPlant({
    pv: sinePv(3000),
    wind: { source: { weather: madeUpWind, measuredAtM: 100, powerCurve: { ratedKw: 1000 } } },
    grid: { exportKw: 2500 },
    storage: { plan: { hours: 1 } },
    dispatch: { kind: 'schedule' },
    costs: { pv: { capexPerKw: 50 }, wind: { capexPerKw: 100 } },
    sizing: { mixes: { turbines: [3], pvSizesKw: [2400] } },
    study: { trials: 100 },
  })
  const { best } = await call('sizeMixes', { project })
  const applied = withMix(project, best)
  expect(best.metrics).toEqual((await simulate(applied)).result.metrics)
  const { p50, p90 } = (await call('study', { project: applied, parts: ['monteCarlo'] })).monteCarlo
  expect(Math.abs(best.p50.value - p50.npv)).toBeLessThan(0.01 * (p50.npv - p90.npv))
  expect(Math.abs(best.p90.value - p90.npv)).toBeLessThan(0.01 * (p50.npv - p90.npv))
  expectWithin(best.p90.meanYearKwh, p90.meanYearKwh, 1e-3)
})
