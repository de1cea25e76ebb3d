/** What the Wind step's preview and the wind's results share. */

import { Chart, COLORS, HeatMap, Panel, Stats, Warnings } from '@renderer/components'
import { Waterfall } from '@renderer/results/solar/Waterfall'
import { formatEnergy, formatNumber, formatPercent, formatPower, MONTH_NAMES } from '@shared/format'
import type { SimulationResult } from '@shared/results/simulation'
import type { WindReport } from '@shared/results/wind'
import { WIND_WATERFALL } from '@shared/tables/wind'
import type { ReactNode } from 'react'

interface Props {
  result: SimulationResult
  wind: WindReport
  half?: boolean
}

export function WindStats({ result, wind, inFull }: Props & { inFull?: boolean }): ReactNode {
  const { windKwh, windCurtailedKwh } = result.operatingYears[0]
  const { resource } = wind
  return (
    <Stats
      items={[
        {
          label: 'Capacity factor',
          value: formatPercent(wind.capacityFactor, 1),
          help: "The first year's output, after losses and before curtailment, over a year at the turbines' rating.",
          note: wind.ratedKw > 0 ? `${formatNumber(windKwh / wind.ratedKw)} full-load hours` : undefined,
        },
        {
          label: 'First-year output',
          value: formatEnergy(windKwh),
          help: 'Before transformers and curtailment.',
          note: `From ${formatPower(wind.ratedKw)}`,
        },
        resource && {
          label: 'Wind at the hub',
          value: `${formatNumber(resource.hubSpeed, 2)} m/s`,
          help: "The first year's mean.",
          note: resource.airDensity === null ? undefined : `Air of ${formatNumber(resource.airDensity, 3)} kg/m³`,
        },
        inFull && {
          label: 'Wind curtailed',
          value: formatPercent(windKwh > 0 ? windCurtailedKwh / windKwh : null, 1),
          help: 'In the first year. The source with the lesser production credit is curtailed first, or else both in proportion.',
        },
      ]}
    />
  )
}

export function MonthlyPanel({ result, wind, half }: Props): ReactNode {
  return (
    <Panel title="Output by month, first year" half={half}>
      <Chart
        label="Wind output by month"
        x={MONTH_NAMES}
        unit="kWh"
        total
        series={[
          { label: 'Wind', values: wind.monthlyKwh, color: COLORS.wind },
          result.solar && { label: 'PV', values: result.monthlyPvKwh, color: COLORS.solar },
        ]}
      />
    </Panel>
  )
}

export function DayPanel({ wind, half }: Omit<Props, 'result'>): ReactNode {
  return (
    <Panel title="Mean output by hour, first year" half={half} note="In standard time.">
      <HeatMap
        label="Mean wind output"
        values={wind.meanKw.map((hours) => hours.map((kw) => Math.max(0, kw)))}
        unit="kW"
        color={COLORS.wind}
      />
    </Panel>
  )
}

export function CurvePanel({ wind: { resource }, half }: Omit<Props, 'result'>): ReactNode {
  if (!resource) return null
  const speeds = [...resource.hoursBySpeed.keys()]
  return (
    <Panel title="Wind at the hub, and the power curve" half={half}>
      <Chart
        label="Hours and power by wind speed"
        x={speeds}
        xTicks={speeds.filter((speed) => speed % 5 === 0)}
        xText={(speed: number) => `${speed} m/s`}
        xLabel="m/s"
        unit="h a year"
        rightUnit="kW"
        series={[
          { label: 'Hours', values: resource.hoursBySpeed, color: COLORS.wind },
          { label: 'One turbine', values: resource.kwBySpeed, color: COLORS.ink, kind: 'line', right: true },
        ]}
      />
    </Panel>
  )
}

export function WaterfallPanel({ wind, half }: Omit<Props, 'result'>): ReactNode {
  return (
    <Panel title="Loss diagram, first year" half={half} note={`${wind.source}. ${WIND_WATERFALL.note}`}>
      <Waterfall steps={wind.waterfall} color={COLORS.wind} />
    </Panel>
  )
}

export function WindPreview({ result }: Pick<Props, 'result'>): ReactNode {
  const { wind } = result
  if (!wind) return null
  return (
    <>
      <Warnings warnings={wind.warnings} />
      <WindStats result={result} wind={wind} />
      <CurvePanel wind={wind} />
      <MonthlyPanel result={result} wind={wind} />
      <WaterfallPanel wind={wind} />
    </>
  )
}
