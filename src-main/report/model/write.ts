/** Puts the model's rows into a workbook, with their look and their cached values. */

import { paginate } from '@main/report/print'
import { numberFormatOf, STYLES } from '@main/report/styles'
import { addSheet, freeze, putParagraph, wrap } from '@main/report/table-sheet'
import { formatPercent, formatSignificant } from '@shared/format'
import { range } from '@shared/lists'
import type { Cell, CellValue, Style, Workbook, Worksheet } from 'exceljs'
import {
  type Content,
  contentAt,
  type Grid,
  HEADER_ROW,
  type Placed,
  type Row,
  type Sheet,
  sheetColumn,
  VALUE_COLUMN,
} from './grid'

const LABEL_WIDTH = 40
const MOST_FIGURE_WIDTH = 20
const RIGHT = { horizontal: 'right' } as const
const LEFT = { horizontal: 'left', indent: 1 } as const

function lookOf({ role }: Row, content: Content, column: number): keyof typeof STYLES {
  if (role === 'total') return role
  if (role === 'input' && (column === VALUE_COLUMN || typeof content === 'number')) return 'input'
  if (typeof content === 'string') return 'formula'
  if (typeof content === 'number') return role === 'simulated' ? role : 'plain'
  return 'note'
}

/** One object for each look, because the writer recognises a style that it has seen by its identity. */
const styles = new Map<string, Partial<Style>>()

function styleOf(row: Row, content: Content, column: number, value: unknown): Partial<Style> {
  const isRecord = row.value !== undefined && row.role === 'input' && column !== VALUE_COLUMN
  const look = isRecord ? 'note' : lookOf(row, content, column)
  const numFmt = row.isDate ? 'yyyy-mm-dd' : row.format && numberFormatOf(row.format, value)
  const isProse = look === 'note' && typeof content === 'object' && value !== 'n/a'
  const key = `${look} ${numFmt} ${isProse}`
  const style = styles.get(key) ?? {
    ...STYLES[look],
    numFmt,
    alignment: isProse ? LEFT : RIGHT,
  }
  styles.set(key, style)
  return style
}

function put(cell: Cell, value: CellValue, style: Partial<Style>): void {
  cell.value = value
  cell.style = style
}

function rangeMessage({ format }: Row, { min, max, integer }: NonNullable<Row['range']>): string {
  const [from, to] = [min, max].map((end) => (format === 'percent' ? formatPercent(end, 0) : formatSignificant(end)))
  return `enter a ${integer ? 'whole ' : ''}number from ${from} to ${to}.`
}

/** Of a sheet that prints no periods. Columns of prose are for the screen. */
function lastPrinted({ widths = [] }: Sheet): number {
  return sheetColumn(widths.filter((width) => width <= MOST_FIGURE_WIDTH).length - 1)
}

function writeRow(worksheet: Worksheet, grid: Grid, { sheet, row, line }: Placed): void {
  const target = worksheet.getRow(line)
  const { role = 'plain', range: allowed } = row
  const labelStyle = STYLES[role === 'input' || role === 'simulated' ? 'plain' : role]
  put(target.getCell(1), row.label, labelStyle)
  if (role === 'section') target.height = 21
  const wouldBeCut = role === 'section' && sheet.printed === 'totals' && row.label.length > LABEL_WIDTH
  if (role === 'note' || wouldBeCut) putParagraph(worksheet, line, lastPrinted(sheet), row.label, labelStyle)
  if (role === 'section' || role === 'note') return
  if (row.label.length > LABEL_WIDTH) {
    target.getCell(1).style = { ...labelStyle }
    wrap(target.getCell(1), LABEL_WIDTH)
  }
  put(target.getCell(2), row.unit || null, role === 'total' ? labelStyle : STYLES.note)
  for (let column = VALUE_COLUMN; column < (row.cells?.length ?? VALUE_COLUMN + 1); column++) {
    const content = contentAt(row, column)
    if (content === null && role !== 'total') continue
    const result = grid.valueAt(row, column)
    if (Number.isNaN(result)) throw new Error(`The model's row "${row.label}" has no value.`)
    // Adding zero turns a negative zero into a plain one.
    const cached = typeof result === 'number' ? result + 0 : result
    const value =
      typeof content === 'string' ? { formula: grid.formulaText(content, column, sheet), result: cached ?? 0 } : cached
    put(target.getCell(sheetColumn(column)), value, styleOf(row, content, column, result))
  }
  const valueCell = target.getCell(sheetColumn(VALUE_COLUMN))
  if (row.name) valueCell.name = row.name
  if (allowed) {
    valueCell.dataValidation = {
      type: allowed.integer ? 'whole' : 'decimal',
      operator: 'between',
      formulae: [allowed.min, allowed.max],
      showErrorMessage: true,
      // The name makes each rule unique. exceljs joins equal ones into ranges, and lets those overlap.
      error: `${row.name}: ${rangeMessage(row, allowed)}`,
    }
  }
}

/** Wide enough for the largest figure, in any currency. */
function widthFor(grid: Grid, { rows }: Sheet, columns: number[]): number {
  const values = rows.flatMap((row) => columns.map((column) => grid.valueAt(row, column)))
  const largest = values.reduce<number>(
    (most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
    1,
  )
  return Math.max(12, Math.ceil(Math.log10(largest) * 1.1) + 2)
}

export function writeSheet(workbook: Workbook, grid: Grid, sheet: Sheet): void {
  const { name, note, headers, widths, printed } = sheet
  const isTotals = printed === 'totals'
  const worksheet = addSheet(workbook, name)
  freeze(worksheet, HEADER_ROW)
  if (!widths)
    worksheet.views = [{ state: 'frozen', xSplit: sheetColumn(VALUE_COLUMN), ySplit: HEADER_ROW, showGridLines: false }]
  const count = Math.max(...sheet.rows.map(({ cells }) => cells?.length ?? 0))
  const [valueWidth, width] = [[VALUE_COLUMN], range(0, count)].map((columns) => widthFor(grid, sheet, columns))
  const numbered = widths ? [Math.max(widths[0], width + 3), ...widths.slice(1)] : Array<number>(count).fill(width)
  worksheet.columns = [LABEL_WIDTH, widths ? 14 : 8.5, valueWidth + (widths ? 5 : 1), 1, ...numbered].map((each) => ({
    width: each,
  }))
  put(worksheet.getCell(1, 1), name, STYLES.title)
  worksheet.getRow(1).height = 22
  if (widths || isTotals) putParagraph(worksheet, 2, lastPrinted(sheet), note, STYLES.note)
  // Every page across repeats the first column, and would cut a note that began there.
  else put(worksheet.getCell(1, 2), note, STYLES.note)
  for (const [i, text] of ['Item', 'Unit', headers[0], null, ...headers.slice(1)].entries()) {
    const isProse = i < 2 || (widths?.[i - sheetColumn(0) + 1] ?? 0) > MOST_FIGURE_WIDTH
    const alignment = i < 2 ? {} : isProse ? LEFT : RIGHT
    put(worksheet.getCell(HEADER_ROW, i + 1), text && /^\d+$/.test(text) ? Number(text) : text, {
      ...STYLES.header,
      alignment,
    })
  }
  const own = grid.rows.filter((placed) => placed.sheet === sheet)
  for (const placed of own) writeRow(worksheet, grid, placed)
  paginate(worksheet, {
    lastColumn: widths || isTotals ? lastPrinted(sheet) : sheetColumn(count - 1),
    onePageAcross: printed !== undefined,
    excerpt: printed && `Only the ${printed} print.`,
    starts: own.flatMap(({ row, line }) => (row.role === 'section' ? line : [])),
  })
}
