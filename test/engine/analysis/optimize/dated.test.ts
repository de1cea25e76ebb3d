/** Searches whose dates fall within the periods of dated accounts that start in August. */
import { spaceOf } from '@engine/analysis/optimize/1-space/space'
import { solvePlan } from '@engine/analysis/optimize/5-prove/plan-program'
import { loadHighs } from '@engine/base/linear-program'
import { expect, test } from 'vitest'
import { everyDesign, simulated, smallPlant } from '../../../support/plans'
import { expectWithin, testService } from '../../../support/projects'

const { call } = testService()
const site = { timeZone: 'UTC', startYear: 2027, startMonth: 8, years: 4 }
const limits = { stepMonths: 7, maxInstalls: 2, maxBlocks: 6, maxHours: null, pvScale: null }
const plant = (finance, optimizer, fields = {}) =>
  smallPlant({
    site,
    finance: { conventions: 'dated', periodsPerYear: 4, construction: { months: 5 }, ...finance },
    optimizer: { ...limits, ...optimizer },
    ...fields,
  })
const bestOf = (designs) => designs.reduce((a, b) => (b.metrics.npv > a.metrics.npv ? b : a))

test('by quarter, a search finds the best plan of all, and the best that keeps the cover', async () => {
  const search = { objective: 'npv', budget: 120 }
  const fields = { battery: { capexByYear: [160, 60] } }
  const financed = plant({ debt: { kind: 'equal-principal', gearing: 0.7, termYears: 4 } }, search, fields)
  const designs = await everyDesign(financed)
  const [free, covered] = [designs, designs.filter(({ metrics }) => metrics.minDscr >= 1)].map(bestOf)
  expect(designs.length).toBeGreaterThan(2 * search.budget)
  expect(free.metrics.minDscr).toBeLessThan(1)
  expect(free.plan.some(({ month }) => month % 3 > 0)).toBe(true)

  expect((await call('optimize', { project: plant({}, search, fields) })).best.plan).toEqual(free.plan)
  const { best } = await call('optimize', { project: financed })
  expect(best.plan).toEqual(covered.plan)
  expect(await simulated(financed, best)).toEqual({ metrics: best.metrics, broken: [] })
})

test.each([1, 4])('with %i periods a year, the MILP prices installs on their days', async (periodsPerYear) => {
  const storage = { guarantee: { usableKwh: [0, 1500, 2000], years: 4 } }
  const costs = { battery: { capexPerKwh: 90, priceDecline: 0.15, visitCost: 2000 }, contingency: 0.1 }
  const project = plant(
    { periodsPerYear },
    { objective: 'cost', maxInstalls: 2, firstInstallMonth: [0, 12] },
    { storage, costs },
  )
  const least = Math.min(...(await everyDesign(project)).map(({ metrics }) => metrics.storageCost))
  const { plan, bound } = solvePlan(await loadHighs(), spaceOf(project), { aim: 'cheapest', isCancelled: () => false })
  expect(plan[0].month).toBe(7)
  expectWithin(bound, least, 1e-9, 'bound')
})
