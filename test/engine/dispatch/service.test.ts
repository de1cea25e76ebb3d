import { loadHighs } from '@engine/base/linear-program'
import { meanOf } from '@engine/base/sums'
import { beginRun } from '@engine/evaluate'
import { settle } from '@engine/plant/settle/settle'
import { StepModel } from '@engine/plant/step-model'
import { prepare } from '@engine/prepare'
import { range } from '@shared/lists'
import { designOf } from '@shared/model/plant'
import { expect, test } from 'vitest'
import { bestByHighs } from '../../support/dispatch-program'
import { changed, randomPlant } from '../../support/markets'
import { projectWith } from '../../support/projects'
import { randomReserve } from '../../support/reserves'
import { CURVE, limitsAt, plannedShare, withService } from '../../support/service'

const highs = await loadHighs()
const [FROM, TO] = [362, 365]

/** The last days of a one-year life, from empty cells. */
async function lastDays(project) {
  const run = beginRun(await prepare(project), designOf(project))
  // The days before have no sun, so that orders pay nothing for them.
  run.generation.kw.fill(0, 0, FROM * 24)
  run.operation.dispatch(run, FROM, TO)
  settle(run, 0, FROM, TO)
  run.operation.closeYear(run, 0, [0, 12])
  const { netRevenue, batteryDrawKwh } = run.totals
  return { run, ours: netRevenue[0] - project.dispatch.wearCostPerKwh * batteryDrawKwh[0] }
}

function bestFor(run) {
  const { project } = run.plant
  const { pay } = project.grid.curtailment ?? {}
  const unfaulted = project.availability?.storage ?? 1
  const termsAt = (step) => {
    const planned = plannedShare(project, 'storage', Math.floor(step / 24))
    const price = pay ? pay.share * (pay.price ?? run.operation.sellPrice[step]) : 0
    return { ...limitsAt(project, step), power: unfaulted * planned, energy: unfaulted * (planned || 1), price }
  }
  const mostDrawKwh = (project.dispatch.maxCyclesPerYear ?? Infinity) * meanOf(run.fleet.usableKwh)
  return bestByHighs(highs, run, FROM, TO, { termsAt, mostDrawKwh })
}

/** An import limit below the night's consumption leaves some unserved, which the program cannot state. */
function plantFor(seed, changes) {
  const project = randomPlant(seed, changes)
  const { series } = project.pv?.source ?? {}
  if (series) series.values = series.values.map((kw) => Math.max(0, kw))
  return withService(project, seed, false)
}

test.each([
  ['outages, timed limits and paid orders', 30, () => ({})],
  ['those and a cycle limit', 10, (seed) => ({ dispatch: { maxCyclesPerYear: (seed % 25) / 10 } })],
])('the optimal dispatch equals the LP under %s', async (_, cases, changes) => {
  for (const seed of range(0, cases)) {
    const { run, ours } = await lastDays(plantFor(seed, changes(seed)))
    const best = bestFor(run)
    expect(Math.abs(ours - best), `seed ${seed}`).toBeLessThan(1e-7 * Math.max(1, Math.abs(best)))
  }
})

test('with reserves it stays within 0.25% of the LP, as it does without them', async () => {
  let [ours, best] = [0, 0]
  for (const seed of range(0, 12)) {
    const reserve = randomReserve(seed, {
      acceptedShare: 1,
      activatedShare: 0,
      prices: range(0, 12).map(() => range(5, 29)),
    })
    const found = await lastDays(projectWith({ ...plantFor(seed), reserves: [reserve] }))
    const bound = bestFor(found.run)
    expect(found.ours, `seed ${seed}`).toBeLessThanOrEqual(bound + 1e-6 * Math.abs(bound))
    ours += found.ours
    best += bound
  }
  expect(1 - ours / best).toBeLessThan(0.0025)
})

/** The best plan that keeps the cells at one of many even levels. Its physics is the step model's, checked elsewhere. */
function bestOnLevels(run, levels) {
  const { grid, dispatch } = run.plant.project
  const { sellPrice, buyPrice } = run.operation
  const model = new StepModel(run)
  model.setDay(TO - 1)
  const unit = model.capacity / levels
  let worth = new Float64Array(levels + 1)
  for (let step = TO * 24 - 1; step >= FROM * 24; step--) {
    const pvKw = run.generation.kw[step]
    const before = new Float64Array(levels + 1).fill(-Infinity)
    for (let rise = -levels; rise <= levels; rise++) {
      if (Math.abs(rise * unit) > run.powerKw || model.netKw(0, rise * unit, 0) > grid.exportKw) continue
      const netKw = Math.min(grid.exportKw, model.netKw(pvKw, rise * unit, 0))
      if (netKw < (dispatch.gridCharging ? -grid.importKw : 0)) continue
      const gain = netKw * (netKw > 0 ? sellPrice : buyPrice)[step] + Math.min(0, rise * unit) * dispatch.wearCostPerKwh
      for (let level = Math.max(0, -rise); level <= Math.min(levels, levels - rise); level++)
        before[level] = Math.max(before[level], gain + worth[level + rise])
    }
    worth = before
  }
  return worth[0]
}

test("with a converter's curve it is at most 0.2% below a search through 400 levels of charge", async () => {
  for (const seed of range(0, 10)) {
    const storage = { converterCurve: { points: CURVE }, ageing: { health: [1] } }
    const project = changed(plantFor(seed), { availability: null, grid: { limits: null, curtailment: null }, storage })
    const { run, ours } = await lastDays(project)
    const searched = bestOnLevels(run, 400)
    expect(ours / searched, `seed ${seed}`).toBeGreaterThan(0.998)
    expect(ours / searched, `seed ${seed}`).toBeLessThan(1.02)
  }
})
