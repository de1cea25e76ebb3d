/** What the pages that search for a design share. */
import { Button, Group, Text } from '@mantine/core'
import { ErrorNote, JobProgress, Page, Panel } from '@renderer/components'
import { goTo } from '@renderer/state/navigation'
import { undo, useHistory, useValidProject } from '@renderer/state/project'
import type { Project } from '@shared/schema/project'
import { IconArrowBackUp, IconPlayerPlay } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import './optimizer.css'

interface Props {
  job: {
    running: boolean
    progress: { fraction: number; message?: string } | null
    result: unknown
    error: string | null
    start: (input: { project: Project }) => unknown
    cancel: () => void
  }
  action: string
  /** Whether the job's result is that of the present inputs. */
  fits: boolean
  hint: string | false
  /** More buttons. */
  children?: ReactNode
}

export function SearchBar({ job, action, fits, hint, children }: Props): ReactNode {
  const { running, progress, result, error, start, cancel } = job
  const project = useValidProject()
  const hints = [result !== null && !fits && 'The inputs have changed since this result.', hint]
  return (
    <>
      <div className="search-bar">
        {running ? (
          <JobProgress fraction={progress?.fraction ?? 0} message={progress?.message ?? 'Starting'} onCancel={cancel} />
        ) : (
          <Group gap="xs">
            <Button
              variant={fits ? 'default' : 'filled'}
              leftSection={<IconPlayerPlay size={14} />}
              disabled={!project}
              onClick={() => project && start({ project })}
            >
              {action}
            </Button>
            {children}
            <span className="caption">{project ? hints.filter(Boolean).join(' ') : 'Correct the inputs first.'}</span>
          </Group>
        )}
      </div>
      <ErrorNote>{error}</ErrorNote>
    </>
  )
}

export function UndoButton(): ReactNode {
  return (
    useHistory().canUndo && (
      <Button
        variant="subtle"
        leftSection={<IconArrowBackUp size={14} />}
        aria-label="Undo the last change"
        onClick={undo}
      >
        Undo
      </Button>
    )
  )
}

export function NoBattery({ title, children }: { title: string; children: string }): ReactNode {
  return (
    <Page>
      <Panel title={title}>
        <Text size="sm">{children}</Text>
        <Group>
          <Button onClick={() => goTo('storage')}>Go to Storage</Button>
        </Group>
      </Panel>
    </Page>
  )
}
