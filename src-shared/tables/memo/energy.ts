import { sum } from '@shared/lists'
import { productionKwh } from '@shared/model/production'
import { generates } from '@shared/model/wind'
import type { ServiceYear } from '@shared/results/service'
import type { OperatingYear, SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { energyUnitOf } from '@shared/tables/columns'
import type { ReportTable } from '@shared/tables/report-table'
import type { Block } from './blocks'

type Year = OperatingYear & Partial<ServiceYear>
type Line = [label: string, kwh: (year: Year) => number, isTotal?: boolean]

/** The lines down to the first total add up to it. */
function linesOf(project: Project): Line[] {
  return [...balanceOf(project), ['Network losses in all', (year) => year.networkLossKwh]]
}

function balanceOf(project: Project): Line[] {
  if (!generates(project)) {
    return project.load
      ? [['Delivered by the battery', (year) => year.batteryExportKwh, true]]
      : [
          ['Bought', (year) => year.importKwh],
          ['Losses and own use', (year) => year.deliveredKwh - year.importKwh],
          ['Resold', (year) => year.deliveredKwh, true],
        ]
  }
  const gross = project.availability ? ' before outages' : ''
  return [
    [`PV output${gross}`, (year) => year.pvKwh + (year.pvUnavailableKwh ?? 0)],
    [`Wind output${gross}`, (year) => year.windKwh + (year.windUnavailableKwh ?? 0)],
    ['Lost to outages', (year) => -(year.pvUnavailableKwh ?? 0) - (year.windUnavailableKwh ?? 0)],
    ['Curtailed', (year) => -year.curtailedKwh],
    ['Losses and own use', (year) => productionKwh(year) + year.curtailedKwh - year.pvKwh - year.windKwh],
    ['Production delivered', productionKwh, true],
    [project.load ? 'Grid energy shifted by the battery' : 'Grid energy resold', (year) => year.resoldKwh],
    ['Of the curtailed, by order', (year) => year.orderedKwh ?? 0],
  ]
}

export function energyBlock(project: Project, { operatingYears, service }: SimulationResult): Block {
  const years = operatingYears.map((year, i): Year => ({ ...year, ...service?.[i] }))
  const { unit, perKwh } = energyUnitOf(project)
  const lines = linesOf(project).filter(([, kwh, isTotal]) => isTotal || years.some((year) => Math.abs(kwh(year)) >= 1))
  const table: ReportTable = {
    title: 'Energy',
    columns: [
      { header: unit, format: 'text' },
      { header: String(years[0].year), format: 'whole' },
      { header: 'Mean year', format: 'whole' },
    ],
    rows: lines.map(([label, kwh]) => [label, kwh(years[0]) * perKwh, (sum(years.map(kwh)) / years.length) * perKwh]),
    totalRows: lines.flatMap(([, , isTotal], i) => (isTotal ? i : [])),
  }
  return { title: table.title, panels: generates(project) ? [table, 'energy'] : [table] }
}
