import { sum } from '@shared/lists'
import { treeOf } from '@shared/model/network/tree'
import type { SimulationResult } from '@shared/results/simulation'
import { branchName } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import { YEAR } from './columns'
import type { Column, ReportTable } from './report-table'

const VOLTAGES: Column[] = ['Lowest voltage', 'Highest voltage'].map((header) => ({ header, format: 'percent' }))

/** The branches, and then the years. None without a network. */
export function networkTables(
  project: Project,
  { network: report, operatingYears: years }: SimulationResult,
): ReportTable[] {
  const { network, site } = project
  if (!network || !report) return []
  const limbs = treeOf(network)
  const lossKwh = sum(years.map(({ networkLossKwh }) => networkLossKwh))
  const branches: ReportTable = {
    title: 'Branches',
    note: 'Losses and hours are means a year; loadings and voltages are the extremes of the life. Loading is a share of rated current. Voltage is at the far bus, as a share of nominal.',
    columns: [
      { header: 'Branch', format: 'text' },
      { header: 'Far bus', format: 'text' },
      { header: 'Rating', unit: 'kVA', format: 'whole' },
      { header: 'Loss', unit: 'kWh', format: 'whole' },
      { header: 'Peak loading', format: 'percent' },
      { header: 'At or over limit', unit: 'h', format: 'whole' },
      ...VOLTAGES,
    ],
    rows: [
      ...report.branches.map((own, i) => [
        branchName(limbs[i].branch, own.index),
        limbs[i].branch.to,
        limbs[i].ratedKva,
        sum(own.lossKwh) / site.years,
        Math.max(...own.maxLoading),
        sum(own.fullHours) / site.years,
        Math.min(...own.minVoltagePu),
        Math.max(...own.maxVoltagePu),
      ]),
      ['Network', '', null, lossKwh / site.years, null, null, null, null],
    ],
    totalRows: [limbs.length],
  }
  const byYear: ReportTable = {
    title: 'Network by year',
    columns: [
      YEAR,
      { header: 'Loss', unit: 'kWh', format: 'whole' },
      { header: 'Peak loading', format: 'percent' },
      ...VOLTAGES,
    ],
    rows: years.map((year) => [year.year, year.networkLossKwh, year.maxLoading, year.minVoltagePu, year.maxVoltagePu]),
  }
  return [branches, byYear]
}
