import { Button, Text } from '@mantine/core'
import { Panel, TableView } from '@renderer/components'
import { useAssessment } from '@renderer/state/assessment'
import { useProject, useValidProject } from '@renderer/state/project'
import { placeholdersOf } from '@shared/model/placeholders'
import { batteryValueTable, batteryVerdict } from '@shared/tables/battery-value'
import type { ReactNode } from 'react'
import { currentCouplings, useCouplings } from './couplings'
import { Pending } from './Pending'

function CompareButton(): ReactNode {
  const project = useValidProject()
  const { start, running } = useCouplings()
  if (project && !project.pv) return null
  return (
    <Button
      variant="default"
      size="compact-xs"
      disabled={!project || running || currentCouplings(project) !== null}
      onClick={() => project && start({ project })}
    >
      Compare AC and DC
    </Button>
  )
}

/** A verdict in bold must not pass for one about the user's own deal. */
function PlaceholderCaveat(): ReactNode {
  const count = placeholdersOf(useProject()).length
  if (count === 0) return null
  return (
    <Text size="sm" c="var(--warning)">
      This rests on {count} {count === 1 ? 'placeholder' : 'placeholders'}. Enter your own prices and costs before you
      decide.
    </Text>
  )
}

export function BatteryPanel(): ReactNode {
  const { latest, stale } = useAssessment()
  const without = latest?.withoutBattery
  const verdict = without && batteryVerdict(latest.project, latest.metrics, without)
  const table = without && batteryValueTable(latest.project, latest.metrics, without.metrics)
  return (
    <Panel half title="Is the battery worth it?" note={table?.note} stale={stale} actions={<CompareButton />}>
      <Pending />
      {verdict && (
        <div>
          <p className="verdict" data-loss={!verdict.pays || undefined}>
            {verdict.npv}
          </p>
          {verdict.detail}
          <PlaceholderCaveat />
        </div>
      )}
      {table && <TableView table={table} />}
    </Panel>
  )
}
