import { MONTH_NAMES } from '@shared/format'
import type { SimulationResult } from '@shared/results/simulation'
import type { SolarReport, WaterfallStep } from '@shared/results/solar'
import type { Project } from '@shared/schema/project'
import { MONTH_DAYS } from '@shared/solar/climate'
import type { Column, ReportTable } from './report-table'

export function waterfallNote({ planeKwhPerM2 }: SolarReport): string {
  const light = planeKwhPerM2 ? 'Light counts as what the modules would make of it at their rated efficiency. ' : ''
  return `${light}Each share is of the energy before that step.`
}

export function yearTitle(title: string, { synthetic }: SolarReport): string {
  return `${title}, first year${synthetic ? ' (synthetic)' : ''}`
}

/** Each step with the energy that is left after it, and its share of what there was before. */
export function withLevels(steps: WaterfallStep[]): (WaterfallStep & { afterKwh: number; share: number | null })[] {
  let afterKwh = 0
  return steps.map((step) => {
    const beforeKwh = step.kind === 'total' ? 0 : afterKwh
    afterKwh = beforeKwh + step.kwh
    return { ...step, afterKwh, share: beforeKwh > 1e-6 ? step.kwh / beforeKwh : null }
  })
}

export function monthlySolarTable({ monthlyPvKwh, pvPeakKw }: SimulationResult, solar: SolarReport): ReportTable {
  const withSum = (months: number[] | null): number[] | null => months && [...months, months.reduce((a, b) => a + b)]
  const { airCelsius } = solar
  const meanCelsius = airCelsius?.reduce((sum, celsius, month) => sum + (celsius * MONTH_DAYS[month]) / 365, 0) ?? 0
  const plane = withSum(solar.planeKwhPerM2)
  const specific = pvPeakKw > 0 ? withSum(monthlyPvKwh.map((kwh) => kwh / pvPeakKw)) : null
  const all: [Column, (number | null)[] | null][] = [
    [{ header: 'GHI', unit: 'kWh/m²', format: 'whole' }, withSum(solar.horizontalKwhPerM2)],
    [{ header: 'Plane of array', unit: 'kWh/m²', format: 'whole' }, plane],
    [{ header: 'Air temperature', unit: '°C', format: 'whole' }, airCelsius && [...airCelsius, meanCelsius]],
    [{ header: 'PV output', unit: 'kWh', format: 'whole' }, withSum(monthlyPvKwh)],
    [{ header: 'Specific yield', unit: 'kWh/kWp', format: 'whole' }, specific],
    [
      { header: 'Performance ratio', format: 'percent' },
      plane && specific ? specific.map((kwh, i) => (plane[i] > 0 ? kwh / plane[i] : null)) : null,
    ],
  ]
  const known = all.filter(([, values]) => values)
  return {
    title: yearTitle('Solar yield', solar),
    note: `${solar.source}.`,
    columns: [{ header: 'Month', format: 'text' }, ...known.map(([column]) => column)],
    rows: [...MONTH_NAMES, 'Year'].map((name, i) => [name, ...known.map(([, values]) => values?.[i] ?? null)]),
    totalRows: [12],
  }
}

export function waterfallTable(heading: { title: string; note: string }, steps: WaterfallStep[]): ReportTable {
  return {
    ...heading,
    columns: [
      { header: 'Step', format: 'text' },
      { header: 'Energy', unit: 'kWh', format: 'whole' },
      { header: 'Share', format: 'percent' },
    ],
    rows: withLevels(steps).map(({ label, kwh, share }) => [label, kwh, share]),
    totalRows: steps.flatMap(({ kind }, i) => (kind === 'total' ? [i] : [])),
  }
}

export function solarTables(_project: Project, result: SimulationResult): ReportTable[] {
  const { solar } = result
  if (!solar) return []
  const heading = { title: yearTitle('Solar gains and losses', solar), note: waterfallNote(solar) }
  return [monthlySolarTable(result, solar), waterfallTable(heading, solar.waterfall)]
}
