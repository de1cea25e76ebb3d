import { loadHighs } from '@engine/base/linear-program'
import { meanOf, sumOf } from '@engine/base/sums'
import { beginRun, evaluate } from '@engine/evaluate'
import { settle } from '@engine/plant/settle/settle'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { designOf } from '@shared/model/plant'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bestByHighs } from '../../support/dispatch-program'
import { cloudyPv, noisyPrices, randomPlant } from '../../support/markets'
import { expectWithin, hourlyYear, projectWith, sinePv } from '../../support/projects'

const AUX = { auxIdle: 0.002, auxActive: 0.004 }
const seeds = fc.noBias(fc.nat(1e6))
const forSeeds = (numRuns, check) => fc.assert(fc.asyncProperty(seeds, check), { seed: 4, numRuns, endOnFailure: true })

const highs = await loadHighs()

/** The last days of a one-year life, from empty: what the fast method earns, and what HiGHS finds. */
async function lastDays(project, days, options = {}) {
  const run = beginRun(await prepare(project), designOf(project))
  const { wearCostPerKwh, maxCyclesPerYear } = project.dispatch
  const { firm } = project.contracts
  run.netKw.fill(0)
  run.operation.dispatch(run, 365 - days, 365)
  settle(run, 0, 365 - days, 365)
  run.operation.closeYear(run, 0, [0, 12])
  const { netRevenue, shortfallCost, firmSales, batteryDrawKwh } = run.totals
  const shortfallSaved = firm ? (firmSales[0] / firm.price) * firm.shortfallPrice : 0
  const mostDrawKwh = (maxCyclesPerYear ?? Infinity) * meanOf(run.fleet.usableKwh)
  return {
    ours: netRevenue[0] + shortfallCost[0] + shortfallSaved - wearCostPerKwh * batteryDrawKwh[0],
    best: bestByHighs(highs, run, 365 - days, 365, { mostDrawKwh, ...options }),
  }
}

function expectExact({ ours, best }) {
  expect(Math.abs(ours - best)).toBeLessThan(1e-7 * Math.max(1, Math.abs(best)))
}

async function lifeRevenue(project, dispatch = project.dispatch) {
  const prepared = await prepare({ ...project, dispatch })
  evaluate(prepared, designOf(project))
  return sumOf(prepared.run.totals.netRevenue)
}

describe('against HiGHS', () => {
  test('is exact on random problems', () =>
    forSeeds(300, async (seed) => expectExact(await lastDays(randomPlant(seed), 3))))

  test('is exact under a cycle limit', () =>
    forSeeds(60, async (seed) => {
      expectExact(await lastDays(randomPlant(seed, { dispatch: { maxCyclesPerYear: (seed % 25) / 10 } }), 3))
    }))

  test('is exact with a firm block', () =>
    forSeeds(40, async (seed) => {
      const from = seed % 20
      const firm = { powerKw: 250, price: 0.15, shortfallPrice: 0.1, hours: [from, from + 4] }
      const project = randomPlant(seed, { contracts: { firm } })
      // Night consumption inside the block would make the hour non-concave, which an LP cannot state.
      if (project.pv) project.pv.source.series = cloudyPv(seed, 2000).source.series
      project.market.buyAdder = 0.3
      const kwAt = (hour) => (hour % 24 >= from && hour % 24 < from + 4 ? 250 : 0)
      expectExact(await lastDays(project, 3, { firm: { kwAt, value: 0.25 } }))
    }))

  test.each([
    ['negative prices', (seed) => ({ market: { series: noisyPrices(seed, 0.25) } }), 2e-4],
    ['auxiliary loads', () => ({ storage: AUX }), 1e-3],
  ])('comes close to the MILP with %s', async (_, changes, tolerance) => {
    let [ours, best] = [0, 0]
    for (let seed = 0; seed < 12; seed++) {
      const found = await lastDays(randomPlant(seed, changes(seed)), 2, { binary: true })
      expect(found.ours).toBeLessThanOrEqual(found.best + 2e-5 * Math.abs(found.best))
      ours += found.ours
      best += found.best
    }
    expectWithin(ours, best, tolerance)
  })

  test('loses nothing at the ends of years', async () => {
    const project = randomPlant(5, { site: { years: 2 }, finance: { inflation: 0 }, dispatch: { wearCostPerKwh: 0 } })
    const { result, run } = await simulate(project)
    expectWithin(result.years[0].netRevenue + result.years[1].netRevenue, bestByHighs(highs, run, 0, 731), 1e-7)
  })
})

describe('ranking', () => {
  test('perfect foresight earns at least the schedule and day-ahead', () =>
    forSeeds(60, async (seed) => {
      const evening = hourlyYear((hour) => (hour >= 17 && hour < 22 ? 0.1 * (1 + (seed % 5)) : 0.1))
      const project = randomPlant(seed, {
        storage: seed % 4 ? AUX : {},
        dispatch: { wearCostPerKwh: 0 },
        market: { series: [evening, noisyPrices(seed), noisyPrices(seed, 0.2)][seed % 3] },
      })
      const { gridCharging } = project.dispatch
      const perfect = await lifeRevenue(project)
      const most = perfect + 1e-3 * Math.abs(perfect)
      expect(await lifeRevenue(project, { kind: 'schedule', dischargeHour: 17, gridCharging })).toBeLessThanOrEqual(
        most,
      )
      expect(await lifeRevenue(project, { ...project.dispatch, foresight: 'day-ahead' })).toBeLessThanOrEqual(most)
    }))

  test('day-ahead loses nothing when each day is like the last', async () => {
    const project = projectWith({
      site: { years: 1 },
      pv: sinePv(9000),
      market: { periods: [{ hours: [17, 22], factor: 3 }] },
    })
    expectWithin(
      await lifeRevenue(project, { ...project.dispatch, foresight: 'day-ahead' }),
      await lifeRevenue(project),
      1e-6,
    )
  })

  test("day-ahead sees neither prices beyond tomorrow nor the day's later sun", async () => {
    const base = randomPlant(3, { pv: cloudyPv(3, 3000), dispatch: { foresight: 'day-ahead', gridCharging: true } })
    const changed = structuredClone(base)
    const noon = 100 * 24 + 12
    changed.pv.source.series.values.fill(0, noon)
    changed.market.series.values.fill(5, 102 * 24)
    const [before, after] = [(await simulate(base)).run.cellsKw, (await simulate(changed)).run.cellsKw]
    expect(after.subarray(0, noon)).toEqual(before.subarray(0, noon))
    expect(after.subarray(noon, noon + 72)).not.toEqual(before.subarray(noon, noon + 72))
  })
})

describe('limits', () => {
  test.each([
    ['perfect', { kind: 'table' }, AUX],
    ['perfect', { kind: 'table' }, {}],
    ['day-ahead', { kind: 'table' }, AUX],
    ['perfect', { kind: 'use' }, AUX],
  ])('%s dispatch uses a cycle limit in full and no more (%o, %o)', async (foresight, ageing, aux) => {
    const { result } = await simulate(
      randomPlant(8, {
        site: { years: 2 },
        storage: { ...aux, ageing },
        dispatch: { foresight, gridCharging: true, wearCostPerKwh: 0, maxCyclesPerYear: 120 },
      }),
    )
    for (const { cycles } of result.revenue.years) {
      expect(cycles).toBeLessThanOrEqual(120 + 1e-9)
      expect(cycles).toBeGreaterThan(119)
    }
  })

  test('a quick run under a cycle limit is marked, and close', async () => {
    const project = randomPlant(8, { dispatch: { gridCharging: true, maxCyclesPerYear: 120 } })
    const [quick, full] = [(await simulate(project, { quick: true })).result, (await simulate(project)).result]
    expect([quick.estimate, full.estimate]).toEqual([true, false])
    expectWithin(quick.years[0].netRevenue, full.years[0].netRevenue, 1e-3)
  })

  test('with auxiliary loads and a tariff of equal days, a cycle limit is still used up', async () => {
    const fields = { site: { years: 1 }, pv: cloudyPv(1, 9000), market: { periods: [{ hours: [17, 22], factor: 3 }] } }
    const { result } = await simulate(projectWith({ ...fields, dispatch: { maxCyclesPerYear: 250 } }), { quick: true })
    expect(result.revenue.life.cycles).toBeGreaterThan(248.5)
    expect(result.revenue.life.cycles).toBeLessThanOrEqual(250)
  })

  test.each(['perfect', 'day-ahead'])(
    '%s dispatch sells nothing below the wear cost before a retirement',
    async (foresight) => {
      // Energy is bought at a negative price, and never worth drawing.
      const storage = { auxIdle: 0.002, retireAtHealth: 0.98 }
      const dispatch = { foresight, gridCharging: true, wearCostPerKwh: 10 }
      const market = { series: noisyPrices(1, 0.3) }
      const [year] = (await simulate(randomPlant(1, { pv: null, storage, dispatch, market }))).result.years
      expect(year.gridStoredKwh).toBeGreaterThan(0)
      expect([year.usableKwhMin, year.batteryDrawKwh]).toEqual([0, 0])
    },
  )

  test('a flat price moves nothing, even without losses', async () => {
    const none = { pvTransformer: 0, batteryTransformer: 0, gridTransformer: 0, pcs: 0 }
    const { result } = await simulate(
      projectWith({
        site: { years: 2 },
        pv: sinePv(4000),
        losses: none,
        storage: { roundTrip: [1], auxIdle: 0, auxActive: 0 },
        dispatch: { gridCharging: true },
      }),
    )
    expect(result.years.map((year) => year.batteryDrawKwh + year.pvStoredKwh + year.gridStoredKwh)).toEqual([0, 0])
  })

  test('a plain PV plant curtails at negative prices', async () => {
    const series = hourlyYear((hour) => (hour === 12 ? -0.02 : 0.05))
    const { run } = await simulate(
      projectWith({ site: { years: 1 }, pv: sinePv(4000), storage: null, market: { series } }),
    )
    expect([run.flows.exportKw[12], run.flows.curtailedKw[12], run.flows.curtailedKw[11]]).toEqual([
      0,
      expect.closeTo(4000),
      0,
    ])
  })

  test('a battery that takes weeks to fill stays near the optimum', async () => {
    const storage = { powerKw: 10, plan: [{ month: 0, blocks: 40 }] }
    const { ours, best } = await lastDays(randomPlant(2, { storage, pv: null, dispatch: { gridCharging: true } }), 60)
    expectWithin(ours, best, 1e-4)
  })
})
