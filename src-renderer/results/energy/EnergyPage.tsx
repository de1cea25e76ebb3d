import { NativeSelect, Skeleton } from '@mantine/core'
import {
  Chart,
  CopyButton,
  ErrorNote,
  flowColor,
  HeatMap,
  Page,
  Panel,
  Picker,
  ShareBars,
  TablePanel,
} from '@renderer/components'
import { useCall } from '@renderer/state/calls'
import { useResult, useResults } from '@renderer/state/results'
import { formatEnergy, formatMonth, MONTH_NAMES } from '@shared/format'
import { yearName } from '@shared/model/years'
import { FLOWS, type FlowName, flowNamesFor } from '@shared/results/flows'
import { unitText } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import { calendarYearTables } from '@shared/tables/plant'
import type { Column, ReportTable } from '@shared/tables/report-table'
import { serviceTables } from '@shared/tables/service'
import { type ReactNode, useState } from 'react'
import { HourlyPanel } from './HourlyPanel'

/** Counted from 0, both ends included. */
interface Years {
  firstYear: number
  lastYear: number
}

const WAITING = <Skeleton height="var(--chart-height)" animate={false} />

function meansTable(means: number[][], flow: FlowName, project: Project): ReportTable {
  const hours = means[0].map((_, hour): Column => ({ header: `${hour}:00`, format: 'decimal' }))
  return {
    title: 'the averages',
    columns: [{ header: FLOWS[flow].label, unit: unitText(FLOWS[flow], project), format: 'text' }, ...hours],
    rows: means.map((row, month) => [MONTH_NAMES[month], ...row]),
  }
}

function MonthHourPanel({ flow, years, period }: { flow: FlowName; years: Years; period: string }): ReactNode {
  const { project } = useResult()
  const quick = useResults((results) => results.quick)
  const { data, input, error, stale } = useCall('monthHourMeans', { project, quick, flow, ...years })
  return (
    <Panel
      half
      title={`Average by month and hour, ${period}`}
      note="In the site's standard time."
      stale={stale}
      actions={data && !stale && <CopyButton table={meansTable(data, flow, project)} />}
    >
      <ErrorNote>{error}</ErrorNote>
      {data && input ? (
        <HeatMap
          label={FLOWS[input.flow].label}
          values={data}
          unit={unitText(FLOWS[input.flow], project)}
          color={flowColor(input.flow)}
        />
      ) : (
        WAITING
      )}
    </Panel>
  )
}

function LifePanel({ flow }: { flow: FlowName }): ReactNode {
  const { result, project } = useResult()
  const quick = useResults((results) => results.quick)
  const [step, setStep] = useState<'year' | 'month'>('year')
  const monthly = useCall('monthlyFlow', step === 'month' ? { project, quick, flow } : null)
  const months = step === 'month' ? monthly.data : null
  const shown = months && monthly.input ? monthly.input.flow : flow
  const { label, role } = FLOWS[shown]
  const axis = months
    ? {
        x: months.map((_, month) => month),
        xTicks: result.operatingYears.map((_, year) => year * 12),
        tickText: (month: number) => String(yearName(project.site, month / 12)),
        xText: (month: number) => formatMonth(project.site, month),
      }
    : { x: result.operatingYears.map(({ year }) => year) }
  return (
    <Panel
      half
      title={`${role === 'level' ? 'Average' : 'Total'} over the life`}
      stale={step === 'month' && monthly.stale}
      actions={<Picker label="Step" options={{ year: 'By year', month: 'By month' }} value={step} onChange={setStep} />}
    >
      <ErrorNote>{monthly.error}</ErrorNote>
      <Chart
        {...axis}
        label={`${label} over the life`}
        unit={role === 'level' ? unitText(FLOWS[shown], project) : 'kWh'}
        series={[
          {
            label,
            values: months ?? result.flowsByYear[shown],
            color: flowColor(shown),
            kind: months ? 'line' : 'bar',
          },
        ]}
      />
    </Panel>
  )
}

function Totals({ years, period }: { years: Years; period: string }): ReactNode {
  const { result, project } = useResult()
  const sum = (flow: FlowName): number =>
    result.flowsByYear[flow].slice(years.firstYear, years.lastYear + 1).reduce((total, kwh) => total + kwh, 0)
  const items = (isLoss: boolean): Parameters<typeof ShareBars>[0]['items'] =>
    flowNamesFor(project)
      .filter((flow) => FLOWS[flow].role !== 'level' && (FLOWS[flow].role === 'loss') === isLoss)
      .map((flow) => ({ ...FLOWS[flow], value: sum(flow), color: flowColor(flow) }))
  const losses = items(true).sort((a, b) => b.value - a.value)
  const lost = formatEnergy(losses.reduce((total, { value }) => total + value, 0))
  return (
    <>
      <Panel half title={`Losses, ${period}`} note={`${lost} in all. Shares are of generation and import together.`}>
        <ShareBars items={losses} format={formatEnergy} total={sum('pvKw') + sum('windKw') + sum('importKw')} />
      </Panel>
      <Panel half title={`Energy flows, ${period}`}>
        <ShareBars items={items(false)} format={formatEnergy} total={null} />
      </Panel>
    </>
  )
}

export function EnergyPage(): ReactNode {
  const { result, project } = useResult()
  const names = flowNamesFor(project)
  const [chosen, setChosen] = useState<FlowName>(project.load ? 'importKw' : 'exportKw')
  const [wanted, setWanted] = useState<Years>({ firstYear: 0, lastYear: 0 })
  const flow = names.includes(chosen) ? chosen : names[0]
  const last = result.operatingYears.length - 1
  const years = { firstYear: Math.min(wanted.firstYear, last), lastYear: Math.min(wanted.lastYear, last) }
  const [from, to] = [years.firstYear, years.lastYear].map((year) => result.operatingYears[year].year)
  const period = from === to ? String(from) : `${from}–${to}`
  const options = result.operatingYears.map(({ year }, i) => ({ value: String(i), label: String(year) }))
  return (
    <Page>
      <HourlyPanel />
      <div className="page-lead">
        <NativeSelect
          aria-label="Flow"
          data={names.map((name) => ({ value: name, label: FLOWS[name].label }))}
          value={flow}
          onChange={({ target }) => setChosen(target.value as FlowName)}
        />
        from
        <NativeSelect
          aria-label="First year"
          data={options}
          value={years.firstYear}
          onChange={({ target }) =>
            setWanted({ firstYear: +target.value, lastYear: Math.max(+target.value, years.lastYear) })
          }
        />
        to
        <NativeSelect
          aria-label="Last year"
          data={options}
          value={years.lastYear}
          onChange={({ target }) =>
            setWanted({ firstYear: Math.min(+target.value, years.firstYear), lastYear: +target.value })
          }
        />
        <span className="caption">{FLOWS[flow].help}</span>
      </div>
      <MonthHourPanel flow={flow} years={years} period={period} />
      <LifePanel flow={flow} />
      {calendarYearTables(project, result).map((table) => (
        <TablePanel key={table.title} table={table} maxHeight={420} />
      ))}
      <Totals years={years} period={period} />
      {serviceTables(result).map((table) => (
        <TablePanel key={table.title} table={table} maxHeight={360} />
      ))}
    </Page>
  )
}
