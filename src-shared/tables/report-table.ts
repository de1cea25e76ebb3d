/** A table as plain data, so that a page, the workbook and the command line show the same one. */
import { formatNumber, formatPercent } from '@shared/format'
import type { Units } from '@shared/units'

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

/** For a reader: prices of energy per MWh where that suits the plant. A column or a row names their unit. */
export function withPriceUnit(table: ReportTable, { currency, pricePer }: Units): ReportTable {
  if (pricePer === 'kWh') return table
  const [stored, shown] = [`${currency}/kWh`, `${currency}/MWh`]
  const inColumn = table.columns.map(({ unit, format }) => format === 'price' && unit === stored)
  const inRow = table.rows.map(
    (cells, r) => table.rowFormats?.[r] === 'price' && cells.some((cell) => String(cell).includes(stored)),
  )
  const converted = (cell: Cell): Cell =>
    typeof cell === 'number' ? Number((cell * 1000).toPrecision(15)) : (cell?.replace(stored, () => shown) ?? null)
  return {
    ...table,
    columns: table.columns.map((column, c) => (inColumn[c] ? { ...column, unit: shown, format: 'decimal' } : column)),
    rows: table.rows.map((cells, r) => cells.map((cell, c) => (inRow[r] || inColumn[c] ? converted(cell) : cell))),
    rowFormats: table.rowFormats?.map((format, r) => (inRow[r] ? 'decimal' : format)),
  }
}
