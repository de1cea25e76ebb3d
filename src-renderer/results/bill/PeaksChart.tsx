import type { ReactNode } from 'react'
import { MONTH_NAMES } from '../../../src-shared/format'
import type { SiteReport } from '../../../src-shared/results/site'
import { monthsOfYear } from '../../../src-shared/tables/site'
import { Chart, COLORS } from '../../components'

export function PeaksChart({ site, year, height }: { site: SiteReport; year: number; height?: number }): ReactNode {
  const months = monthsOfYear(site, year)
  return (
    <Chart
      label="Peak import by month"
      x={MONTH_NAMES}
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
