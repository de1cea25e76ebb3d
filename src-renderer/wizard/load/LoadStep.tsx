import {
  Advanced,
  Chart,
  COLORS,
  Field,
  Fields,
  HeatMap,
  Panel,
  Section,
  Stats,
  StepLayout,
  VariantPicker,
} from '@renderer/components'
import { SeriesInput } from '@renderer/import/SeriesInput'
import { useValue } from '@renderer/state/project'
import { stepAdjective } from '@shared/files/series-steps'
import { formatEnergy, formatPercent, formatPower, MONTH_NAMES } from '@shared/format'
import { sum } from '@shared/lists'
import { loadMinutes } from '@shared/model/demand-interval'
import { firstYearMonthDays, yearName } from '@shared/model/years'
import type { SitePreview } from '@shared/results/site'
import type { BuildingLoad, Load } from '@shared/schema/load'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'
import { WithPreview } from './WithPreview'

function LoadPreview({ preview, project }: { preview: SitePreview; project: Project }): ReactNode {
  const year = yearName(project.site, 0)
  const kwh = sum(preview.monthlyLoadKwh)
  const hours = 24 * sum(firstYearMonthDays(project.site))
  const peakKw = Math.max(...preview.monthlyPeakKw)
  return (
    <>
      <Stats
        items={[
          { label: `Load in ${year}`, value: formatEnergy(kwh) },
          {
            label: 'Peak',
            value: formatPower(peakKw),
            help: `The highest ${stepAdjective(loadMinutes(project))} mean.`,
          },
          {
            label: 'Load factor',
            value: formatPercent(peakKw > 0 ? kwh / (peakKw * hours) : null, 0),
            help: 'The mean load over the peak. The lower it is, the more a battery can cut demand charges.',
          },
        ]}
      />
      <Panel title="Load by month">
        <Chart
          label="Load by month"
          x={MONTH_NAMES}
          unit="kWh"
          rightUnit="kW"
          height={180}
          series={[
            { label: 'Consumption', values: preview.monthlyLoadKwh, color: COLORS.gridSoft },
            { label: 'Peak', values: preview.monthlyPeakKw, color: COLORS.load, kind: 'line', right: true },
          ]}
        />
      </Panel>
      <Panel title="Mean load" note="By month and hour of standard time.">
        <HeatMap label="Mean load" values={preview.loadMap} unit="kW" color={COLORS.grid} />
      </Panel>
    </>
  )
}

function BuildingFields({ source }: { source: BuildingLoad }): ReactNode {
  const { kwh, heating, cooling, monthlyTemperature } = source
  const asShape = (shape: number): unknown =>
    Array.isArray(kwh)
      ? kwh.reduce((sum, month) => sum + month)
      : shape === 0
        ? Array(12).fill(Math.round(kwh / 12))
        : kwh
  return (
    <>
      <Fields path="load.source" only={['type', 'weekend']} />
      <Field path="load.source.kwh" index="month" shapes={['By month', 'Yearly']} convert={asShape} />
      <Fields path="load.source" only={['heating', 'cooling']} />
      {(heating || cooling || monthlyTemperature) && (
        <Field
          path="load.source.monthlyTemperature"
          index="month"
          starter={() => [2, 3, 7, 11, 16, 20, 22, 21, 17, 12, 7, 3]}
        />
      )}
    </>
  )
}

export function LoadStep(): ReactNode {
  const load = useValue<Load | null>('load')
  if (!load) return null
  const preview = <WithPreview>{(data, project) => <LoadPreview preview={data} project={project} />}</WithPreview>
  return (
    <StepLayout preview={preview}>
      <Section title="Consumption">
        <VariantPicker path="load.source" />
        {load.source.kind === 'profile' ? (
          <SeriesInput path="load.source.series" />
        ) : (
          <BuildingFields source={load.source} />
        )}
        <Fields path="load" only={['growth', 'scale']} />
      </Section>
      <Section title="Backup">
        <Fields path="load.backup" only={['reserve', 'criticalShare']} />
      </Section>
      <Advanced title="Outages">
        <Field path="load.outages.events" />
        <Field path="load.outages.windows" newRow={() => ({ days: ['mon'], hours: [18, 20] })} />
        <SeriesInput path="load.outages.gridStatus" />
        <Field path="load.outages.announced" />
        <Fields path="load.backup" except={['reserve', 'criticalShare']} />
      </Advanced>
      <Advanced title="Grid limits by hour">
        <Field path="load.limits.periods" ordered newRow={() => ({ hours: [11, 15], exportKw: 0 })} />
        <SeriesInput path="load.limits.importSeries" />
        <SeriesInput path="load.limits.exportSeries" />
      </Advanced>
      <Advanced title="Emissions">
        {!load.emissions.series && <Field path="load.emissions.kgPerKwh" />}
        <SeriesInput path="load.emissions.series" />
        <Field path="load.emissions.yearlyDecline" />
      </Advanced>
    </StepLayout>
  )
}
