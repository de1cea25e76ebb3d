import { formatNumber } from '@shared/format'
import { range, sum } from '@shared/lists'
import { atPeriodEnds, byPeriod, periodLabelsOf, timelineOf } from '@shared/model/timeline'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { moneyColumn, YEAR } from '@shared/tables/columns'
import { sizingCaseTables } from '@shared/tables/finance'
import type { Column, ReportTable } from '@shared/tables/report-table'
import type { Block } from './blocks'

/** A row for each year of the loan, with the DSCR of each of its periods. */
function coverTable(project: Project, { operatingYears, finance }: SimulationResult): ReportTable {
  const { lines } = finance
  const [cash, service] = [lines.cfads, lines.debtService].map((line) => byPeriod(project, finance, line))
  const [dscr, debt] = [finance.dscr, lines.debtBalance].map((line) => atPeriodEnds(project, finance, line))
  const { lag, perYear } = timelineOf(project)
  const balance = perYear < 4 ? [moneyColumn(project, 'Debt at the end')] : []
  const ratio = (period: number): Column => ({
    header: perYear === 1 ? 'DSCR' : `DSCR, ${perYear === 4 ? 'quarter' : 'half'} ${period + 1}`,
    format: 'decimal',
  })
  const rows = operatingYears.flatMap(({ year }, i) => {
    const periods = range(lag + i * perYear, lag + (i + 1) * perYear)
    if (periods.every((period) => dscr[period] === null)) return []
    const flows = [cash, service].map((line) => sum(periods.map((period) => line[period])))
    const owed = balance.map(() => debt[periods[perYear - 1]])
    return [[year, ...flows, ...owed, ...periods.map((period) => dscr[period])]]
  })
  return {
    title: 'Debt cover by period',
    columns: [
      YEAR,
      moneyColumn(project, 'Cash available'),
      moneyColumn(project, 'Debt service'),
      ...balance,
      ...range(0, perYear).map(ratio),
    ],
    rows,
  }
}

export function coverBlocks(project: Project, result: SimulationResult, locale?: string): Block[] {
  const { minDscr, averageDscr, llcr } = result.metrics
  const { debt, tax } = project.finance
  if (!debt || minDscr === null) return []
  const [least, mean, life] = [minDscr, averageDscr, llcr].map((ratio) => `${formatNumber(ratio, 2, locale)}×`)
  const weakest = atPeriodEnds(project, result.finance, result.finance.dscr).findIndex(
    (ratio) => ratio !== null && ratio <= minDscr + 1e-9,
  )
  const period = periodLabelsOf(project)[weakest].replace(/^To /, 'the period to ')
  const cash = `Cash available is after later installs${tax ? `, and ${debt.cfadsAfterTax ? 'after' : 'before'} tax` : ''}.`
  const table = coverTable(project, result)
  const cases = sizingCaseTables(project, result.finance).map((each) => ({ title: each.title, panels: [each] }))
  const text = `The DSCR is ${least} at its lowest, in ${period}, and ${mean} on average. The LLCR is ${life}. ${cash}`
  return [{ title: table.title, paragraphs: [text], panels: [table] }, ...cases]
}
