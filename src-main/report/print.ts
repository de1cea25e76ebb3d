/** How a sheet prints. */
import type { Worksheet } from 'exceljs'

const EXCEL_COLUMNS = 16_384

/** exceljs fixes only the columns, and an area with relative rows moves with the active cell. */
export function setPrintArea(sheet: Worksheet, lastColumn: number, lastRow: number): void {
  sheet.pageSetup.printArea = `A$1:${sheet.getColumn(lastColumn).letter}$${lastRow}`
}

/** Left to itself, exceljs runs a break past the last column that Excel has. */
export function breakBefore(sheet: Worksheet, row: number): void {
  sheet.getRow(row - 1).addPageBreak(1, EXCEL_COLUMNS)
}
