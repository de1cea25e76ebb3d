import { Chart, COLORS } from '@renderer/components'
import type { Start } from '@shared/format'
import { monthNamesOf } from '@shared/model/years'
import type { SiteReport } from '@shared/results/site'
import { monthsOfYear } from '@shared/tables/site'
import type { ReactNode } from 'react'

interface Props {
  start: Start
  site: SiteReport
  year: number
  height?: number
}

export function PeaksChart({ start, site, year, height }: Props): ReactNode {
  const months = monthsOfYear(site, year)
  return (
    <Chart
      label="Peak import by month"
      x={monthNamesOf(start)}
      unit="kW"
      grouped
      height={height}
      series={[
        { label: 'Without the plant', values: months.map((bills) => bills.without.peakKw), color: COLORS.gridSoft },
        { label: 'With the plant', values: months.map((bills) => bills.with.peakKw), color: COLORS.battery },
      ]}
    />
  )
}
