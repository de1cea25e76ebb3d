import { Alert, Button, Group, Progress, Skeleton, Text, Tooltip } from '@mantine/core'
import { useIssues } from '@renderer/state/project'
import { useResults } from '@renderer/state/results'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { IconAlertTriangle } from '@tabler/icons-react'
import type { ReactNode } from 'react'

/** A page of results: panels in two columns. All but a `half` panel take both. */
export function Page({ children }: { children: ReactNode }): ReactNode {
  return <div className="page">{children}</div>
}

interface PanelProps {
  title: string
  note?: ReactNode
  /** Controls, beside the title. */
  actions?: ReactNode
  half?: boolean
  stale?: boolean
  children: ReactNode
}

export function Panel({ title, note, actions, half, stale, children }: PanelProps): ReactNode {
  return (
    <section className="panel" data-half={half || undefined} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {actions && <div className="panel-actions">{actions}</div>}
      </header>
      <div className="panel-body" data-stale={stale || undefined}>
        {children}
      </div>
      {note && <div className="caption">{note}</div>}
    </section>
  )
}

export interface Stat {
  label: string
  value: string
  /** The definition, on hover and focus. */
  help?: string
  /** A small line under the value. */
  note?: string
}

export function Stats({ items }: { items: (Stat | false | null | undefined)[] }): ReactNode {
  return (
    <div className="stats">
      {items.map(
        (item) =>
          item && (
            <Tooltip key={item.label} label={item.help} disabled={!item.help} position="bottom-start">
              <div className="stat" tabIndex={item.help ? 0 : undefined}>
                <span className="stat-label">{item.label}</span>
                <span className="stat-value">{item.value}</span>
                {item.note && <span className="caption">{item.note}</span>}
              </div>
            </Tooltip>
          ),
      )}
    </div>
  )
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null
  return (
    <ul className="warnings" aria-label="Warnings">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>
          <IconAlertTriangle size={15} />
          {warning}
        </li>
      ))}
    </ul>
  )
}

export function ErrorNote({ children }: { children: ReactNode }): ReactNode {
  return children ? <Alert color="red">{children}</Alert> : null
}

/** A preview from the live result. It waits for the first one, and is dimmed while out of date. */
export function WithResult({
  children,
}: {
  children: (result: SimulationResult, project: Project) => ReactNode
}): ReactNode {
  const result = useResults((results) => results.result)
  const project = useResults((results) => results.project)
  const stale = useResults((results) => results.stale)
  const failed = useResults(({ failure }) => failure !== null)
  const blocked = useIssues().length > 0
  if (!result || !project) {
    return failed || blocked ? (
      <div className="empty-list">No result yet: see the message below.</div>
    ) : (
      <Skeleton height={220} animate={false} />
    )
  }
  return <Results stale={stale}>{children(result, project)}</Results>
}

/** Dimmed once they are no longer those of the inputs. */
export function Results({ stale, children }: { stale: boolean; children: ReactNode }): ReactNode {
  return (
    <div className="stack" data-stale={stale || undefined}>
      {children}
    </div>
  )
}

export function JobProgress({
  fraction,
  message,
  onCancel,
}: {
  fraction: number
  message?: string
  onCancel: () => void
}): ReactNode {
  return (
    <Group gap="sm" wrap="nowrap">
      <Progress value={fraction * 100} aria-label="Progress" flex={1} miw={80} />
      <Text size="xs" c="dimmed">
        {message}
      </Text>
      <Button variant="default" onClick={onCancel}>
        Cancel
      </Button>
    </Group>
  )
}
