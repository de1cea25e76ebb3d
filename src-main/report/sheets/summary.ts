/** The memo on a sheet. Its results and its cash flow chart follow the model. */
import { CHARTS, type Chart } from '@main/report/charts/memo-charts'
import { nativeCharts, type PlacedChart } from '@main/report/charts/native'
import type { ModelLinks } from '@main/report/model'
import type { PartEdits } from '@main/report/package'
import { paginate } from '@main/report/print'
import { STYLES } from '@main/report/styles'
import { type Placed, put, putParagraph, rangeOf } from '@main/report/table-sheet'
import { NO_VALUE } from '@shared/format'
import type { MemoFacts } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
import { type FigureName, figuresOf } from '@shared/tables/finance-figures'
import { memoOf } from '@shared/tables/memo'
import { BASIS_ROWS } from '@shared/tables/memo/answer'
import type { ReportTable } from '@shared/tables/report-table'
import { priceUnitOf } from '@shared/units'
import type { Worksheet } from 'exceljs'
import { COLUMNS, fitMemoColumns, putMemoTable, type Span, spansOf } from './memo-table'

const CHART_ROWS = 14
const STALE = 'Assumptions have changed. Results and the cash flow chart follow them; the rest is as exported.'

function placeChart(chart: Chart, [first, last]: Span, row: number, model: ModelLinks, placed: Placed[]): PlacedChart {
  const corners: Pick<PlacedChart, 'from' | 'to'> = { from: [first - 1, row - 1], to: [last, row - 1 + CHART_ROWS] }
  const source = placed.find(({ table }) => table.title === chart.source)
  if (!source)
    return { chart, ...corners, categoriesRange: model.ranges.years, ranges: [model.ranges.cumulativeCashFlow] }
  const range = (header: string): string => rangeOf(source, header, chart.categories.length)
  return { chart, ...corners, categoriesRange: range('Year'), ranges: chart.series.map(({ label }) => range(label)) }
}

/** Turns the values of the results, which start below `headerRow`, into formulas. */
function linkResults(
  sheet: Worksheet,
  headerRow: number,
  table: ReportTable,
  project: Project,
  model: ModelLinks,
): void {
  const figures = figuresOf(project)
  const names = new Map([
    [BASIS_ROWS.constructionCost, 'Construction_cost'],
    [BASIS_ROWS.discountRate, 'Discount_rate'],
    ...Object.entries(model.metrics).map(([figure, name]) => [figures[figure as FigureName].label, name] as const),
  ])
  const price = priceUnitOf(project)
  for (const [r, [label, value, unit]] of table.rows.entries()) {
    const name = label === 'Checks' ? model.checks : names.get(String(label))
    // The model's levelized costs are per kWh.
    const scale = unit === price.unit && price.factor !== 1 ? `*${price.factor}` : ''
    const formula = name === model.checks ? name : `IF(ISNUMBER(${name}),${name}${scale},"${NO_VALUE}")`
    if (name) sheet.getCell(headerRow + 1 + r, 2).value = { formula, result: value ?? NO_VALUE }
  }
}

/** `placed` are the tables of the other sheets, which the charts point at. */
export function fillSummarySheet(
  sheet: Worksheet,
  project: Project,
  facts: MemoFacts,
  model: ModelLinks,
  placed: Placed[],
): PartEdits {
  const { title, stamp, caution, blocks } = memoOf(project, facts, 'en-US')
  fitMemoColumns(sheet, blocks)
  putParagraph(sheet, 1, COLUMNS, title, STYLES.title)
  putParagraph(sheet, 2, COLUMNS, stamp, STYLES.note)
  if (caution) putParagraph(sheet, 3, COLUMNS, caution, STYLES.caution)

  const charts: PlacedChart[] = []
  const starts: number[] = []
  let row = caution ? 4 : 3
  putParagraph(sheet, row, COLUMNS, '', STYLES.alert)
  sheet.getCell(row++, 1).value = { formula: `IF(Inputs_changed>0,"${STALE}","")`, result: '' }
  for (const { title: heading, paragraphs = [], panels = [], mayBreak } of blocks) {
    starts.push(row)
    if (heading) put(sheet.getCell(row++, 1), heading, STYLES.section)
    for (const text of paragraphs) putParagraph(sheet, row++, COLUMNS, text, STYLES.plain)
    const top = row
    for (const [i, span] of spansOf(panels.length).entries()) {
      const panel = panels[i]
      if (typeof panel === 'string') {
        charts.push(placeChart(CHARTS[panel](project, facts.result), span, top, model, placed))
        row = Math.max(row, top + CHART_ROWS)
        continue
      }
      const isLive = panel.title === 'Results'
      const table = isLive ? { ...panel, rows: [...panel.rows, ['Checks', model.checksResult, '']] } : panel
      row = Math.max(row, putMemoTable(sheet, table, top, span))
      if (isLive) linkResults(sheet, top, table, project, model)
    }
    // A page may end within it, but not before a few of its rows.
    for (let within = starts[starts.length - 1] + 5; mayBreak && within < row - 2; within++) starts.push(within)
    sheet.getRow(row++).height = 9
  }
  paginate(sheet, { lastColumn: COLUMNS, lastRow: row - 1, starts })
  return nativeCharts(sheet, charts)
}
