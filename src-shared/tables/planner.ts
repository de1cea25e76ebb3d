import { formatMonth } from '@shared/format'
import { ratedEnergyName, totalBlocks } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import { type PlannerResult, type PlanReport, STRATEGY_NAMES } from '@shared/results/planner'
import { FIGURES, guaranteeByYear, OBJECTIVES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { batteryEnergyColumn, energyUnitOf, moneyColumn, YEAR } from './columns'
import {
  gapText,
  givenUp,
  guaranteeText,
  isRate,
  lowestByYear,
  otherWarnings,
  plannerVerdict,
  pvKw,
  strategyName,
} from './planner-answer'
import { type Cell, type CellFormat, type Column, headerText, type ReportTable } from './report-table'

const text = (header: string): Column => ({ header, format: 'text' })

/** `2016: 59, Jul 2019: 32`. January goes without saying. */
export function planText({ site }: Project, { plan }: Pick<PlanReport, 'plan'>): string {
  const dateOf = (month: number): string => formatMonth(site, month).replace(/^Jan /, '')
  // A line must not break within an install.
  return (
    plan.map(({ month, blocks }) => `${dateOf(month)}: ${blocks}`.replaceAll(' ', '\u00a0')).join(', ') || 'No battery'
  )
}

interface Figure {
  column: Column
  of: (report: PlanReport) => Cell
}

function figuresFor(project: Project): Figure[] {
  const { finance, optimizer } = project
  const equity: Figure = { column: { header: 'Equity IRR', format: 'percent' }, of: ({ metrics }) => metrics.equityIrr }
  const equityNpv: Figure = { column: moneyColumn(project, 'Equity NPV'), of: ({ metrics }) => metrics.equityNpv }
  const byEquity = FIGURES[optimizer.objective].worth === 'equityNpv'
  return [
    { column: { header: 'IRR', format: 'percent' }, of: ({ metrics }) => metrics.irr },
    ...(finance.debt || byEquity ? [equity] : []),
    { column: moneyColumn(project, 'NPV'), of: ({ metrics }) => metrics.npv },
    ...(byEquity ? [equityNpv] : []),
    { column: { header: 'LCOS', unit: `${finance.currency}/kWh`, format: 'price' }, of: ({ metrics }) => metrics.lcos },
    { column: moneyColumn(project, FIGURES.cost.label), of: ({ metrics }) => metrics.storageCost },
  ]
}

export function comparisonTable(project: Project, result: PlannerResult): ReportTable {
  const figure = (header: string, format: CellFormat, of: Figure['of'], unit?: string): Figure => ({
    column: { header, unit, format },
    of,
  })
  const figures = [
    ...figuresFor(project),
    figure('Installs', 'whole', ({ plan }) => plan.length),
    figure('Blocks', 'whole', ({ plan }) => totalBlocks(plan)),
    figure('Battery power', 'whole', ({ batteryPowerKw }) => batteryPowerKw, 'kW'),
    ...(project.pv ? [figure('PV size', 'whole', (report) => pvKw(project, report), 'kWp')] : []),
    ...(project.storage?.guarantee ? [figure('Guarantee', 'text', (report) => guaranteeText(project, report))] : []),
    figure('Within the limits', 'text', ({ broken }) => (broken.length === 0 ? 'Yes' : 'No')),
  ]
  return {
    title: 'Plans compared',
    note: `Objective: ${OBJECTIVES[project.optimizer.objective]}. Storage cost is a present value. ${gapText(project, result)}`,
    columns: [
      text('Figure'),
      ...STRATEGY_NAMES.map((name): Column => ({ header: strategyName(project, result, name), format: 'decimal' })),
    ],
    rows: figures.map(({ column, of }) => [headerText(column), ...STRATEGY_NAMES.map((name) => of(result[name]))]),
    rowFormats: figures.map(({ column }) => column.format),
  }
}

export function installsTable(project: Project, { best, installValues }: PlannerResult): ReportTable {
  const blockKwh = project.storage?.blockKwh ?? 0
  const estimated = project.load || (project.dispatch.kind === 'optimal' && project.dispatch.maxCyclesPerYear !== null)
  return {
    title: 'Installs of the optimum',
    note: `An install adds the NPV that is lost if it alone is left out${estimated ? ', by the quick dispatch that the search uses' : ''}.`,
    columns: [
      text('Date'),
      { header: 'Month', format: 'whole' },
      { header: 'Blocks', format: 'whole' },
      batteryEnergyColumn(project, 'Nameplate'),
      moneyColumn(project, 'Adds to NPV'),
    ],
    rows: best.plan.map(({ month, blocks }, i) => [
      formatMonth(project.site, month),
      month,
      blocks,
      blocks * blockKwh * energyUnitOf(project).perKwh,
      installValues[i] ?? null,
    ]),
  }
}

export function byInstallsTable(project: Project, { byInstalls, best }: PlannerResult): ReportTable {
  const { label } = FIGURES[project.optimizer.objective]
  const figures = figuresFor(project).filter(({ column }) => [label, 'IRR', 'NPV'].includes(column.header))
  const aim = figures.find(({ column }) => column.header === label)?.column ?? moneyColumn(project, label)
  // A hundredth of a point would round away as a percentage.
  const inPoints = isRate(project.optimizer)
  const loss: Column = inPoints
    ? { header: 'Short of the best', unit: 'points', format: 'price' }
    : { ...aim, header: 'Short of the best' }
  return {
    title: 'Best plan for each number of installs',
    columns: [
      { header: 'Installs', format: 'whole' },
      loss,
      ...figures.map(({ column }) => column),
      ...(project.pv ? [{ header: 'PV size', unit: 'kWp', format: 'whole' } as const] : []),
      text('Dates and blocks'),
    ],
    rows: byInstalls.map((report) => {
      const lost = givenUp(project, report, best)
      return [
        report.plan.length,
        lost !== null && inPoints ? lost * 100 : lost,
        ...figures.map(({ of }) => of(report)),
        ...(project.pv ? [pvKw(project, report)] : []),
        planText(project, report),
      ]
    }),
  }
}

function yearlyTable(
  project: Project,
  title: string,
  format: CellFormat,
  unit: string,
  series: [string, number[]][],
): ReportTable {
  return {
    title,
    columns: [YEAR, ...series.map(([header]) => ({ header, unit, format }))],
    rows: series[0][1].map((_, year) => [yearName(project.site, year), ...series.map(([, values]) => values[year])]),
  }
}

/** All that the workbook shows of a search. */
export function plannerTables(project: Project, result: PlannerResult): ReportTable[] {
  const each = (of: (report: PlanReport) => number[]): [string, number[]][] =>
    STRATEGY_NAMES.map((name) => [strategyName(project, result, name), of(result[name])])
  const guarantee: [string, number[]][] = project.storage?.guarantee ? [['Guarantee', guaranteeByYear(project)]] : []
  const notes = [plannerVerdict(project, result, 'en-US'), ...otherWarnings(project, result)]
  const tables = [
    comparisonTable(project, result),
    installsTable(project, result),
    byInstallsTable(project, result),
    yearlyTable(project, `Lowest ${ratedEnergyName(project).toLowerCase()} by year`, 'whole', 'kWh', [
      ...each(lowestByYear),
      ...guarantee,
    ]),
    yearlyTable(
      project,
      'Spending on installs by year',
      'money',
      project.finance.currency,
      each(({ spending }) => spending),
    ),
    {
      title: 'The plans',
      columns: [text('Plan'), text('Dates and blocks')],
      rows: STRATEGY_NAMES.map((name) => [strategyName(project, result, name), planText(project, result[name])]),
    },
    { title: 'Notes on the search', columns: [text('Note')], rows: notes.map((note) => [note]) },
  ]
  return tables.filter(({ rows }) => rows.length > 0)
}
