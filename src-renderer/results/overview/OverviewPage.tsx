import { Text } from '@mantine/core'
import {
  CapacityChart,
  CashFlowChart,
  Chart,
  COLORS,
  COST_COLORS,
  Page,
  Panel,
  ShareBars,
  type Stat,
  Stats,
  Warnings,
} from '@renderer/components'
import { figureStat } from '@renderer/shell/figures'
import { useResult } from '@renderer/state/results'
import { formatEnergy, formatMoney, formatPeakPower, formatPercent, formatPower } from '@shared/format'
import { ratedEnergyName } from '@shared/model/plant'
import { byYear } from '@shared/model/timeline'
import { generates, sourcesName } from '@shared/model/wind'
import { lifeText } from '@shared/model/years'
import { COST_GROUP_NAMES, COST_GROUPS, type LineName } from '@shared/results/finance'
import type { SimulationResult, TotalName } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { basisText } from '@shared/tables/basis'
import type { FigureName } from '@shared/tables/finance-figures'
import { batterySizeText } from '@shared/tables/storage'
import type { ReactNode } from 'react'
import { BatteryPanel } from './BatteryPanel'
import { CouplingPanel } from './CouplingPanel'
import { LimitsPanel } from './LimitsPanel'

function plantText(project: Project, result: SimulationResult): string {
  const { site, storage, grid, pv } = project
  const [first, ...later] = result.installs
  const coupling = pv ? `, ${storage?.coupling.toUpperCase()}-coupled` : ''
  const parts = [
    site.place,
    pv && `${formatPeakPower(result.pvPeakKw)} PV`,
    result.wind && `${formatPower(result.wind.ratedKw)} wind`,
    first && `Battery ${batterySizeText(project, result)}${coupling}`,
    later.length > 0 && `${later.length} ${later.length === 1 ? 'augmentation' : 'augmentations'}`,
    `${formatPower(grid.exportKw)} export limit`,
    lifeText(site),
  ]
  return parts.filter(Boolean).join(' · ')
}

/** What the live figures above do not already show. */
function statsOf(project: Project, result: SimulationResult): (Stat | false)[] {
  const { finance, load } = project
  const { operatingYears: years, finance: report } = result
  const money = (value: number): string => formatMoney(value, finance.currency)
  const total = (name: TotalName): number => years.reduce((sum, year) => sum + year[name], 0)
  const generatedKwh = total('pvKwh') + total('windKwh')
  const figures: FigureName[] = [finance.debt ? 'debtSize' : 'mirr', 'discountedPaybackYears']
  return [
    {
      label: 'Construction cost',
      value: money(report.constructionCost),
      help: 'All that is spent on the plant before it starts. Augmentation comes on top.',
    },
    {
      label: `${load ? 'Savings' : 'Net revenue'}, ${years[0].year}`,
      value: money(years[0].netRevenue),
      help: load
        ? "What the plant takes off the site's bill, before its own costs."
        : 'Sales and contract payments, less the energy bought and any penalties.',
    },
    {
      label: `Delivered, ${years[0].year}`,
      value: formatEnergy(years[0].deliveredKwh),
      note:
        generates(project) && years[0].resoldKwh > years[0].deliveredKwh / 100
          ? `${formatEnergy(years[0].resoldKwh)} of it resold`
          : undefined,
      help: load
        ? 'To the site and to the grid.'
        : 'To the grid, at the connection, with any energy that the battery bought and resold.',
    },
    generates(project) && {
      label: 'Curtailed',
      value: formatPercent(generatedKwh > 0 ? total('curtailedKwh') / generatedKwh : null, 1),
      help: `The share of the ${sourcesName(project)} output over the life that was not used: above the export limit, or at negative prices.`,
    },
    ...figures.map((name) => figureStat(project, result, name)),
  ]
}

export function OverviewPage(): ReactNode {
  const { result, project } = useResult()
  const { operatingYears: years, flowsByYear: flows, installs, finance } = result
  const { currency } = project.finance
  const x = years.map(({ year }) => year)
  const yearly = (line: LineName): number[] => byYear(project, finance, finance.lines[line]).slice(-years.length)
  const hasBattery = installs.length > 0
  const isHybrid = hasBattery && generates(project)
  return (
    <Page>
      <div className="page-lead">
        <Text size="lg" fw={650}>
          {project.name}
        </Text>
        <span className="caption">{plantText(project, result)}</span>
      </div>
      <Stats items={statsOf(project, result)} />
      <div className="page-lead caption">{basisText(project)}</div>
      {isHybrid && <BatteryPanel />}
      <LimitsPanel half={isHybrid} />
      {isHybrid && project.pv && <CouplingPanel />}
      <Warnings warnings={result.warnings} />
      <Panel half title="Cash flow, before tax and debt">
        <CashFlowChart finance={result.finance} project={project} />
      </Panel>
      <Panel half title="Energy delivered">
        <Chart
          label="Energy delivered by year"
          unit="kWh"
          x={x}
          series={[
            project.wind && { label: 'From wind', values: flows.windExportKw, color: COLORS.wind },
            project.pv && { label: 'From PV', values: flows.pvExportKw, color: COLORS.solar },
            hasBattery && { label: 'From the battery', values: flows.batteryExportKw, color: COLORS.battery },
            flows.curtailedKw.some((kwh, year) => kwh > (flows.pvKw[year] + flows.windKw[year]) / 2000) && {
              label: 'Curtailed',
              values: flows.curtailedKw,
              color: COLORS.curtailed,
            },
          ]}
        />
      </Panel>
      {hasBattery && (
        <Panel half title={`${ratedEnergyName(project)} by install`}>
          <CapacityChart installs={installs} project={project} />
        </Panel>
      )}
      <Panel half title={`${project.load ? 'Savings' : 'Net revenue'} and opex`}>
        <Chart
          label="Revenue and opex by year"
          unit={currency}
          money
          x={x}
          series={[
            { label: project.load ? 'Savings' : 'Net revenue', values: yearly('netRevenue'), color: COLORS.gain },
            { label: 'Opex', values: yearly('opex'), color: COLORS.ink, kind: 'line' },
          ]}
        />
      </Panel>
      <Panel half title="Initial capex" note="Before contingency and interest during construction.">
        <ShareBars
          items={COST_GROUP_NAMES.map((group) => ({
            label: COST_GROUPS[group],
            value: finance.initialCapex[group],
            color: COST_COLORS[group],
          }))}
          format={(value) => formatMoney(value, currency)}
        />
      </Panel>
      {project.notes && (
        <Panel half={hasBattery} title="Notes">
          <Text c="dimmed" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
            {project.notes}
          </Text>
        </Panel>
      )}
    </Page>
  )
}
