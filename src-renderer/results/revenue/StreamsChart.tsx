import { Chart, COLORS } from '@renderer/components'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import type { SimulationResult, TotalName } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'

const STREAM_COLORS: Partial<Record<TotalName, string>> = {
  sales: COLORS.gain,
  ppaSales: COLORS.solar,
  firmSales: COLORS.price,
  capacityPayments: COLORS.battery,
  reservePayments: COLORS.batterySoft,
  activationSales: COLORS.solarSoft,
  curtailmentPayments: COLORS.curtailed,
  deemedSales: COLORS.grid,
  shortfallCost: COLORS.loss,
}

export function StreamsChart({
  result: { operatingYears: years },
  project,
}: {
  result: SimulationResult
  project: Project
}): ReactNode {
  const streams = revenueStreamsOf(project).filter(({ total }) => years.some((year) => year[total] !== 0))
  return (
    <Chart
      label="Revenue by stream and year"
      x={years.map(({ year }) => year)}
      unit={project.finance.currency}
      money
      series={[
        ...streams.map(({ total, label, sign }) => ({
          label,
          values: years.map((year) => sign * year[total]),
          color: STREAM_COLORS[total] ?? COLORS.gridSoft,
        })),
        { label: 'Net revenue', values: years.map(({ netRevenue }) => netRevenue), color: COLORS.ink, kind: 'line' },
      ]}
    />
  )
}
