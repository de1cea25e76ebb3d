import { nativeCharts, type PlacedChart } from '@main/report/charts/native'
import { type Chart, summaryCharts } from '@main/report/charts/summary-charts'
import type { ModelLinks } from '@main/report/model'
import { columnLetters } from '@main/report/model/grid'
import type { PartEdits } from '@main/report/package'
import { setPrintArea } from '@main/report/print'
import { STYLES } from '@main/report/styles'
import { type Placed, put, putParagraph, rangeOf } from '@main/report/table-sheet'
import { formatMonth, NO_VALUE } from '@shared/format'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { figuresOf } from '@shared/tables/finance-figures'
import { placeholderParagraphs } from '@shared/tables/placeholders'
import { headlineFigures, headlineTable, plantTable } from '@shared/tables/plant'
import type { Worksheet } from 'exceljs'

/** Where the charts and the live figures take their values. */
export interface SummarySources {
  model: ModelLinks
  energy: Placed
  capacity?: Placed
}

const WIDTHS = [22, 16, 11, 3, 17, 33]
const CHART_ROWS = 17

function putHeading(sheet: Worksheet, row: number, columns: number[], text: string): void {
  for (const column of columns) put(sheet.getCell(row, column), column === columns[0] ? text : '', STYLES.header)
}

/** Returns the next free row. */
function putFigures(
  sheet: Worksheet,
  top: number,
  project: Project,
  { metrics }: SimulationResult,
  model: ModelLinks,
): number {
  const figures = figuresOf(project)
  putHeading(sheet, top, [1, 2, 3], 'Results')
  let row = top + 1
  for (const name of headlineFigures(project)) {
    const { label, format, unit } = figures[name]
    put(sheet.getCell(row, 1), label, STYLES.plain)
    put(sheet.getCell(row, 3), ` ${unit}`, STYLES.note)
    const cell = sheet.getCell(row++, 2)
    put(cell, metrics[name], { ...STYLES.formula, font: { ...STYLES.formula.font, bold: true } }, format)
    const formula = model.metrics[name]
    if (formula)
      cell.value = { formula: `IF(ISNUMBER(${formula}),${formula},"${NO_VALUE}")`, result: metrics[name] ?? NO_VALUE }
  }
  put(sheet.getCell(row, 1), 'Checks', STYLES.plain)
  put(sheet.getCell(row, 2), '', STYLES.formula, 'whole')
  sheet.getCell(row, 2).value = { formula: model.checks, result: model.checksResult }
  return row + 1
}

function putPlant(sheet: Worksheet, top: number, project: Project, result: SimulationResult): number {
  const { title, rows } = plantTable(project, result, 'en-US')
  putHeading(sheet, top, [5, 6], title)
  for (const [r, cells] of rows.entries()) {
    for (const [c, text] of cells.entries()) put(sheet.getCell(top + 1 + r, 5 + c), text, STYLES.plain)
  }
  return top + 1 + rows.length
}

/** A range of periods without those that hold construction, of which there are `skipped`. */
function without(skipped: number, range: string): string {
  return range.replace(`!$${columnLetters(0)}$`, () => `!$${columnLetters(skipped)}$`)
}

function placeCharts(charts: Chart[], top: number, { model, energy, capacity }: SummarySources): PlacedChart[] {
  return charts.map((chart, i) => {
    const row = top + Math.floor(i / 2) * CHART_ROWS
    const isLeft = i % 2 === 0
    const from: PlacedChart['from'] = [isLeft ? 0 : 4, row]
    const to: PlacedChart['to'] = [isLeft && i + 1 < charts.length ? 3 : WIDTHS.length, row + CHART_ROWS]
    const { period, cashFlow, cumulativeCashFlow } = model.ranges
    if (chart.name === 'cumulative') return { chart, from, to, categoriesRange: period, ranges: [cumulativeCashFlow] }
    const skipped = model.periods - chart.categories.length
    if (chart.name === 'cashFlow')
      return { chart, from, to, categoriesRange: without(skipped, period), ranges: [without(skipped, cashFlow)] }
    const source = chart.name === 'capacity' && capacity ? capacity : energy
    return {
      chart,
      from,
      to,
      categoriesRange: rangeOf(source, 'Year'),
      ranges: chart.series.map(({ label }) => rangeOf(source, label)),
    }
  })
}

function planText({ site, storage }: Project, { plan }: SimulationResult): string {
  const installs = plan.map(({ month, blocks }) => `${blocks} in ${formatMonth(site, month)}`)
  return `Blocks of ${storage?.blockKwh} kWh: ${installs.join(', ')}.`
}

/** One printed page. Its figures and its cash flow follow the model. */
export function fillSummarySheet(
  sheet: Worksheet,
  project: Project,
  result: SimulationResult,
  findings: readonly string[],
  sources: SummarySources,
): PartEdits {
  sheet.columns = WIDTHS.map((width) => ({ width }))
  sheet.pageSetup.fitToHeight = 1
  put(sheet.getCell(1, 1), project.name, STYLES.title)
  sheet.getRow(1).height = 24
  put(
    sheet.getCell(2, 1),
    'Figures are before tax and debt unless their names say otherwise. They follow the Assumptions sheet.',
    STYLES.note,
  )
  for (const text of placeholderParagraphs(project, 'en-US'))
    putParagraph(sheet, 3, WIDTHS.length, text, STYLES.caution)

  let top = Math.max(putFigures(sheet, 4, project, result, sources.model), putPlant(sheet, 4, project, result))
  if (findings.length > 0) put(sheet.getCell(++top, 1), 'Findings, as simulated', STYLES.section)
  for (const text of findings) putParagraph(sheet, ++top, WIDTHS.length, text, STYLES.plain)
  if (findings.length > 0) top++
  let row = top + 2 * CHART_ROWS + 2
  const paragraphs = {
    Installs: result.plan.length > 0 ? [planText(project, result)] : [],
    Notes: [project.notes, headlineTable(project, result).note].flatMap((text) => text || []),
    Warnings: result.warnings,
  }
  for (const [heading, texts] of Object.entries(paragraphs)) {
    if (texts.length > 0) put(sheet.getCell(row++, 1), heading, STYLES.section)
    for (const text of texts) putParagraph(sheet, row++, WIDTHS.length, text, STYLES.plain)
  }
  setPrintArea(sheet, WIDTHS.length, row)
  return nativeCharts(sheet, placeCharts(summaryCharts(project, result), top, sources))
}
