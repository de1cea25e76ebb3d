import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { yearSteps } from '@engine/time/calendar'
import { designOf } from '@shared/model/plant'
import { FLOW_NAMES, FLOWS } from '@shared/results/flows'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { randomProjects } from '../../support/random-projects'
import { sourceExcess } from '../../support/source-rules'

const SLACK_KW = 1e-5
const LOSSES = FLOW_NAMES.filter((flow) => FLOWS[flow].role === 'loss')
const SIGNED = ['pvKw', 'windKw', 'price', 'buyPrice']

/** The name of the first rule that the hour breaks. */
function brokenRule({ flows, fleet, powerKw, plant: { project } }, hour) {
  const at = (flow) => flows[flow][hour]
  const day = Math.floor(hour / 24)
  const gained = at('storedKwh') - (hour > 0 ? flows.storedKwh[hour - 1] : 0)
  const lost = LOSSES.reduce((sum, flow) => sum + at(flow), 0)
  const isActive = at('chargeKw') + at('drawKw') > 0
  const auxKw = fleet.nameplateKwh[day] * (project.storage?.[isActive ? 'auxActive' : 'auxIdle'] ?? 0)
  const excess = {
    'energy is conserved': Math.abs(
      at('pvKw') + at('windKw') + at('importKw') + at('unservedKw') - at('exportKw') - lost - gained,
    ),
    'the cells hold what went in and out': Math.abs(at('chargeKw') - at('drawKw') - at('fadeLossKw') - gained),
    'export limit': at('exportKw') - project.grid.exportKw,
    'import limit': at('importKw') - project.grid.importKw,
    'one flow at the connection': Math.min(at('exportKw'), at('importKw')),
    'one flow at the cells': Math.min(at('chargeKw'), at('drawKw')),
    'battery power': Math.max(at('chargeKw'), at('drawKw')) - powerKw,
    'usable energy': at('storedKwh') - fleet.usableKwh[day],
    'auxiliary load': Math.abs(at('auxKw') - auxKw),
    ...sourceExcess(at),
    'no charging beyond the import limit': at('chargeKw') > 0 ? at('unservedKw') : 0,
    'no grid charging unless allowed': at('chargeKw') > 0 && !project.dispatch.gridCharging ? at('gridToBatteryKw') : 0,
  }
  return (
    Object.keys(excess).find((rule) => !(excess[rule] <= SLACK_KW)) ??
    FLOW_NAMES.find((flow) => !Number.isFinite(at(flow)) || (at(flow) < -SLACK_KW && !SIGNED.includes(flow)))
  )
}

function expectYearsToSumTheirHours({ result, run: { flows, plant } }) {
  const hourly = {
    pvKwh: (h) => flows.pvKw[h],
    windKwh: (h) => flows.windKw[h],
    windCurtailedKwh: (h) => flows.windCurtailedKw[h],
    windDeliveredKwh: (h) => flows.windExportKw[h],
    deliveredKwh: (h) => flows.pvExportKw[h] + flows.windExportKw[h] + flows.batteryExportKw[h],
    exportKwh: (h) => flows.exportKw[h],
    importKwh: (h) => flows.importKw[h],
    batteryExportKwh: (h) => flows.batteryExportKw[h],
    batteryDrawKwh: (h) => flows.drawKw[h],
    curtailedKwh: (h) => flows.curtailedKw[h],
    netRevenue: (h) =>
      flows.exportKw[h] * flows.price[h] - (flows.importKw[h] + flows.unservedKw[h]) * flows.buyPrice[h],
  }
  for (const [year, totals] of result.years.entries()) {
    const [from, to] = yearSteps(plant.calendar, year)
    for (const [name, valueAt] of Object.entries(hourly)) {
      let sum = 0
      for (let hour = from; hour < to; hour++) sum += valueAt(hour)
      expect(totals[name], name).toBeCloseTo(sum, 3)
    }
  }
}

function unfinitePaths(value, path = 'result') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path]
  return value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => unfinitePaths(inner, `${path}.${key}`))
    : []
}

const SEED = Number(process.env.SUNLEDGER_TEST_SEED ?? 1)

test('every hour of a random project balances and keeps every limit', async () => {
  await fc.assert(
    fc.asyncProperty(
      randomProjects.map((project) => ({
        project,
        toString: () => JSON.stringify(project, (key, value) => (key === 'values' ? '…' : value)),
      })),
      async ({ project }) => {
        const simulation = await simulate(project)
        for (let hour = 0; hour < simulation.run.plant.calendar.steps; hour++) {
          const rule = brokenRule(simulation.run, hour)
          if (rule) expect.fail(`Hour ${hour} breaks: ${rule}`)
        }
        expectYearsToSumTheirHours(simulation)
        expect(unfinitePaths(simulation.result)).toEqual([])

        // The hot path gives the same figures without recording, whatever it ran before.
        const prepared = await prepare(project)
        evaluate(prepared, { plan: project.storage ? [{ month: 1, blocks: 7 }] : [], pvScale: 0.5, powerKw: 'auto' })
        expect(evaluate(prepared, designOf(project))).toEqual(simulation.result.metrics)
        expect(prepared.run.totals).toEqual(simulation.run.totals)
      },
    ),
    { seed: SEED, numRuns: 120, endOnFailure: true },
  )
})
