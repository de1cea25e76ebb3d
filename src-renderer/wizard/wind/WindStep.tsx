import {
  Advanced,
  Fault,
  Field,
  Fields,
  Section,
  StepLayout,
  useFault,
  VariantPicker,
  WithResult,
} from '@renderer/components'
import { SeriesInput } from '@renderer/import/SeriesInput'
import { WindPreview } from '@renderer/results/wind/WindPanels'
import { useProject } from '@renderer/state/project'
import { formatPower } from '@shared/format'
import { mastHeightM, windSizeKw, windWeatherOf } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import { isFileReference } from '@shared/schema/series'
import type { WindSourceOf } from '@shared/schema/wind'
import type { ReactNode } from 'react'
import { PowerCurveFields } from './PowerCurveFields'

function ResourceFields({ project, source }: { project: Project; source: WindSourceOf<'weather'> }): ReactNode {
  const weather = windWeatherOf(project)
  const fault = useFault([['wind', 'source', 'weather']], false)
  const inFile = mastHeightM({ ...source, measuredAtM: null }, weather && !isFileReference(weather) ? weather : {})
  return (
    <>
      <SeriesInput path="wind.source.weather" />
      {!source.weather && <Fault>{fault}</Fault>}
      {!source.weather && !fault && <div className="caption">Until you choose a file, the PV's weather is used.</div>}
      <Field path="wind.source.measuredAtM" placeholder={`${inFile} m`} />
      <Fields path="wind.source" only={['shear', 'densityCorrection']} />
    </>
  )
}

export function WindStep(): ReactNode {
  const project = useProject()
  const { wind } = project
  if (!wind) return null
  const { source } = wind
  const sizeKw = windSizeKw(project)
  return (
    <StepLayout preview={<WithResult>{(result) => <WindPreview result={result} />}</WithResult>}>
      <Section title="Wind farm">
        <Field path="wind.turbines" />
        {sizeKw > 0 && <div className="caption">That is {formatPower(sizeKw)} in all.</div>}
      </Section>
      <Section title="Hourly output">
        <VariantPicker path="wind.source" label="Source" />
        {source.kind === 'weather' ? (
          <ResourceFields project={project} source={source} />
        ) : (
          <Fields path="wind.source" />
        )}
      </Section>
      {source.kind === 'weather' && (
        <Section title="Turbine">
          <Fields path="wind.source" only={['hubHeightM', 'losses']} />
          <PowerCurveFields source={source} />
        </Section>
      )}
      <Advanced title={wind.yieldFactor === 1 ? 'Advanced' : 'Advanced: the yield is adjusted'}>
        <Fields path="wind" only={['yieldFactor', 'degradation']} />
      </Advanced>
    </StepLayout>
  )
}
