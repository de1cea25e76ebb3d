import { trialRunner } from '@engine/analysis/study/trial-runner'
import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate, simulateLife } from '@engine/simulate'
import { starterTables } from '@shared/model/health-tables'
import { designOf } from '@shared/model/plant'
import { guaranteeByYear } from '@shared/schema/optimizer'
import { storageYearsTable } from '@shared/tables/storage'
import { describe, expect, test } from 'vitest'
import { changed, cloudyPv, noisyPrices } from '../../support/markets'
import { expectWithin, projectWith } from '../../support/projects'

/** Fast fade makes a short life as telling as a long one. */
const BATTERY = projectWith({
  site: { timeZone: 'UTC', startYear: 2029, years: 6 },
  grid: { exportKw: 1000, importKw: 1000 },
  pv: null,
  storage: {
    ...{ blockKwh: 250, powerKw: 1000, plan: [{ month: 0, blocks: 12 }], auxIdle: 0, auxActive: 0 },
    ...{ ageing: { kind: 'use' }, fadeFactor: 4, retireAtHealth: 0.7 },
  },
  dispatch: { gridCharging: true, wearCostPerKwh: 'auto' },
  market: { series: noisyPrices(1) },
})
const AUGMENTED = [
  { month: 0, blocks: 12 },
  { month: 30, blocks: 4 },
]
const guaranteeing = (usableKwh) => ({ plan: AUGMENTED, retireAtHealth: 0, guarantee: { usableKwh, years: 6 } })

const holds = (project, { totals }) => guaranteeByYear(project).every((kwh, year) => totals.ratedKwhMin[year] >= kwh)

async function npvOf(project, options) {
  const prepared = await prepare(project, options)
  return { npv: evaluate(prepared, designOf(project)).npv, holds: holds(project, prepared.run), run: prepared.run }
}

describe('against a sweep of constants', () => {
  test.each([
    ['a battery that would retire', {}],
    ['slow fade, and no retirement', { storage: { fadeFactor: 1, retireAtHealth: 0 } }],
    ['augmentation', { storage: { plan: AUGMENTED, fadeFactor: 5 } }],
    ['augmentation and a guarantee', { storage: guaranteeing(2350) }],
    ['a guarantee at the connection', { storage: { ...guaranteeing(2150), ratedAt: 'connection' } }],
    ['a family of tables', { storage: { ageing: { kind: 'family', tables: starterTables() } } }],
    [
      'a hybrid with auxiliary loads and a price curve',
      {
        pv: cloudyPv(1, 1500),
        storage: { auxIdle: 0.0005, auxActive: 0.002 },
        market: { yearlyFactors: [1.5, 1, 0.6, 0.6, 1, 1.4] },
      },
    ],
  ])('%s', async (_, changes) => {
    const project = changed(BATTERY, changes)
    const auto = await npvOf(project)
    const sweep = []
    for (let step = 0; step <= 14; step++)
      sweep.push(await npvOf(changed(project, { dispatch: { wearCostPerKwh: 0.0005 * step ** 2 } })))
    const best = Math.max(...sweep.filter(({ holds }) => holds).map(({ npv }) => npv))
    expect(best).toBeGreaterThan(-Infinity)
    expect(sweep[0].holds).toBe(!project.storage.guarantee)
    expect(auto.holds).toBe(true)
    expect(auto.npv).toBeGreaterThanOrEqual(best)
  })
})

test('the price is what the lost capacity would have earned', async () => {
  // One cycle a day earns 0.10 a kWh without losses, and each costs 0.02 / 365 of the capacity for good. So a kWh drawn
  // in mid-year, with t years to go, takes 0.02 / 365 / health of a kWh from each of 365 t cycles.
  const tableFor = (perDay) => ({ cyclesPerYear: 365 * perDay, health: [1, 1 - 0.02 * perDay] })
  const project = projectWith({
    ...BATTERY,
    storage: {
      ...{ ...BATTERY.storage, ageing: { kind: 'family', tables: [0, 2].map(tableFor) } },
      ...{ fadeFactor: 1, retireAtHealth: 0, roundTrip: [1] },
    },
    losses: { batteryTransformer: 0, gridTransformer: 0, pcs: 0 },
    market: { basePrice: 0.05, periods: [{ hours: [16, 22], factor: 3 }] },
    finance: { inflation: 0, discountRate: 0 },
  })
  const { run } = await npvOf(project)
  for (const [year, cost] of run.wearCostPerKwh.entries())
    expectWithin(cost, (0.1 * 0.02 * (5.5 - year)) / (1 - 0.02 * (year + 0.5)), 0.02)
})

describe('in a report', () => {
  test('each year shows its price in its own money, and it is the one that steered', async () => {
    const project = changed(BATTERY, { finance: { inflation: 0.05 }, storage: { plan: [{ month: 12, blocks: 12 }] } })
    const { result } = await simulate(project)
    const { costPerKwh } = result.wear
    expect(costPerKwh[0]).toBeNull()
    const fixed = await simulate(changed(project, { dispatch: { wearCostPerKwh: costPerKwh[1] / 1.05 } }))
    expect(fixed.result.wear).toBeNull()
    expectWithin(fixed.result.years[1].batteryDrawKwh, result.years[1].batteryDrawKwh, 1e-9)
    expect(storageYearsTable(project, result).rows.map((row) => row.at(-1))).toEqual(costPerKwh)
  })

  test('a guarantee that binds says what it costs, and one that cannot be held changes nothing', async () => {
    const [free, held, hopeless] = await Promise.all(
      [0, 2350, 2700].map(async (kwh) => (await simulate(changed(BATTERY, { storage: guaranteeing(kwh) }))).result),
    )
    expectWithin(held.wear.guaranteeCost, free.metrics.npv - held.metrics.npv, 0.02)
    expect(held.warnings.join()).toMatch(/holds its guarantee only because/)
    expect(hopeless.metrics.npv).toBe(free.metrics.npv)
    expect(hopeless.warnings.join()).toMatch(/breaks the capacity guarantee/)
  })

  test('with one warranty table it is 0', async () => {
    const project = changed(BATTERY, { storage: { ageing: { kind: 'table' }, fadeFactor: 1 } })
    const { result } = await simulate(project, { quick: true })
    expect(result).toMatchObject({ wear: null, estimate: false })
    expect(result.metrics.npv).toBe((await npvOf(changed(project, { dispatch: { wearCostPerKwh: 0 } }))).npv)
  })

  test("an offtaker that tolls the battery does not spare it for the owner's sake", async () => {
    const { run } = await npvOf(
      changed(BATTERY, { storage: { fadeFactor: 2 }, contracts: { capacity: { type: 'tolling', years: 2 } } }),
    )
    expect([...run.wearCostPerKwh].slice(0, 3).map(Math.sign)).toEqual([0, 0, 1])
  })
})

test('live figures are marked as estimates, come close, and follow the discount rate', async () => {
  const [live, full] = [await simulate(BATTERY, { quick: true }), await simulate(BATTERY)].map(({ result }) => result)
  expect([live.estimate, full.estimate]).toEqual([true, false])
  expect(Math.abs(live.metrics.npv - full.metrics.npv)).toBeLessThan(0.1 * full.years[0].netRevenue)
  const life = await simulateLife(BATTERY, { quick: true })
  expect(life.holdsFor({ ...BATTERY, finance: { ...BATTERY.finance, discountRate: 0.15 } })).toBe(false)
})

test('a Monte Carlo trial keeps the prices of the base case', async () => {
  const uncertainty = { longTermYield: 0, yearlyYield: 0, price: 0, capex: 0, fade: 0 }
  const runner = await trialRunner(changed(BATTERY, { study: { uncertainty } }))
  expect((await runner.simulate(0)).figures.npv).toBe((await npvOf(BATTERY)).npv)
})
