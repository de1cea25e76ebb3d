import { simulate } from '@engine/simulate'
import { describe, expect, test } from 'vitest'
import { appraised, closeTo, freePlant } from './operated'

describe('a late battery, by hand', () => {
  const fields = (conventions) => ({
    years: 3,
    costs: {
      pv: { capexPerKw: 0.5, opexPerKw: 0.01 },
      battery: { capexPerKwh: 2, opexPerKwh: 0.1, priceDecline: 0.5 },
      pcs: { capexPerKw: 1, opexPerKw: 0.2 },
      fixed: { capex: 100, opex: 4 },
    },
    finance: { conventions, inflation: 0.1, equipmentCurrency: 'EUR', exchangeRate: 2 },
  })
  const totals = {
    plan: [{ month: 18, blocks: 1 }],
    powerKw: 50,
    netRevenue: 1000,
    deliveredKwh: 100,
    batteryExportKwh: (year) => (year > 0 ? 20 : 0),
    pvStoredKwh: (year) => (year > 0 ? 18 : 0),
    gridStoredKwh: (year) => (year > 0 ? 6 : 0),
    purchases: 3,
    chargingCost: (year) => (year > 0 ? 5 : 0),
  }
  // Before inflation: PV and fixed 1,100 and 24 a year; the battery 200 and 20; the converter 100 and 20.
  const present = (...byPeriod) => byPeriod.reduce((sum, amount, p) => sum + amount / 1.1 ** p, 0)

  test('standard conventions', () => {
    const { cashFlow, costByYear, metrics, levelizedParts } = appraised(fields('standard'), totals)
    expect(cashFlow).toEqual(closeTo([-1100, 1000 - 24 - 330, 1000 - 44 * 1.1, 1000 - 64 * 1.21]))
    expect(costByYear.map(({ cost }) => cost)).toEqual(closeTo([1124, 330 + 44 * 1.1, 64 * 1.21]))
    const pv = present(1100, 24, 26.4, 29.04)
    const storage = present(0, 330, 22, 48.4)
    expect(metrics.storageCost).toBeCloseTo(storage, 9)
    expect(metrics.lcoe).toBeCloseTo((pv + storage + present(0, 3, 3, 3)) / present(0, 100, 100, 100), 9)
    expect(metrics.lcoePvOnly).toBeCloseTo(pv / present(0, 100, 98, 98), 9)
    expect(metrics.lcos).toBeCloseTo((storage + present(0, 0, 5, 5)) / present(0, 0, 20, 20), 9)
    // Inflation equals the discount rate, so the real rate is zero.
    expect(metrics.lcosReal).toBeCloseTo((storage + present(0, 0, 5, 5)) / 40, 9)
    expect(levelizedParts.lcos.charging).toBeCloseTo(5 / 20, 9)
  })

  test("OptiBESS's conventions", () => {
    const { cashFlow, metrics } = appraised(fields('optibess'), totals)
    expect(cashFlow).toEqual(closeTo([1000 - 1200 - 44, 1000 - 254 * 1.1, 1000 - 64 * 1.21]))
    const pv = present(1124, 26.4, 29.04)
    expect(metrics.lcoe).toBeCloseTo((pv + present(3, 3, 3)) / present(100, 86, 86), 9)
    expect(metrics.lcoePvOnly).toBeCloseTo(pv / present(100, 80, 80), 9)
    expect(metrics.lcos).toBeCloseTo(present(120, 230 * 1.1, 40 * 1.21) / present(0, 20, 20), 9)
  })
})

test('battery prices by year hold beyond their end, and each later install pays for a visit', () => {
  const plan = [0, 12, 60].map((month) => ({ month, blocks: 1 }))
  const { installCosts } = appraised({ costs: { battery: { capexByYear: [3, 2], visitCost: 7 } } }, { plan })
  expect(installCosts).toEqual([300, 207, 207])
})

test('contingency, construction interest and a grant fall on construction alone', () => {
  const { cashFlow, constructionCost } = appraised(
    {
      years: 2,
      costs: { fixed: { capex: 1000 }, battery: { capexPerKwh: 1 }, contingency: 0.1 },
      finance: { construction: { months: 18, interestRate: 0.08 }, grant: { share: 0.5, amount: 3 } },
    },
    {
      plan: [
        { month: 0, blocks: 1 },
        { month: 12, blocks: 1 },
      ],
    },
  )
  expect(constructionCost).toBeCloseTo(1100 * 1.1 * 1.06, 9)
  expect(cashFlow).toEqual(closeTo([3 - (1100 * 1.1 * 1.06) / 2, -100, 0]))
})

test('insurance, replacement, decommissioning and salvage follow the cost escalation', () => {
  const costs = {
    pv: { capexPerKw: 1, opexPerKw: 0 },
    land: { area: 1, capexPerUnit: 500 },
    insurance: 0.01,
    replacement: { everyYears: 2, pvPerKw: 0.1 },
    decommissioning: 0.05,
    salvage: 0.02,
  }
  const { cashFlow } = appraised({ years: 4, costs, finance: { inflation: 0.3, costEscalation: 1 } })
  expect(cashFlow).toEqual(closeTo([-1500, -10, -20 - 400, -40, -80 - 240]))
})

test('a retired install costs no more opex', async () => {
  const storage = {
    blockKwh: 100,
    plan: [{ month: 0, blocks: 1 }],
    retireAtHealth: 0.85,
    ageing: { health: [1, 0.9, 0.8] },
  }
  const { result } = await simulate(freePlant({ years: 3, storage, costs: { battery: { opexPerKwh: 1.2 } } }))
  // Health passes 85% in the middle of the second year, so the install is off from that year's eighth month.
  expect(result.years.map(({ cost }) => cost)).toEqual(closeTo([120, 70, 0]))
})

test.each([
  [{ finance: { exchangeRate: 3.7 } }, /exchange rate of 3.7/],
  [{ finance: { equipmentCurrency: 'usd', exchangeRate: 2 } }, /exchange rate of 2/],
  [{ finance: { equipmentCurrency: 'EUR' } }, /exchange rate is 1/],
  [{ finance: { grant: { amount: 5 } } }, /grant is cut/],
  [{ costs: { replacement: { everyYears: 10 } } }, /No inverter is replaced/],
  [{ pv: null, finance: { tax: { productionCredit: {} } } }, /no PV/],
])('%j draws a warning', (fields, warning) => {
  expect(appraised(fields).warnings).toEqual([expect.stringMatching(warning)])
})
