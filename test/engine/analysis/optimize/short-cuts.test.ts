/** The search's short cuts against the plain simulation, for each way of running a plant. */

import { spaceOf } from '@engine/analysis/optimize/1-space/space'
import { sampleLives } from '@engine/analysis/optimize/2-sample/sample'
import { Surrogate } from '@engine/analysis/optimize/2-sample/surrogate'
import { evaluateReusingYears } from '@engine/analysis/optimize/4-climb/known-years'
import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { describe, expect, test } from 'vitest'
import { smallPlant } from '../../../support/plans'
import { expectWithin } from '../../../support/projects'

const site = (kind, demandCharges) => ({
  load: { source: { kind: 'building', type: 'hotel', kwh: 5e6 } },
  market: { kind: 'retail', energyPrice: 0.12, demandCharges },
  dispatch: { kind },
})

const OPERATIONS = {
  schedule: { dispatch: { kind: 'schedule', gridCharging: true } },
  optimal: { dispatch: { kind: 'optimal', gridCharging: true } },
  'day-ahead with a cycle limit': { dispatch: { kind: 'optimal', foresight: 'day-ahead', maxCyclesPerYear: 200 } },
  'self-consumption': site('self-consumption', []),
  'lowest bill': site('lowest-bill', [{ price: 20 }]),
}

const designWith = (month, blocks) => ({
  plan: [
    { month: 0, blocks: 3 },
    { month, blocks },
  ],
  pvScale: 1,
  powerKw: 600,
})

describe.each(Object.keys(OPERATIONS))('%s', (name) => {
  const project = smallPlant({ years: 3, ...OPERATIONS[name], storage: { powerKw: 600 }, optimizer: { pvScale: null } })

  test("sampled years give the battery's earnings within 3%", async () => {
    const prepared = await prepare(project, { quick: true })
    const space = spaceOf(project)
    const design = designWith(12, 2)
    evaluate(prepared, { ...design, plan: [] })
    const without = [...prepared.run.totals.netRevenue]
    evaluate(prepared, design)
    const simulated = [...prepared.run.totals.netRevenue]

    const grid = { usableKwh: [0, 1800, 2400, 3000], pvScales: [1], powers: [600] }
    const lives = grid.usableKwh.map((usableKwh) => ({ ...design, usableKwh }))
    const curves = [sampleLives(prepared, space, { names: ['netRevenue'], lives, years: [0, 1, 2], usualKwh: 2400 })]
    const { netRevenue } = new Surrogate(space, { grid, names: ['netRevenue'], curves }).operate(design).totals
    for (const [year, bare] of without.entries()) {
      expect(simulated[year]).toBeGreaterThan(bare)
      expectWithin(netRevenue[year] - bare, simulated[year] - bare, 0.03, `year ${year}`)
    }
  })

  test('reusing years changes no figure, and skips work', async () => {
    const designs = [designWith(24, 1), designWith(24, 3), designWith(25, 3), designWith(30, 2)]
    const plain = []
    for (const design of designs) plain.push(evaluate(await prepare(project, { quick: true }), design))
    const prepared = await prepare(project, { quick: true })
    const { operation } = prepared.run
    const { closeYear } = operation
    let years = 0
    operation.closeYear = (...year) => {
      years++
      closeYear(...year)
    }
    expect(designs.map((design) => evaluateReusingYears(prepared, design))).toEqual(plain)
    // On the grid, the second year looks ahead to an install early in the third.
    expect(years).toBe(project.load ? 3 + 1 + 1 + 1 : 3 + 2 + 2 + 2)
  })
})
