import { formatPercent } from '@shared/format'
import { sum } from '@shared/lists'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import { byYear } from '@shared/model/timeline'
import type { LineName } from '@shared/results/finance'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import type { Cell, Column, ReportTable } from '@shared/tables/report-table'
import { savingsByKind } from '@shared/tables/site'

interface Line {
  label: string
  /** By year. What goes out is negative. */
  amounts: number[]
}

function streamsOf(project: Project, { operatingYears, site, revenue }: SimulationResult): Line[] {
  if (site) return savingsByKind(site)
  return revenueStreamsOf(project).flatMap(({ total, label, sign }) =>
    total === 'reservePayments' && revenue?.reserves.length
      ? revenue.reserves.map(({ name, payments }) => ({ label: `Reserve: ${name}`, amounts: payments }))
      : { label, amounts: operatingYears.map((year) => sign * year[total] + 0) },
  )
}

/** Of the life's income before purchases. */
function contractedText(project: Project, { operatingYears }: SimulationResult, locale?: string): string {
  const income = revenueStreamsOf(project).filter(({ sign }) => sign > 0)
  const contracted = income.filter(({ escalation }) => escalation === 'contract')
  const [part, whole] = [contracted, income].map((streams) =>
    sum(streams.flatMap(({ total }) => operatingYears.map((year) => year[total]))),
  )
  if (project.load || whole <= 0) return ''
  if (contracted.length === 0) return ' No revenue is under contract.'
  return ` Contracts bring ${formatPercent(part / whole, 0, locale)} of the life's income.`
}

/** From each stream down to EBITDA, in a few years and over the life. */
export function revenueStackTable(project: Project, result: SimulationResult, locale?: string): ReportTable {
  const { operatingYears: years, finance } = result
  const shown = [...new Set([0, 4, 9, years.length - 1])].filter((year) => year < years.length)
  const line = (name: LineName, label: string, sign = 1): Line => ({
    label,
    amounts: byYear(project, finance, finance.lines[name])
      .slice(-years.length)
      .map((amount) => sign * amount + 0),
  })
  const counts = ({ amounts }: Line): boolean => amounts.some((amount) => Math.abs(amount) >= 0.5)
  const streams = streamsOf(project, result).filter(counts)
  const income = sum(streams.map(({ amounts }) => Math.max(0, sum(amounts))))
  const lines = [
    ...streams,
    line('netRevenue', project.load ? 'Savings' : 'Net revenue'),
    ...[line('floorPayment', 'Revenue floor, less upside'), line('opex', 'Opex', -1)].filter(counts),
    line('ebitda', 'EBITDA'),
  ]
  const money = (header: string): Column => ({ header, format: 'money' })
  return {
    title: project.load ? 'Savings on the bill' : 'Revenue stack',
    note: `In the money of each year.${contractedText(project, result, locale)}`,
    columns: [
      { header: project.finance.currency, format: 'text' },
      ...shown.map((year) => money(String(years[year].year))),
      money('Life'),
      { header: 'Of income', format: 'percent' },
    ],
    rows: lines.map(({ label, amounts }): Cell[] => [
      label,
      ...shown.map((year) => amounts[year]),
      sum(amounts),
      income > 0 ? sum(amounts) / income : null,
    ]),
    totalRows: [streams.length, lines.length - 1],
  }
}
