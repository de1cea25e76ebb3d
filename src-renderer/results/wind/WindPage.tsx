import { Page, TablePanel, Warnings } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import { monthlyWindTable } from '@shared/tables/wind'
import type { ReactNode } from 'react'
import { CurvePanel, DayPanel, MonthlyPanel, WaterfallPanel, WindStats } from './WindPanels'

export function WindPage(): ReactNode {
  const { result, project } = useResult()
  const { wind } = result
  if (!wind) return null
  return (
    <Page>
      <WindStats result={result} wind={wind} inFull />
      <Warnings warnings={wind.warnings} />
      <WaterfallPanel wind={wind} half={wind.resource !== null} />
      <CurvePanel wind={wind} half />
      <MonthlyPanel result={result} wind={wind} half />
      <DayPanel wind={wind} half />
      <TablePanel table={monthlyWindTable(project, wind)} />
    </Page>
  )
}
