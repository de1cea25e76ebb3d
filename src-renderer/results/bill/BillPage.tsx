import { Group, NativeSelect } from '@mantine/core'
import { Chart, COLORS, Page, Panel, Picker, type Stat, Stats, TablePanel } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import { formatMoney, formatPercent, formatPower, formatSignificant } from '@shared/format'
import { peaksNote } from '@shared/model/demand-interval'
import { monthNamesOf } from '@shared/model/years'
import type { BillPair, SiteReport } from '@shared/results/site'
import type { Project } from '@shared/schema/project'
import {
  chargesTable,
  itemizedTable,
  monthsOfYear,
  monthsTable,
  nettingTable,
  outagesTable,
  yearsTable,
} from '@shared/tables/site'
import { type ReactNode, useState } from 'react'
import { chargeSeries } from './charge-series'
import { PeaksChart } from './PeaksChart'
import { SurvivalPanels } from './SurvivalPanels'

const SIDES = { without: 'Without', with: 'With' }

function statsOf(site: SiteReport, year: number, project: Project): Stat[] {
  const { currency } = project.finance
  const { without, with: withPlant, selfConsumption, selfSufficiency, avoidedCo2Kg } = site.years[year]
  const savings = without.total - withPlant.total
  const cutKw = monthsOfYear(site, year).reduce((sum, bills) => sum + bills.without.peakKw - bills.with.peakKw, 0) / 12
  return [
    {
      label: 'Savings',
      value: formatMoney(savings, currency),
      note: without.total > 0 ? `${formatPercent(savings / without.total, 0)} of the bill` : undefined,
      help: "The year's bill without the plant less that with it. This is the plant's revenue.",
    },
    {
      label: 'Bill with the plant',
      value: formatMoney(withPlant.total, currency),
      note: `${formatMoney(without.total, currency)} without`,
      help: 'Net of export credit, in the money of its year.',
    },
    {
      label: 'Peak reduction',
      value: formatPower(without.peakKw - withPlant.peakKw),
      note: `${formatPower(cutKw)} a month`,
      help: `Of the year's highest import, and the mean over the months' peaks. ${peaksNote(project)}`,
    },
    {
      label: 'Self-consumption',
      value: formatPercent(selfConsumption, 1),
      help: 'The share of the generation that is neither exported nor curtailed.',
    },
    {
      label: 'Self-sufficiency',
      value: formatPercent(selfSufficiency, 1),
      help: 'The share of the load that is neither imported nor unmet.',
    },
    {
      label: 'Avoided CO₂',
      value: `${formatSignificant(avoidedCo2Kg / 1000)} t`,
      help: "Imports avoided and exports, at the grid's emission factor.",
    },
  ]
}

export function BillPage(): ReactNode {
  const { result, project } = useResult()
  const [wantedYear, setYear] = useState(0)
  const [side, setSide] = useState<keyof BillPair>('with')
  const { site } = result
  if (!site || !project.load) return null
  const year = Math.min(wantedYear, site.years.length - 1)
  const { currency } = project.finance
  const months = monthsOfYear(site, year)
  const netting = nettingTable(project, site, year)
  const outages = outagesTable(project, result, site)
  const yearPicker = (
    <Group gap="xs" wrap="nowrap">
      {result.estimate && <span className="caption">Estimate</span>}
      <NativeSelect
        aria-label="Year"
        data={result.operatingYears.map((totals, i) => ({ value: String(i), label: String(totals.year) }))}
        value={String(year)}
        onChange={({ target }) => setYear(Number(target.value))}
      />
    </Group>
  )
  return (
    <Page>
      <Stats items={statsOf(site, year, project)} />
      <Panel half title="Bill with the plant" actions={yearPicker}>
        <Chart
          label="Bill by month"
          x={monthNamesOf(project.site)}
          unit={currency}
          money
          series={[
            ...chargeSeries(
              site.charges,
              months.map((bills) => bills.with),
            ),
            {
              label: 'Without the plant',
              values: months.map((bills) => bills.without.total),
              color: COLORS.ink,
              kind: 'line',
              dashed: true,
            },
          ]}
        />
      </Panel>
      <Panel half title={`Peak import in ${result.operatingYears[year].year}`}>
        <PeaksChart start={project.site} site={site} year={year} />
      </Panel>
      <TablePanel table={chargesTable(project, site, year)} />
      <TablePanel table={monthsTable(project, site, year)} />
      <TablePanel
        table={itemizedTable(project, site, year, side)}
        actions={<Picker label="With or without the plant" options={SIDES} value={side} onChange={setSide} />}
      />
      {netting && <TablePanel table={netting} />}
      <SurvivalPanels survival={site.survival} criticalShare={project.load.backup.criticalShare} />
      {outages && <TablePanel table={outages} maxHeight={320} />}
      <TablePanel table={yearsTable(project, site)} maxHeight={420} />
    </Page>
  )
}
