import { Button, Skeleton } from '@mantine/core'
import { COLORS, ErrorNote, Panel, Stats, Warnings } from '@renderer/components'
import { useCall } from '@renderer/state/calls'
import { formatMoney, formatPercent, formatPrice } from '@shared/format'
import { designOf, isSameDesign, ratedEnergyName, withDesign } from '@shared/model/plant'
import { type PlannerResult, STRATEGY_NAMES } from '@shared/results/planner'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import type { Install } from '@shared/schema/storage'
import { strategyName } from '@shared/tables/planner-answer'
import { IconPlus } from '@tabler/icons-react'
import { type ReactNode, useMemo, useState } from 'react'
import { DragChart, type Line } from './DragChart'
import { withNewInstall } from './plan-edits'
import { applyDesign } from './search'
import { STRATEGY_COLORS } from './strategy-colors'

/** The project's own plan, to be changed by hand, over the plans of a result and the guarantee. */
export function CapacityPanel({
  project,
  result,
  stale,
}: {
  project: Project
  result: PlannerResult | null
  stale: boolean
}): ReactNode {
  const [draft, setDraft] = useState<Install[] | null>(null)
  const own = useMemo(() => designOf(project), [project])
  const design = useMemo(() => (draft ? { ...own, plan: draft } : own), [own, draft])
  const { data: report, error } = useCall('reportPlan', { project, design })
  const change = (plan: Install[]): void => applyDesign({ ...own, plan })
  const longer = withNewInstall(project, own.plan)

  const others = STRATEGY_NAMES.filter((name) => name !== 'start' || (result && !isSameDesign(result.start, design)))
  const lines = result?.best.plan.length
    ? others.map(
        (name): Line => ({
          label: strategyName(withDesign(project, design), result, name),
          values: result[name].ratedKwh ?? result[name].usableKwh,
          color: name === 'start' ? COLORS.grid : STRATEGY_COLORS[name],
          kind: 'line',
          bold: name === 'best',
        }),
      )
    : []
  if (project.storage?.guarantee) {
    const values = guaranteeByYear(project).flatMap((kwh) => Array<number | null>(12).fill(kwh || null))
    lines.push({ label: 'Guarantee', values, color: COLORS.ink, kind: 'line', dashed: true })
  }

  const { currency, debt } = project.finance
  const about = report?.estimate ? '≈ ' : ''
  const add = (
    <Button
      variant="subtle"
      size="compact-xs"
      leftSection={<IconPlus size={13} />}
      disabled={!longer || stale}
      onClick={() => longer && change(longer)}
    >
      Add an install
    </Button>
  )
  return (
    <Panel
      title={ratedEnergyName(project)}
      note="Drag an install, or use the arrow keys, to change its date and size. Delete removes it."
      actions={add}
      stale={stale || error !== null}
    >
      <ErrorNote>{error}</ErrorNote>
      {report?.usableKwh.length === project.site.years * 12 ? (
        <>
          <DragChart
            project={project}
            plan={design.plan}
            report={report}
            lines={lines}
            onDraft={setDraft}
            onChange={change}
          />
          <Stats
            items={[
              { label: 'Current IRR', value: about + formatPercent(report.metrics.irr, 3) },
              debt && { label: 'Equity IRR', value: about + formatPercent(report.metrics.equityIrr, 3) },
              { label: 'NPV', value: about + formatMoney(report.metrics.npv, currency) },
              { label: 'LCOS', value: about + formatPrice(report.metrics.lcos, project) },
            ]}
          />
          <Warnings
            warnings={
              report.broken.length > 0 ? [`The current plan is outside the limits. ${report.broken.join(' ')}`] : []
            }
          />
        </>
      ) : (
        !error && <Skeleton height={330} animate={false} />
      )}
    </Panel>
  )
}
