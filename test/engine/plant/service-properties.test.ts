import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { dayOfStep, kwhOf, yearSteps } from '@engine/time/calendar'
import { designOf } from '@shared/model/plant'
import { FLOW_NAMES, FLOWS } from '@shared/results/flows'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { changed, randomDeal, randomPlant } from '../../support/markets'
import { hourlyYear, projectWith } from '../../support/projects'
import { randomProjects } from '../../support/random-projects'
import { randomReserve } from '../../support/reserves'
import { converterLossKw, takesCurve, withService } from '../../support/service'
import { quarterHourSites, randomSites } from '../../support/sites'

const SLACK_KW = 1e-4
const LOSSES = FLOW_NAMES.filter((flow) => FLOWS[flow].role === 'loss')
const SIGNED = ['pvKw', 'windKw', 'price', 'buyPrice']
const seed = Number(process.env.SUNLEDGER_TEST_SEED ?? 1)
const times = Number(process.env.SUNLEDGER_TEST_CASES ?? 10) / 10

/** How far the converter's two sides differ by other than its loss. They are found from the flows on either side. */
function converterGap({ flows, fleet, powerKw, pvScale, plant: { project, service } }, step, day) {
  const { storage, losses, pv, grid, load } = project
  const isDc = storage.coupling === 'dc'
  const [dcDc, outer] = [isDc ? 1 - losses.dcDc : 1, 1 - losses.gridTransformer]
  const inner = isDc ? 1 : 1 - losses.batteryTransformer
  const drawnKw = flows.drawKw[step] > 0 ? (flows.drawKw[step] - flows.auxKw[step]) * fleet.roundTrip[day] * dcDc : 0
  const ownKw = Math.max(0, flows.pvToBatteryKw[step] + flows.windToBatteryKw[step] - flows.auxKw[step])
  const generatedKw = flows.pvKw[step] + flows.windKw[step]
  const netKw =
    flows.exportKw[step] - flows.importKw[step] + flows.loadKw[step] - flows.unmetKw[step] - flows.unservedKw[step]
  const isShared = isDc && pv !== null
  const pvKw = Math.min(pv?.peakKw * pvScale, load ? Infinity : grid.exportKw)
  const ratedKw = isShared ? Math.max(powerKw, pvKw) : powerKw * (service?.power[day] ?? 1)
  const lossKw = (acKw, isCharging) => converterLossKw(storage.converterCurve.points, ratedKw, acKw, isCharging)
  if (flows.chargeKw[step] > 0 && !(isShared && netKw > 0)) {
    const acKw = (flows.gridChargeKw[step] * outer + (isShared ? 0 : ownKw * (1 - losses.pvTransformer))) * inner
    return Math.abs(acKw - lossKw(acKw, true) + (isShared ? ownKw : 0) - flows.chargeKw[step] / dcDc)
  }
  if (generatedKw < 0 || netKw <= 0 || ratedKw === 0) return 0
  const directKw = generatedKw - flows.pvToBatteryKw[step] - flows.windToBatteryKw[step] - flows.curtailedKw[step]
  const acKw = (netKw / outer - (isShared ? 0 : directKw * (1 - losses.pvTransformer))) / inner
  return Math.abs(acKw + lossKw(acKw, false) - drawnKw - (isShared ? directKw : 0))
}

function excessAt(run, step, lostKw) {
  const { flows, fleet, operation } = run
  const { project, calendar, service, aux, limits } = run.plant
  const { storage, dispatch } = project
  const day = dayOfStep(calendar, step)
  const gainedKw = (flows.storedKwh[step] - (step > 0 ? flows.storedKwh[step - 1] : 0)) / calendar.stepHours
  const takenKw = lostKw + flows.loadKw[step] - flows.unmetKw[step] + flows.exportKw[step] + gainedKw
  const powerKw = run.powerKw * (service?.power[day] ?? 1)
  const cellsKw = run.cellsKw[step]
  const auxShare = storage?.[cellsKw === 0 ? 'auxIdle' : 'auxActive'] ?? 0
  const { exportKw, importKw } = project.grid
  const [upKw, downKw] = [flows.reserveUpKw[step], flows.reserveDownKw[step]]
  const isCalled = Boolean(operation.reserves?.called)
  return {
    'energy is conserved': Math.abs(
      flows.pvKw[step] + flows.windKw[step] + flows.importKw[step] + flows.unservedKw[step] - takenKw,
    ),
    'the cells hold what went in and out': Math.abs(
      flows.chargeKw[step] - flows.drawKw[step] - flows.fadeLossKw[step] - gainedKw,
    ),
    'export limit': project.load ? 0 : run.netKw[step] + upKw - (limits?.exportKw[step] ?? exportKw),
    'import limit': project.load ? 0 : downKw - run.netKw[step] - (limits?.importKw[step] ?? importKw),
    'power in service':
      storage?.ratedAt === 'cells' ? Math.abs(cellsKw) - powerKw : flows.batteryExportKw[step] - powerKw,
    'nothing is asked of a battery that is out': powerKw === 0 ? Math.abs(cellsKw) + upKw + downKw : 0,
    'energy in service': flows.storedKwh[step] - fleet.usableKwh[day] * (service?.energy[day] ?? 1),
    'auxiliary load': Math.abs(flows.auxKw[step] - fleet.nameplateKwh[day] * auxShare * (aux?.factor[step] ?? 1)),
    'only generation is curtailed':
      flows.curtailedKw[step] +
      flows.pvToBatteryKw[step] -
      Math.max(0, flows.pvKw[step]) -
      Math.max(0, flows.windKw[step]),
    'no charging beyond the import limit': cellsKw > 0 ? flows.unservedKw[step] : 0,
    'no grid charging unless allowed':
      cellsKw > 0 && dispatch.gridCharging === false && !isCalled && !project.load ? flows.gridToBatteryKw[step] : 0,
    'the converter follows its curve':
      storage?.converterCurve && run.plan.length > 0 && !isCalled ? converterGap(run, step, day) : 0,
  }
}

async function expectSound(project) {
  const { run, result } = await simulate(project)
  const { calendar } = run.plant
  const losses = LOSSES.map((flow) => run.flows[flow])
  for (let step = 0; step < calendar.steps; step++) {
    const lostKw = losses.reduce((sum, kw) => sum + kw[step], 0)
    const excess = excessAt(run, step, lostKw)
    for (const rule in excess) if (!(excess[rule] <= SLACK_KW)) expect.fail(`Step ${step}: ${rule}, by ${excess[rule]}`)
  }
  for (const flow of FLOW_NAMES.filter((name) => !SIGNED.includes(name)))
    expect(
      run.flows[flow].every((kw) => kw >= -SLACK_KW),
      flow,
    ).toBe(true)
  for (const name of ['pv', 'wind', 'export', 'import', 'curtailed', 'batteryExport'])
    expect(run.totals[`${name}Kwh`][0], name).toBeCloseTo(
      kwhOf(calendar, run.flows[`${name}Kw`], yearSteps(calendar, 0)),
      3,
    )
  JSON.stringify(result, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) expect.fail(`${key} is ${value}`)
    return value
  })
  // The hot path gives the same figures, whatever it ran before.
  const prepared = await prepare(project)
  evaluate(prepared, { plan: project.storage ? [{ month: 1, blocks: 7 }] : [], pvScale: 0.5, powerKw: 300 })
  expect(evaluate(prepared, designOf(project))).toEqual(result.metrics)
}

const turbine = { source: { kind: 'profile', series: hourlyYear((hour, day) => 400 * Math.sin(hour / 5 + day) ** 2) } }
const withWind = (project) => projectWith({ ...project, wind: { ...turbine, turbines: 3 } })
const oneYear = (project) => project.site.years === 1
const deals = fc.noBias(fc.nat(1e6)).map(randomDeal)
const KINDS = [
  ['plants', randomProjects.filter(oneYear), 8],
  ['contracts', deals, 4],
  ['wind', deals.map(withWind), 2],
  ['reserves', fc.tuple(deals, fc.nat()).map(([deal, each]) => ({ ...deal, reserves: [randomReserve(each)] })), 2],
  ['sites', randomSites.map(({ project }) => project).filter(oneYear), 2],
  ['quarter-hours', quarterHourSites.map(({ project }) => project).filter(oneYear), 1],
]

/** A failure names the seeds, and does not print years of values. */
const forProjects = (projects, numRuns, check) =>
  fc.assert(
    fc.asyncProperty(
      projects.map((project) => ({ project, toString: () => 'a project' })),
      fc.noBias(fc.nat(1e6)),
      async ({ project }, each) => {
        await check(project, each)
      },
    ),
    { seed, numRuns: numRuns * times, endOnFailure: true },
  )

test.each(KINDS)('every step balances and keeps to what is in service: %s', (_, projects, numRuns) =>
  forProjects(projects, numRuns, (project, each) => expectSound(withService(project, each))),
)

async function totalsOf(project) {
  const prepared = await prepare(project)
  evaluate(prepared, designOf(project))
  return prepared.run.totals
}

test.each(KINDS.slice(0, 5))(
  'full availability, limits that are no lower and a factor of 1 change nothing: %s',
  (_, projects) =>
    forProjects(projects, 1, async (project) => {
      const { grid, storage, load } = project
      const points = [-5, 20].map((celsius) => ({ celsius, factor: 1 }))
      const neutral = changed(projectWith(project), {
        availability: { outages: [{ year: 2150 }] },
        grid: {
          limits: load ? null : { periods: [{ hours: [9, 15], exportKw: grid.exportKw }] },
          curtailment: { orders: [{ exportKw: 1e8, importKw: 1e8 }], pay: load ? null : {} },
        },
        storage: storage && { auxTemperature: { points, monthlyTemperature: Array(12).fill(9) } },
      })
      expect(await totalsOf(neutral)).toEqual(await totalsOf(projectWith(project)))
    }),
)

async function gapOfCurve(given, tilt) {
  const project = projectWith(given)
  const points = [0.1, 0.5, 1].map((load) => ({ load, efficiency: 1 - project.losses.pcs - tilt * (1 - load) }))
  const withCurve = changed(project, { losses: { pcs: 0.4 }, storage: { converterCurve: { points } } })
  const [constant, curved] = [await totalsOf(project), await totalsOf(withCurve)]
  const size = 1 + Math.abs(constant.netRevenue[0]) + Math.abs(constant.purchases[0])
  return Math.abs(curved.netRevenue[0] - constant.netRevenue[0]) / size
}

test.each(KINDS.slice(0, 5))('a flat curve equals the constant: %s', (_, projects) =>
  forProjects(projects.filter(takesCurve), 1, async (project) =>
    expect(await gapOfCurve(project, 0)).toBeLessThan(1e-12),
  ),
)

// Where a step is not concave the dispatch is not exact, and the least change can move it.
test.each([
  ['schedules', randomProjects.filter((project) => oneYear(project) && project.dispatch.kind === 'schedule')],
  ['concave markets', fc.noBias(fc.nat(1e6)).map((each) => randomPlant(each, { dispatch: { wearCostPerKwh: 0 } }))],
  ['sites', KINDS[4][1]],
])('a curve that is nearly flat comes to the same by its own way: %s', (_, projects) =>
  forProjects(projects.filter(takesCurve), 2, async (project) =>
    expect(await gapOfCurve(project, 1e-11)).toBeLessThan(1e-6),
  ),
)
