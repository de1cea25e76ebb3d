import {
  Advanced,
  CapacityChart,
  Field,
  Fields,
  Optional,
  Panel,
  Section,
  StepLayout,
  WithResult,
} from '@renderer/components'
import { GuaranteeFields } from '@renderer/optimizer/GuaranteeFields'
import { batteryFor } from '@renderer/starters/plant-kind'
import { useProject } from '@renderer/state/project'
import { NetworkDiagram } from '@renderer/wizard/network/NetworkDiagram'
import { NetworkSwitch } from '@renderer/wizard/network/NetworkSwitch'
import { AgeingFields } from '@renderer/wizard/operation/AgeingFields'
import { ratedEnergyName } from '@shared/model/plant'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'
import { AuxTemperatureFields } from './AuxTemperatureFields'
import { BatteryRatings } from './BatteryRatings'
import { BatterySize } from './BatterySize'
import { OneLineDiagram } from './OneLineDiagram'

/** Only those of the plant as it is coupled. */
function lossesOf({ pv, wind, storage, network }: Project): string[] {
  if (network) return storage?.coupling === 'dc' ? ['dcDc', 'pcs'] : ['pcs']
  if (storage?.coupling === 'dc') return [...(wind ? ['pvTransformer'] : []), 'dcDc', 'pcs', 'gridTransformer']
  return [
    ...(pv || wind ? ['pvTransformer'] : []),
    ...(storage ? ['pcs', 'batteryTransformer'] : []),
    'gridTransformer',
  ]
}

function Capacity(): ReactNode {
  return (
    <WithResult>
      {({ installs }, project) => (
        <Panel title={`${ratedEnergyName(project)} by install`}>
          <CapacityChart installs={installs} project={project} />
        </Panel>
      )}
    </WithResult>
  )
}

export function StorageStep(): ReactNode {
  const project = useProject()
  const { storage } = project
  const preview = (
    <>
      <BatteryRatings project={project} />
      {storage && <Capacity />}
      {project.network ? <NetworkDiagram /> : <OneLineDiagram project={project} />}
    </>
  )
  return (
    <StepLayout preview={preview}>
      <Section title="Battery">
        <Optional
          path="storage"
          label="Include a battery"
          help="Without one, the plant sells what it generates at once."
          starter={() => batteryFor(project)}
        >
          <Field path="storage.coupling" />
        </Optional>
      </Section>
      {storage && (
        <>
          <Section title="Size">
            <BatterySize project={project} storage={storage} />
            <Field path="storage.blockKwh" help="The nameplate energy of one container or cabinet." />
            <Field path="storage.ratedAt" />
          </Section>
          <Section title="Guarantee">
            <GuaranteeFields />
          </Section>
        </>
      )}
      {storage && (
        <>
          <Advanced title="Degradation and warranty table">
            <AgeingFields />
          </Advanced>
          <Advanced title="Efficiency and auxiliary load">
            <Fields path="storage" only={['depthOfDischarge', 'roundTrip', 'auxIdle', 'auxActive']} />
            <AuxTemperatureFields />
          </Advanced>
        </>
      )}
      <Advanced title={project.network ? 'Converter losses' : 'Transformer and converter losses'}>
        <Fields path="losses" only={lossesOf(project).filter((name) => name !== 'pcs' || !storage?.converterCurve)} />
        {storage && (
          <Optional path="storage.converterCurve">
            <div className="nested">
              <Field path="storage.converterCurve.points" ordered />
              <Field path="storage.converterCurve.ratedKw" />
            </div>
          </Optional>
        )}
      </Advanced>
      <NetworkSwitch />
    </StepLayout>
  )
}
