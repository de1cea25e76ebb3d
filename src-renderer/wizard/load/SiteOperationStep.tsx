import { Skeleton } from '@mantine/core'
import {
  Chart,
  COLORS,
  Field,
  Fields,
  Panel,
  Section,
  type Series,
  StepLayout,
  VariantPicker,
  WithResult,
} from '@renderer/components'
import { PeaksChart } from '@renderer/results/bill/PeaksChart'
import { useCall } from '@renderer/state/calls'
import { useValue } from '@renderer/state/project'
import { useResults } from '@renderer/state/results'
import { AvailabilityFields } from '@renderer/wizard/operation/AvailabilityFields'
import { MONTH_NAMES } from '@shared/format'
import { yearName } from '@shared/model/years'
import { SITE_DISPATCH_KINDS } from '@shared/schema/load'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'

const DAYS_SHOWN = 3

/** The days around the first year's highest load. */
function PeakDays({ project, day }: { project: Project; day: number }): ReactNode {
  const firstDay = Math.max(0, day - 1)
  const quick = useResults((results) => results.quick)
  const { data, stale } = useCall('flowWindow', { project, quick, firstDay, days: DAYS_SHOWN })
  const flows = data?.flows
  // Bars of short steps are too thin to see.
  const look: Partial<Series> = data && data.stepMinutes < 60 ? { kind: 'area', stepped: 'centred' } : {}
  const dateText = (time: string): string => `${Number(time.slice(8, 10))} ${MONTH_NAMES[Number(time.slice(5, 7)) - 1]}`
  return (
    <Panel title="Around the year's highest load" stale={stale}>
      {!data && <Skeleton height="var(--chart-height)" animate={false} />}
      {data && flows && (
        <Chart
          label="Load and its sources over three days"
          x={data.time}
          xTicks={data.time.filter((time) => /T(00|12):00/.test(time))}
          tickText={(time: string) => (time.slice(11, 13) === '00' ? dateText(time) : time.slice(11, 16))}
          xText={(time: string) => `${dateText(time)}, ${time.slice(11, 16)}`}
          unit="kW"
          series={[
            { label: 'Import', values: flows.importKw, color: COLORS.gridSoft, ...look },
            project.pv && { label: 'PV', values: flows.pvExportKw, color: COLORS.solar, ...look },
            project.wind && { label: 'Wind', values: flows.windExportKw, color: COLORS.wind, ...look },
            project.storage && { label: 'Battery', values: flows.batteryExportKw, color: COLORS.battery, ...look },
            project.storage && {
              label: 'Charge',
              values: flows.chargeKw.map((kw) => -kw),
              color: COLORS.batterySoft,
              ...look,
            },
            { label: 'Load', values: flows.loadKw, color: COLORS.load, kind: 'line', stepped: 'centred' },
          ]}
        />
      )}
    </Panel>
  )
}

function Preview(): ReactNode {
  return (
    <WithResult>
      {({ site }, project) =>
        site && (
          <>
            <PeakDays project={project} day={site.peakDay} />
            <Panel title={`Peak import in ${yearName(project.site, 0)}`}>
              <PeaksChart start={project.site} site={site} year={0} height={180} />
            </Panel>
          </>
        )
      }
    </WithResult>
  )
}

export function SiteOperationStep(): ReactNode {
  const hasStorage = useValue('storage') !== null
  return (
    <StepLayout preview={<Preview />}>
      <Section
        title="Dispatch"
        note={
          hasStorage
            ? undefined
            : 'Without a battery there is nothing to decide: generation serves the load, and the rest is exported.'
        }
      >
        {hasStorage && (
          <>
            <VariantPicker path="dispatch" label="Strategy" kinds={SITE_DISPATCH_KINDS} />
            <Fields path="dispatch" />
            <Field path="load.backup.reserve" />
          </>
        )}
      </Section>
      <AvailabilityFields />
    </StepLayout>
  )
}
