import { Chart, COLORS, Page, Panel, ShareBars, TablePanel, Warnings } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import { NetworkDiagram } from '@renderer/wizard/network/NetworkDiagram'
import { formatEnergy } from '@shared/format'
import { sum } from '@shared/lists'
import { branchName } from '@shared/schema/network'
import { networkTables } from '@shared/tables/network'
import type { ReactNode } from 'react'
import { NetworkStats } from './NetworkStats'

export function NetworkPage(): ReactNode {
  const { result, project } = useResult()
  const { network, site } = project
  if (!network || !result.network) return null
  const losses = result.network.branches.map(({ index, lossKwh }) => ({
    label: branchName(network.branches[index], index),
    value: sum(lossKwh) / site.years,
    color: COLORS.loss,
  }))
  const [branches, byYear] = networkTables(project, result)
  return (
    <Page>
      <NetworkStats result={result} />
      <Warnings warnings={result.network.warnings} />
      <NetworkDiagram />
      <Panel half title="Loss by branch" note="A year's mean.">
        <ShareBars items={losses} format={formatEnergy} total={sum(losses.map(({ value }) => value))} />
      </Panel>
      <Panel half title="Loss by year">
        <Chart
          label="Network loss by year"
          unit="kWh"
          x={result.operatingYears.map(({ year }) => year)}
          series={[
            {
              label: 'Network loss',
              values: result.operatingYears.map((year) => year.networkLossKwh),
              color: COLORS.loss,
              kind: 'bar',
            },
          ]}
        />
      </Panel>
      <TablePanel table={branches} />
      <TablePanel table={byYear} />
    </Page>
  )
}
