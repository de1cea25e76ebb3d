import { formatPercent } from '@shared/format'
import { uncertainSourcesOf, YIELD_SPREADS } from '@shared/model/sizing-cases'
import { periodLabelsOf } from '@shared/model/timeline'
import type { FinanceReport, Statement } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { ReportTable } from './report-table'

function spreadsText(project: Project): string {
  const spreads = uncertainSourcesOf(project).map((source) => {
    const [longTerm, yearly] = YIELD_SPREADS[source].map((key) => formatPercent(project.study.uncertainty[key], 1))
    return `${longTerm} in the long term and ${yearly} from year to year for ${source === 'pv' ? 'PV' : source}`
  })
  return spreads.length > 0 ? ` The yield's standard deviations are the risk study's: ${spreads.join('; ')}.` : ''
}

/** None without sizing cases. */
export function sizingCaseTables(project: Project, { sizingCases }: FinanceReport): ReportTable[] {
  if (sizingCases.length === 0) return []
  const table: ReportTable = {
    title: 'Debt sizing cases',
    note: `A case scales all net revenue but capacity payments, and keeps the costs.${spreadsText(project)}`,
    columns: [
      { header: 'Case', format: 'text' },
      { header: 'Yield deviation', format: 'percent' },
      { header: 'Revenue left', format: 'percent' },
      { header: 'DSCR asked', format: 'decimal' },
      { header: 'Lowest DSCR', format: 'decimal' },
      { header: 'Periods as tightest', format: 'whole' },
    ],
    rows: sizingCases.map((each) => [
      each.name,
      each.yieldDeviation,
      each.revenueShare,
      each.dscr,
      each.minDscr,
      each.tightestPeriods,
    ]),
  }
  return [table]
}

/** A statement with a column for each period. */
export function statementTable(project: Project, { title, note, rows }: Statement): ReportTable {
  return {
    title,
    note: `${project.finance.currency}. ${note}`,
    columns: [
      { header: 'Line', format: 'text' },
      ...['Total', ...periodLabelsOf(project)].map((header) => ({ header, format: 'money' as const })),
    ],
    rows: rows.map(({ label, isLevel, values }) => [
      label,
      isLevel ? null : values.reduce<number>((sum, value) => sum + (value ?? 0), 0),
      ...values.map((value) => value || null),
    ]),
    rowFormats: rows.map(({ format }) => format ?? 'money'),
    totalRows: rows.flatMap(({ isTotal }, i) => (isTotal ? [i] : [])),
  }
}
