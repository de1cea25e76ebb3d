import { Field, Fields, Section, VariantPicker } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import { valueAt } from '@shared/paths'
import { inputAt } from '@shared/schema/describe'
import type { DetailedModel, ModelledSource } from '@shared/schema/pv'
import { wiredFor } from '@shared/solar/wiring'
import type { ReactNode } from 'react'
import { DetailedFields } from './DetailedFields'

export function MountFields(): ReactNode {
  return (
    <>
      <VariantPicker path="pv.source.mount" />
      <Field path="pv.source.mount.tilt" />
      <Field path="pv.source.mount.azimuth" />
      <Fields path="pv.source.mount" except={['tilt', 'azimuth', 'axisAzimuth']} />
    </>
  )
}

const MODEL = 'pv.source.model'

/** The inputs of our own model. */
export function ArraySections({ source: { model } }: { source: ModelledSource }): ReactNode {
  const project = useProject()
  const isDcCoupled = project.storage?.coupling === 'dc'
  const sameSize = (): DetailedModel =>
    wiredFor(
      inputAt(project, MODEL)?.parse({ kind: 'detailed' }) as DetailedModel,
      valueAt(project, 'pv.peakKw') as number,
    )
  return (
    <>
      <Section title="Array">
        <MountFields />
        <Fields path="pv.source" only={['rowShading', 'albedo', 'losses', 'bifacial']} />
      </Section>
      <Section
        title="Modules and inverters"
        note={
          isDcCoupled &&
          "With DC coupling the modules feed the battery's bus and share its converter. There is no PV inverter, so nothing is clipped before the battery."
        }
      >
        <VariantPicker path={MODEL} starters={{ detailed: sameSize }} />
        {model.kind === 'simple' ? (
          <Fields path={MODEL} except={isDcCoupled ? ['dcAcRatio', 'inverterEfficiency'] : []} />
        ) : (
          <DetailedFields model={model} />
        )}
      </Section>
    </>
  )
}
