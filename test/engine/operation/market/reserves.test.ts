import { compareDispatch } from '@engine/analysis/compare-dispatch'
import { loadHighs } from '@engine/base/linear-program'
import { seededRandom } from '@engine/base/random'
import { operate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { withoutBattery } from '@shared/analysis/without-battery'
import { range, sum } from '@shared/lists'
import { designOf } from '@shared/model/plant'
import { describe, expect, test } from 'vitest'
import { bestByHighs } from '../../../support/dispatch-program'
import { changed, noisyPrices, randomDeal, randomPlant } from '../../../support/markets'
import { expectWithin, hourlyYear, projectWith, sinePv } from '../../../support/projects'
import { brokenPromise, randomReserve } from '../../../support/reserves'

const FIRST_SEED = 100 * Number(process.env.SUNLEDGER_TEST_SEED ?? 1)
const CASES = Number(process.env.SUNLEDGER_TEST_CASES ?? 10)
const SEEDS = range(FIRST_SEED, FIRST_SEED + CASES)

const totalsOf = async (project) => operate(await prepare(project), designOf(project)).totals
const withReserves = (project, reserves) => projectWith({ ...project, reserves })

/** 1 MW and 2 MWh without losses, at one energy price, so that every figure can be worked out by hand. */
function idealBattery(reserves, changes = {}) {
  const project = projectWith({
    site: { timeZone: 'UTC', startYear: 2027, years: 1 },
    grid: { exportKw: 1000, importKw: 1000 },
    pv: null,
    storage: {
      ...{ blockKwh: 2000, powerKw: 1000, plan: [{ month: 0, blocks: 1 }], ageing: { health: [1] } },
      ...{ depthOfDischarge: [1], roundTrip: [1], auxIdle: 0, auxActive: 0 },
    },
    losses: { batteryTransformer: 0, gridTransformer: 0, pcs: 0 },
    dispatch: { gridCharging: true },
    market: { basePrice: 0.05 },
    finance: { inflation: 0 },
    reserves,
  })
  return changed(project, changes)
}

describe('by hand', () => {
  const down = { direction: 'down', prices: 10, maxShare: 0.5 }

  test('an empty battery is paid for its room, by the share accepted, the curve and inflation', async () => {
    const reserves = [{ ...down, acceptedShare: 0.8, yearlyFactors: [1, 0.5] }]
    const project = idealBattery(reserves, { site: { startYear: 2025, years: 3 }, finance: { inflation: 0.1 } })
    const { reservePayments, netRevenue } = await totalsOf(project)
    for (const [year, level] of [1, 0.5 * 1.1, 0.5 * 1.21].entries()) {
      expectWithin(reservePayments[year], 0.5 * 10 * 8760 * 0.8 * level, 1e-9)
      expectWithin(netRevenue[year], reservePayments[year], 1e-9)
    }
  })

  test('a table is read on the local clock', async () => {
    const prices = range(0, 12).map((month) => range(0, 24).map((hour) => (month === 6 && hour === 18 ? 10 : 0)))
    const { result, run } = await simulate(idealBattery([{ ...down, prices }], { site: { timeZone: 'Europe/Berlin' } }))
    expectWithin(result.years[0].reservePayments, 0.5 * 10 * 31, 1e-9)
    expect(run.flows.reserveDownKw[181 * 24 + 17]).toBe(500)
  })

  test('a block is paid once, also when the clock changes', async () => {
    const prices = { ...hourlyYear(() => 40), unit: '/MW/block' }
    const project = idealBattery([{ ...down, prices, blockHours: 4 }], { site: { timeZone: 'Europe/Berlin' } })
    expectWithin((await totalsOf(project)).reservePayments[0], 0.5 * 40 * 6 * 365, 1e-9)
  })

  test('backing energy limits what is held', async () => {
    expectWithin(
      (await totalsOf(idealBattery([{ ...down, durationHours: 8 }]))).reservePayments[0],
      0.25 * 10 * 8760,
      1e-6,
    )
  })

  test('activated energy is bought, sold and counted as cycles, and ages the cells', async () => {
    const both = { direction: 'both', prices: 10, maxShare: 0.5, activatedShare: 0.2 }
    const totals = await totalsOf(idealBattery([both], { market: { buyAdder: 0.01 } }))
    const calledKwh = 0.2 * 500 * 8760
    expectWithin(totals.batteryDrawKwh[0], calledKwh, 2e-3)
    expectWithin(totals.activationSales[0], 0.05 * calledKwh, 2e-3)
    expectWithin(totals.purchases[0], 0.06 * calledKwh, 2e-3)
    expectWithin(totals.netRevenue[0], 0.5 * 10 * 8760 - 0.01 * calledKwh, 2e-3)

    const leftAfter = async (activatedShare) =>
      (await totalsOf(idealBattery([{ ...both, activatedShare }], { storage: { ageing: { kind: 'use' } } })))
        .usableKwhMin[0]
    expect(await leftAfter(0.2)).toBeLessThan(0.99 * (await leftAfter(0)))
  })

  test('a battery that only gives activated reserve has the same LCOE as LCOS', async () => {
    const both = { direction: 'both', prices: 10, maxShare: 0.5, activatedShare: 0.2 }
    const { metrics } = (await simulate(idealBattery([both]))).result
    expectWithin(metrics.lcoe, metrics.lcos, 1e-6)
  })

  test('the cycle limit counts activation', async () => {
    const both = { direction: 'both', prices: 10, maxShare: 0.5, activatedShare: 0.2 }
    const totals = await totalsOf(idealBattery([both], { dispatch: { maxCyclesPerYear: 100 } }))
    expect(totals.batteryDrawKwh[0]).toBeLessThanOrEqual(100 * 2000 + 1e-3)
    expectWithin(totals.reservePayments[0], ((100 * 2000) / 0.2) * 0.01, 2e-3)
  })

  test('the cycle limit is met in each year, as its hurdle falls, vanishes and returns', async () => {
    const yearlyFactors = [1, 0.95, 0.2, 0, 3, 40]
    const both = { direction: 'both', prices: 10, maxShare: 0.5, activatedShare: 0.2, blockHours: 4, yearlyFactors }
    const changes = { site: { years: yearlyFactors.length }, dispatch: { maxCyclesPerYear: 100 } }
    const totals = await totalsOf(idealBattery([both], changes))
    for (const [year, factor] of yearlyFactors.entries()) {
      expect(totals.batteryDrawKwh[year]).toBeLessThanOrEqual(100 * 2000 + 1e-3)
      expect(Math.abs(totals.reservePayments[year] - factor * 10_000)).toBeLessThanOrEqual(factor * 20)
    }
  })

  test('the largest program, of 24 products on a day whose midnight the clock skips, is solved', async () => {
    const products = range(0, 24).map((i) => ({ ...down, maxShare: 0.02, blockHours: i === 0 ? 24 : 1 }))
    const totals = await totalsOf(idealBattery(products, { site: { timeZone: 'America/Santiago' } }))
    expectWithin(totals.reservePayments[0], 24 * 0.02 * 10 * 8760, 1e-9)
  })

  test('under a toll, reserves start when it ends', async () => {
    const contracts = { capacity: { type: 'tolling', years: 1, hours: 2 } }
    const { result } = await simulate(idealBattery([down], { site: { startYear: 2025, years: 2 }, contracts }))
    expect(result.years.map(({ reservePayments }) => Math.round(reservePayments))).toEqual([0, 43_800])
    expect(result.warnings.join()).toMatch(/offtaker has the battery/)
  })

  test('a schedule is compared without them', async () => {
    const [schedule, dayAhead, perfect] = await compareDispatch(idealBattery([down]), () => {})
    expect(schedule.netRevenue).toBeLessThan(1)
    for (const { netRevenue } of [dayAhead, perfect]) expectWithin(netRevenue, 43_800, 1e-9)
  })
})

test('reserves are refused with the reason', () => {
  const project = idealBattery([{}])
  expect(() => projectWith({ ...project, dispatch: { kind: 'schedule' } })).toThrow(/schedule cannot keep power/)
  expect(() => projectWith({ ...project, pv: sinePv(1000), storage: null })).toThrow(/Only a battery gives reserve/)
  const site = { ...project, load: {}, dispatch: { kind: 'lowest-bill' }, market: { kind: 'retail' } }
  expect(() => projectWith(site)).toThrow(/behind a meter is run for its bill/)
  expect(withoutBattery(project).reserves).toEqual([])
})

test.each(SEEDS)('every promised kW of random plant %i can be delivered', async (seed) => {
  const { uniform } = seededRandom(seed, 8)
  const oneOf = (...values) => values[Math.floor(uniform() * values.length)]
  const deal = randomDeal(seed)
  const quarters = [...deal.market.series.values].flatMap((price) => range(0, 4).map(() => price + 0.02 * uniform()))
  const isFine = seed % 6 === 0
  const maxCyclesPerYear = isFine ? null : oneOf(null, null, 150)
  const project = withReserves(
    changed(deal, {
      site: { timeZone: oneOf('UTC', 'Europe/Berlin', 'Australia/Sydney'), stepMinutes: isFine ? 15 : 60 },
      market: isFine ? { series: { values: quarters, stepMinutes: 15 } } : {},
      dispatch: { foresight: oneOf('perfect', 'day-ahead'), wearCostPerKwh: oneOf(0, 0.01), maxCyclesPerYear },
      storage: {
        ageing: oneOf({ health: [1, 0.9] }, { kind: 'use' }),
        plan: [...deal.storage.plan, { month: 7, blocks: 2 }],
      },
    }),
    range(0, oneOf(1, 2, 4)).map((i) =>
      randomReserve(10 * seed + i, seed % 6 === 1 && i === 0 ? { blockHours: 24 } : {}),
    ),
  )
  const { result, run } = await simulate(project, { quick: true })
  expect(brokenPromise(run)).toBeUndefined()
  expect(result.revenue.life.cycles).toBeLessThanOrEqual(1.001 * (maxCyclesPerYear ?? Infinity))
})

test.each(SEEDS)('adding a product to random plant %i never lowers its revenue', async (seed) => {
  const deal = changed(randomDeal(seed), { finance: { tax: null } })
  const products = range(0, 3).map((i) => randomReserve(10 * seed + i))
  let before = Number.NEGATIVE_INFINITY
  for (const count of range(0, 4)) {
    const [revenue] = (await totalsOf(withReserves(deal, products.slice(0, count)))).netRevenue
    expect(revenue, `${count} products`).toBeGreaterThanOrEqual(before - 0.0025 * Math.abs(before))
    before = revenue
  }
})

test('a run gives the same figures whatever ran before', async () => {
  const changes = {
    site: { timeZone: 'Australia/Sydney', years: 2 },
    market: { kind: 'series', series: noisyPrices(1) },
  }
  const project = projectWith({
    ...idealBattery([randomReserve(1, { blockHours: 4 })], { site: changes.site }),
    market: changes.market,
  })
  const prepared = await prepare(project)
  operate(prepared, { plan: [{ month: 3, blocks: 4 }], pvScale: 1, powerKw: 700 })
  expect(operate(prepared, designOf(project)).totals).toEqual(await totalsOf(project))
})

test.each(SEEDS)('ten days of random plant %i, with mixed blocks, earn what HiGHS finds', async (seed) => {
  const { uniform } = seededRandom(seed, 9)
  const days = 10
  const early = (valueAt) => hourlyYear((_, day) => (day < days ? valueAt() : 0))
  const plant = randomPlant(seed, {
    market: { series: early(() => 0.04 + 0.08 * uniform() ** 2), buyAdder: 0 },
    storage: { ageing: { health: [1] } },
    dispatch: { gridCharging: true },
  })
  const products = range(0, 3).map((i) =>
    randomReserve(10 * seed + i, { prices: early(() => 0.02 * uniform()), acceptedShare: 1, activatedShare: 0 }),
  )
  const project = withReserves(plant, products)
  const run = operate(await prepare(project), designOf(project))
  const ours = run.totals.netRevenue[0] - project.dispatch.wearCostPerKwh * run.totals.batteryDrawKwh[0]
  const relaxed = bestByHighs(await loadHighs(), run, 0, days)
  expect(ours).toBeLessThan(relaxed * (1 + 1e-6))
  expect(ours).toBeGreaterThan(relaxed * (1 - 0.0025))
})

test.each([
  ['a table', { ageing: { health: [1, 0.96, 0.94, 0.92, 0.9, 0.88, 0.86, 0.84, 0.82, 0.8] } }],
  ['use, with a retirement', { ageing: { kind: 'use' }, fadeFactor: 2, retireAtHealth: 0.8 }],
])('an estimate is within 1 per cent, when the cells age by %s', async (_, ageing) => {
  const plant = randomPlant(3, {
    site: { years: 12 },
    storage: {
      ...ageing,
      plan: [
        { month: 0, blocks: 12 },
        { month: 42, blocks: 6 },
      ],
    },
    contracts: { ppa: { price: 0.07, share: 0.5, years: 9 } },
  })
  const project = withReserves(plant, [randomReserve(1, { prices: 12, blockHours: 1, yearlyFactors: [1, 0.7] })])
  const { result } = await simulate(project, { quick: true })
  expect(result.estimate).toBe(true)
  expectWithin(
    sum(result.years.map(({ netRevenue }) => netRevenue)),
    sum([...(await totalsOf(project)).netRevenue]),
    0.01,
  )
})

test('live figures with an automatic wear cost keep near the full pricing', async () => {
  const plant = randomPlant(3, {
    site: { years: 5 },
    storage: { ageing: { kind: 'use' }, fadeFactor: 3, plan: [{ month: 0, blocks: 12 }] },
    dispatch: { wearCostPerKwh: 'auto', gridCharging: true },
  })
  const project = withReserves(plant, [randomReserve(1, { prices: 12, blockHours: 4, direction: 'both' })])
  const [live, full] = [
    operate(await prepare(project, { quick: true, sampled: true }), designOf(project)),
    operate(await prepare(project, { quick: true, wear: 'full' }), designOf(project)),
  ]
  expect(full.wearCostPerKwh[0]).toBeGreaterThan(0)
  expectWithin(live.wearCostPerKwh[0], full.wearCostPerKwh[0], 0.25)
  expectWithin(sum([...live.totals.netRevenue]), sum([...full.totals.netRevenue]), 0.01)
})

test('live figures in short steps are within 1 per cent, when reserve prices fall and trade takes over', async () => {
  const values = [...noisyPrices(1).values].flatMap((price) => [0.6, 1.2, 1.4, 0.8].map((factor) => factor * price))
  const project = projectWith({
    ...idealBattery([{ direction: 'both', prices: 30, durationHours: 0.5, yearlyFactors: [1, 0.7, 0.5, 0.35] }]),
    site: { timeZone: 'UTC', years: 13, stepMinutes: 15 },
    market: { kind: 'series', series: { ...noisyPrices(1), values, stepMinutes: 15 } },
  })
  const { result } = await simulate(project, { quick: true })
  const full = sum([...(await totalsOf(project)).netRevenue])
  expectWithin(sum(result.years.map(({ netRevenue }) => netRevenue)), full, 0.01)
})

test('no more grid energy is resold than was stored, where activation charges a battery that is emptying', async () => {
  const project = projectWith({
    site: { years: 1 },
    pv: sinePv(3000),
    storage: { blockKwh: 500, powerKw: 1000, plan: [{ month: 0, blocks: 4 }] },
    dispatch: { kind: 'optimal', gridCharging: true },
    market: { basePrice: 0.05, periods: [{ hours: [18, 20], factor: 5 }] },
    reserves: [{ direction: 'down', prices: 2, activatedShare: 0.02 }],
  })
  const [{ resoldKwh, gridStoredKwh, pvStoredKwh }] = (await simulate(project)).result.years
  expect(pvStoredKwh).toBeGreaterThan(gridStoredKwh)
  expect(resoldKwh).toBeGreaterThan(0.8 * gridStoredKwh)
  expect(resoldKwh).toBeLessThan(gridStoredKwh)
})
