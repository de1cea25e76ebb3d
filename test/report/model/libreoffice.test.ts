import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { appraise, loanOf } from '@engine/finance/appraise'
import { ledgerOf } from '@engine/finance/ledger'
import { simulate } from '@engine/simulate'
import { valueAt, withValueAt } from '@shared/paths'
import ExcelJS from 'exceljs'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { financeCases, turbine } from '../../engine/finance/random-cases'
import { expectWithin, projectWith, sinePv } from '../../support/projects'
import { formulaCells, modelWorkbook, namedCell } from './workbooks'

const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0

const plant = (finance, fields = {}) =>
  projectWith({
    site: { years: 16 },
    grid: { exportKw: 5000 },
    pv: sinePv(8000, -5),
    storage: {
      plan: [
        { month: 0, blocks: 40 },
        { month: 78, blocks: 8 },
        { month: 132, blocks: 6 },
      ],
    },
    dispatch: { kind: 'schedule', gridCharging: true },
    market: { basePrice: 0.11, periods: [{ hours: [17, 22], factor: 2.2 }] },
    costs: {
      land: { area: 15, capexPerUnit: 9000, opexPerUnit: 600 },
      fixed: { capex: 400_000, opex: 30_000 },
      battery: { visitCost: 25_000 },
      contingency: 0.04,
      insurance: 0.004,
      replacement: { everyYears: 12 },
      decommissioning: 0.05,
      salvage: 0.02,
    },
    finance,
    ...fields,
  })

const loan = { termYears: 12, fee: 0.02, reserveMonths: 6 }
const FINANCING = {
  annuity: {
    construction: {},
    debt: { kind: 'annuity', ...loan },
    tax: { deductFee: true, investmentCredit: { laterInstalls: true }, credits: 'carry-forward' },
  },
  'equal principal': {
    grant: { amount: 100_000 },
    debt: { kind: 'equal-principal', ...loan },
    tax: { depreciation: { kind: 'declining-balance' }, productionCredit: {} },
  },
  sculpted: {
    debt: { kind: 'sculpted', targetDscr: 1.9, ...loan, augmentationReserve: { years: 5 } },
    tax: { losses: 'immediate', depreciation: { kind: 'macrs' } },
  },
}

const CAPEX = ['PV_capex', 'costs.pv.capexPerKw', 1900]
const INFLATION = ['Inflation', 'finance.inflation', 0.045]
const TAX_RATE = ['Tax_rate', 'finance.tax.rate', 0.36]

const RANDOM_CASES = Number(process.env.SUNLEDGER_RANDOM_WORKBOOKS ?? 6)

/** But for those that move the revenue, which is made up. */
const everyInputChanged = (project) =>
  ledgerOf(project).rows.flatMap(({ name, path }) => {
    const value = path && valueAt(project, path)
    if (!value || ['Inflation', 'Revenue_escalation', 'Grace_years'].includes(name)) return []
    return [[name, path, Number.isInteger(value) && value > 1 ? Math.ceil(0.7 * value) : value === 1 ? 1 : 0.9 * value]]
  })

/** Each change is a defined name, the path of the same input in the project, and its new value. */
const CASES = [
  ...['standard', 'optibess', 'dated'].flatMap((conventions) =>
    [['no debt', {}], ...Object.entries(FINANCING)].map(([kind, finance]) => ({
      name: `${kind}, ${conventions}`,
      project: plant({ ...finance, conventions }),
    })),
  ),
  {
    name: 'quarters, a DC-coupled converter and a late first install',
    project: plant(
      { ...FINANCING.annuity, conventions: 'dated', periodsPerYear: 4 },
      { storage: { coupling: 'dc', plan: [{ month: 31, blocks: 40 }] } },
    ),
  },
  {
    name: 'a start in July, and debt on a P99 of PV and wind whose uncertainty is changed',
    project: plant(
      {
        conventions: 'dated',
        debt: { ...FINANCING.sculpted.debt, targetDscr: 1.3, maxGearing: 1, cases: [{ exceedance: 'P99', dscr: 1.2 }] },
      },
      { site: { years: 16, startMonth: 7 }, wind: { turbines: 8, source: turbine } },
    ),
    changes: [['PV_yearly', 'study.uncertainty.yearlyYield', 0.15]],
  },
  {
    name: 'nothing spent in the first month',
    project: plant({ conventions: 'dated', construction: { months: 2, spending: [0, 1] } }, { storage: null }),
  },
  { name: 'capex changed', project: plant(FINANCING.annuity), changes: [CAPEX] },
  {
    name: 'inflation changed',
    project: plant(FINANCING.sculpted, { dispatch: { kind: 'optimal' } }),
    changes: [INFLATION],
  },
  { name: 'tax rate changed', project: plant(FINANCING['equal principal']), changes: [TAX_RATE] },
  {
    name: 'terms and all three changed, optibess',
    project: plant({ ...FINANCING.sculpted, conventions: 'optibess' }),
    changes: [
      CAPEX,
      INFLATION,
      TAX_RATE,
      ['Debt_term', 'finance.debt.termYears', 20],
      ['Replacement_years', 'costs.replacement.everyYears', 5],
    ],
  },
  {
    name: 'capex raised until the IRR is negative, with a second root below it',
    project: withValueAt(plant({}), 'costs.decommissioning', 0.1),
    changes: [['PV_capex', 'costs.pv.capexPerKw', 5000]],
  },
  { name: 'no IRR at all', project: plant(FINANCING.sculpted, { market: { basePrice: 0.001 } }) },
  {
    name: 'lower prices leave a PPA alone, and the loan is held',
    project: plant(FINANCING.sculpted, { contracts: { ppa: { share: 0.5, price: 0.12 } }, storage: null }),
    changes: [['Price_adjustment', 'market.priceFactor', 0.6]],
    holdsLoan: true,
  },
  ...fc.sample(financeCases, { seed: 15, numRuns: RANDOM_CASES }).flatMap(({ project, run }, i) => [
    { name: `random project ${i}`, project, run },
    { name: `random project ${i}, with every input changed`, project, run, changes: everyInputChanged(project) },
  ]),
]

describe.skipIf(!hasLibreOffice)('LibreOffice recalculates the model (skipped where soffice is not installed)', () => {
  const runs = []
  let folder = ''

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'sunledger-model-'))
    for (const [i, { project, changes = [], holdsLoan, ...given }] of CASES.entries()) {
      const runOf = async (each) => given.run ?? (await simulate(each)).run
      const run = await runOf(project)
      const before = appraise(project, run)
      const loan = holdsLoan && loanOf(project, run)
      const { workbook, links } = modelWorkbook(project, run)
      const cached = formulaCells(workbook).map((cell) => [cell.worksheet.name, cell.address, cell.result])
      for (const cell of formulaCells(workbook)) cell.value = { formula: cell.formula }
      for (const [name, , value] of changes) namedCell(workbook, name).value = value
      if (loan) namedCell(workbook, 'Hold_loan').value = 1
      await workbook.xlsx.writeFile(join(folder, `${i}.xlsx`))
      const changed = changes.reduce((edited, [, path, value]) => withValueAt(edited, path, value), project)
      const after = changed === project ? before : appraise(changed, await runOf(changed), loan)
      runs.push({ links, cached, before, after })
    }
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`
    const files = CASES.map((_, i) => join(folder, `${i}.xlsx`))
    execFileSync(
      'soffice',
      [profile, '--headless', '--convert-to', 'xlsx', '--outdir', join(folder, 'out'), ...files],
      { stdio: 'ignore' },
    )
  })

  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  test.each(CASES.map((each, i) => ({ ...each, i })))('$name', async ({ i, changes, run }) => {
    const { links, cached, before, after } = runs[i]
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'out', `${i}.xlsx`))
    for (const [metric, name] of Object.entries(links.metrics)) {
      const { result } = namedCell(workbook, name)
      if (after[metric] === null) expect(result, metric).toBe('n/a')
      else if (after[metric] === 0) expect(result ?? 0, metric).toBe(0)
      else expectWithin(result, after[metric], 1e-6, metric)
    }
    expect(namedCell(workbook, links.checks).result).toBe(changes ? 'Inputs changed' : 'All OK')
    if (changes && run) return
    if (changes) return expect(after.equityNpv).not.toBeCloseTo(before.equityNpv, -4)

    const stale = cached.filter(([sheet, address, value]) => {
      const { result: read } = workbook.getWorksheet(sheet).getCell(address)
      const result = read instanceof Date ? read.getTime() / 864e5 + 25_569 : read
      return result !== value && !(Math.abs((result ?? 0) - (value ?? 0)) <= 1e-6 * Math.max(1, Math.abs(value ?? 0)))
    })
    expect(stale, 'cached values that LibreOffice does not confirm').toEqual([])
  })
})
