import { sum } from '@shared/lists'
import type { Amount, MemoFacts } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
import type { ReportTable } from '@shared/tables/report-table'
import { type Block, moneyText } from './blocks'

function sideTable({ finance }: Project, title: string, amounts: Amount[], note?: string): ReportTable {
  const total = sum(amounts.map(({ amount }) => amount))
  return {
    title,
    note,
    columns: [
      { header: title, format: 'text' },
      { header: finance.currency, format: 'money' },
      { header: 'Share', format: 'percent' },
    ],
    rows: [...amounts, { label: 'Total', amount: total }].map(({ label, amount }) => [
      label,
      amount,
      total === 0 ? null : amount / total,
    ]),
    totalRows: [amounts.length],
  }
}

export function fundingBlock(project: Project, { funding, result }: MemoFacts, locale?: string): Block {
  const { uses, debt, grant, equity } = funding
  const sources = [
    ...(debt > 0 ? [{ label: 'Debt', amount: debt }] : []),
    ...(grant > 0 ? [{ label: 'Grant', amount: grant }] : []),
    { label: 'Equity', amount: equity },
  ]
  const later = sum(result.finance.lines.laterCapex)
  const note = later > 0 ? `Later capex comes on top: ${moneyText(project, later, locale)}, nominal.` : undefined
  return {
    title: 'Sources and uses at construction',
    panels: [sideTable(project, 'Uses', uses, note), sideTable(project, 'Sources', sources)],
  }
}
