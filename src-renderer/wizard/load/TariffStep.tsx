import { Button } from '@mantine/core'
import {
  Advanced,
  Chart,
  Field,
  Fields,
  HeatMap,
  Panel,
  Picker,
  Section,
  Stats,
  StepLayout,
  VariantPicker,
  Warnings,
} from '@renderer/components'
import { SeriesInput } from '@renderer/import/SeriesInput'
import { chargeSeries } from '@renderer/results/bill/charge-series'
import { setValue, useProject } from '@renderer/state/project'
import { formatMoney, formatPrice, MONTH_NAMES } from '@shared/format'
import { peaksNote } from '@shared/model/demand-interval'
import { yearName } from '@shared/model/years'
import type { SitePreview } from '@shared/results/site'
import type { Project } from '@shared/schema/project'
import { termsNotModelled } from '@shared/schema/tariff'
import { type ReactNode, useState } from 'react'
import { nextTier, RateCards } from './RateCards'
import { RateImport } from './RateImport'
import { WithPreview } from './WithPreview'

const DAYS = { weekdayPrices: 'Wednesday', weekendPrices: 'Sunday' }

function TariffPreview({ preview, project }: { preview: SitePreview; project: Project }): ReactNode {
  const [day, setDay] = useState<keyof typeof DAYS>('weekdayPrices')
  const { currency } = project.finance
  const { bills, charges } = preview
  const total = bills.reduce((sum, bill) => sum + bill.total, 0)
  const kwh = bills.reduce((sum, bill) => sum + bill.importKwh, 0)
  return (
    <>
      <Stats
        items={[
          {
            label: 'Bill without the plant',
            value: formatMoney(total, currency),
            help: "Compare it with last year's bills.",
          },
          {
            label: 'All in',
            value: formatPrice(kwh > 0 ? total / kwh : null, project),
            help: 'The bill over the energy.',
          },
        ]}
      />
      <Panel title={`Bill without the plant in ${yearName(project.site, 0)}`}>
        <Chart
          label="Bill by month"
          x={MONTH_NAMES}
          unit={currency}
          money
          height={170}
          series={chargeSeries(charges, bills)}
        />
      </Panel>
      <Panel
        title="Energy price"
        note="Before tiers, by month and hour of the local clock."
        actions={<Picker label="Day" options={DAYS} value={day} onChange={setDay} />}
      >
        <HeatMap label="Energy price" values={preview[day]} unit={`${currency}/kWh`} />
      </Panel>
    </>
  )
}

export function TariffStep(): ReactNode {
  const project = useProject()
  const { market } = project
  if (market.kind !== 'retail') return null
  const terms = termsNotModelled(market)
  const dismiss = (
    <Button variant="subtle" color="gray" size="compact-xs" onClick={() => setValue('market.notModelled', [])}>
      Mark as checked
    </Button>
  )
  return (
    <StepLayout
      wide
      preview={<WithPreview>{(preview, project) => <TariffPreview preview={preview} project={project} />}</WithPreview>}
    >
      <Section title="Retail tariff">
        <RateImport />
        <Field path="market.name" />
      </Section>
      {terms.length > 0 && (
        <Section title="Terms to check" actions={dismiss}>
          <Warnings warnings={terms} />
        </Section>
      )}
      <Section title="Energy">
        <Field path="market.energyPrice" />
        <RateCards
          path="market.periods"
          ordered
          newRow={() => ({ windows: [{ months: null, days: null, hours: [17, 22] }] })}
        />
        <Advanced title={market.tiers.length > 0 ? `Tiers (${market.tiers.length}) and adders` : 'Tiers and adders'}>
          <Field path="market.tiers" label="Tiers of the energy price" newRow={nextTier} />
          <Field path="market.tierBasis" />
          <Field path="market.monthlyAdders" index="month" starter={() => Array(12).fill(0)} />
        </Advanced>
      </Section>
      <Section title="Demand" note={peaksNote(project)}>
        <Field path="market.demandMinutes" />
        <RateCards path="market.demandCharges" newRow={() => ({})} />
      </Section>
      <Section title="Export">
        <VariantPicker path="market.exportCredit" />
        <Fields path="market.exportCredit" except={['series']} />
        {market.exportCredit.kind === 'series' && <SeriesInput path="market.exportCredit.series" />}
      </Section>
      <Section title="Other charges">
        <Fields path="market" only={['fixedPerMonth', 'fixedPerDay', 'minimumPerMonth']} />
      </Section>
      <Advanced>
        <Field path="market.priceFactor" />
      </Advanced>
    </StepLayout>
  )
}
