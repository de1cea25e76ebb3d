import { readFileSync } from 'node:fs'
import ExcelJS from 'exceljs'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'

const LONG_SHEET_BYTES = 1e6

/** A saved workbook whose sheets of hours and steps are left empty: they take nine tenths of the time to read. */
export function readWorkbook(path) {
  const parts = Object.entries(unzipSync(readFileSync(path))).map(([name, bytes]) => {
    const isLong = name.startsWith('xl/worksheets/') && bytes.length > LONG_SHEET_BYTES
    return [name, isLong ? strToU8(strFromU8(bytes).replace(/<sheetData>.*<\/sheetData>/s, '<sheetData/>')) : bytes]
  })
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })))
}

/** The values of a sheet's rows, with each formula's stored result in its place. */
export function rowsOf(sheet) {
  return sheet.getSheetValues().flatMap((row) => (row ? [row.slice(1).map((cell) => cell?.result ?? cell)] : []))
}

export function columnOf(sheet, heading) {
  const rows = rowsOf(sheet)
  const isHeading = (cell) => heading.test(String(cell))
  const top = rows.findIndex((row) => row.length > 1 && row.some(isHeading))
  const cells = rows.slice(top + 1).map((row) => row[rows[top].findIndex(isHeading)])
  const end = cells.findIndex((cell) => typeof cell !== 'number')
  return end < 0 ? cells : cells.slice(0, end)
}
