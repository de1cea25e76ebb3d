import { operate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { sum } from '@shared/lists'
import { designOf } from '@shared/model/plant'
import { expect, test } from 'vitest'
import { cloudyPv, noisyPrices } from '../../../support/markets'
import { expectWithin, projectWith } from '../../../support/projects'
import { brokenPromise } from '../../../support/reserves'

// On a flat price the battery trades nothing, so only its reserves show what a year lacks.
test.each([
  ['an outage', { availability: { outages: [{ of: 'storage', year: 2030, month: 3, day: 1, days: 90 }] } }],
  [
    'a curtailment order',
    {
      grid: {
        exportKw: 1000,
        importKw: 1000,
        curtailment: { orders: [{ year: 2030, month: 3, day: 1, hour: 0, hours: 700, exportKw: 0 }] },
      },
    },
  ],
])('the estimate of a life with reserves notices %s in one year', async (_, fields) => {
  const project = projectWith({
    site: { timeZone: 'UTC', startYear: 2027, years: 6 },
    grid: { exportKw: 1000, importKw: 1000 },
    pv: null,
    storage: { blockKwh: 500, powerKw: 1000, plan: [{ month: 0, blocks: 4 }], ageing: { health: [1, 1] } },
    dispatch: { kind: 'optimal', gridCharging: true },
    market: { basePrice: 0.05, periods: [] },
    reserves: [{ name: 'Up', direction: 'up', prices: 12, durationHours: 1, blockHours: 4 }],
    ...fields,
  })
  const revenue = async (quick) =>
    operate(await prepare(project, { quick, sampled: quick }), designOf(project)).totals.netRevenue
  const [full, estimate] = [await revenue(false), await revenue(true)]
  for (const [year, amount] of full.entries()) expectWithin(estimate[year], amount, 0.015, `year ${year}`)
})

/** Four evenings bring about half of what the battery earns. */
const SPIKES = [17, 128, 129, 231].flatMap((day) => [24 * day + 18, 24 * day + 19])
const spiky = {
  ...noisyPrices(1),
  values: [...noisyPrices(1).values].map((price, hour) => (SPIKES.includes(hour) ? 5 : price)),
}

function plantWith(changes) {
  const fields = {
    site: { timeZone: 'America/Chicago', startYear: 2027, years: 8 },
    grid: { exportKw: 1000, importKw: 1000 },
    pv: null,
    storage: {
      blockKwh: 500,
      powerKw: 1000,
      plan: [
        { month: 0, blocks: 4 },
        { month: 41, blocks: 3 },
      ],
    },
    dispatch: { kind: 'optimal', gridCharging: true, wearCostPerKwh: 0.005 },
    market: { kind: 'series', series: spiky },
  }
  for (const [name, change] of Object.entries(changes)) fields[name] = { ...fields[name], ...change }
  const product = { prices: 14, durationHours: 1, activatedShare: 0.05, yearlyFactors: [1, 0.6, 0.4] }
  return projectWith({
    ...fields,
    reserves: [
      { ...product, direction: 'up' },
      { ...product, direction: 'down', prices: 6 },
    ],
  })
}

test.each([
  ['spikes that carry the year', {}],
  ['a cycle limit and day-ahead foresight', { dispatch: { maxCyclesPerYear: 200, foresight: 'day-ahead' } }],
  [
    'PV, a toll, quarters and a start in July',
    {
      site: { startMonth: 7 },
      pv: cloudyPv(1, 1500),
      dispatch: { gridCharging: false },
      contracts: { capacity: { type: 'tolling', years: 2 } },
      finance: { conventions: 'dated', periodsPerYear: 4 },
    },
  ],
])('an estimate is within 1 per cent with %s, and its report agrees with its headline', async (_, changes) => {
  const project = plantWith(changes)
  const full = operate(await prepare(project), designOf(project)).totals
  let headline
  const { result } = await simulate(project, { quick: true, onHeadline: (figures) => (headline = figures) })
  const lifeOf = (name) => sum(result.operatingYears.map((year) => year[name]))
  expect(headline).toEqual({ metrics: result.metrics, estimate: true })
  expectWithin(lifeOf('netRevenue'), sum([...full.netRevenue]), 0.01)
  expectWithin(lifeOf('batteryDrawKwh'), sum([...full.batteryDrawKwh]), 0.05)
  expectWithin(sum(result.revenue.reserves.flatMap(({ payments }) => payments)), lifeOf('reservePayments'), 1e-9)
})

test('the flows of an estimate could be delivered', async () => {
  const { run } = await simulate(plantWith({ site: { years: 4 }, storage: { ageing: { kind: 'use' } } }), {
    quick: true,
  })
  expect(run.operation.estimateLife).toBeDefined()
  expect(brokenPromise(run)).toBeUndefined()
})
