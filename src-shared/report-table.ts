/** A table as plain data, so that a page, the workbook and the command line show the same one. */
import { formatNumber, formatPercent } from './format'

export type CellFormat = 'text' | 'year' | 'whole' | 'decimal' | 'money' | 'price' | 'percent'
export type Cell = string | number | null

export interface Column {
  header: string
  unit?: string
  format: CellFormat
}

export interface ReportTable {
  title: string
  note?: string
  columns: Column[]
  rows: Cell[][]
  /** For a table whose rows are different quantities: these replace the columns' number formats. */
  rowFormats?: CellFormat[]
  /** The rows that sum those above them. */
  totalRows?: number[]
}

export function headerText({ header, unit }: Column): string {
  return unit ? `${header} (${unit})` : header
}

export function formatCell(cell: Cell, format: CellFormat, locale?: string): string {
  if (typeof cell === 'string') return cell
  if (format === 'percent') return formatPercent(cell, 2, locale)
  if (cell !== null && (format === 'year' || format === 'text')) return String(cell)
  return formatNumber(cell, format === 'price' ? 4 : format === 'decimal' ? 2 : 0, locale)
}

export function formatAt({ columns, rowFormats }: ReportTable, row: number, column: number): CellFormat {
  return columns[column].format === 'text' ? 'text' : (rowFormats?.[row] ?? columns[column].format)
}
