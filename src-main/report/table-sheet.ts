import { NO_VALUE } from '@shared/format'
import {
  type Cell,
  type CellFormat,
  formatAt,
  formatCell,
  headerText,
  type ReportTable,
} from '@shared/tables/report-table'
import type { Cell as SheetCell, Style, Workbook, Worksheet } from 'exceljs'
import { breakBefore } from './print'
import { NUMBER_FORMATS, STYLES } from './styles'

/** Where a table's rows landed, for charts to point at. */
export interface Placed {
  sheet: Worksheet
  table: ReportTable
  firstRow: number
}

const LINE_HEIGHT = 13.5
const MAX_LABEL_WIDTH = 48
/** The tables of a sheet share their columns, so a long text in one wraps rather than widening them all. */
const MAX_WIDTH = 26

/** A string is stored as a string, so text that looks like a formula stays text. */
export function put(cell: SheetCell, value: Cell, style: Partial<Style>, format: CellFormat = 'text'): void {
  cell.value = value ?? NO_VALUE
  const isText = format === 'text'
  // Excel shows a long text in the text format as ####.
  const numFmt = isText && typeof value === 'string' && value.length > 255 ? 'General' : NUMBER_FORMATS[format]
  cell.style = { ...style, numFmt, alignment: { horizontal: isText ? 'left' : 'right', vertical: 'top' } }
}

function lineCount(text: string, width: number): number {
  return text.split('\n').reduce((lines, line) => lines + Math.max(1, Math.ceil(line.length / (width * 1.05))), 0)
}

/** Spreadsheets do not fit a row's height to text that is merged, nor always to text that wraps. */
export function wrap(cell: SheetCell, width: number): void {
  const row = cell.worksheet.getRow(Number(cell.row))
  cell.alignment = { ...cell.alignment, wrapText: true }
  row.height = Math.min(409, Math.max(row.height ?? 0, LINE_HEIGHT * lineCount(cell.text, width) + 2))
}

export function putParagraph(
  sheet: Worksheet,
  row: number,
  lastColumn: number,
  text: string,
  style: Partial<Style>,
): void {
  sheet.mergeCells(row, 1, row, lastColumn)
  put(sheet.getCell(row, 1), text, style)
  const widths = Array.from({ length: lastColumn }, (_, i) => sheet.getColumn(i + 1).width ?? 9)
  wrap(
    sheet.getCell(row, 1),
    widths.reduce((sum, width) => sum + width),
  )
}

export function addSheet(
  workbook: Workbook,
  name: string,
  orientation: 'portrait' | 'landscape' = 'landscape',
): Worksheet {
  const margins = { left: 0.5, right: 0.5, top: 0.5, bottom: 0.7, header: 0.3, footer: 0.3 }
  return workbook.addWorksheet(name, {
    views: [{ showGridLines: false }],
    pageSetup: { paperSize: 9, orientation, fitToPage: true, fitToWidth: 1, fitToHeight: 0, margins },
    headerFooter: { oddFooter: '&L&8&A&R&8&P / &N' },
  })
}

export function freeze(sheet: Worksheet, headerRow: number, repeatInPrint = true): void {
  sheet.views = [{ state: 'frozen', xSplit: 1, ySplit: headerRow, showGridLines: false }]
  if (repeatInPrint) sheet.pageSetup.printTitlesRow = `${headerRow}:${headerRow}`
}

function fitColumns(sheet: Worksheet, tables: readonly ReportTable[]): void {
  for (const table of tables) {
    for (const [c, column] of table.columns.entries()) {
      const cells = table.rows.map((row, r) => formatCell(row[c] ?? null, formatAt(table, r, c), 'en-US'))
      const longest = Math.max(...[...headerText(column).split(' '), ...cells].map((text) => text.length))
      const least = Math.min(15, headerText(column).length + 2)
      sheet.getColumn(c + 1).width = Math.min(
        c === 0 ? MAX_LABEL_WIDTH : MAX_WIDTH,
        Math.max(sheet.getColumn(c + 1).width ?? 8, least, longest + 2),
      )
    }
  }
}

/** The header and the rows, from a corner. */
function putTable(sheet: Worksheet, table: ReportTable, headerRow: number, firstColumn = 1): Placed {
  for (const [c, column] of table.columns.entries()) {
    const width = sheet.getColumn(firstColumn + c).width ?? 9
    const isLabel = column.format === 'text' || (column.format === 'year' && c === 0)
    // A word among numbers lines up with them, and a column of text keeps clear of the one before.
    const alignment = {
      horizontal: isLabel ? 'left' : 'right',
      vertical: 'top',
      indent: isLabel && c > 0 ? 1 : 0,
    } as const
    const header = sheet.getCell(headerRow, firstColumn + c)
    put(header, headerText(column), STYLES.header, column.format)
    header.alignment = alignment
    wrap(header, width - 2)
    for (const [r, row] of table.rows.entries()) {
      const cell = sheet.getCell(headerRow + 1 + r, firstColumn + c)
      const format = formatAt(table, r, c)
      const style = typeof row[c] === 'number' && format !== 'year' ? STYLES.simulated : STYLES.plain
      put(cell, row[c] ?? null, table.totalRows?.includes(r) ? STYLES.total : style, format)
      cell.alignment = alignment
      if (cell.text.length > width - 2 && format === 'text') wrap(cell, width - 2)
    }
  }
  return { sheet, table, firstRow: headerRow + 1 }
}

/** Returns about how many rows fit an A4 page, once it is scaled to the sheet's width. */
function orientPage(sheet: Worksheet): number {
  const width = sheet.columns.reduce((sum, column) => sum + (column.width ?? 9), 0)
  const isNarrow = width <= 125
  sheet.pageSetup.orientation = isNarrow ? 'portrait' : 'landscape'
  return isNarrow ? Math.max(50, width * 0.53) : Math.max(34, width * 0.24)
}

/** Tables one under another. Without any there is no sheet. */
export function addTableSheet(workbook: Workbook, name: string, tables: readonly ReportTable[]): Placed[] {
  if (tables.length === 0) return []
  const sheet = addSheet(workbook, name)
  fitColumns(sheet, tables)
  const lastColumn = Math.max(4, ...tables.map(({ columns }) => columns.length))
  const rowsPerPage = orientPage(sheet)
  let row = 1
  let pageTop = 1
  const placed = tables.map((table) => {
    if (row > 1 && row - pageTop + table.rows.length + 5 > rowsPerPage) {
      breakBefore(sheet, row)
      pageTop = row
    }
    put(sheet.getCell(row++, 1), table.title, STYLES.section)
    if (table.note) putParagraph(sheet, row++, lastColumn, table.note, STYLES.note)
    const at = putTable(sheet, table, row)
    row += table.rows.length + 2
    return at
  })
  // A frozen header would mislabel the tables below it, unless they all have the same.
  const headers = new Set(tables.map(({ columns }) => columns.map(headerText).join()))
  if (headers.size === 1) freeze(sheet, placed[0].firstRow - 1, tables.length === 1)
  else sheet.views = [{ state: 'frozen', xSplit: 1, ySplit: 0, showGridLines: false }]
  return placed
}

/** The cells under a header, as a reference. */
export function rangeOf({ sheet, table, firstRow }: Placed, header: string): string {
  const { letter } = sheet.getColumn(table.columns.findIndex((column) => column.header === header) + 1)
  return `'${sheet.name}'!$${letter}$${firstRow}:$${letter}$${firstRow + table.rows.length - 1}`
}
