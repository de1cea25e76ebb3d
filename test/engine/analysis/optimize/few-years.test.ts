/** A search that simulates few years and few plans, against one that simulates them all. */

import { sampleGrid } from '@engine/analysis/optimize/2-sample/sampling'
import { steps, workbenchOf } from '@engine/analysis/optimize/steps'
import { range } from '@shared/lists'
import { FIGURES } from '@shared/schema/optimizer'
import { expect, test } from 'vitest'
import { cloudyPv, noisyPrices } from '../../../support/markets'
import { everyDesign, simulated, smallPlant } from '../../../support/plans'
import { expectWithin, testService } from '../../../support/projects'

const { call } = testService()

test.each([
  ['nothing', {}, 3],
  ['a PPA that ends', { contracts: { ppa: { price: 0.15, share: 0.8, years: 5 } } }, 6],
  [
    'an outage',
    { availability: { outages: [{ of: 'storage', share: 0.6, year: 2033, month: 3, day: 1, days: 200 }] } },
    5,
  ],
  ['a price curve', { market: { series: noisyPrices(1), yearlyFactors: [1, 1.4, 0.7, 0.9, 1.6, 1] } }, 8],
  ['two weather years', { pv: twoWeatherYears() }, 8],
])('where years differ by %s, sampled gains are those of simulating each', async (_, fields, mostYears) => {
  const years = 12
  const project = smallPlant({ years, storage: { powerKw: 600, ageing: {} }, ...fields })
  const workbench = await workbenchOf(project)
  let fewest = years
  const run = async (step, input) => {
    fewest = Math.min(fewest, input.years.length)
    return steps[step](workbench, input)
  }
  const grid = { usableKwh: [0, 1800, 2100, 2400, 2700, 3000, 3300], pvScales: [1], powers: [600] }
  const names = ['netRevenue']
  const { curves } = (await sampleGrid({ run, isCancelled: () => false }, { names, years }, grid, 'fine')).samples
  expect(fewest).toBeLessThanOrEqual(mostYears)

  const lives = grid.usableKwh.map((usableKwh) => ({ usableKwh, pvScale: 1, powerKw: 600 }))
  const whole = steps.sample(workbench, { names, lives, years: range(0, years), usualKwh: 2400 })
  for (const at of range(years, whole.length))
    expectWithin(curves[0][at] - whole[at % years], whole[at] - whole[at % years], 0.005, `year ${at % years}`)
})

function twoWeatherYears() {
  const [sunny, dull] = [cloudyPv(1, 2000), cloudyPv(2, 900)]
  return {
    ...sunny,
    source: { kind: 'profile', series: { values: [...sunny.source.series.values, ...dull.source.series.values] } },
  }
}

test('a sparing search comes within 0.05% of one with a budget to use, and reports plain runs', async () => {
  const project = smallPlant({
    years: 6,
    storage: { blockKwh: 200, powerKw: 1000, retireAtHealth: 0.55 },
    battery: { visitCost: 3000 },
    dispatch: { kind: 'optimal' },
    contracts: { ppa: { price: 0.1, share: 0.5, years: 3 } },
    availability: { outages: [{ of: 'storage', year: 2029, month: 2, day: 1, days: 250 }] },
    optimizer: { objective: 'npv', maxInstalls: 3, pvScale: null },
  })
  const { best, installValues, evaluations } = await call('optimize', { project })
  const ample = await call('optimize', { project: { ...project, optimizer: { ...project.optimizer, budget: 300 } } })
  expect(evaluations).toBeLessThan(0.7 * ample.evaluations)
  expect(best.metrics.npv).toBeGreaterThan((1 - 0.0005) * ample.best.metrics.npv)
  expect((await simulated(project, best)).metrics).toEqual(best.metrics)
  const { metrics } = await simulated(project, { ...best, plan: best.plan.slice(0, -1) })
  expect(installValues.at(-1)).toBe(best.metrics.npv - metrics.npv)
})

test.each([
  ['npv', { conventions: 'dated' }],
  ['equityIrr', { conventions: 'dated', periodsPerYear: 4, debt: { termYears: 3, gearing: 0.4 }, tax: {} }],
])('with dated finance, the search for %s finds the best of all plans', async (objective, finance) => {
  const project = smallPlant({
    site: { timeZone: 'UTC', startYear: 2027, startMonth: 5, years: 4 },
    finance,
    optimizer: { objective, maxInstalls: 2, maxBlocks: 7, stepMonths: 6, minGapMonths: 6, pvScale: null, budget: 150 },
  })
  const { metric } = FIGURES[objective]
  const all = await everyDesign(project)
  const { best, evaluations } = await call('optimize', { project })
  expect(evaluations).toBeLessThan(all.length / 3)
  expect(best.metrics[metric]).toBe(Math.max(...all.map(({ metrics }) => metrics[metric] ?? -Infinity)))
  expect((await simulated(project, best)).metrics).toEqual(best.metrics)
})
