import { Button } from '@mantine/core'
import { CapacityChart, Chart, COLORS, Page, Panel, type Stat, Stats, TablePanel } from '@renderer/components'
import { goTo } from '@renderer/state/navigation'
import { useResult } from '@renderer/state/results'
import { formatEnergy, formatMoney, formatNumber, formatPercent, formatPower } from '@shared/format'
import { ratedEnergyName } from '@shared/model/plant'
import type { SimulationResult } from '@shared/results/simulation'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { cyclesByYear, installsTable, ratedKwhAt, storageYearsTable } from '@shared/tables/storage'
import type { ReactNode } from 'react'
import { WearCostPanel } from './WearCostPanel'

function sum(values: (number | null)[]): number {
  return values.reduce<number>((total, value) => total + (value ?? 0), 0)
}

function guaranteeStat(project: Project, { operatingYears: years }: SimulationResult): Stat | null {
  const margins = guaranteeByYear(project).flatMap((kwh, i) =>
    kwh > 0 ? { year: years[i].year, share: years[i].ratedKwhMin / kwh - 1 } : [],
  )
  if (margins.length === 0) return null
  const least = margins.reduce((a, b) => (b.share < a.share ? b : a))
  return {
    label: 'Guarantee',
    value: least.share < -1e-9 ? 'Breached' : 'Met',
    note: `${formatPercent(Math.abs(least.share), 1)} ${least.share < -1e-9 ? 'short' : 'headroom'} in ${least.year}`,
    help: `${ratedEnergyName(project)} on the worst day of the term, against what is guaranteed for that day.`,
  }
}

function statsOf(project: Project, result: SimulationResult): (Stat | null)[] {
  const { installs, flowsByYear: flows, operatingYears: years } = result
  const [first, ...later] = installs
  const takenKwh = sum(flows.pvToBatteryKw) + sum(flows.windToBatteryKw) + sum(flows.gridToBatteryKw)
  return [
    {
      label: 'Nameplate',
      value: formatEnergy(first.nameplateKwh),
      note:
        later.length > 0
          ? `${formatEnergy(sum(later.map(({ nameplateKwh }) => nameplateKwh)))} added later`
          : 'no augmentation',
    },
    { label: 'Power', value: formatPower(result.batteryPowerKw), note: `at the ${project.storage?.ratedAt}` },
    {
      label: ratedEnergyName(project),
      value: formatEnergy(ratedKwhAt(result, first.month)),
      note: `${formatEnergy(ratedKwhAt(result, years.length * 12))} at the end`,
      help: `At the ${project.storage?.ratedAt}, from full to empty: when new, and on the last day.`,
    },
    {
      label: 'Equivalent cycles',
      value: formatNumber(sum(cyclesByYear(result))),
      note: 'over the life',
      help: 'Energy drawn from the cells, divided by their usable energy at the time.',
    },
    {
      label: 'Round-trip efficiency',
      value: formatPercent(takenKwh > 0 ? sum(flows.batteryExportKw) / takenKwh : null, 1),
      note: 'with auxiliaries',
      help: 'What the battery delivers, as a share of all that it takes from the plant and the grid.',
    },
    {
      label: 'Storage cost',
      value: formatMoney(result.metrics.storageCost, project.finance.currency),
      note: 'present value',
      help: 'All battery and converter costs over the life, discounted.',
    },
    guaranteeStat(project, result),
  ]
}

export function StoragePage(): ReactNode {
  const { result, project } = useResult()
  const { installs, operatingYears: years } = result
  if (installs.length === 0) {
    return (
      <Page>
        <Panel title="No battery is installed">
          <div className="page-lead">
            These results are those of the plant without a battery.
            <Button variant="default" onClick={() => goTo('storage')}>
              Size the battery
            </Button>
          </div>
        </Panel>
      </Page>
    )
  }
  const x = years.map(({ year }) => year)
  return (
    <Page>
      <Stats items={statsOf(project, result)} />
      <Panel title={`${ratedEnergyName(project)} by install`}>
        <CapacityChart installs={installs} project={project} />
      </Panel>
      <TablePanel table={installsTable(project, result)} />
      <Panel half title="Energy stored, by source">
        <Chart
          label="Energy stored by source"
          unit="kWh"
          total
          x={x}
          series={[
            project.pv && { label: 'PV', values: years.map(({ pvStoredKwh }) => pvStoredKwh), color: COLORS.solar },
            project.wind && {
              label: 'Wind',
              values: years.map(({ windStoredKwh }) => windStoredKwh),
              color: COLORS.wind,
            },
            { label: 'Grid', values: years.map(({ gridStoredKwh }) => gridStoredKwh), color: COLORS.grid },
          ]}
        />
      </Panel>
      <Panel half title="Equivalent full cycles">
        <Chart
          label="Full cycles by year"
          unit="per year"
          x={x}
          series={[{ label: 'Cycles', values: cyclesByYear(result), color: COLORS.battery }]}
        />
      </Panel>
      <WearCostPanel result={result} project={project} />
      <TablePanel table={storageYearsTable(project, result)} />
    </Page>
  )
}
