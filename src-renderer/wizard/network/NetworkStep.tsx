import { Button } from '@mantine/core'
import { Fields, Section, StepLayout, Warnings, WithResult } from '@renderer/components'
import { NetworkStats } from '@renderer/results/network/NetworkStats'
import { typicalNetwork } from '@renderer/starters/typical-network'
import { setValue, useProject } from '@renderer/state/project'
import { busFieldOf, partsOf } from '@shared/model/network/tree'
import type { ReactNode } from 'react'
import { BranchFields } from './BranchFields'
import { BusField } from './BusField'
import { NetworkDiagram } from './NetworkDiagram'

export function NetworkStep(): ReactNode {
  const project = useProject()
  const { network } = project
  if (!network) return null
  const fields = new Set(partsOf(project).map((part) => busFieldOf(project, network, part)))
  const preview = (
    <>
      <WithResult>
        {(result) =>
          result.network && (
            <>
              <NetworkStats result={result} />
              <Warnings warnings={result.network.warnings} />
            </>
          )
        }
      </WithResult>
      <NetworkDiagram />
    </>
  )
  const resize = (): void => {
    const { gridKv, branches, at } = typicalNetwork(project)
    setValue('network', { ...network, gridKv, branches, at })
  }
  return (
    <StepLayout preview={preview}>
      <Section title="Grid">
        <Fields path="network" only={['gridKv', 'gridVoltagePu']} />
      </Section>
      <Section
        title="Layout"
        note="The typical layout has illustrative data. Replace them with your design and the makers' test reports."
        actions={
          <Button variant="subtle" size="compact-xs" onClick={resize}>
            Reset to typical for this plant
          </Button>
        }
      >
        <BranchFields network={network} />
      </Section>
      <Section title="Connections">
        {[...fields].map((field) => (
          <BusField key={field} path={['network', 'at', field]} network={network} />
        ))}
      </Section>
      <Section title="Limits">
        <Fields path="network" only={['maxLoading', 'minVoltagePu', 'maxVoltagePu', 'holdLimits']} />
      </Section>
    </StepLayout>
  )
}
