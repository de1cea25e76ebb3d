import { appraise, figureOf, loanOf } from '@engine/finance/appraise'
import { financeDetail } from '@engine/finance/report'
import { sum } from '@shared/lists'
import { byPeriod, timelineOf } from '@shared/model/timeline'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { operated, xnpv } from './operated'
import { financeCases } from './random-cases'

const forAnyProject = (holds) =>
  fc.assert(fc.property(financeCases, holds), { seed: 3, numRuns: 30, endOnFailure: true })

function expectBalanced(amounts, expected) {
  expect(Math.abs(sum(amounts) - expected)).toBeLessThanOrEqual(1e-9 * (1 + sum(amounts.map(Math.abs))))
}

test('every figure is finite, or null with a reason', () => {
  forAnyProject(({ project, run }) => {
    const result = { finance: financeDetail(project, run).report, metrics: appraise(project, run) }
    const faults = []
    JSON.stringify(result, (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) faults.push(key)
      return value
    })
    expect(faults).toEqual([])
    const missing = Object.keys(result.metrics).filter((name) => result.metrics[name] === null)
    expect(Object.keys(result.finance.reasons).sort()).toEqual(missing.sort())
  })
})

test('the accounts balance', () => {
  forAnyProject(({ project, run }) => {
    const { cashFlow, costByYear, report } = financeDetail(project, run)
    const { lines } = report
    const received = sum([...run.totals.netRevenue, ...lines.grant, ...lines.floorPayment])
    expectBalanced([...cashFlow, ...costByYear.map(({ cost }) => cost)], received)
    expectBalanced([...lines.principal, ...lines.cashSweep], sum(lines.drawdown))
    const building = project.finance.conventions === 'dated' ? lines.constructionInterest : []
    expectBalanced([...lines.equityCashFlow, ...lines.tax, ...lines.interest, ...lines.fee, ...building], sum(cashFlow))
    const scale = 1e-9 * (1 + sum(cashFlow.map(Math.abs)))
    const gaps = lines.totalAssets.map((assets, p) =>
      Math.abs(assets - lines.totalLiabilities[p] - lines.totalEquity[p]),
    )
    expect(Math.max(...gaps, Math.abs(lines.totalEquity.at(-1)))).toBeLessThan(scale)
    const paid = report.statements.find(({ title }) => title === 'Cash waterfall')?.rows.at(-1).values ?? []
    const equity = byPeriod(project, report, lines.equityCashFlow)
    for (let p = timelineOf(project).lag; p < paid.length; p++) expect(paid[p]).toBeCloseTo(equity[p], 2)
    const metrics = appraise(project, run)
    for (const [name, parts] of Object.entries(report.levelizedParts))
      expectBalanced(Object.values(parts), metrics[name] ?? 0)
  })
})

test('with dates, the returns are those of the entries on their dates, and the entries roll forward', () => {
  let added = 0
  const holds = ({ project, run }) => {
    const { dates, dscr, lines } = financeDetail(project, run).report
    const metrics = appraise(project, run)
    const { perYear, periods } = timelineOf(project)
    const within = run.plan.filter(({ month }) => month % (12 / perYear) > 0).length
    added += within
    expect(new Set([dates, dscr, ...Object.values(lines)].map(({ length }) => length))).toEqual(
      new Set([periods + within]),
    )
    expect(dates).toEqual([...new Set(dates)].sort())
    for (const [line, npv, irr] of [
      ['cashFlow', 'npv', 'irr'],
      ['afterTaxCashFlow', 'npvAfterTax', 'irrAfterTax'],
      ['equityCashFlow', 'equityNpv', 'equityIrr'],
    ]) {
      const present = (rate) => lines[line].map((amount, i) => xnpv([0, amount], [dates[0], dates[i]], rate))
      expectBalanced(present(project.finance.discountRate), metrics[npv])
      if (metrics[irr] !== null) expectBalanced(present(metrics[irr]), 0)
    }
    for (const [i, equity] of lines.totalEquity.entries())
      expectBalanced([lines.totalEquity[i - 1] ?? 0, lines.netIncome[i], -lines.equityCashFlow[i]], equity)
    let saved = 0
    for (const [i, deposit] of lines.reserveDeposit.entries()) {
      saved += deposit - lines.reserveRelease[i]
      expect(saved).toBeGreaterThan(-1e-6)
    }
  }
  const dated = financeCases.filter(({ project }) => project.finance.conventions === 'dated')
  fc.assert(fc.property(dated, holds), { seed: 3, numRuns: 15, endOnFailure: true })
  expect(added).toBeGreaterThan(10)
})

test("the statement's rows add up to its totals", () => {
  forAnyProject(({ project, run }) => {
    const [{ rows }] = financeDetail(project, run).report.statements
    for (const [i, { label, isTotal, values }] of rows.entries()) {
      if (isTotal && label !== 'All capex')
        expectBalanced(
          rows.slice(0, i).flatMap((row) => (row.isTotal ? [] : row.values)),
          sum(values),
        )
    }
  })
})

test('a project that shares the model of the one before has its own figures', () => {
  forAnyProject(({ project, run }) => {
    const scaled = (_, value) => (typeof value === 'number' && !Number.isInteger(value) ? 0.9 * value : value)
    const { battery, ...rest } = project.costs
    const costs = { ...JSON.parse(JSON.stringify(rest), scaled), battery }
    appraise(project, run)
    const shared = financeDetail({ ...project, costs }, run)
    expect(shared).toEqual(financeDetail({ ...project, costs, name: 'Built anew' }, run))
  })
})

test('the short cuts equal the full appraisal, whatever was appraised before', () => {
  forAnyProject(({ project, run }) => {
    const metrics = appraise(project, run)
    for (const name of ['irr', 'npv', 'lcos', 'equityIrr', 'storageCost', 'llcr']) {
      appraise(project, operated(project, { plan: [{ month: 3, blocks: 9 }], powerKw: 7, netRevenue: 1e6 }))
      expect(figureOf(project, run, name)).toBe(metrics[name])
    }
    expect(appraise(project, run, loanOf(project, run))).toEqual(metrics)
  })
})
