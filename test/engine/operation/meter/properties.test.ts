import { sumOf } from '@engine/base/sums'
import { evaluate } from '@engine/evaluate'
import { creditPerKwh } from '@engine/operation/market/signals'
import { meteredSiteOf } from '@engine/operation/meter/1-site/metered-site'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { dayOfStep, kwhOf, yearOfDay } from '@engine/time/calendar'
import { designOf } from '@shared/model/plant'
import { withValueAt } from '@shared/paths'
import { FLOW_NAMES, FLOWS } from '@shared/results/flows'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { quarterHourSites, randomSites } from '../../../support/sites'
import { firstBroken, sourceExcess } from '../../../support/source-rules'

const SLACK_KW = 1e-5
const LOSSES = FLOW_NAMES.filter((flow) => FLOWS[flow].role === 'loss')
const SIGNED = ['pvKw', 'windKw', 'price', 'buyPrice']
const seed = Number(process.env.SUNLEDGER_TEST_SEED ?? 1)

/** The name of the first rule that the step breaks. */
function brokenRule({ flows, fleet, powerKw, plant: { project, calendar, efficiencies } }, { down, actual }, step) {
  const at = (flow) => flows[flow][step]
  const { dispatch, load, pv, wind, storage } = project
  const day = dayOfStep(calendar, step)
  const usableKwh = fleet.usableKwh[day]
  const gained = (flows.storedKwh[step] - (step > 0 ? flows.storedKwh[step - 1] : 0)) / calendar.stepHours
  const taken = LOSSES.reduce(
    (sum, flow) => sum + at(flow),
    flows.loadKw[step] - flows.unmetKw[step] + flows.exportKw[step] + gained,
  )
  const [charges, draws] = [flows.chargeKw[step] > 0, flows.drawKw[step] > 0]
  const auxKw = fleet.nameplateKwh[day] * (storage?.auxActive ?? 0)
  const ratedKw =
    storage?.ratedAt === 'connection'
      ? [
          charges ? flows.chargeKw[step] / efficiencies.gridToCells + auxKw : 0,
          (flows.drawKw[step] - auxKw) * fleet.roundTrip[day] * efficiencies.gridToCells,
        ]
      : [flows.chargeKw[step], flows.drawKw[step]]
  const excess = {
    'energy is conserved': Math.abs(
      flows.pvKw[step] + flows.windKw[step] + flows.importKw[step] + flows.unservedKw[step] - taken,
    ),
    'the cells hold what went in and out': Math.abs(
      flows.chargeKw[step] - flows.drawKw[step] - flows.fadeLossKw[step] - gained,
    ),
    'export limit': flows.exportKw[step] - actual.exportKw[step],
    'import limit': flows.importKw[step] - actual.importKw[step],
    'no grid in an outage': down[step] * (flows.importKw[step] + flows.exportKw[step]),
    'one flow at the meter': Math.min(flows.exportKw[step], flows.importKw[step]),
    'battery power': Math.max(...ratedKw) - powerKw,
    'usable energy': flows.storedKwh[step] - usableKwh,
    'only an outage draws the reserve':
      draws && !down[step] ? load.backup.reserve * usableKwh - flows.storedKwh[step] : 0,
    'no more is unmet than the load': flows.unmetKw[step] - flows.loadKw[step],
    'load is unmet only at the import limit': Math.min(
      flows.unmetKw[step],
      actual.importKw[step] - flows.importKw[step],
    ),
    'load comes before charging': charges
      ? flows.unservedKw[step] + flows.unmetKw[step] - flows.loadKw[step] + actual.demandKw[step]
      : 0,
    'no grid charging unless allowed':
      charges && !(dispatch.gridCharging ?? !(pv || wind)) ? flows.gridToBatteryKw[step] : 0,
    'no battery export unless allowed': draws && !dispatch.batteryExport ? flows.exportKw[step] : 0,
    'no export at a loss, after any production credit':
      flows.price[step] < -creditPerKwh(project, yearOfDay(calendar, day)) ? flows.exportKw[step] : 0,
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

test.each([
  ['hour', randomSites, 20],
  ['quarter-hour', quarterHourSites, 6],
])('every %s of a random site balances and keeps every limit, through outages too', async (_, sites, numRuns) => {
  await fc.assert(
    fc.asyncProperty(sites, fc.boolean(), async ({ project }, quick) => {
      const { run, result } = await simulate(project, { quick })
      const { steps } = meteredSiteOf(project, run.plant.calendar, run.plant.solar)
      for (let step = 0; step < run.plant.calendar.steps; step++) {
        const rule = brokenRule(run, steps, step)
        if (rule) expect.fail(`Step ${step} breaks: ${rule}`)
      }
      for (const name of ['import', 'export', 'unmet']) {
        expect(sumOf(run.totals[`${name}Kwh`]), name).toBeCloseTo(kwhOf(run.plant.calendar, run.flows[`${name}Kw`]), 3)
      }
      for (const [i, year] of result.years.entries()) {
        expect(year.netRevenue).toBe(year.billWithout - year.billWith)
        expect(result.site.years[i].with.total).toBe(year.billWith)
      }
      JSON.stringify(result, (key, value) => {
        if (typeof value === 'number' && !Number.isFinite(value)) expect.fail(`${key} is ${value}`)
        return value
      })

      const prepared = await prepare(project, { quick })
      evaluate(prepared, { plan: project.storage ? [{ month: 1, blocks: 7 }] : [], pvScale: 0.5, powerKw: 300 })
      expect(evaluate(prepared, designOf(project))).toEqual(result.metrics)
    }),
    { seed, numRuns, endOnFailure: true },
  )
})

async function yearsUnder(project, dispatch, quick = false) {
  const prepared = await prepare({ ...project, dispatch }, { quick })
  evaluate(prepared, designOf(project))
  const { billWith, unmetKwh, importKwh, exportKwh } = prepared.run.totals
  const unmetPrice = (year) => project.load.backup.unmetCostPerKwh * (1 + project.finance.inflation) ** year
  return Array.from(billWith, (bill, year) => ({
    cost: bill + unmetKwh[year] * unmetPrice(year),
    exchangeKwh: importKwh[year] + exportKwh[year],
    unmetKwh: unmetKwh[year],
  }))
}

const hasChoices = ({ fields: { storage, load, grid } }) =>
  storage?.powerKw !== 0 &&
  storage?.plan.some(({ blocks }) => blocks > 0) &&
  load.source.kwh !== 0 &&
  load.backup.reserve < 1 &&
  grid.importKw > 300

// With ageing from use, two dispatches do not have the same battery. Without PV the rule may fill a reserve from
// the grid, so the plan must be allowed to as well.
const comparableOf = (sites) =>
  sites
    .filter(hasChoices)
    .filter(
      ({ fields: { storage, dispatch, pv, wind } }) =>
        storage?.ageing.kind === 'table' &&
        dispatch.kind === 'lowest-bill' &&
        ((pv ?? wind) !== null || dispatch.gridCharging),
    )
const comparable = comparableOf(randomSites)

test('the lowest bill never costs more than the rule, nor does the least exchange exchange more', async () => {
  let gains = 0
  await fc.assert(
    fc.asyncProperty(comparable, async ({ project }) => {
      const rule = await yearsUnder(project, { kind: 'self-consumption' })
      const estimate = await yearsUnder(project, project.dispatch, true)
      const full = await yearsUnder(project, project.dispatch)
      const [least] = await yearsUnder(project, { kind: 'least-exchange' })
      const rounding = 1e-9 * (1 + Math.abs(rule[0].cost))
      for (const [year, { cost }] of rule.entries()) {
        expect(Math.max(full[year].cost, estimate[year].cost)).toBeLessThanOrEqual(cost + rounding)
      }
      expect(full[0].cost).toBeLessThanOrEqual(estimate[0].cost + rounding)
      // It may import more in order to serve more.
      if (least.unmetKwh >= rule[0].unmetKwh - 1e-6)
        expect(least.exchangeKwh).toBeLessThanOrEqual(rule[0].exchangeKwh + 1e-3)
      if (full.at(-1).cost < rule.at(-1).cost - 1) gains++
    }),
    { seed, numRuns: 24, endOnFailure: true },
  )
  expect(gains).toBeGreaterThan(3)
})

const changed = (project, path, value) => withValueAt(project, path.split('.'), value)
const firstCost = async (project) => (await yearsUnder(project, project.dispatch))[0].cost
const oneYear = comparable.filter(({ fields }) => fields.site.years === 1)
const eachCharge = (market, change) => ({ demandCharges: market.demandCharges.map((c) => ({ ...c, ...change(c) })) })

const WITHOUT_EFFECT = {
  'a free demand charge': ({ demandCharges }) => ({
    demandCharges: [...demandCharges, { name: '', price: 0, tiers: [], seasons: [], windows: [], ratchet: null }],
  }),
  'a ratchet of 0%': (market) =>
    eachCharge(market, ({ ratchet }) => ({ ratchet: ratchet ?? { share: 0, lookbackMonths: 11, peakMonths: null } })),
  'a season at the same price': (market) =>
    eachCharge(market, ({ seasons, price, tiers }) => ({ seasons: [...seasons, { months: [1, 2], price, tiers }] })),
  'a tier at the same price': ({ tiers, energyPrice }) => ({
    tiers: [...tiers, { above: 3e5, price: tiers[0]?.price ?? energyPrice }],
  }),
  'adders of 0': () => ({ monthlyAdders: Array(12).fill(0) }),
}

test('a term without effect changes no bill', async () => {
  await fc.assert(
    fc.asyncProperty(oneYear, async ({ project }) => {
      const cost = await firstCost(project)
      for (const [term, change] of Object.entries(WITHOUT_EFFECT)) {
        const market = { ...project.market, ...change(project.market) }
        expect(await firstCost({ ...project, market }), term).toBeCloseTo(cost, 3)
      }
    }),
    { seed, numRuns: 8, endOnFailure: true },
  )
})

test('where nothing can be exported, net metering bills as no export credit does', async () => {
  await fc.assert(
    fc.asyncProperty(randomSites, async ({ project }) => {
      const closed = changed(changed(project, 'grid.exportKw', 0), 'load.limits.periods', [])
      const under = (credit) => yearsUnder(changed(closed, 'market.exportCredit', credit), { kind: 'self-consumption' })
      const netted = await under({ kind: 'net-metering', trueUpMonth: 4, trueUpPrice: 0.05 })
      for (const [year, { cost }] of (await under({ kind: 'none' })).entries()) {
        expect(netted[year].cost).toBeCloseTo(cost, 6)
      }
    }),
    { seed, numRuns: 15, endOnFailure: true },
  )
})

test('leave to export from the battery, or notice of outages, never raises the lowest bill', async () => {
  let gains = 0
  await fc.assert(
    fc.asyncProperty(oneYear, async ({ project }) => {
      for (const path of ['dispatch.batteryExport', 'load.outages.announced']) {
        const narrow = await firstCost(changed(project, path, false))
        const wide = await firstCost(changed(project, path, true))
        expect(wide, path).toBeLessThanOrEqual(narrow + 1e-9 * (1 + Math.abs(narrow)))
        if (wide < narrow - 1) gains++
      }
    }),
    { seed, numRuns: 10, endOnFailure: true },
  )
  expect(gains).toBeGreaterThan(1)
})

// Plans are approximate where auxiliary loads, tiers or exports make the costs of an hour other than convex.
test('grid charging or a wider export limit loses at most 1% of what the battery saves', async () => {
  await fc.assert(
    fc.asyncProperty(oneYear, async ({ project }) => {
      const idle = await firstCost(changed(project, 'storage.powerKw', 0))
      const { exportKw } = project.grid
      for (const [path, ...limits] of [
        ['dispatch.gridCharging', project.pv === null, true],
        ['grid.exportKw', exportKw, 2 * exportKw + 100],
      ]) {
        const narrow = await firstCost(changed(project, path, limits[0]))
        const wide = await firstCost(changed(project, path, limits[1]))
        expect(wide - narrow, path).toBeLessThanOrEqual(0.01 * Math.abs(idle - narrow) + 1e-6)
      }
    }),
    { seed, numRuns: 10, endOnFailure: true },
  )
})

test('in quarter-hours, the lowest bill beats the rule, and a longer demand interval loses at most 1% of the savings', async () => {
  let gains = 0
  const withDemand = comparableOf(quarterHourSites).filter(({ fields: { market } }) => market.demandCharges.length > 0)
  await fc.assert(
    fc.asyncProperty(withDemand, async ({ project: given }) => {
      // Under falling tiers per kW, a lower peak may raise the bill.
      const project = changed(given, 'market.tierBasis', 'month')
      const [short, long] = [15, 60].map((minutes) => changed(project, 'market.demandMinutes', minutes))
      const [shortCost, longCost] = [await firstCost(short), await firstCost(long)]
      const idle = await firstCost(changed(short, 'storage.powerKw', 0))
      const rule = await firstCost({ ...long, dispatch: { kind: 'self-consumption' } })
      expect(longCost).toBeLessThanOrEqual(rule + 1e-9 * (1 + Math.abs(rule)))
      expect(longCost - shortCost).toBeLessThanOrEqual(0.01 * Math.abs(idle - shortCost) + 1e-6)
      if (longCost < shortCost - 1) gains++
    }),
    { seed, numRuns: 6, endOnFailure: true },
  )
  expect(gains).toBeGreaterThan(1)
})
