/** The memo's tables differ in shape, and share one sheet's columns. */
import { STYLES } from '@main/report/styles'
import { put, putParagraph, widthOf, wrap } from '@main/report/table-sheet'
import { range } from '@shared/lists'
import type { Block } from '@shared/tables/memo/blocks'
import { type Cell, formatAt, formatCell, headerText, type ReportTable } from '@shared/tables/report-table'
import type { Style, Worksheet } from 'exceljs'

/** The first and the last of the sheet's columns, counted from 1. */
export type Span = [number, number]

/** The fourth starts the right half, and holds its labels. */
const WIDTHS = [31, 13, 13, 18, 13, 13, 14]
export const COLUMNS = WIDTHS.length
const RULE = { style: 'thin', color: { argb: 'FFE5E7EB' } } as const
const GAP = { style: 'thick', color: { argb: 'FFFFFFFF' } } as const

export function spansOf(panels: number): Span[] {
  const halves: Span[] = [
    [1, 3],
    [4, COLUMNS],
  ]
  return panels === 1 ? [[1, COLUMNS]] : halves.slice(0, panels)
}

/** Wide enough for the largest amount, in any currency. */
export function fitMemoColumns(sheet: Worksheet, blocks: readonly Block[]): void {
  const cells = blocks.flatMap(({ panels = [] }) =>
    panels.flatMap((panel) => (typeof panel === 'string' ? [] : panel.rows.flat())),
  )
  const lengths = cells.map((cell) => (typeof cell === 'number' ? formatCell(cell, 'money', 'en-US').length : 0))
  const least = Math.max(...lengths)
  sheet.columns = WIDTHS.map((width) => ({ width: Math.max(width, least) }))
}

/** Each column takes one of the sheet's. Those left over go to the labels, or in a table of words to what follows them. */
function columnSpans({ columns }: ReportTable, [first, last]: Span): Span[] {
  const sizes = columns.map(() => 1)
  const spare = last - first + 1 - columns.length
  if (columns.some(({ format }) => format !== 'text')) sizes[0] += spare
  else {
    const toLast = columns.length > 2 ? 1 : 0
    sizes[1] += spare - toLast
    sizes[sizes.length - 1] += toLast
  }
  let next = first
  return sizes.map((size): Span => {
    next += size
    return [next - size, next - 1]
  })
}

/** Returns the next free row. */
export function putMemoTable(sheet: Worksheet, table: ReportTable, top: number, span: Span): number {
  const spans = columnSpans(table, span)
  function putRow(row: number, cells: Cell[], look: Partial<Style>, r?: number): void {
    for (const [c, [first, last]] of spans.entries()) {
      const cell = sheet.getCell(row, first)
      const { format } = table.columns[c]
      const isLabel = format === 'text' || format === 'year'
      const border = { bottom: RULE, ...look.border, ...(first === span[0] && first > 1 && { left: GAP }) }
      put(cell, cells[c] ?? null, { ...look, border }, r === undefined ? 'text' : formatAt(table, r, c))
      cell.alignment = { horizontal: isLabel ? 'left' : 'right', vertical: 'top', indent: isLabel && first > 1 ? 1 : 0 }
      if (last > first) sheet.mergeCells(row, first, row, last)
      if (typeof cells[c] === 'string') wrap(cell, widthOf(sheet, first, last) - 1.5)
    }
  }
  putRow(top, table.columns.map(headerText), STYLES.header)
  for (const r of range(0, table.rows.length))
    putRow(top + 1 + r, table.rows[r], table.totalRows?.includes(r) ? STYLES.total : STYLES.plain, r)
  const end = top + 1 + table.rows.length
  if (table.note) putParagraph(sheet, end, span[1], table.note, STYLES.note, span[0])
  return table.note ? end + 1 : end
}
