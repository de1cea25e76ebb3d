import { Optional, Section } from '@renderer/components'
import { typicalNetwork } from '@renderer/starters/typical-network'
import { useProject } from '@renderer/state/project'
import type { ReactNode } from 'react'

/** Behind a meter it shows only so that a network can be switched off. */
export function NetworkSwitch(): ReactNode {
  const project = useProject()
  if (project.load && !project.network) return null
  return (
    <Section title="Network">
      <Optional
        path="network"
        label="Model transformers and cables"
        help="A power flow of the plant's own network replaces the flat transformer losses, and adds a Network step."
        starter={() => typicalNetwork(project)}
      />
    </Section>
  )
}
