/** The charts of the memo as data, for the workbook and the printed page alike. */

import { sum } from '@shared/lists'
import { ratedEnergyName } from '@shared/model/plant'
import { byYear, yearLabelsOf } from '@shared/model/timeline'
import { FLOWS } from '@shared/results/flows'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import type { ChartName } from '@shared/tables/memo/blocks'
import { annualEnergyTable } from '@shared/tables/plant'
import type { ReportTable } from '@shared/tables/report-table'
import { revenueTables } from '@shared/tables/revenue'
import { yearsTable } from '@shared/tables/site'
import { storageYearsTable } from '@shared/tables/storage'

export interface ChartSeries {
  /** Also the header of the column that holds it in the workbook. */
  label: string
  values: (number | null)[]
  /** RRGGBB */
  color: string
  /** Bars stack, each sign on its own side. */
  kind: 'bar' | 'line'
}

export interface Chart {
  title: string
  /** The title of the workbook's table that holds its values. Without one, the model does. */
  source?: string
  /** The axis shows values in thousands to this power, as the title says. */
  thousands: number
  categories: string[]
  series: ChartSeries[]
}

const COLORS = { solar: 'EDA324', wind: '6CB4EE', battery: '12909A', curtailed: 'C6CAD0', ink: '1B2430' }
const STREAM_COLORS = [
  '3B78C4',
  'EDA324',
  '12909A',
  '8A63B8',
  '6CB4EE',
  '7A8B3A',
  'D1603D',
  '57606A',
  'C98BB0',
  'C6CAD0',
]
const ENERGY_UNITS = ['kWh', 'MWh', 'GWh']
/** A series that stays below this share of the largest would not show, and could add an empty side to the axis. */
const LEAST_SHARE = 0.005

type Drawn = [header: string, color: string, kind?: ChartSeries['kind']]

function chart(title: string, units: string[], categories: string[], all: ChartSeries[]): Chart {
  const sizes = all.map(({ values }) => Math.max(...values.map((value) => Math.abs(value ?? 0))))
  const bars = all.filter(({ kind }) => kind === 'bar')
  const stacks = categories.map((_, i) => sum(bars.map(({ values }) => Math.max(0, values[i] ?? 0))))
  const largest = Math.max(...sizes, ...stacks)
  // At least ten of the unit, so that whole numbers label the axis.
  const thousands = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(largest / 10) / 3)))
  const series = all.filter((_, i) => sizes[i] >= LEAST_SHARE * largest)
  return { title: `${title} (${units[thousands]})`, thousands, categories, series }
}

/** Those of the columns that the table has, over its rows of years. */
function chartOfTable({ site }: Project, title: string, units: string[], table: ReportTable, drawn: Drawn[]): Chart {
  const rows = table.rows.slice(0, site.years)
  const series = drawn.flatMap(([label, color, kind = 'bar']) => {
    const c = table.columns.findIndex(({ header }) => header === label)
    return c < 0 ? [] : { label, color, kind, values: rows.map((row) => row[c] as number | null) }
  })
  const years = rows.map(([year]) => String(year))
  return { ...chart(title, units, years, series), source: table.title }
}

function moneyUnits({ finance: { currency } }: Project): string[] {
  return [currency, `thousand ${currency}`, `million ${currency}`]
}

function revenueChart(project: Project, result: SimulationResult): Chart {
  const table = result.site ? yearsTable(project, result.site) : revenueTables(project, result)[0]
  const headers = result.site
    ? ['On energy', 'On demand', 'Export credit']
    : table.columns.slice(1, -1).map(({ header }) => header)
  const drawn = headers.map((header, i): Drawn => [header, STREAM_COLORS[i % STREAM_COLORS.length]])
  return chartOfTable(project, result.site ? 'Savings' : 'Revenue by stream', moneyUnits(project), table, drawn)
}

function cumulativeChart(project: Project, { cashFlow, finance }: SimulationResult): Chart {
  const values = byYear(project, finance, cashFlow).map((_, year, flows) => sum(flows.slice(0, year + 1)))
  return chart('Cumulative cash flow', moneyUnits(project), yearLabelsOf(project), [
    { label: 'Before tax and debt', values, color: COLORS.ink, kind: 'line' },
  ])
}

function energyChart(project: Project, result: SimulationResult): Chart {
  return chartOfTable(project, 'Energy by year', ENERGY_UNITS, annualEnergyTable(project, result), [
    [FLOWS.pvExportKw.label, COLORS.solar],
    [FLOWS.windExportKw.label, COLORS.wind],
    [FLOWS.batteryExportKw.label, COLORS.battery],
    [FLOWS.curtailedKw.label, COLORS.curtailed],
  ])
}

function capacityChart(project: Project, result: SimulationResult): Chart {
  const title = project.storage?.ratedAt === 'connection' ? 'Battery energy at the connection' : 'Usable battery energy'
  return chartOfTable(project, title, ENERGY_UNITS, storageYearsTable(project, result), [
    [`Lowest ${ratedEnergyName(project).toLowerCase()}`, COLORS.battery],
    ['Guaranteed', COLORS.ink, 'line'],
  ])
}

export const CHARTS: Record<ChartName, (project: Project, result: SimulationResult) => Chart> = {
  revenue: revenueChart,
  cumulative: cumulativeChart,
  energy: energyChart,
  capacity: capacityChart,
}
