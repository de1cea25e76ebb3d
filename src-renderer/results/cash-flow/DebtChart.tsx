import { Chart, COLORS } from '@renderer/components'
import { atPeriodEnds, periodLabelsOf, timelineOf } from '@shared/model/timeline'
import type { ReactNode } from 'react'
import type { ResultProps } from './FigureStats'

/** The payments over the loan's term, against the cash that is there for them. */
export function DebtChart({ result, project, height }: ResultProps & { height?: number }): ReactNode {
  const { lines, dscr } = result.finance
  const { lag, perYear } = timelineOf(project)
  const inTerm = <T,>(byPeriod: T[]): T[] => byPeriod.slice(lag, lag + perYear * (project.finance.debt?.termYears ?? 0))
  const shown = <T,>(entries: T[]): T[] => inTerm(atPeriodEnds(project, result.finance, entries))
  return (
    <Chart
      label="Debt service and cover"
      unit={project.finance.currency}
      money
      rightUnit="DSCR"
      height={height}
      x={inTerm(periodLabelsOf(project))}
      series={[
        { label: 'Interest', values: shown(lines.interest), color: COLORS.gridSoft },
        { label: 'Repayment', values: shown(lines.principal), color: COLORS.grid },
        { label: 'Cash available', values: shown(lines.cfads), color: COLORS.gain, kind: 'line' },
        { label: 'DSCR', values: shown(dscr), color: COLORS.price, kind: 'dots', right: true },
      ]}
    />
  )
}
