import { MONTH_NAMES } from '@shared/format'
import { sum } from '@shared/lists'
import { firstYearMonthDays } from '@shared/model/years'
import type { SimulationResult } from '@shared/results/simulation'
import type { WindReport } from '@shared/results/wind'
import type { Project } from '@shared/schema/project'
import type { Column, ReportTable } from './report-table'
import { waterfallTable } from './solar'

export const WIND_WATERFALL = {
  title: 'Wind losses, first year',
  note: 'Each share is of the energy before that step.',
}

export function monthlyWindTable({ site }: Project, wind: WindReport): ReportTable {
  const { source, ratedKw, monthlyKwh, capacityFactor, resource } = wind
  const days = firstYearMonthDays(site)
  const speed: Column[] = resource ? [{ header: 'Wind at the hub', unit: 'm/s', format: 'decimal' }] : []
  return {
    title: 'Wind yield, first year',
    note: `${source}.`,
    columns: [
      { header: 'Month', format: 'text' },
      ...speed,
      { header: 'Wind output', unit: 'kWh', format: 'whole' },
      { header: 'Capacity factor', format: 'percent' },
    ],
    rows: [
      ...monthlyKwh.map((kwh, month) => [
        MONTH_NAMES[month],
        ...(resource ? [resource.monthlyHubSpeed[month]] : []),
        kwh,
        ratedKw > 0 ? kwh / ratedKw / (24 * days[month]) : null,
      ]),
      ['Year', ...(resource ? [resource.hubSpeed] : []), sum(monthlyKwh), ratedKw > 0 ? capacityFactor : null],
    ],
    totalRows: [12],
  }
}

export function windTables(project: Project, { wind }: SimulationResult): ReportTable[] {
  return wind ? [monthlyWindTable(project, wind), waterfallTable(WIND_WATERFALL, wind.waterfall)] : []
}
