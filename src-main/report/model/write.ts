/** Puts the model's rows into a workbook, with their look and their cached values. */

import { NUMBER_FORMATS, STYLES } from '@main/report/styles'
import { addSheet, freeze } from '@main/report/table-sheet'
import { formatPercent, formatSignificant } from '@shared/format'
import type { Cell, CellValue, Style, Workbook, Worksheet } from 'exceljs'
import {
  type Content,
  columnLetters,
  contentAt,
  type Grid,
  HEADER_ROW,
  type Placed,
  type Row,
  type Sheet,
  sheetColumn,
  VALUE_COLUMN,
} from './grid'

const PERIODS_PER_PAGE = 10
const ROWS_PER_PAGE = 70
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
  const { format } = row
  const isProse = look === 'note' && typeof content === 'object' && value !== 'n/a'
  const key = `${look} ${format} ${isProse} ${row.isDate}`
  const style = styles.get(key) ?? {
    ...STYLES[look],
    numFmt: row.isDate ? 'yyyy-mm-dd' : format && NUMBER_FORMATS[format],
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

function writeRow(worksheet: Worksheet, grid: Grid, { sheet, row, line }: Placed): void {
  const target = worksheet.getRow(line)
  const { role = 'plain', range } = row
  const labelStyle = STYLES[role === 'input' || role === 'simulated' ? 'plain' : role]
  put(target.getCell(1), row.label, labelStyle)
  if (role === 'section') target.height = 24
  if (role === 'section' || role === 'note') return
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
  if (range) {
    valueCell.dataValidation = {
      type: range.integer ? 'whole' : 'decimal',
      operator: 'between',
      formulae: [range.min, range.max],
      showErrorMessage: true,
      // The name makes each rule unique. exceljs joins equal ones into ranges, and lets those overlap.
      error: `${row.name}: ${rangeMessage(row, range)}`,
    }
  }
}

/** Wide enough for the largest figure, in any currency. */
function widthFor(grid: Grid, { rows }: Sheet): number {
  const values = rows.flatMap((row) =>
    [VALUE_COLUMN, ...(row.cells?.keys() ?? [])].map((column) => grid.valueAt(row, column)),
  )
  const largest = values.reduce<number>(
    (most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
    1,
  )
  return Math.max(12, Math.ceil(Math.log10(largest) * (4 / 3)) + 3)
}

export function writeSheet(workbook: Workbook, grid: Grid, sheet: Sheet): void {
  const { name, note, headers, widths } = sheet
  const worksheet = addSheet(workbook, name)
  freeze(worksheet, HEADER_ROW)
  worksheet.pageSetup.fitToHeight = Math.ceil(sheet.rows.length / ROWS_PER_PAGE)
  if (!widths) {
    worksheet.views = [{ state: 'frozen', xSplit: sheetColumn(VALUE_COLUMN), ySplit: HEADER_ROW, showGridLines: false }]
    worksheet.pageSetup.fitToWidth = Math.ceil(headers.length / PERIODS_PER_PAGE)
    worksheet.pageSetup.printTitlesColumn = `A:${columnLetters(VALUE_COLUMN - 1)}`
  }
  const width = widthFor(grid, sheet)
  const count = Math.max(...sheet.rows.map(({ cells }) => cells?.length ?? 0))
  const numbered = widths ? [Math.max(widths[0], width + 3), ...widths.slice(1)] : Array<number>(count).fill(width)
  worksheet.columns = [44, widths ? 14 : 10, Math.max(16, width + 3), 1, ...numbered].map((each) => ({ width: each }))
  put(worksheet.getCell(1, 1), name, STYLES.title)
  put(worksheet.getCell(2, 1), note, STYLES.note)
  for (const [i, text] of ['Item', 'Unit', headers[0], null, ...headers.slice(1)].entries()) {
    const isProse = i < 2 || (widths?.[i - sheetColumn(0) + 1] ?? 0) > 20
    const alignment = i < 2 ? {} : isProse ? LEFT : RIGHT
    put(worksheet.getCell(HEADER_ROW, i + 1), text && /^\d+$/.test(text) ? Number(text) : text, {
      ...STYLES.header,
      alignment,
    })
  }
  for (const placed of grid.rows) if (placed.sheet === sheet) writeRow(worksheet, grid, placed)
}
