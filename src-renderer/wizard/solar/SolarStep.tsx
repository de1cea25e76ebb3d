import { Advanced, Field, Fields, Optional, Section, StepLayout, VariantPicker, WithResult } from '@renderer/components'
import { SeriesInput } from '@renderer/import/SeriesInput'
import { SolarPreview } from '@renderer/results/solar/SolarPanels'
import { arrayFor, withoutPv } from '@renderer/starters/plant-kind'
import { useProject } from '@renderer/state/project'
import { estimateClimate } from '@renderer/wizard/site/move-site'
import { OneLineDiagram } from '@renderer/wizard/storage/OneLineDiagram'
import type { Pv } from '@shared/schema/pv'
import type { ReactNode } from 'react'
import { ArraySections, MountFields } from './ArraySections'
import { MonthlyMeans } from './MonthlyMeans'
import { PvgisOutput, WeatherSource } from './Pvgis'
import { PvSize } from './PvSize'

function SourceSection({ source, isDcCoupled }: { source: Pv['source']; isDcCoupled: boolean }): ReactNode {
  // PVGIS has fewer inputs for a mount, so the rest is left behind.
  const mount = 'mount' in source ? source.mount : { kind: 'fixed' }
  const pvgisMount = Object.fromEntries(
    Object.entries(mount).filter(([key]) => ['kind', 'tilt', 'azimuth'].includes(key)),
  )
  return (
    <Section title="Hourly output">
      <VariantPicker
        path="pv.source"
        label="Source"
        onceChosen={estimateClimate}
        starters={{ pvgis: () => ({ mount: pvgisMount }) }}
      />
      <SeriesInput path="pv.source.series" />
      {source.kind === 'monthly' && <MonthlyMeans source={source} />}
      {source.kind === 'weather' && <WeatherSource source={source} />}
      {source.kind === 'pvgis' && (
        <>
          <MountFields />
          <Field path="pv.source.losses" />
          <PvgisOutput source={source} />
        </>
      )}
      {isDcCoupled && !('model' in source) && (
        <div className="caption">
          The battery is DC-coupled, and this output is taken as it stands. If it is after an inverter, what that
          inverter lost and clipped is not recovered.
        </div>
      )}
    </Section>
  )
}

export function SolarStep(): ReactNode {
  const project = useProject()
  const { pv, wind, storage } = project
  const isDcCoupled = storage?.coupling === 'dc'
  const preview = pv ? (
    <WithResult>{(result) => <SolarPreview result={result} />}</WithResult>
  ) : (
    <OneLineDiagram project={project} />
  )
  return (
    <StepLayout preview={preview}>
      <Section title="PV plant">
        <Optional
          path="pv"
          label="Include solar"
          help={
            wind
              ? 'Without it, wind is the only source.'
              : 'Without it, this is a standalone battery. Switching it off lets the battery charge from the grid.'
          }
          starter={() => arrayFor(project)}
          onceOn={estimateClimate}
          onceOff={(after) => withoutPv(after, pv)}
        >
          {pv && <PvSize pv={pv} />}
          <Field path="pv.degradation" />
        </Optional>
        {!pv && !wind && (
          <div className="caption">Without solar, this is a standalone battery that charges from the grid.</div>
        )}
      </Section>
      {pv && (
        <>
          <SourceSection source={pv.source} isDcCoupled={isDcCoupled} />
          {'model' in pv.source && <ArraySections source={pv.source} />}
          <Advanced title={pv.yieldFactor === 1 ? 'Advanced' : 'Advanced: the yield is adjusted'}>
            <Field path="pv.yieldFactor" />
            <Fields path="pv.source" only={['cooling', 'windSpeed', 'seed']} />
            <Field path="pv.source.mount.axisAzimuth" />
          </Advanced>
        </>
      )}
    </StepLayout>
  )
}
