import { operate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import { test } from 'vitest'
import { expectWithin, projectWith } from '../../../support/projects'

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
  const revenue = async (quick) => operate(await prepare(project, { quick }), designOf(project)).totals.netRevenue
  const [full, estimate] = [await revenue(false), await revenue(true)]
  for (const [year, amount] of full.entries()) expectWithin(estimate[year], amount, 0.015, `year ${year}`)
})
