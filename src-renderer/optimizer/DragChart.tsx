import { useElementSize } from '@mantine/hooks'
import { COLORS, type Series } from '@renderer/components'
import { largestOf, scaleFor } from '@renderer/components/charts/scale'
import { formatMonth } from '@shared/format'
import { ratedEnergyName } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import type { PlanReport } from '@shared/results/planner'
import { isSame } from '@shared/same'
import { healthTableOf } from '@shared/schema/ageing'
import type { Project } from '@shared/schema/project'
import type { Install } from '@shared/schema/storage'
import { roundTicks } from '@shared/ticks'
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react'
import { withInstallAt } from './plan-edits'

const HEIGHT = 250
const MARGIN = { left: 48, right: 14, top: 20, bottom: 20 }

export type Line = Series & { bold?: boolean }

interface Props {
  project: Project
  /** The plan under the hand, and the latest figures for it, which may lag a little. */
  plan: Install[]
  report: PlanReport
  /** Each with a value for every month. */
  lines: Line[]
  /** While a drag lasts; `null` when it is over. */
  onDraft: (plan: Install[] | null) => void
  onChange: (plan: Install[]) => void
}

interface Grip {
  x: number
  y: number
  from: Install[]
  /** The axis must not move under the pointer. */
  ticks: number[]
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

/** Usable energy over the life, with a handle on each install: sideways for its date, up and down for its size. */
export function DragChart({ project, plan, report, lines, onDraft, onChange }: Props): ReactNode {
  const { ref, width } = useElementSize<HTMLElement>()
  const [grip, setGrip] = useState<Grip | null>(null)
  const { site, storage, optimizer } = project
  const blockKwh = storage ? storage.blockKwh * storage.depthOfDischarge[0] * healthTableOf(storage.ageing)[0] : 1
  const ownKwh = report.ratedKwh ?? report.usableKwh
  const months = site.years * 12
  const highest = Math.max(blockKwh, largestOf(ownKwh), ...lines.map(({ values }) => largestOf(values)))
  const ticks = grip?.ticks ?? roundTicks(0, 1.05 * highest)
  const top = ticks[ticks.length - 1]
  const scale = scaleFor('kWh', top)
  const pxPerMonth = Math.max(1, width - MARGIN.left - MARGIN.right) / months
  const pxPerKwh = (HEIGHT - MARGIN.top - MARGIN.bottom) / top
  const x = (month: number): number => MARGIN.left + month * pxPerMonth
  const y = (kwh: number): number => Math.max(8, HEIGHT - MARGIN.bottom - kwh * pxPerKwh)

  /** A fall within a month is drawn as a slope, and a rise as a step on its date. */
  function pathOf(values: Series['values']): string {
    const parts = values.map((kwh, month) => {
      const before = values[month - 1] ?? null
      if (kwh === null) return ''
      const start = before === null ? `M${x(month)},${y(kwh)}` : Math.abs(kwh - before) > 0.01 * top ? `V${y(kwh)}` : ''
      return `${start}L${x(month + 1)},${y(kwh)}`
    })
    return parts.join('')
  }

  function drag({ clientX, clientY }: PointerEvent, i: number): void {
    if (!grip) return
    const { month, blocks } = grip.from[i]
    const moved = withInstallAt(
      project,
      grip.from,
      i,
      month + (clientX - grip.x) / pxPerMonth,
      blocks + (grip.y - clientY) / pxPerKwh / blockKwh,
    )
    if (moved[i].month !== plan[i].month || moved[i].blocks !== plan[i].blocks) onDraft(moved)
  }

  function release(keep: boolean): void {
    if (keep && grip && !isSame(plan, grip.from)) onChange(plan)
    setGrip(null)
    onDraft(null)
  }

  function press(event: KeyboardEvent, i: number): void {
    const arrow = ARROWS[event.key]
    if (event.key === 'Escape') release(false)
    else if (grip) return
    else if (event.key === 'Delete' || event.key === 'Backspace') onChange(plan.filter((_, at) => at !== i))
    else if (arrow) {
      event.preventDefault()
      const blocks = plan[i].blocks + arrow[1] * (event.shiftKey ? 10 : 1)
      onChange(withInstallAt(project, plan, i, plan[i].month + arrow[0] * optimizer.stepMonths, blocks))
    }
  }

  function handle({ month, blocks }: Install, i: number): ReactNode {
    const drawn = report.plan.length === plan.length ? report.plan[i].month : month
    const text = `${blocks} blocks in ${formatMonth(site, month)}`
    return (
      <g
        key={i}
        className="install-handle"
        transform={`translate(${x(month)},${y(ownKwh[drawn] ?? 0)})`}
        role="slider"
        tabIndex={0}
        aria-label={`Install ${i + 1}`}
        aria-valuenow={blocks}
        aria-valuetext={text}
        onKeyDown={(event) => press(event, i)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId)
          setGrip({ x: event.clientX, y: event.clientY, from: plan, ticks })
        }}
        onPointerMove={(event) => drag(event, i)}
        onPointerUp={() => release(true)}
        onPointerCancel={() => release(false)}
      >
        <circle r={14} fill="transparent" />
        <circle r={5.5} />
        <text y={-10}>+{blocks}</text>
        <text
          y={-10}
          className="install-detail"
          textAnchor={month < months / 8 ? 'start' : month > months * 0.85 ? 'end' : 'middle'}
        >
          {text}
        </text>
      </g>
    )
  }

  const labelPx = 10 + 7 * String(yearName(site, 0)).length
  const yearStep = [1, 2, 5, 10].find((years) => years * 12 * pxPerMonth > labelPx) ?? 10
  const years = Array.from({ length: Math.ceil(site.years / yearStep) }, (_, i) => i * yearStep)
  const own: Line = { label: 'Current plan', values: ownKwh, color: COLORS.battery, kind: 'area' }
  return (
    <figure className="chart drag-chart" ref={ref} aria-label={`${ratedEnergyName(project)} of each plan`}>
      <div className="chart-head">
        <span>{scale.unit}</span>
        <span className="legend">
          {[own, ...lines].map(({ label, color, kind, dashed, bold }) => (
            <span key={label} data-bold={bold || undefined}>
              <span className="key" data-kind={dashed ? 'dashed' : kind} style={{ color }} />
              {label}
            </span>
          ))}
        </span>
        <span />
      </div>
      {/* biome-ignore lint/a11y/noSvgWithoutTitle: the figure has the name, and a title would show as a tooltip */}
      <svg width="100%" height={HEIGHT}>
        {ticks.map((kwh) => (
          <g key={kwh} transform={`translate(0,${y(kwh)})`}>
            <line x1={x(0)} x2={x(months)} stroke="var(--line-soft)" />
            <text x={x(0) - 18} dy="0.32em" textAnchor="end">
              {scale.text(kwh)}
            </text>
          </g>
        ))}
        {years.map((year) => (
          <text key={year} x={x(year * 12)} y={HEIGHT - 4} textAnchor="middle">
            {yearName(site, year)}
          </text>
        ))}
        <path d={`${pathOf(own.values)}V${y(0)}H${x(0)}Z`} fill={own.color} fillOpacity={0.16} />
        {[own, ...lines].map(({ label, values, color, dashed, bold }) => (
          <path
            key={label}
            d={pathOf(values)}
            fill="none"
            stroke={color}
            strokeWidth={bold ? 3.5 : 1.25}
            strokeDasharray={dashed ? '5 4' : undefined}
          />
        ))}
        {plan.map(handle)}
      </svg>
    </figure>
  )
}
