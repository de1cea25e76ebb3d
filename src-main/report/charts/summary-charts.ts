/** The charts of the summary as data, for the workbook and the printed page alike. */

import { ratedEnergyName } from '@shared/model/plant'
import { periodLabelsOf, timelineOf } from '@shared/model/timeline'
import { FLOWS } from '@shared/results/flows'
import type { SimulationResult } from '@shared/results/simulation'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'

export interface ChartSeries {
  /** Also the header of the column that holds it in the workbook. */
  label: string
  values: (number | null)[]
  /** RRGGBB */
  color: string
  /** Bars stack. */
  kind: 'bar' | 'line'
}

export interface Chart {
  name: 'cashFlow' | 'cumulative' | 'energy' | 'capacity'
  title: string
  /** The axis shows values in thousands to this power, as the title says. */
  thousands: number
  categories: string[]
  series: ChartSeries[]
}

const COLORS = { solar: 'EDA324', battery: '12909A', curtailed: 'C6CAD0', gain: '3B78C4', ink: '1B2430' }

function chart(
  name: Chart['name'],
  title: string,
  units: string[],
  categories: string[],
  series: ChartSeries[],
): Chart {
  const largest = Math.max(1, ...series.flatMap(({ values }) => values.map((value) => Math.abs(value ?? 0))))
  // At least ten of the unit, so that whole numbers label the axis.
  const thousands = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(largest / 10) / 3)))
  return { name, title: `${title} (${units[thousands]})`, thousands, categories, series }
}

export function summaryCharts(
  project: Project,
  { cashFlow, operatingYears: years, flowsByYear, plan }: SimulationResult,
): Chart[] {
  const { currency } = project.finance
  const energyUnits = ['kWh', 'MWh', 'GWh']
  const moneyUnits = [currency, `thousand ${currency}`, `million ${currency}`]
  const periods = periodLabelsOf(project)
  const first = Math.max(1, timelineOf(project).lag)
  const calendarYears = years.map(({ year }) => String(year))
  const hasBattery = plan.length > 0
  let sum = 0
  const cumulative = cashFlow.map((flow) => {
    sum += flow
    return sum
  })
  const flow = (name: keyof typeof FLOWS, color: string): ChartSeries => ({
    label: FLOWS[name].label,
    values: flowsByYear[name],
    color,
    kind: 'bar',
  })
  const guarantee: ChartSeries[] = project.storage?.guarantee
    ? [
        {
          label: 'Guaranteed',
          values: years.map((_, i) => guaranteeByYear(project)[i] || null),
          color: COLORS.ink,
          kind: 'line',
        },
      ]
    : []
  return [
    // On one axis with construction or the running sum, the yearly bars would be too flat to read.
    chart('cashFlow', 'Cash flow after construction', moneyUnits, periods.slice(first), [
      { label: 'Before tax and debt', values: cashFlow.slice(first), color: COLORS.gain, kind: 'bar' },
    ]),
    chart('cumulative', 'Cumulative cash flow', moneyUnits, periods, [
      { label: 'Before tax and debt', values: cumulative, color: COLORS.ink, kind: 'line' },
    ]),
    chart('energy', 'Energy by year', energyUnits, calendarYears, [
      ...(project.pv ? [flow('pvExportKw', COLORS.solar)] : []),
      ...(project.storage ? [flow('batteryExportKw', COLORS.battery)] : []),
      ...(project.pv ? [flow('curtailedKw', COLORS.curtailed)] : []),
    ]),
    chart(
      'capacity',
      project.storage?.ratedAt === 'connection' ? 'Battery energy at the connection' : 'Usable battery energy',
      energyUnits,
      calendarYears,
      [
        {
          label: `Lowest ${ratedEnergyName(project).toLowerCase()}`,
          values: years.map(({ ratedKwhMin }) => ratedKwhMin),
          color: COLORS.battery,
          kind: 'bar',
        },
        ...guarantee,
      ],
    ),
  ].filter(({ name, categories }) => (name !== 'capacity' || hasBattery) && categories.length > 0)
}
