import { ActionIcon, Button, Popover, Tooltip } from '@mantine/core'
import { Warnings } from '@renderer/components/layout/Panel'
import { ExportButton } from '@renderer/export/ExportButton'
import { saveDocument } from '@renderer/platform/documents'
import { redo, undo, useHistory } from '@renderer/state/project'
import { useResults } from '@renderer/state/results'
import {
  type Icon,
  IconAlertTriangle,
  IconArrowBackUp,
  IconArrowForwardUp,
  IconDeviceFloppy,
} from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { CostlyLimit } from './CostlyLimit'
import { PlaceholderCount } from './PlaceholderCount'

function Tool(props: { label: string; icon: Icon; disabled?: boolean; onClick: () => void }): ReactNode {
  return (
    <Tooltip label={props.label}>
      <ActionIcon size={30} aria-label={props.label} disabled={props.disabled} onClick={() => props.onClick()}>
        <props.icon size={18} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  )
}

function WarningsButton(): ReactNode {
  const warnings = useResults(({ result }) => result?.warnings) ?? []
  const count = new Set(warnings).size
  if (count === 0) return null
  return (
    <Popover position="bottom-end" width={460} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="light" color="yellow" px={8} leftSection={<IconAlertTriangle size={15} />}>
          {count}
          <span className="warnings-word">&nbsp;{count === 1 ? 'warning' : 'warnings'}</span>
        </Button>
      </Popover.Target>
      <Popover.Dropdown p={4} mah="70vh" style={{ overflowY: 'auto' }}>
        <Warnings warnings={warnings} />
      </Popover.Dropdown>
    </Popover>
  )
}

export function Toolbar(): ReactNode {
  const { canUndo, canRedo } = useHistory()
  return (
    <>
      <PlaceholderCount />
      <CostlyLimit />
      <WarningsButton />
      <div>
        <Tool label="Undo" icon={IconArrowBackUp} disabled={!canUndo} onClick={undo} />
        <Tool label="Redo" icon={IconArrowForwardUp} disabled={!canRedo} onClick={redo} />
        <Tool label="Save" icon={IconDeviceFloppy} onClick={saveDocument} />
      </div>
      <ExportButton />
    </>
  )
}
