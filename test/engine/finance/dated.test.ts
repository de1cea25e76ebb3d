import { simulate } from '@engine/simulate'
import { sum } from '@shared/lists'
import { describe, expect, test } from 'vitest'
import { expectWithin, projectWith, sinePv } from '../../support/projects'
import { appraised, closeTo, freePlant, xnpv } from './operated'

const dated = (finance, costs = {}, years = 2) => ({
  years,
  costs: { fixed: { capex: 900 }, battery: { capexPerKwh: 1 }, ...costs },
  finance: { conventions: 'dated', ...finance },
})

test('construction is paid by month, and the returns are XIRR and XNPV', () => {
  const construction = { months: 3, spending: [0.1, 0.1, 0.4] }
  const { cashFlow, dates, metrics } = appraised(dated({ periodsPerYear: 2, construction }), { netRevenue: 600 })
  expect(dates).toEqual([
    '2029-10-31',
    '2029-11-30',
    '2029-12-31',
    '2030-06-30',
    '2030-12-31',
    '2031-06-30',
    '2031-12-31',
  ])
  expect(cashFlow).toEqual(closeTo([-150, -150, -600, 300, 300, 300, 300]))
  expect(metrics.npv).toBeCloseTo(xnpv(cashFlow, dates, 0.1), 9)
  expect(xnpv(cashFlow, dates, metrics.irr)).toBeCloseTo(0, 9)
  expect(metrics.paybackYears).toBeCloseTo(1.5, 12)
})

test('only drawn debt bears interest during construction, and the loan funds its share of that', () => {
  const construction = { months: 3, interestRate: 0.12 }
  const debt = { gearing: 0.5, termYears: 2 }
  const { lines, metrics } = appraised(dated({ construction, debt }), { netRevenue: 600 })
  // A third of the debt is out for a month at 1%, then two thirds: 1% of it in all.
  const size = (0.5 * 900) / (1 - 0.5 * 0.01)
  expect(metrics.debtSize).toBeCloseTo(size, 9)
  expect(lines.constructionInterest).toEqual(closeTo([0, size / 300, size / 150, 0, 0]))
  expect(metrics.gearing).toBeCloseTo(0.5, 12)
  expect(metrics.irr).toBe(
    appraised(dated({ construction: { months: 3, interestRate: 0 } }), { netRevenue: 600 }).metrics.irr,
  )
})

test('a quarterly annuity pays a quarter of the rate each period', () => {
  const debt = { gearing: 0.5, termYears: 2, interestRate: 0.08, reserveMonths: 6 }
  const { lines, metrics } = appraised(dated({ periodsPerYear: 4, debt }), { netRevenue: 600 })
  const payment = (metrics.debtSize * 0.02) / (1 - 1.02 ** -8)
  expect(lines.debtService).toEqual(closeTo([0, ...Array(8).fill(payment)]))
  expect(lines.serviceReserve[0]).toBeCloseTo(2 * payment, 9)
})

test('an install is paid as its quarter starts, and is depreciated from then', () => {
  const tax = { depreciation: { years: 1 } }
  const fields = dated({ periodsPerYear: 4, tax }, { fixed: { capex: 0 } }, 3)
  const { lines, dates } = appraised(fields, { plan: [{ month: 15, blocks: 4 }] })
  expect(dates[lines.batteryCapex.indexOf(400)]).toBe('2031-03-31')
  expect(lines.depreciation).toEqual(closeTo([0, 0, 0, 0, 0, 0, 100, 100, 100, 100, 0, 0, 0]))
})

describe('an install within a period', () => {
  const plan = [
    { month: 0, blocks: 5 },
    { month: 21, blocks: 4 },
  ]
  const totals = { plan, netRevenue: 1000, batteryExportKwh: 100 }
  const fields = (finance) => dated(finance, { fixed: { capex: 700 } }, 3)
  const debt = { kind: 'equal-principal', gearing: 0.5, interestRate: 0, termYears: 2 }

  test('is paid on the eve of its month, in every return', () => {
    const { cashFlow, dates, metrics } = appraised(fields({}), totals)
    expect(dates).toEqual(['2029-12-31', '2030-12-31', '2031-09-30', '2031-12-31', '2032-12-31'])
    expect(cashFlow).toEqual([-1200, 1000, -400, 1000, 1000])
    const present = (...flow) => xnpv(flow, dates, 0.1)
    expect(metrics.npv).toBeCloseTo(present(...cashFlow), 9)
    expect(xnpv(cashFlow, dates, metrics.irr)).toBeCloseTo(0, 9)
    const ratio = present(0, 1000, 0, 1000, 1000) / present(1200, 0, 400)
    expect(metrics.mirr).toBeCloseTo(1.1 * ratio ** (365 / 1096) - 1, 12)
    expect(metrics.lcos).toBeCloseTo(present(500, 0, 400) / present(0, 100, 0, 100, 100), 12)
  })

  test('has the same present cost whatever the periods, with its converter and cost lines', () => {
    const items = ['perKw', 'perKwh'].map((basis) => ({ kind: 'capex', basis, amount: 0.5 }))
    const costs = { fixed: { capex: 0 }, pcs: { capexPerKw: 2, opexPerKw: 0 }, contingency: 0.1, items }
    // All is bought in the second year, 638 days on. Later cost lines bear no contingency.
    const expected = (1.05 * (1.1 * (400 + 20) + 200 + 5)) / 1.1 ** (638 / 365)
    for (const periodsPerYear of [1, 2, 4]) {
      const late = { plan: plan.slice(1), powerKw: 10 }
      const { metrics } = appraised(dated({ periodsPerYear, inflation: 0.05 }, costs, 3), late)
      expect([metrics.storageCost, -metrics.npv]).toEqual(closeTo([expected, expected]))
    }
  })

  test("counts against the cover of its own period, also the loan's last, and the owners pay it", () => {
    const { dscr, lines } = appraised(fields({ debt }), totals)
    expect(dscr).toEqual([null, 1000 / 300, null, 600 / 300, null])
    expect(lines.equityCashFlow).toEqual([-600, 700, -400, 700, 1000])
    expect(lines.debtBalance).toEqual([600, 300, 300, 0, 0])
  })

  test('is saved for before its day, but in the first period', () => {
    const early = [plan[0], { month: 5, blocks: 1 }, plan[1]]
    const { lines } = appraised(fields({ debt: { ...debt, augmentationReserve: {} } }), { ...totals, plan: early })
    expect(lines.reserveDeposit).toEqual([0, 0, 400, 0, 0, 0])
    expect(lines.reserveRelease).toEqual([0, 0, 0, 400, 0, 0])
    expect(lines.equityCashFlow).toEqual([-600, -100, 300, 0, 700, 1000])
  })

  test('is depreciated from its month, and has its bonus and its credit in its own period', () => {
    const investmentCredit = { rate: 0.5, basisReduction: 1, laterInstalls: true }
    const tax = { depreciation: { years: 1 }, bonusDepreciation: 0.4, investmentCredit }
    const { lines } = appraised(dated({ tax }, { fixed: { capex: 0 } }, 3), { plan: plan.slice(1) })
    expect(lines.investmentCredit).toEqual([0, 0, 0, 200, 0])
    expect(lines.depreciation).toEqual(closeTo([0, 0, 0, 80 + 120 / 4, 90]))
  })

  test('counts in the calendar year in which it starts to serve', () => {
    const costs = (startMonth) =>
      appraised({ ...fields({}), startMonth }, totals).costByCalendarYear.map(({ cost }) => cost)
    expect(costs(3)).toEqual([1200, 400, 0, 0])
    expect(costs(4)).toEqual([1200, 0, 400, 0])
  })

  test('bears property tax if it is no augmentation', () => {
    const costs = { fixed: { capex: 0 }, propertyTax: { rate: 0.01, assessedShare: 1, decline: 0 } }
    const { lines } = appraised(dated({}, costs, 3), { plan: [{ month: 1, blocks: 5 }, plan[1]] })
    expect(lines.propertyTax).toEqual(closeTo([0, 0, 5, 0, 5, 5]))
  })
})

test('salvage falls steadily with age, to its share at the age of the plant', () => {
  const plan = [0, 24].map((month) => ({ month, blocks: 1 }))
  const { lines } = appraised(dated({}, { salvage: 0.16 }, 4), { plan })
  expect(lines.salvage.at(-1)).toBeCloseTo(100 * 0.16 + 100 * 0.4, 9)
})

describe('inputs that need dates', () => {
  test.each([
    [{ periodsPerYear: 4 }, /Only the dated conventions have shorter/],
    [{ construction: { months: 1, spending: [1] } }, /Only the dated conventions spend/],
    [{ conventions: 'dated', construction: { months: 3, spending: [1] } }, /each of the 3 months/],
    [{ conventions: 'dated', construction: { months: 1, spending: [0] } }, /above 0/],
  ])('%j is refused', (finance, message) => {
    expect(() => freePlant({ finance })).toThrow(message)
  })
})

test("each quarter has its own hours' revenue", async () => {
  const project = projectWith({
    site: { years: 2, startYear: 2030 },
    pv: sinePv(1000),
    storage: { plan: [{ month: 0, blocks: 3 }] },
    market: { basePrice: 0.05, periods: [{ months: [7, 8], hours: [15, 21], factor: 5 }] },
    contracts: { ppa: { share: 0.4, years: 1 } },
    finance: { conventions: 'dated', periodsPerYear: 4 },
  })
  const { result, run } = await simulate(project)
  const { sellPrice, buyPrice } = run.operation
  const hourAt = (quarter) => (Date.UTC(2030, 3 * quarter) - Date.UTC(2030, 0)) / 36e5
  for (let quarter = 0; quarter < 8; quarter++) {
    const earned = run.netKw.map((kw, hour) => kw * (kw > 0 ? sellPrice : buyPrice)[hour])
    const expected = sum([...earned.subarray(hourAt(quarter), hourAt(quarter + 1))])
    expectWithin(result.finance.lines.netRevenue[quarter + 1], expected, 1e-9, `quarter ${quarter}`)
  }
})
