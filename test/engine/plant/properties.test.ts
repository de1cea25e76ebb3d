import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { yearSteps } from '@engine/time/calendar'
import { designOf } from '@shared/model/plant'
import { FLOW_NAMES, FLOWS } from '@shared/results/flows'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { randomProjects } from '../../support/random-projects'
import { firstBroken, sourceExcess } from '../../support/source-rules'

const SLACK_KW = 1e-5
const LOSSES = FLOW_NAMES.filter((flow) => FLOWS[flow].role === 'loss')
const SIGNED = ['pvKw', 'windKw', 'price', 'buyPrice']

/** The name of the first rule that the hour breaks. */
function brokenRule({ flows, fleet, powerKw, plant: { project } }, hour) {
  const at = (flow) => flows[flow][hour]
  const day = Math.floor(hour / 24)
  const gained = flows.storedKwh[hour] - (hour > 0 ? flows.storedKwh[hour - 1] : 0)
  const lost = LOSSES.reduce((sum, flow) => sum + at(flow), 0)
  const isActive = flows.chargeKw[hour] + flows.drawKw[hour] > 0
  const auxKw = fleet.nameplateKwh[day] * (project.storage?.[isActive ? 'auxActive' : 'auxIdle'] ?? 0)
  const excess = {
    'energy is conserved': Math.abs(
      flows.pvKw[hour] +
        flows.windKw[hour] +
        flows.importKw[hour] +
        flows.unservedKw[hour] -
        flows.exportKw[hour] -
        lost -
        gained,
    ),
    'the cells hold what went in and out': Math.abs(
      flows.chargeKw[hour] - flows.drawKw[hour] - flows.fadeLossKw[hour] - gained,
    ),
    'export limit': flows.exportKw[hour] - project.grid.exportKw,
    'import limit': flows.importKw[hour] - project.grid.importKw,
    'one flow at the connection': Math.min(flows.exportKw[hour], flows.importKw[hour]),
    'one flow at the cells': Math.min(flows.chargeKw[hour], flows.drawKw[hour]),
    'battery power': Math.max(flows.chargeKw[hour], flows.drawKw[hour]) - powerKw,
    'usable energy': flows.storedKwh[hour] - fleet.usableKwh[day],
    'auxiliary load': Math.abs(flows.auxKw[hour] - auxKw),
    'no charging beyond the import limit': flows.chargeKw[hour] > 0 ? flows.unservedKw[hour] : 0,
    'no grid charging unless allowed':
      flows.chargeKw[hour] > 0 && !project.dispatch.gridCharging ? flows.gridToBatteryKw[hour] : 0,
  }
  return (
    firstBroken(excess, SLACK_KW) ??
    firstBroken(sourceExcess(at), SLACK_KW) ??
    FLOW_NAMES.find((flow) => {
      const kw = at(flow)
      return !Number.isFinite(kw) || (kw < -SLACK_KW && !SIGNED.includes(flow))
    })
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
