import { Button, Group } from '@mantine/core'
import { Advanced, Field, Fields, useBound } from '@renderer/components'
import { RowActions } from '@renderer/components/form/list-actions'
import { newBranch } from '@renderer/starters/typical-network'
import { setValue } from '@renderer/state/project'
import { branchName, type Network } from '@shared/schema/network'
import { IconPlus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { BusField } from './BusField'

/** Each branch is folded to one line, until it is opened or at fault. */
export function BranchFields({ network }: { network: Network }): ReactNode {
  const found = useBound('network.branches')
  if (found?.spec.type !== 'list') return null
  const bound = { ...found, spec: found.spec }
  const { branches } = network
  return (
    <>
      {branches.map((branch, i) => {
        const path = [...bound.path, i]
        return (
          <fieldset key={path.join()} className="branch" aria-label={`Branch ${i + 1}`}>
            <Advanced title={`${branchName(branch, i)}: ${branch.from} → ${branch.to}`}>
              <Field path={[...path, 'name']} />
              <BusField path={[...path, 'from']} network={network} except={branch.to} />
              <Fields path={path} except={['name', 'from']} />
            </Advanced>
            <RowActions bound={bound} i={i} />
          </fieldset>
        )
      })}
      <Group gap={4} justify="end">
        {(['transformer', 'cable'] as const).map((kind) => (
          <Button
            key={kind}
            variant="subtle"
            size="compact-xs"
            leftSection={<IconPlus size={13} />}
            disabled={branches.length >= bound.spec.max}
            onClick={() => setValue(bound.path, [...branches, newBranch(network, kind)])}
          >
            Add {kind}
          </Button>
        ))}
      </Group>
    </>
  )
}
