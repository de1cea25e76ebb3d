import { NO_VALUE } from '@shared/format'
import { range, sum } from '@shared/lists'
import {
  type Cell,
  type CellFormat,
  formatAt,
  formatCell,
  headerText,
  type ReportTable,
} from '@shared/tables/report-table'
import type { Cell as SheetCell, Style, Workbook, Worksheet } from 'exceljs'
import { paginate, ROW_HEIGHT } from './print'
import { numberFormatOf, STYLES } from './styles'

/** Where a table's rows landed, for charts to point at. */
export interface Placed {
  sheet: Worksheet
  table: ReportTable
  firstRow: number
}

const LINE_HEIGHT = 12.75
const MAX_LABEL_WIDTH = 48
/** The tables of a sheet share their columns, so a long text in one wraps rather than widening them all. */
const MAX_WIDTH = 26

/** A string is stored as a string, so text that looks like a formula stays text. */
export function put(cell: SheetCell, value: Cell, style: Partial<Style>, format: CellFormat = 'text'): void {
  cell.value = value ?? NO_VALUE
  const isText = format === 'text'
  // Excel shows a long text in the text format as ####.
  const numFmt = isText && typeof value === 'string' && value.length > 255 ? 'General' : numberFormatOf(format, value)
  cell.style = { ...style, numFmt, alignment: { horizontal: isText ? 'left' : 'right', vertical: 'top' } }
}

/** Lines break between words. A letter of 10 points is a little narrower than a unit of column width. */
function lineCount(text: string, width: number): number {
  const room = Math.max(1, Math.floor(width * 1.17))
  const lines = text
    .split('\n')
    .map((line) => line.match(new RegExp(`.{1,${room}}(?: |$)|.{${room}}`, 'g'))?.length ?? 1)
  return sum(lines)
}

/** Spreadsheets do not fit a row's height to text that is merged, nor always to text that wraps. */
export function wrap(cell: SheetCell, width: number): void {
  const row = cell.worksheet.getRow(Number(cell.row))
  const size = (cell.font?.size ?? 10) / 10
  const lines = lineCount(cell.text, width / size)
  cell.alignment = { ...cell.alignment, wrapText: true }
  row.height = Math.min(409, Math.max(row.height ?? 0, ROW_HEIGHT * size + LINE_HEIGHT * size * (lines - 1)))
}

export function widthOf(sheet: Worksheet, firstColumn: number, lastColumn: number): number {
  return sum(range(firstColumn, lastColumn + 1).map((column) => sheet.getColumn(column).width ?? 9))
}

export function putParagraph(
  sheet: Worksheet,
  row: number,
  lastColumn: number,
  text: string,
  style: Partial<Style>,
  firstColumn = 1,
): void {
  sheet.mergeCells(row, firstColumn, row, lastColumn)
  put(sheet.getCell(row, firstColumn), text, style)
  wrap(sheet.getCell(row, firstColumn), widthOf(sheet, firstColumn, lastColumn))
}

export function addSheet(workbook: Workbook, name: string): Worksheet {
  return workbook.addWorksheet(name, {
    views: [{ showGridLines: false }],
    properties: { defaultRowHeight: ROW_HEIGHT },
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
      const least = Math.min(table.columns.length > 9 ? 10 : 15, headerText(column).length + 2)
      sheet.getColumn(c + 1).width = Math.min(
        c === 0 ? MAX_LABEL_WIDTH : MAX_WIDTH,
        Math.max(sheet.getColumn(c + 1).width ?? 7, least, longest + (table.columns.length > 9 ? 1 : 2)),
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

/** Its rows are paragraphs, which run across the page. */
function isProse({ columns }: ReportTable): boolean {
  return columns.length === 1 && columns[0].format === 'text'
}

/** Tables one under another. Without any there is no sheet. */
export function addTableSheet(workbook: Workbook, name: string, tables: readonly ReportTable[]): Placed[] {
  if (tables.length === 0) return []
  const sheet = addSheet(workbook, name)
  fitColumns(
    sheet,
    tables.filter((table) => !isProse(table)),
  )
  const lastColumn = Math.max(4, ...tables.map(({ columns }) => columns.length))
  const starts: number[] = []
  let row = 1
  const placed = tables.map((table) => {
    starts.push(row)
    put(sheet.getCell(row++, 1), table.title, STYLES.section)
    if (table.note) putParagraph(sheet, row++, lastColumn, table.note, STYLES.note)
    if (isProse(table))
      for (const [r, [text]] of table.rows.entries())
        putParagraph(sheet, row + r, lastColumn, String(text), STYLES.plain)
    const at = isProse(table) ? { sheet, table, firstRow: row } : putTable(sheet, table, row)
    row = at.firstRow + table.rows.length + 1
    return at
  })
  // A frozen header would mislabel the tables below it, unless they all have the same.
  const headers = new Set(tables.map(({ columns }) => columns.map(headerText).join()))
  if (headers.size === 1) freeze(sheet, placed[0].firstRow - 1, tables.length === 1)
  else sheet.views = [{ state: 'frozen', xSplit: 1, ySplit: 0, showGridLines: false }]
  paginate(sheet, { lastColumn, starts })
  return placed
}

/** The first cells under a header, as a reference. */
export function rangeOf({ sheet, table, firstRow }: Placed, header: string, count: number): string {
  const { letter } = sheet.getColumn(table.columns.findIndex((column) => column.header === header) + 1)
  return `'${sheet.name}'!$${letter}$${firstRow}:$${letter}$${firstRow + count - 1}`
}
