import { type Kit, NONE, part, when } from '@engine/finance/model/kit'
import { FIGURE_NAMES } from '@engine/finance/model/returns'
import { hasFloor } from '@shared/model/finance-terms'
import type { Metrics } from '@shared/results/finance'
import { type FigureName, figuresOf } from '@shared/tables/finance-figures'
import type { CellFormat } from '@shared/tables/report-table'
import { type Content, heading, type Row, type Sheet } from './grid'

export const CHECKS_NAME = 'Checks_result'

interface Check {
  label: string
  unit: string
  format: CellFormat
  actual: string
  expected: Content
  /** What the tolerance is a share of, where that is not the expected value. */
  scale?: string
}

function checkRows(prefix: string, checks: Check[], failure: string): Row[] {
  return checks.map(({ label, unit, format, actual, expected, scale }, i) => {
    const key = prefix + i
    const [found, wanted] = [`[${key}$]`, `[${key}@0]`]
    const close = `ABS(${found}-${wanted})<=Check_tolerance*MAX(${scale ?? `ABS(${wanted})`},0.001)`
    const status = `IF(${found}=${wanted},"OK",IFERROR(IF(${close},"OK",${failure}),${failure}))`
    return { key, label, unit, format, role: 'simulated', value: actual, cells: [expected, status] }
  })
}

function soundnessChecks({ project, groups, periods }: Kit): Check[] {
  const { currency, debt, tax, grant, workingCapital } = project.finance
  const money = (label: string, actual: string, expected: string, scale?: string): Check => ({
    label,
    unit: currency,
    format: 'money',
    actual,
    expected,
    scale,
  })
  const received = [
    'netRevenue',
    ...when(grant, 'grant'),
    ...when(hasFloor(project), 'floorPayment'),
    ...when(workingCapital, 'workingCapitalChange'),
  ]
  const presentRevenue = received.map((key) => `SUMPRODUCT([${key}:],[discount:])`).join('+')
  return [
    money('Sources equal uses', 'Total_sources', 'Total_uses', 'Total_uses+ABS([cashFlow@0])'),
    ...when(
      debt || tax,
      money('The balance sheet balances in every period', '[imbalance$]', '0', 'Total_uses+ABS([netRevenue$])'),
    ),
    ...when(
      debt,
      money('The debt is repaid', `-[principal$]${part(debt?.cashSweep, '-[cashSweep$]')}`, 'Debt_size'),
      money('The debt service reserve is released', 'ROUND([serviceReserveChange$],2)', '0', 'Debt_size'),
    ),
    ...when(
      debt?.augmentationReserve,
      money('The augmentation reserve is spent', `ROUND([saved@${periods - 1}],2)`, '0', '[reserveRelease$]'),
    ),
    money(
      'Levelized costs count every cost in the cash flow',
      groups.map((group) => `[${group}Cost$]`).join('+'),
      `${presentRevenue}-Project_NPV`,
      'Total_uses+ABS(Project_NPV)',
    ),
  ]
}

function appChecks({ project }: Kit, metrics: Partial<Metrics>): Check[] {
  const figures = figuresOf(project)
  return (Object.keys(metrics) as FigureName[]).map((name) => {
    const { label, unit, format } = figures[name]
    const expected = metrics[name] ?? { text: NONE.slice(1, -1) }
    // An NPV near zero is a small difference of large sums. Excel stops its search for an IRR within 1e-7, however small the rate.
    const scale = { money: 'Total_uses', percent: '1' }[format as string]?.concat(`+ABS(${FIGURE_NAMES[name]})`)
    return { label, unit: unit || '%', format, actual: FIGURE_NAMES[name], expected, scale }
  })
}

/** `metrics` are the app's, for the figures that the workbook shows. */
export function checksSheet(kit: Kit, metrics: Partial<Metrics>): Sheet {
  const soundness = checkRows('sound', soundnessChecks(kit), '"FAILS"')
  const againstApp = checkRows('app', appChecks(kit, metrics), '"differs"')
  const allHold = (rows: Row[]): string =>
    `COUNTIF([${rows[0].key}..${rows[rows.length - 1].key}@1],"OK")=${rows.length}`
  const differing = 'IF(Inputs_changed>0,"Inputs changed","Differs from app")'
  return {
    name: 'Checks',
    note: "Once an assumption is changed here, the figures rightly differ from the app's. The model's own checks must always hold.",
    headers: ['Workbook', 'Should be', 'Status'],
    widths: [16, 10],
    rows: [
      heading('Result'),
      {
        name: CHECKS_NAME,
        label: 'All checks',
        role: 'total',
        value: `IF(${allHold(soundness)},IF(${allHold(againstApp)},"All OK",${differing}),"A check FAILS")`,
      },
      {
        name: 'Inputs_changed',
        label: 'Assumptions changed since the export',
        format: 'whole',
        value: 'COUNTIF([Price_adjustment..afterInputs@1],"changed")',
      },
      { name: 'Check_tolerance', label: 'Tolerance, relative', value: 0.000001 },
      heading('The model holds together'),
      ...soundness,
      heading("Each figure equals the app's"),
      ...againstApp,
    ],
  }
}
