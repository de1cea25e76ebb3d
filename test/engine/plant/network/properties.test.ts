import { seededRandom } from '@engine/base/random'
import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { dayOfStep, kwhOf, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { PowerFlow } from '@shared/model/network/power-flow'
import { busesOf } from '@shared/model/network/tree'
import { designOf } from '@shared/model/plant'
import { FLOW_NAMES, FLOWS } from '@shared/results/flows'
import { pvSizeKw } from '@shared/units'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { changed, randomDeal } from '../../../support/markets'
import { injectionsAt, randomNetwork } from '../../../support/networks'
import { hourlyYear, projectWith } from '../../../support/projects'
import { randomProjects } from '../../../support/random-projects'
import { randomReserve } from '../../../support/reserves'
import { withService } from '../../../support/service'

const SLACK_KW = 1e-4
const LOSSES = FLOW_NAMES.filter((flow) => FLOWS[flow].role === 'loss')
const SIGNED = ['pvKw', 'windKw', 'price', 'buyPrice']
const SEED = Number(process.env.SUNLEDGER_TEST_SEED ?? 1)
const TIMES = Number(process.env.SUNLEDGER_TEST_CASES ?? 10) / 10

function flowRules(run, step) {
  const { flows, fleet, powerKw, operation } = run
  const { project, calendar, limits } = run.plant
  const at = (flow) => flows[flow][step]
  const gainedKw = (at('storedKwh') - (step > 0 ? flows.storedKwh[step - 1] : 0)) / calendar.stepHours
  const givenKw = at('pvKw') + at('windKw') + at('importKw') + at('unservedKw')
  const [cellsKw, netKw] = [run.cellsKw[step], run.netKw[step]]
  const isCalled = Boolean(operation.reserves?.called)
  return {
    'energy is conserved': Math.abs(givenKw - at('exportKw') - sum(LOSSES.map(at)) - gainedKw),
    'the cells hold what went in and out': Math.abs(at('chargeKw') - at('drawKw') - at('fadeLossKw') - gainedKw),
    'usable energy': at('storedKwh') - fleet.usableKwh[dayOfStep(calendar, step)],
    'export limit': netKw + at('reserveUpKw') - (limits?.exportKw[step] ?? project.grid.exportKw),
    'import limit': -netKw - (limits?.importKw[step] ?? project.grid.importKw),
    'battery power': (project.storage?.ratedAt === 'cells' ? Math.abs(cellsKw) : at('batteryExportKw')) - powerKw,
    'export is shared out': Math.abs(at('pvExportKw') + at('windExportKw') + at('batteryExportKw') - at('exportKw')),
    'only PV that is there is curtailed': at('curtailedKw') - at('windCurtailedKw') - Math.max(0, at('pvKw')),
    'only wind that is there is curtailed': at('windCurtailedKw') - Math.max(0, at('windKw')),
    'no charging beyond the import limit': cellsKw > 0 ? at('unservedKw') : 0,
    'no grid charging unless allowed': cellsKw > 0 && !project.dispatch.gridCharging && !isCalled ? -netKw : 0,
  }
}

/** Against the exact power flow of what the parts fed in. Activated reserve is no part of that. */
function networkRules(run, flow, idle, step) {
  const { network, dispatch, grid } = run.plant.project
  const at = (name) => run.flows[name][step]
  const { pv, wind, storage } = injectionsAt(run, step)
  flow.solve(pv, wind, storage)
  const lossKw = pv + wind + storage - flow.meterKw
  const worst = (excess) => Math.max(...flow.limbs.map((_, limb) => excess(limb)))
  const voltage = (limb) => Math.sqrt(flow.voltageSquared[limb])
  const isHeld = (limb) => network.holdLimits && idle[limb] > network.minVoltagePu && idle[limb] < network.maxVoltagePu
  const mayCurtail = network.holdLimits || dispatch.kind === 'optimal' || run.plant.limits
  return {
    'the loss is that of the power flow':
      Math.abs(at('networkLossKw') - lossKw) -
      0.003 * lossKw -
      2e-6 * (Math.abs(pv) + Math.abs(wind) + Math.abs(storage)),
    'a held loading': network.holdLimits ? 10 * (Math.sqrt(worst((limb) => flow.loadingSquared(limb))) - 1) : 0,
    'a held voltage':
      10 *
      worst((limb) =>
        isHeld(limb) ? Math.max(voltage(limb) - network.maxVoltagePu, network.minVoltagePu - voltage(limb)) : 0,
      ),
    'the meter is at its ceiling while it curtails':
      !network.holdLimits && at('curtailedKw') > SLACK_KW
        ? (mayCurtail ? run.operation.ceilingKw[step] : grid.exportKw) - run.netKw[step]
        : 0,
  }
}

async function expectSound(project) {
  const { run, result } = await simulate(project)
  const { calendar } = run.plant
  const flow = new PowerFlow(project.network, busesOf(project, project.network))
  flow.solve(0, 0, 0)
  const idle = flow.voltageSquared.map(Math.sqrt)
  for (let step = 0; step < calendar.steps; step++) {
    const rules = [flowRules(run, step), run.operation.reserves?.called ? {} : networkRules(run, flow, idle, step)]
    for (const excess of rules)
      for (const rule in excess)
        if (!(excess[rule] <= SLACK_KW)) expect.fail(`Step ${step}: ${rule}, by ${excess[rule]}`)
  }
  const negative = FLOW_NAMES.filter(
    (name) => !SIGNED.includes(name) && !run.flows[name].every((kw) => kw >= -SLACK_KW),
  )
  expect(negative).toEqual([])
  for (const name of ['export', 'import', 'curtailed', 'windCurtailed', 'batteryExport', 'networkLoss']) {
    const kwh = kwhOf(calendar, run.flows[`${name}Kw`], yearSteps(calendar, 0))
    expect(run.totals[`${name}Kwh`][0], name).toBeCloseTo(kwh, 3)
  }
  // The hot path gives the same figures, whatever it ran before.
  const prepared = await prepare(project)
  evaluate(prepared, { plan: project.storage ? [{ month: 1, blocks: 7 }] : [], pvScale: 0.5, powerKw: 300 })
  expect(evaluate(prepared, designOf(project))).toEqual(result.metrics)
}

const turbine = { source: { kind: 'profile', series: hourlyYear((hour, day) => 400 * Math.sin(hour / 5 + day) ** 2) } }
const oneYearPlants = randomProjects.filter(({ site }) => site.years === 1)
const KINDS = [
  ['plants', (seed) => fc.sample(oneYearPlants, { seed, numRuns: 1 })[0], 8],
  ['contracts', randomDeal, 4],
  ['wind', (seed) => projectWith({ ...randomDeal(seed), wind: { ...turbine, turbines: 3 } }), 5],
  ['reserves', (seed) => ({ ...randomDeal(seed), reserves: [randomReserve(seed)] }), 3],
  ['outages and curves', (seed) => withService(randomDeal(seed), seed), 4],
]

const cases = KINDS.flatMap(([kind, projectOf, count]) => {
  const { uniform } = seededRandom(SEED, kind.length)
  return range(0, count * TIMES).map(() => [kind, Math.floor(1e6 * uniform()), projectOf])
})

test.each(cases)('every step balances and keeps its limits on a random network: %s, %i', (_, seed, projectOf) => {
  const project = projectWith(projectOf(seed))
  const { powerKw } = project.storage ?? {}
  const kw = Math.max(1000, pvSizeKw(project), typeof powerKw === 'number' ? powerKw : project.grid.exportKw)
  return expectSound(changed(project, { network: randomNetwork(seed, kw + (project.wind ? 1500 : 0)) }))
})
