import { appraise } from '@engine/finance/appraise'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { freePlant, operated } from '../../engine/finance/operated'
import { financeCases } from '../../engine/finance/random-cases'
import { failedChecks, formulaCells, modelWorkbook, namedCell } from './workbooks'

const simple = (fields = {}) => {
  const project = freePlant({ costs: { fixed: { capex: 1000 } }, ...fields })
  return [project, operated(project, { sales: 200, netRevenue: 200, deliveredKwh: 1000 })]
}

test('the checks hold for any mix of features', () => {
  fc.assert(
    fc.property(financeCases, ({ project, run }) => {
      const { workbook, links } = modelWorkbook(project, run)
      expect(failedChecks(workbook)).toEqual([])
      expect(links.checksResult).toBe('All OK')
    }),
    { seed: 5, numRuns: 25, endOnFailure: true },
  )
}, 120_000)

test('the checks notice a result that the formulas do not give', () => {
  const [project, run] = simple()
  const metrics = appraise(project, run)
  run.totals.netRevenue[3] += 1
  const { workbook, links } = modelWorkbook(project, run, metrics)
  expect(failedChecks(workbook).join()).toContain('NPV')
  expect(links.checksResult).toBe('Differs from app')
})

test("the check of an IRR allows for Excel's iteration, which stops within 1e-7, and for little more", () => {
  // Ten years of 101 on 1,000 return 0.18%.
  const [project] = simple()
  const run = operated(project, { sales: 101, netRevenue: 101, deliveredKwh: 1000 })
  const metrics = appraise(project, run)
  const checked = (error) => modelWorkbook(project, run, { ...metrics, irr: metrics.irr + error }).links.checksResult
  expect([1e-7, -1e-7, 1e-5].map(checked)).toEqual(['All OK', 'All OK', 'Differs from app'])
})

test('a project before tax and debt has no sheet for them', () => {
  const { workbook } = modelWorkbook(...simple())
  expect(workbook.worksheets.map(({ name }) => name)).toEqual([
    'Assumptions',
    'Cash flow',
    'Returns',
    'Workings',
    'Simulation',
    'Checks',
  ])
})

test('inputs, formulas and simulated values look different', () => {
  const { workbook } = modelWorkbook(...simple())
  const colors = ['Inflation', 'Project_NPV', 'PV_peak'].map((name) => namedCell(workbook, name).font.color.argb)
  expect(new Set(colors).size).toBe(3)
})

test('a currency that looks like a formula stays text', () => {
  const { workbook } = modelWorkbook(...simple({ finance: { currency: '=1+[x]"' } }))
  expect(formulaCells(workbook).filter(({ formula }) => formula.includes('[x]'))).toEqual([])
  expect(workbook.getWorksheet('Cash flow').getCell('B6').value).toBe('=1+[x]"')
})
