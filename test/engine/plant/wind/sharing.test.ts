/** Wind beside PV and a battery, in plants whose figures can be worked out by hand. */
import { drawTrial } from '@engine/analysis/study/monte-carlo'
import { simulate } from '@engine/simulate'
import { flowsCsv } from '@main/report/csv'
import { range, sum } from '@shared/lists'
import { placeholdersOf } from '@shared/model/placeholders'
import { expect, test } from 'vitest'
import { expectWithin, hourlyYear } from '../../../support/projects'
import { idealBattery, loadOf, NO_LOSSES, pvOf, siteWith } from '../../../support/sites'
import { turbineOf, windPlant } from '../../../support/wind'

const LOSSES = { pvTransformer: 0.02, batteryTransformer: 0.03, gridTransformer: 0.01, pcs: 0.04, dcDc: 0.05 }
const steady = { pv: pvOf(() => 300), wind: turbineOf(() => 600), losses: NO_LOSSES }
const credit = (productionCredit) => ({ tax: { rate: 0, credits: 'immediate', productionCredit } })
const evening = { basePrice: 0.01, periods: [{ hours: [18, 24], factor: 10 }] }
const resultOf = async (fields) => (await simulate(windPlant(fields))).result

test.each([
  ['ac', null, 0.98 * 0.97 * 0.96],
  ['dc', null, 0.98 * 0.96 * 0.95],
  ['dc', pvOf(() => 0), 0.98 * 0.96 * 0.95],
])('with %s coupling wind bears its transformers, and charges by the AC side (%#)', async (coupling, pv, toCells) => {
  const storage = { ...idealBattery(500, 200), coupling }
  const { years, flowsByYear: flows } = await resultOf({
    pv,
    wind: steady.wind,
    storage,
    losses: LOSSES,
    market: evening,
  })
  const [{ windKwh, windStoredKwh, pvStoredKwh, windDeliveredKwh }] = years
  expectWithin(windStoredKwh, 365 * 500, 1e-6)
  expect(pvStoredKwh).toBeCloseTo(0, 6)
  expectWithin(flows.windToBatteryKw[0], windStoredKwh / toCells, 1e-9)
  expectWithin(windDeliveredKwh, (windKwh - windStoredKwh / toCells) * 0.98 * 0.99, 1e-9)
})

test('on a DC bus the PV charges first, and by its own short path', async () => {
  const storage = { ...idealBattery(500, 200), coupling: 'dc' }
  const { years, flowsByYear: flows } = await resultOf({ ...steady, storage, losses: LOSSES, market: evening })
  expect(years[0].windStoredKwh).toBeCloseTo(0, 6)
  expectWithin(flows.pvToBatteryKw[0], (365 * 500) / 0.95, 1e-6)
  expectWithin(flows.pvExportKw[0], (300 * 8760 - (365 * 500) / 0.95) * 0.96 * 0.99, 1e-6)
  expectWithin(flows.windExportKw[0], 600 * 8760 * 0.98 * 0.99, 1e-9)
})

test.each([
  ['neither', { perKwh: 0 }, 300, 0],
  ['PV', { assets: ['pv'] }, 450, 300 * 0.03],
  ['wind', { assets: ['wind'] }, 150, 450 * 0.03],
  ['both, wind less', { windPerKwh: 0.01 }, 450, 300 * 0.03 + 150 * 0.01],
])(
  'where %s earns a credit, the export limit falls on what loses least',
  async (_, terms, windCurtailedKw, perHour) => {
    const { years, finance } = await resultOf({ ...steady, grid: { exportKw: 450 }, finance: credit(terms) })
    expect(years[0].curtailedKwh / 8760).toBeCloseTo(450, 6)
    expect(years[0].windCurtailedKwh / 8760).toBeCloseTo(windCurtailedKw, 6)
    expect(sum(finance.lines.productionCredit) / 8760).toBeCloseTo(perHour, 6)
  },
)

test.each([
  [['wind'], [900, 600, 0]],
  [['pv'], [900, 300, 0]],
  [
    ['pv', 'wind'],
    [900, 900, 0],
  ],
])('at a negative price, %s runs on while the credit outweighs it', async (assets, exportsKw) => {
  const market = { kind: 'series', series: hourlyYear((hour) => [0.05, -0.02, -0.04][hour % 3]) }
  const { run } = await simulate(windPlant({ ...steady, market, finance: credit({ assets }) }))
  expect([...run.flows.exportKw.subarray(0, 3)]).toEqual(exportsKw)
})

test("stored wind earns the wind's credit when it is delivered, and a PPA for generated energy pays for it", async () => {
  const { years, finance } = await resultOf({
    wind: turbineOf((hour) => (hour < 12 ? 600 : 0)),
    losses: NO_LOSSES,
    grid: { exportKw: 500 },
    storage: { ...idealBattery(2000, 500), roundTrip: [0.8] },
    contracts: { ppa: { price: 0.2, paysGridEnergy: false } },
    finance: credit({ assets: ['wind'] }),
  })
  const deliveredKwh = 365 * 12 * (500 + 100 * 0.8)
  expectWithin(years[0].ppaSales, 0.2 * deliveredKwh, 1e-9)
  expectWithin(sum(finance.lines.productionCredit), 0.03 * deliveredKwh, 1e-9)
})

test('wind has its own costs and investment credit, and leaves the PV-only LCOE as it was', async () => {
  const items = [
    { basis: 'perMwhExported', amount: 5 },
    { basis: 'shareOfRevenue', amount: 0.1 },
    { kind: 'capex', basis: 'shareOfCapex', amount: 0.1 },
  ]
  const wind = { capexPerKw: 1500, opexPerKw: 30 }
  const finance = { discountRate: 0, tax: { investmentCredit: { assets: ['wind'] } } }
  const fields = { ...steady, costs: { wind, items, fixed: { capex: 1e4 } }, finance }
  const [both, pvAlone] = [await resultOf(fields), await resultOf({ ...fields, wind: null })]
  const windKwh = 600 * 8760
  const windCost = 1000 * (1.1 * 1500 + 30) + windKwh * (0.005 + 0.01)
  expect(both.finance.initialCapex.wind).toBe(1.5e6)
  expect(sum(both.finance.lines.investmentCredit)).toBeCloseTo(0.3 * 1.5e6, 6)
  expectWithin(both.metrics.lcoePvOnly, pvAlone.metrics.lcoePvOnly, 1e-12)
  expectWithin(both.metrics.lcoeWindOnly, windCost / windKwh, 1e-12)
  expectWithin(both.metrics.lcoe, (pvAlone.metrics.lcoe + 2 * both.metrics.lcoeWindOnly) / 3, 1e-12)
})

test("behind a meter wind serves the load, and counts in the site's self-consumption", async () => {
  const project = siteWith({ pv: null, wind: turbineOf((hour) => (hour < 12 ? 160 : 0)), load: loadOf(() => 100) })
  const { years, site } = (await simulate(project)).result
  expectWithin(years[0].netRevenue, 0.1 * 100 * 4380, 1e-9)
  expectWithin(site.years[0].selfConsumption, 100 / 160, 1e-9)
})

test('wind shows in the CSV and among the placeholders only where there is some', async () => {
  const [withWind, without] = [windPlant(steady), windPlant({ ...steady, wind: null })]
  const rowsOf = async (project) =>
    flowsCsv((await simulate(project)).run, [0], 60, true)
      .toString()
      .split('\n', 2)
  const [[header, row], [plain]] = [await rowsOf(withWind), await rowsOf(without)]
  expect(header.startsWith(plain) && !/wind/.test(plain)).toBe(true)
  expect([header, row].map((line) => line.split(',').filter((_, i, all) => i === 1 || i === all.length - 1))).toEqual([
    ['pvKw', 'windKw'],
    ['300', '600'],
  ])
  expect(placeholdersOf(withWind).filter((path) => !placeholdersOf(without).includes(path))).toEqual([
    'costs.wind.capexPerKw',
    'costs.wind.opexPerKw',
  ])
})

test("the wind's yield is drawn with its own spread, apart from the PV's, and its capex with all capex", () => {
  const project = windPlant({ ...steady, study: { uncertainty: { longTermWind: 0.12, yearlyWind: 0.05 } } })
  const trials = range(0, 3000).map((trial) => drawTrial(project, trial))
  const mean = (of) => sum(trials.map(of)) / trials.length
  expectWithin(Math.sqrt(mean(({ windYieldByYear: [wind] }) => (wind - 1) ** 2)), 0.13, 0.04)
  expect(
    mean(({ windYieldByYear: [wind], yieldByYear: [pv] }) => ((wind - 1) / 0.13) * ((pv - 1) / 0.064)),
  ).toBeCloseTo(0, 1)
  expect(trials[5].yieldByYear).toEqual(drawTrial({ ...project, wind: null }, 5).yieldByYear)
  expect(trials[5].project.costs.wind.capexPerKw).toBe(1700 * trials[5].capexLevel)
})
