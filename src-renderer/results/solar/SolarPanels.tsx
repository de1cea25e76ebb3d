/** What the Solar step's preview and the Solar results share. */

import { Chart, COLORS, HeatMap, Panel, Stats, Warnings } from '@renderer/components'
import { formatEnergy, formatNumber, formatPeakPower, formatPercent, MONTH_NAMES } from '@shared/format'
import type { SimulationResult } from '@shared/results/simulation'
import type { SolarReport } from '@shared/results/solar'
import { waterfallNote, yearTitle } from '@shared/tables/solar'
import type { ReactNode } from 'react'
import { Waterfall } from './Waterfall'

interface Props {
  result: SimulationResult
  solar: SolarReport
  half?: boolean
}

export function SolarStats({ result, solar, withLight }: Props & { withLight?: boolean }): ReactNode {
  const light = (label: string, help: string, months: number[] | null): Parameters<typeof Stats>[0]['items'][number] =>
    withLight && months && { label, help, value: `${formatNumber(months.reduce((a, b) => a + b))} kWh/m²` }
  return (
    <Stats
      items={[
        {
          label: 'Specific yield',
          value: `${formatNumber(solar.specificYieldKwhPerKw)} kWh/kWp`,
          help: "The first year's output at the PV's own terminals, over its peak power.",
          note: solar.synthetic ? 'Synthetic year' : undefined,
        },
        solar.performanceRatio !== null && {
          label: 'Performance ratio',
          value: formatPercent(solar.performanceRatio, 1),
          help: 'Specific yield over the irradiation on the front of the modules, before shading.',
        },
        {
          label: 'First-year output',
          value: formatEnergy(result.operatingYears[0].pvKwh),
          help: 'Before transformers and curtailment.',
          note: `From ${formatPeakPower(result.pvPeakKw)}`,
        },
        light('GHI', 'Global horizontal irradiation in the first year.', solar.horizontalKwhPerM2),
        light('Plane of array', 'Irradiation on the modules, before shading.', solar.planeKwhPerM2),
      ]}
    />
  )
}

export function MonthlyPanel({ result, solar, half }: Props): ReactNode {
  return (
    <Panel title={yearTitle('Output by month', solar)} half={half}>
      <Chart
        label="PV output by month"
        x={MONTH_NAMES}
        unit="kWh"
        series={[{ label: 'PV output', values: result.monthlyPvKwh, color: COLORS.solar }]}
      />
    </Panel>
  )
}

export function DayPanel({ solar, half }: Omit<Props, 'result'>): ReactNode {
  return (
    <Panel
      title={yearTitle('Mean output by hour', solar)}
      half={half}
      note="In standard time, without night consumption."
    >
      <HeatMap
        label="Mean PV output"
        values={solar.meanKw.map((hours) => hours.map((kw) => Math.max(0, kw)))}
        unit="kW"
        color={COLORS.solar}
      />
    </Panel>
  )
}

export function WaterfallPanel({ solar }: Pick<Props, 'solar'>): ReactNode {
  return (
    <Panel title={yearTitle('Loss diagram', solar)} note={`${solar.source}. ${waterfallNote(solar)}`}>
      <Waterfall steps={solar.waterfall} />
    </Panel>
  )
}

export function SolarPreview({ result }: Pick<Props, 'result'>): ReactNode {
  const { solar } = result
  if (!solar) return null
  return (
    <>
      <Warnings warnings={solar.warnings} />
      <SolarStats result={result} solar={solar} />
      <MonthlyPanel result={result} solar={solar} />
      <WaterfallPanel solar={solar} />
      <DayPanel solar={solar} />
    </>
  )
}
