/** A Monte Carlo study that estimates most trials, against simulating every one. */

import { summarize } from '@engine/analysis/study/exceedance'
import { monteCarlo } from '@engine/analysis/study/levels'
import { trialRunner } from '@engine/analysis/study/trial-runner'
import { range } from '@shared/lists'
import { monteCarloTable } from '@shared/tables/study'
import { expect, test } from 'vitest'
import { cloudyPv, noisyPrices } from '../../../support/markets'
import { smallPlant } from '../../../support/plans'

const TRIALS = 240
const plan = [
  { month: 0, blocks: 4 },
  { month: 30, blocks: 2 },
]
const weather = [cloudyPv(1, 2000), cloudyPv(2, 1500)].flatMap(({ source }) => source.series.values)

test.each([
  [
    'weather years, a price curve, a PPA that ends and an outage',
    {
      pv: { peakKw: 2000, source: { kind: 'profile', series: { values: weather } } },
      storage: { plan },
      dispatch: { kind: 'optimal' },
      market: { series: noisyPrices(1), priceFactor: 3, yearlyFactors: [1, 1.5, 0.7, 1] },
      contracts: { ppa: { price: 0.2, share: 0.6, years: 2 } },
      availability: { outages: [{ of: 'storage', year: 2029, month: 5, day: 1, days: 90 }] },
    },
    true,
  ],
  [
    'a retirement, ageing from use and a loan by quarter',
    {
      storage: { plan, ageing: { kind: 'use' }, fadeFactor: 3, retireAtHealth: 0.8 },
      finance: { conventions: 'dated', periodsPerYear: 4, debt: { termYears: 3 }, tax: {} },
    },
    // In so short a life, the month of a retirement is much of the result. The checks must show that.
    false,
  ],
])('with %s, the levels are those of simulating every trial', async (_, fields, isSmooth) => {
  const project = smallPlant({ years: 4, study: { trials: TRIALS }, ...fields })
  const runner = await trialRunner(project)
  const all = []
  for (const index of range(0, TRIALS)) all.push(await runner.simulate(index))
  const executor = {
    simulate: async (trials) => trials.map((index) => all[index]),
    estimate: async (trials, examples) => runner.estimate(trials, examples),
  }
  const result = await monteCarlo(project, executor)
  const { p50, p90, p99 } = summarize(all.map(({ figures }) => figures))
  expect(result).toMatchObject({ p50, p90, p99 })
  expect(result.simulated < 0.5 * TRIALS).toBe(isSmooth)
  expect(result.mostError < 0.05).toBe(isSmooth)
  expect(monteCarloTable(project, p50, result).note.includes('The others were estimated')).toBe(
    result.simulated < TRIALS,
  )

  const every = await monteCarlo({ ...project, study: { ...project.study, everyTrial: true } }, executor)
  expect(every).toMatchObject({ simulated: TRIALS, mostError: 0, p50, p90, p99 })
  expect(monteCarloTable(project, p50, every).note).not.toContain('estimated')
})
