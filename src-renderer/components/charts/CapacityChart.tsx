import { formatMonth } from '@shared/format'
import { ratedEnergyName } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import type { InstallReport } from '@shared/results/simulation'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'
import { Chart, type Series } from './Chart'
import { COLORS } from './colors'

const SHADES = [100, 52, 78, 34]
/** More installs than this would crowd the legend, so the later ones are drawn as one. */
const MOST_LAYERS = 8

interface CapacityChartProps {
  installs: readonly Pick<InstallReport, 'month' | 'ratedKwh'>[]
  /** Gives the years and the guarantee. */
  project: Project
  /** More lines, with a value for each month and one for the last day. */
  extra?: Series[]
  height?: number | string
}

/** Energy by install, where the battery is rated, over the life, against any guarantee. */
export function CapacityChart({ installs, project, extra = [], height }: CapacityChartProps): ReactNode {
  const { years } = project.site
  const end = years * 12
  const months = Array.from({ length: end + 1 }, (_, month) => month)
  const layers = installs.slice(0, MOST_LAYERS).map(({ month }, i): Series => {
    const members = installs.slice(i, i === MOST_LAYERS - 1 ? undefined : i + 1)
    return {
      label: formatMonth(project.site, month) + (members.length > 1 ? ' and later' : ''),
      values: months.map((at) => members.reduce((sum, { ratedKwh }) => sum + ratedKwh[at], 0)),
      color: `color-mix(in oklab, ${COLORS.battery} ${SHADES[i % SHADES.length]}%, var(--surface))`,
      kind: 'area',
      stepped: true,
    }
  })
  const byYear = guaranteeByYear(project)
  const guaranteed = months.map((month) => byYear[Math.floor(Math.min(month, end - 1) / 12)] || null)
  return (
    <Chart
      label={`${ratedEnergyName(project)} by install`}
      unit="kWh"
      total
      x={months}
      xTicks={months.filter((month) => month % 12 === 0 && month < end)}
      tickText={(month: number) => String(yearName(project.site, month / 12))}
      xText={(month: number) =>
        month === end ? `End of ${yearName(project.site, years - 1)}` : formatMonth(project.site, month)
      }
      height={height}
      series={[
        ...layers,
        byYear.some(Boolean) && {
          label: 'Guarantee',
          values: guaranteed,
          color: COLORS.ink,
          kind: 'line',
          stepped: true,
          dashed: true,
        },
        ...extra,
      ]}
    />
  )
}
