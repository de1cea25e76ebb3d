import { ActionIcon, Skeleton, TextInput } from '@mantine/core'
import {
  Chart,
  COLORS,
  CopyButton,
  ErrorNote,
  flowColor,
  Panel,
  Picker,
  type Series,
  TableView,
} from '@renderer/components'
import { useCall } from '@renderer/state/calls'
import { useResult, useResults } from '@renderer/state/results'
import type { FlowWindow } from '@shared/api/simulation'
import { MONTH_NAMES } from '@shared/format'
import { sourcesName } from '@shared/model/wind'
import { FLOWS, type FlowName, flowNamesFor } from '@shared/results/flows'
import { unitText } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import type { ReportTable } from '@shared/tables/report-table'
import { DAY_MS } from '@shared/time-zones'
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react'
import { type ReactNode, useState } from 'react'

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']

/** The first 21 June of the life, the longest day of the northern year. */
function firstShownDay({ startYear, startMonth }: Project['site']): number {
  return (Date.UTC(startYear + (startMonth > 6 ? 1 : 0), 5, 21) - Date.UTC(startYear, startMonth - 1)) / DAY_MS
}

function dayText(stamp: string): string {
  const date = new Date(stamp.slice(0, 10))
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTH_NAMES[date.getUTCMonth()]}`
}

function titleOf(stepMinutes: number): string {
  return stepMinutes === 60 ? 'Hour by hour' : `Every ${stepMinutes} minutes`
}

function clockText(minutes: number): string {
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`
}

function hourlyTable({ time, flows, stepMinutes }: FlowWindow, project: Project): ReportTable {
  const names = flowNamesFor(project)
  return {
    title: titleOf(stepMinutes),
    columns: [
      { header: stepMinutes === 60 ? 'Hour from' : 'Step from', format: 'text' },
      ...names.map((name) => ({
        header: FLOWS[name].label,
        unit: unitText(FLOWS[name], project),
        format: FLOWS[name].unit.includes('currency') ? ('price' as const) : ('decimal' as const),
      })),
    ],
    rows: time.map((stamp, i) => [stamp.slice(0, 16).replace('T', ' '), ...names.map((name) => flows[name][i])]),
  }
}

function Charts({ window, project }: { window: FlowWindow; project: Project }): ReactNode {
  const { time, flows, usableKwh, exportLimitKw, scheduledKw, stepMinutes } = window
  // Each step's point is at its middle, so that the pointer finds the step it is over. Two more close the ends.
  const closed = (values: number[]): number[] => [values[0], ...values, values[values.length - 1]]
  const steps = [...time.keys()]
  const stepsPerDay = DAY_MS / (stepMinutes * 60_000)
  const isDay = time.length === stepsPerDay
  const minutesOf = (step: number): number => (step % stepsPerDay) * stepMinutes
  const axis = {
    x: [0, ...steps.map((step) => step + 0.5), time.length],
    numericX: true,
    xTicks: steps.filter((step) => (isDay ? minutesOf(step) % 120 : minutesOf(step)) === 0),
    tickText: (x: number) =>
      isDay ? clockText(minutesOf(x)) : dayText(time[Math.min(Math.floor(x), time.length - 1)]),
    xText: (x: number) => {
      const step = Math.min(Math.floor(x), time.length - 1)
      return `${dayText(time[step])}, ${clockText(minutesOf(step))}–${clockText(minutesOf(step) + stepMinutes)}`
    },
    aligned: true,
  }
  const flow = (name: FlowName, sign: number, look: Partial<Series> = {}): Series | false =>
    flows[name].some((value) => Math.abs(value) > 1e-6) && {
      label: FLOWS[name].label,
      values: closed(flows[name].map((value) => sign * value)),
      color: flowColor(name),
      kind: 'area',
      stepped: 'centred',
      ...look,
    }
  const generatedKw = flows.pvKw.map((kw, i) => kw + flows.windKw[i])
  const output: Series | false = generatedKw.some(Boolean) && {
    label: project.pv ? `${sourcesName(project)} output` : FLOWS.windKw.label,
    values: closed(generatedKw),
    color: COLORS.ink,
    kind: 'line',
    stepped: 'centred',
    dashed: true,
  }
  const aroundFlow: Partial<Series> = { kind: 'band', from: closed(scheduledKw) }
  const atSite = project.load !== null
  const priced = flows.price.some((price, i) => price !== flows.buyPrice[i])
  return (
    <>
      <Chart
        {...axis}
        label={`Power ${titleOf(stepMinutes).toLowerCase()}`}
        unit="kW"
        series={[
          flow('windExportKw', 1),
          flow('pvExportKw', 1),
          flow('batteryExportKw', 1),
          atSite && flow('importKw', 1),
          atSite && flow('unmetKw', 1),
          flow('curtailedKw', 1),
          flow('pvToBatteryKw', -1),
          flow('windToBatteryKw', -1),
          flow('gridChargeKw', -1, atSite ? { color: COLORS.price } : {}),
          flow('gridAuxKw', -1),
          atSite && flow('exportKw', -1),
          exportLimitKw?.some((kw) => kw < project.grid.exportKw) && {
            label: 'Export limit',
            values: closed(exportLimitKw),
            color: COLORS.loss,
            kind: 'line',
            stepped: 'centred',
          },
          flow('reserveUpKw', 1, aroundFlow),
          flow('reserveDownKw', -1, aroundFlow),
          atSite ? flow('loadKw', 1, { kind: 'line' }) : output,
        ]}
      />
      <Chart
        {...axis}
        label={`Stored energy and price ${titleOf(stepMinutes).toLowerCase()}`}
        unit="kWh"
        rightUnit={unitText(FLOWS.price, project)}
        height="calc(var(--chart-height) * 0.62)"
        series={[
          flow('storedKwh', 1, {
            label: `Stored, at the end of the ${stepMinutes === 60 ? 'hour' : 'step'}`,
            color: COLORS.batterySoft,
          }),
          usableKwh.some(Boolean) && {
            label: project.availability ? 'Usable energy in service' : 'Usable energy',
            values: closed(usableKwh),
            color: COLORS.battery,
            kind: 'line',
            stepped: 'centred',
            dashed: true,
          },
          flow('price', 1, { kind: 'line', right: true }),
          priced && flow('buyPrice', 1, { kind: 'line', right: true, dashed: true }),
        ]}
      />
    </>
  )
}

/** Any day or week of the life. */
export function HourlyPanel(): ReactNode {
  const { result, project } = useResult()
  const quick = useResults((results) => results.quick)
  const [span, setSpan] = useState<'1' | '7'>('1')
  const [view, setView] = useState<'chart' | 'table'>('chart')
  const [wanted, setWanted] = useState(firstShownDay(project.site))
  const [typed, setTyped] = useState<string | null>(null)

  const { startYear, startMonth, years } = project.site
  const start = Date.UTC(startYear, startMonth - 1)
  const lastDay = (Date.UTC(startYear + years, startMonth - 1) - start) / DAY_MS - 1
  const dateOf = (day: number): string => new Date(start + day * DAY_MS).toISOString().slice(0, 10)
  const days = Number(span)
  const firstDay = Math.max(0, Math.min(wanted, lastDay))
  const { data, input, error, stale } = useCall('flowWindow', { project, quick, firstDay, days })

  function type(date: string): void {
    // A date passes through years such as 0020 while it is typed.
    const day = (Date.parse(date) - start) / DAY_MS
    setTyped(date)
    if (day >= 0 && day <= lastDay) setWanted(day)
  }

  const actions = (
    <>
      <ActionIcon aria-label="Earlier" disabled={firstDay === 0} onClick={() => setWanted(firstDay - days)}>
        <IconChevronLeft size={16} />
      </ActionIcon>
      <TextInput
        type="date"
        aria-label="First day"
        min={dateOf(0)}
        max={dateOf(lastDay)}
        value={typed ?? dateOf(firstDay)}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setTyped(null)}
      />
      <ActionIcon aria-label="Later" disabled={firstDay + days > lastDay} onClick={() => setWanted(firstDay + days)}>
        <IconChevronRight size={16} />
      </ActionIcon>
      <Picker label="Span" options={{ 1: 'Day', 7: 'Week' }} value={span} onChange={setSpan} />
      <Picker label="View" options={{ chart: 'Chart', table: 'Table' }} value={view} onChange={setView} />
    </>
  )
  const below = ` Below the axis is what the battery ${project.load ? 'and the grid take' : 'takes'}.`
  const bands = project.reserves.length > 0 ? ' The bands are the reserve held around the net flow.' : ''
  const synthetic = result.solar?.synthetic
    ? ' The solar year is synthetic: its hours are made up from monthly means.'
    : ''
  const table = view === 'table' && data && input && hourlyTable(data, input.project)
  return (
    <Panel
      title={titleOf(data?.stepMinutes ?? project.site.stepMinutes)}
      note={`In the site's standard time, without daylight saving.${view === 'chart' ? below + bands : ''}${synthetic}`}
      stale={stale}
      actions={
        <>
          {table && <CopyButton table={table} />}
          {actions}
        </>
      }
    >
      <ErrorNote>{error}</ErrorNote>
      {table && <TableView table={table} maxHeight="calc(var(--chart-height) * 1.62 + 40px)" />}
      {!table && data && input && <Charts window={data} project={input.project} />}
      {!data && <Skeleton height="calc(var(--chart-height) * 1.62 + 40px)" animate={false} />}
    </Panel>
  )
}
