import { simulate } from '@engine/simulate'
import { withCurrency, withEquipmentCurrency } from '@renderer/currency/convert'
import { newProject } from '@renderer/starters/new-project'
import { asKind } from '@renderer/starters/plant-kind'
import { currencyAt, findPlaces } from '@renderer/wizard/site/places'
import { placeholdersOf } from '@shared/model/placeholders'
import { withValueAt } from '@shared/paths'
import { parseProject } from '@shared/schema/parse'
import { expect, test } from 'vitest'
import { expectWithin } from '../../support/projects'
import { turbineOf, windPlant } from '../../support/wind'

const parsed = (fields) => parseProject({ format: 1, site: { years: 3 }, ...fields })
const npv = async (project) => (await simulate(parseProject(project))).result.metrics.npv
const npvAfterTax = async (project) => (await simulate(parseProject(project))).result.metrics.npvAfterTax
const prices = (unit) => ({
  kind: 'series',
  buyAdder: 0.01,
  series: {
    values: Array.from({ length: 8760 }, (_, hour) => 0.02 + 0.005 * (hour % 24)),
    origin: { name: 'prices.csv', unit },
  },
})
const APART = { finance: { currency: 'ILS', equipmentCurrency: 'USD', exchangeRate: 3.6 } }

test.each([
  [
    'a merchant plant with contracts',
    parsed({
      market: prices('USD/MWh'),
      dispatch: { gridCharging: true, wearCostPerKwh: 0.01 },
      contracts: { ppa: { share: 0.3 }, capacity: {}, firm: {} },
      costs: {
        land: { area: 10, capexPerUnit: 900, opexPerUnit: 80 },
        fixed: { capex: 1e5, opex: 1e4 },
        battery: { capexByYear: [200, 180] },
        replacement: { everyYears: 2 },
        items: [
          { basis: 'perMwhExported', amount: 3 },
          { basis: 'shareOfRevenue', amount: 0.05 },
        ],
      },
      finance: { grant: { amount: 5e5 }, revenueFloor: {} },
    }),
  ],
  ['a price table with equipment in its own currency', parsed({ market: { kind: 'table' }, ...APART })],
  ['a site', withValueAt(asKind(newProject(), 'site'), 'site.years', 1)],
])('converted, %s has its NPV times the rate, and the same placeholders', async (name, project) => {
  const converted = withCurrency(project, 'CHF', 0.8)
  expectWithin(await npv(converted), 0.8 * (await npv(project)), 1e-5, name)
  expect(placeholdersOf(converted)).toEqual(placeholdersOf(project))
})

test("converted, the wind's costs and its own credit follow", async () => {
  const tax = { credits: 'immediate', productionCredit: { windPerKwh: 0.02 } }
  const project = windPlant({ wind: turbineOf(() => 400), finance: { tax } })
  expectWithin(await npvAfterTax(withCurrency(project, 'CHF', 0.8)), 0.8 * (await npvAfterTax(project)), 1e-6)
})

test('relabelled, only the name changes', () => {
  const project = parsed({ market: prices('USD/MWh') })
  expect(withCurrency(project, 'EUR', 1)).toEqual(withValueAt(project, 'finance.currency', 'EUR'))
})

test('a price file that is in the new currency already stays, and a converted one says so', () => {
  const inEuros = parsed({ market: prices('EUR/MWh') })
  expect(withCurrency(inEuros, 'EUR', 0.9).market.series).toEqual(inEuros.market.series)
  expect(withCurrency(parsed({ market: prices('USD/MWh') }), 'EUR', 0.9).market.series.origin).toMatchObject({
    unit: 'EUR/MWh',
    warnings: ['The prices were converted at 1 USD = 0.9 EUR.'],
  })
})

test('scenarios and two-way tables are converted too', () => {
  const changes = (price, rate) => [
    { path: 'contracts.ppa', value: { price, years: 10 } },
    { path: 'finance.exchangeRate', value: rate },
    { path: 'costs.pv.capexPerKw', value: 700 },
  ]
  const study = { rows: { path: 'market.basePrice', values: [0.2, 0.4] }, scenarios: [{ changes: changes(0.3, 4) }] }
  const converted = withCurrency(parsed({ study, ...APART }), 'EUR', 0.25).study
  expect(converted.rows.values).toEqual([0.05, 0.1])
  expect(converted.scenarios[0].changes).toEqual(changes(0.075, 1))
})

test("a change to the equipment's currency leaves its costs, and ends the exchange rate", () => {
  const { finance, costs } = withCurrency(parsed(APART), 'USD', 1 / 3.6)
  expect(finance).toMatchObject({ currency: 'USD', equipmentCurrency: null, exchangeRate: 1 })
  expect(costs.pv.capexPerKw).toBe(1239)
})

test('equipment converted to another currency costs the same, and relabelled it costs by the rate', () => {
  const cost = ({ costs, finance }) => costs.pv.capexPerKw * finance.exchangeRate
  const project = parsed(APART)
  expect(cost(withEquipmentCurrency(project, 'EUR', 0.9, true))).toBeCloseTo(1239 * 3.6)
  expect(cost(withEquipmentCurrency(project, 'EUR', 0.9, false))).toBeCloseTo(1239 * 4)
})

test.each([
  ['Seville', 'EUR'],
  ['El Paso Texas', 'USD'],
  ['31.70, -106.30', 'USD'],
  ['Alice Springs', 'AUD'],
  ['Geneva Switzerland', 'CHF'],
])('%s proposes %s', (query, currency) => {
  expect(currencyAt(findPlaces(query)[0])).toBe(currency)
})
