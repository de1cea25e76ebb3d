import { formatMoney } from '@shared/format'
import { planOf } from '@shared/model/plant'
import { byYear } from '@shared/model/timeline'
import { yearName } from '@shared/model/years'
import type { FinanceReport } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'
import { pairedAxes } from './axis'
import { Chart } from './Chart'
import { COLORS } from './colors'

interface CashFlowChartProps {
  finance: FinanceReport
  line?: 'cashFlow' | 'afterTaxCashFlow' | 'equityCashFlow'
  project: Project
  height?: number | string
}

/** The net cash flow of each year, and its running sum. */
export function CashFlowChart({ finance, line = 'cashFlow', project, height }: CashFlowChartProps): ReactNode {
  const cashFlow = byYear(project, finance, finance.lines[line])
  const { years } = project.site
  const { currency } = project.finance
  // But for OptiBESS's conventions, construction has a bar of its own before the first year.
  const lead = cashFlow.length - years
  let sum = 0
  const cumulative = cashFlow.map((flow) => {
    sum += flow
    return sum
  })
  // The first period's outlay is many times a year's cash flow, and would flatten the other bars.
  const axes = pairedAxes(cashFlow[0] < 0 ? cashFlow.slice(1) : cashFlow, cumulative)
  const notes = [
    cashFlow[0] < axes.left.domain[0] && `The first bar, ${formatMoney(cashFlow[0], currency)}, is cut off.`,
    lead > 0 &&
      planOf(project).some(({ month }) => month >= 12 && (!finance.dates || month % 12 === 0)) &&
      (finance.dates ? 'An install is paid on the eve of its month.' : 'Augmentation is paid the period before.'),
  ]
  return (
    <Chart
      label="Cash flow"
      unit={currency}
      money
      x={cashFlow.map((_, period) => (period < lead ? 'Build' : String(yearName(project.site, period - lead))))}
      xLabel={notes.filter(Boolean).join(' ') || undefined}
      axes={axes}
      rightUnit={currency}
      height={height}
      series={[
        { label: 'Net inflow', values: cashFlow.map((flow) => (flow >= 0 ? flow : null)), color: COLORS.gain },
        { label: 'Net outflow', values: cashFlow.map((flow) => (flow < 0 ? flow : null)), color: COLORS.loss },
        { label: 'Cumulative (right)', values: cumulative, color: COLORS.ink, kind: 'line', right: true },
      ]}
    />
  )
}
