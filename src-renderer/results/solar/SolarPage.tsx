import type { ReactNode } from 'react'
import { monthlySolarTable } from '../../../src-shared/tables/solar'
import { Page, TablePanel, Warnings } from '../../components'
import { useResult } from '../../state/results'
import { DayPanel, MonthlyPanel, SolarStats, WaterfallPanel } from './SolarPanels'

export function SolarPage(): ReactNode {
  const { result } = useResult()
  const { solar } = result
  if (!solar) return null
  return (
    <Page>
      <SolarStats result={result} solar={solar} withLight />
      <Warnings warnings={solar.warnings} />
      <WaterfallPanel solar={solar} />
      <MonthlyPanel result={result} solar={solar} half />
      <DayPanel solar={solar} half />
      <TablePanel table={monthlySolarTable(result, solar)} />
    </Page>
  )
}
