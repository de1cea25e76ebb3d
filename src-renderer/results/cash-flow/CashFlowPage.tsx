import { CashFlowChart, Page, Panel, Picker, TablePanel, Warnings } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import { sizingCaseTables, statementTable } from '@shared/tables/finance'
import { figureGroupsOf } from '@shared/tables/finance-figures'
import { type ReactNode, useState } from 'react'
import { DebtChart } from './DebtChart'
import { FigureStats, type ResultProps } from './FigureStats'
import { LevelizedPanel } from './LevelizedPanel'
import { SolvePanel } from './SolvePanel'

type View = 'cashFlow' | 'afterTaxCashFlow' | 'equityCashFlow'

function CashFlowPanel({ result, project }: ResultProps): ReactNode {
  const { tax, debt } = project.finance
  const [chosen, choose] = useState<View>('cashFlow')
  const options = {
    cashFlow: 'Project',
    ...(tax && { afterTaxCashFlow: 'After tax' }),
    ...(debt && { equityCashFlow: 'Equity' }),
  }
  const view = chosen in options ? chosen : 'cashFlow'
  const picker = <Picker label="Whose cash flow" options={options} value={view} onChange={choose} room={40} />
  return (
    <Panel title="Cash flow" half={debt !== null} actions={(tax || debt) && picker}>
      <CashFlowChart finance={result.finance} line={view} project={project} />
    </Panel>
  )
}

export function CashFlowPage(): ReactNode {
  const { result, project } = useResult()
  const { debt } = project.finance
  const groups = figureGroupsOf(project)
  const statements = result.finance.statements.map((statement) => statementTable(project, statement))
  return (
    <Page>
      <FigureStats result={result} project={project} names={groups.returns} />
      {groups.owners.length > 0 && <FigureStats result={result} project={project} names={groups.owners} />}
      {debt && <FigureStats result={result} project={project} names={groups.debt} />}
      <Warnings warnings={result.finance.warnings} />
      <CashFlowPanel result={result} project={project} />
      {debt && (
        <Panel half title="Debt service and cover">
          <DebtChart result={result} project={project} />
        </Panel>
      )}
      <LevelizedPanel result={result} project={project} />
      <SolvePanel project={project} />
      {[...sizingCaseTables(project, result.finance), ...statements].map((table) => (
        <TablePanel key={table.title} table={table} />
      ))}
    </Page>
  )
}
