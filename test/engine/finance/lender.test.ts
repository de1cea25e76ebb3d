import { range, sum } from '@shared/lists'
import { resultInputs } from '@shared/model/plant'
import { describe, expect, test } from 'vitest'
import { appraised, closeTo, freePlant } from './operated'
import { turbine } from './random-cases'

const fieldsWith = (debt, finance = {}, fields = {}) => ({
  years: 4,
  costs: { fixed: { capex: 1200, opex: 100 } },
  finance: { debt: debt && { interestRate: 0.1, termYears: 3, ...debt }, ...finance },
  ...fields,
})
const SCULPTED = { kind: 'sculpted', targetDscr: 1.25, maxGearing: 1 }
const FACTOR = (1 - 1.1 ** -3) / 0.1
const sizeOf = (fields, totals = {}) => appraised(fields, { netRevenue: 500, ...totals }).metrics.debtSize

test('contracted and merchant cash each have their cover, and share the costs by revenue', () => {
  const fields = fieldsWith({ ...SCULPTED, merchantDscr: 2 }, {}, { contracts: { ppa: {} } })
  expect(sizeOf(fields, { ppaSales: 300, sales: 200 })).toBeCloseTo((240 / 1.25 + 160 / 2) * FACTOR, 9)
})

test('the least of the cases sizes the debt', () => {
  const withCase = (revenueShare) => fieldsWith({ ...SCULPTED, cases: [{ revenueShare, dscr: 1 }] })
  expect(sizeOf(withCase(0.9))).toBeCloseTo((400 / 1.25) * FACTOR, 9)
  expect(sizeOf(withCase(0.8))).toBeCloseTo(300 * FACTOR, 9)
})

describe('a case at an exceedance level', () => {
  const uncertainty = { longTermYield: 0.06, yearlyYield: 0.08, longTermWind: 0.12, yearlyWind: 0.16 }
  const sized = (sizingCase, fields, totals) =>
    appraised(fieldsWith({ ...SCULPTED, cases: [sizingCase] }, {}, { study: { uncertainty }, ...fields }), {
      netRevenue: 500,
      ...totals,
    })

  test('takes its revenue from the spreads of the study, and shows it', () => {
    const { metrics, sizingCases } = sized({ exceedance: 'P99' })
    // 6% and 8% make 10%, and scipy.stats.norm.ppf(0.99) is 2.3263479.
    expect(metrics.debtSize).toBeCloseTo((500 * (1 - 0.23263479) - 100) * FACTOR, 4)
    const [yieldDeviation, revenueShare, minDscr] = closeTo([0.1, 0.76736521, 1])
    expect(sizingCases).toEqual([
      { name: '1-year P99', yieldDeviation, revenueShare, dscr: 1, minDscr, tightestPeriods: 3 },
    ])
  })

  test.each([75, 90, 95, 99])('P%i is exceeded that often', (level) => {
    const below = (1 - sized({ exceedance: `P${level}` }).sizingCases[0].revenueShare) / 0.1
    const density = range(0, 1000).map((i) => Math.exp(-((((i + 0.5) * below) / 1000) ** 2) / 2))
    expect(0.5 + (sum(density) * below) / 1000 / Math.sqrt(2 * Math.PI)).toBeCloseTo(level / 100, 6)
  })

  test('averages the years out, but not the long term, and may have lower prices too', () => {
    const [{ revenueShare, tightestPeriods }] = sized({ exceedance: 'P90', years: 4, revenueShare: 0.95 }).sizingCases
    expect(revenueShare).toBeCloseTo(0.95 * (1 - 1.2815516 * Math.hypot(0.06, 0.04)), 7)
    expect(tightestPeriods).toBe(0)
  })

  test('weighs wind and PV by their energy', () => {
    const { sizingCases } = sized({ exceedance: 'P99' }, { wind: { source: turbine } }, { pvKwh: 600, windKwh: 400 })
    expect(sizingCases[0].yieldDeviation).toBeCloseTo(Math.hypot(0.6 * 0.1, 0.4 * 0.2), 12)
  })

  test('says that a battery alone has no yield', () => {
    const { sizingCases, warnings } = sized({ exceedance: 'P99' }, { pv: null })
    expect(sizingCases[0].revenueShare).toBe(1)
    expect(warnings.join()).toContain('yield is left out')
  })

  test('makes the results depend on those spreads', () => {
    const inputs = (cases, yearlyYield) =>
      resultInputs(freePlant(fieldsWith({ ...SCULPTED, cases }, {}, { study: { uncertainty: { yearlyYield } } })))
    expect(inputs([{ exceedance: 'P99' }], 0.01)).not.toEqual(inputs([{ exceedance: 'P99' }], 0.02))
    expect(inputs([], 0.01)).toEqual(inputs([], 0.02))
  })
})

test('cash after tax is less the tax without debt', () => {
  const tax = { rate: 0.5, depreciation: { years: 4 } }
  expect(sizeOf(fieldsWith({ ...SCULPTED, cfadsAfterTax: true }, { tax }))).toBeCloseTo((350 / 1.25) * FACTOR, 9)
})

test('a sculpted loan pays interest alone in its grace period, which must leave time to repay', () => {
  const { lines } = appraised(fieldsWith({ ...SCULPTED, graceYears: 1 }), { netRevenue: 500 })
  expect(lines.debtService).toEqual(closeTo([0, 0.1 * (320 / 1.1 + 320 / 1.21), 320, 320, 0]))
  expect(() => freePlant(fieldsWith({ graceYears: 3 }))).toThrow(/no time to repay/)
})

test('a loan that the interest in its grace period holds down says so', () => {
  const fields = fieldsWith({ ...SCULPTED, graceYears: 1 })
  const { metrics, warnings } = appraised(fields, { netRevenue: (year) => (year ? 500 : 150) })
  expect(metrics.debtSize).toBeCloseTo(50 / 1.25 / 0.1, 9)
  expect(warnings.join()).toMatch(/period "2030".*would carry \D*555/)
  expect(appraised(fields, { netRevenue: 500 }).warnings).toEqual([])
})

test('revenue that a case loses ties up no working capital', () => {
  const terms = { workingCapital: { receivableDays: 73, payableDays: 0 } }
  const withCase = fieldsWith({ ...SCULPTED, cases: [{ revenueShare: 0.6, dscr: 1.25 }] }, terms)
  expect(sizeOf(withCase)).toBeCloseTo(sizeOf(fieldsWith(SCULPTED, terms), { netRevenue: 300 }), 9)
})

test('a sweep repays early, from the last repayment back', () => {
  const { lines } = appraised(fieldsWith({ kind: 'equal-principal', gearing: 0.5, cashSweep: 0.5 }), {
    netRevenue: 500,
  })
  // Half of 400 - 260 leaves 330 owed. Half of 400 - 233 then leaves 46.5.
  expect(lines.cashSweep).toEqual(closeTo([0, 70, 83.5, 0, 0]))
  expect(lines.principal).toEqual(closeTo([0, 200, 200, 46.5, 0]))
  expect(lines.interest).toEqual(closeTo([0, 60, 33, 4.65, 0]))
})

test('cash is locked up until the cover is back', () => {
  const debt = { kind: 'equal-principal', gearing: 0.5, lockUpDscr: 1.6 }
  // The cover is 400 / 260, then 400 / 240.
  expect(appraised(fieldsWith(debt), { netRevenue: 500 }).lines.equityCashFlow).toEqual(
    closeTo([-600, 0, 300, 180, 400]),
  )
})

test('working capital is tied up at the start, and comes back at the end', () => {
  const workingCapital = { receivableDays: 73, payableDays: 36.5 }
  const { cashFlow } = appraised(fieldsWith(null, { workingCapital }), { netRevenue: 500 })
  expect(cashFlow).toEqual(closeTo([-1200, 310, 400, 400, 490]))
})

test.each([1, 4])('a floor tops up a year and shares its upside, with %i periods', (periodsPerYear) => {
  const revenueFloor = { perKwYear: 5, upsideShare: 0.25, years: 3 }
  const totals = { plan: [{ month: 0, blocks: 1 }], powerKw: 100, netRevenue: (year) => [300, 700, 500, 100][year] }
  const { lines } = appraised(fieldsWith(null, { revenueFloor, conventions: 'dated', periodsPerYear }), totals)
  expect(lines.floorPayment.filter(Boolean)).toEqual(closeTo([200, -50]))
  expect(lines.floorPayment[periodsPerYear]).toBeCloseTo(200, 9)
})

test('the income statement and the balance sheet of a small plant', () => {
  const fields = fieldsWith(
    { kind: 'equal-principal', gearing: 0.5 },
    { tax: { rate: 0.5, depreciation: { years: 4 } } },
  )
  const { lines } = appraised(fields, { netRevenue: 500 })
  expect(lines.netIncome).toEqual(closeTo([0, 20, 30, 40, 50]))
  expect(lines.totalAssets).toEqual(closeTo([1200, 900, 600, 300, 0]))
  expect(lines.totalLiabilities).toEqual(closeTo([600, 400, 200, 0, 0]))
  expect(lines.totalEquity).toEqual(closeTo([600, 500, 400, 300, 0]))
})

test("a standalone battery's LCOS holds its fixed costs", () => {
  const { metrics } = appraised(fieldsWith(null, { discountRate: 0 }, { pv: null }), { batteryExportKwh: 1000 })
  expect(metrics.lcos).toBeCloseTo((1200 + 4 * 100) / 4000, 12)
})
