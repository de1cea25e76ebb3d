import { Button, Group } from '@mantine/core'
import { Chart, CopyButton, Panel, Stats, TablePanel, TableView, Warnings } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import { formatNumber, formatPercent } from '@shared/format'
import { designOf, isSameDesign } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import { type PlannerResult, type PlanReport, STRATEGY_NAMES } from '@shared/results/planner'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { byInstallsTable, comparisonTable, installsTable } from '@shared/tables/planner'
import {
  figureText,
  gainText,
  gapText,
  isRate,
  otherWarnings,
  plannerVerdict,
  standingOf,
  startName,
  strategyName,
} from '@shared/tables/planner-answer'
import { roundTicks } from '@shared/ticks'
import type { ReactNode } from 'react'
import { Answer } from './Answer'
import { applyDesign, useCurve } from './search'
import { STRATEGY_COLORS } from './strategy-colors'

interface Props {
  /** As it was searched, with the design that is now in use. */
  project: Project
  result: PlannerResult
  stale: boolean
}

/** Only plans that keep the limits and improve on the user's own are offered. */
function ApplyButtons({ project, result, stale, plans }: Props & { plans: [string, PlanReport][] }): ReactNode {
  const current = designOf(useProject())
  const designs = plans.filter(
    ([, plan]) => plan.broken.length === 0 && ['better', 'needed'].includes(standingOf(project, result.start, plan)),
  )
  if (designs.length === 0) return null
  return (
    <Group gap={6}>
      <span className="caption">Use in the project:</span>
      {designs.map(([name, design]) => {
        const inUse = isSameDesign(design, current)
        return (
          <Button
            key={name}
            variant={inUse ? 'light' : 'default'}
            size="compact-xs"
            aria-pressed={inUse}
            disabled={stale}
            onClick={() => inUse || applyDesign(design)}
          >
            {name}
          </Button>
        )
      })}
    </Group>
  )
}

export function Headline({ project, result }: Omit<Props, 'stale'>): ReactNode {
  const { best, start, gap, evaluations, seconds } = result
  const { metric, label } = FIGURES[project.optimizer.objective]
  return (
    <>
      <Answer>{plannerVerdict(project, result)}</Answer>
      <Stats
        items={[
          { label: `${label} of the optimum`, value: figureText(project, best.metrics[metric]) },
          { label: `${label} of ${startName(project, result)}`, value: figureText(project, start.metrics[metric]) },
          {
            label: 'Left to gain',
            value: !gap
              ? 'Not known'
              : gap.value === 0
                ? 'Nothing'
                : gainText(project, Number(gap.value.toPrecision(2))),
            note: `${gap ? (gap.kind === 'proven' ? 'Proven. ' : 'Estimated. ') : ''}${formatNumber(evaluations)} runs in ${formatNumber(seconds, 1)} s`,
            help: gapText(project, result),
          },
        ]}
      />
      <Warnings warnings={otherWarnings(project, result)} />
    </>
  )
}

function strategiesNote({ storage, optimizer }: Project): string {
  const level = storage?.guarantee ? 'the guarantee' : `${formatPercent(optimizer.topUpAt, 0)} of your first install`
  return `Overbuild holds ${level} with one install on day one; Top-up adds blocks as it comes near. Storage cost is a present value.`
}

export function ComparisonPanel({ project, result, stale }: Props): ReactNode {
  const table = comparisonTable(project, result)
  return (
    <Panel title={table.title} note={strategiesNote(project)} actions={<CopyButton table={table} />}>
      <TableView table={table} />
      <ApplyButtons
        {...{ project, result, stale }}
        plans={STRATEGY_NAMES.map((name) => [strategyName(project, result, name), result[name]])}
      />
    </Panel>
  )
}

export function DetailPanels({ project, result, stale }: Props): ReactNode {
  const byInstalls = byInstallsTable(project, result)
  const countText = (count: number): string =>
    count === 0 ? 'No battery' : count === 1 ? '1 install' : `${count} installs`
  return (
    <>
      <Panel title="Spending on installs" note="Blocks and site visits, in the money of each year.">
        <Chart
          label="Spending on installs by year"
          x={result.best.spending.map((_, year) => yearName(project.site, year))}
          unit={project.finance.currency}
          money
          grouped
          height={180}
          series={STRATEGY_NAMES.map((name) => ({
            label: strategyName(project, result, name),
            values: result[name].spending,
            color: STRATEGY_COLORS[name],
          }))}
        />
      </Panel>
      <TablePanel table={installsTable(project, result)} />
      <Panel title={byInstalls.title} actions={<CopyButton table={byInstalls} />}>
        <TableView table={byInstalls} />
        <ApplyButtons
          {...{ project, result, stale }}
          plans={result.byInstalls.map((report) => [countText(report.plan.length), report])}
        />
      </Panel>
    </>
  )
}

export function ProgressPanel({ project: { optimizer, finance } }: { project: Project }): ReactNode {
  const { points } = useCurve()
  if (points.length === 0) return null
  const { label } = FIGURES[optimizer.objective]
  const [first, last] = [points[0].evaluations, points[points.length - 1].evaluations]
  const isPrice = optimizer.objective === 'lcos'
  return (
    <Panel title="Progress of the search">
      <Chart
        label={`Best ${label} so far`}
        x={points.map(({ evaluations }) => evaluations)}
        xLabel="Whole-life simulations"
        numericX
        xTicks={roundTicks(first, last).filter((tick) => Number.isInteger(tick) && tick >= first && tick <= last)}
        zoom
        height={160}
        unit={isRate(optimizer) ? '%' : isPrice ? `${finance.currency}/kWh` : finance.currency}
        money={!isRate(optimizer) && !isPrice}
        series={[
          { label, values: points.map(({ best }) => best), color: STRATEGY_COLORS.best, kind: 'line', stepped: true },
        ]}
      />
    </Panel>
  )
}
