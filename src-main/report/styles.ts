import type { CellFormat } from '@shared/tables/report-table'
import type { Style } from 'exceljs'

const NUMBER_FORMATS: Record<CellFormat, string> = {
  text: '@',
  year: '0',
  whole: '#,##0',
  decimal: '#,##0.00',
  money: '#,##0;-#,##0;"–"',
  price: '#,##0.0000',
  percent: '0.00%',
}

/**
 * The format of money would show a rounding error as -0. One with conditions is no remedy: spreadsheets disagree on
 * when it keeps the minus sign.
 */
export function numberFormatOf(format: CellFormat, value: unknown): string {
  const roundsToZero = typeof value === 'number' && value !== 0 && Math.abs(value) < 0.5
  return NUMBER_FORMATS[format === 'money' && roundsToZero ? 'whole' : format]
}

const FONT = { name: 'Calibri', size: 10 }

function look(font: Partial<Style['font']>, fill?: string): Partial<Style> {
  return {
    font: { ...FONT, ...font },
    ...(fill && { fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: fill } } }),
  }
}

/** An analyst tells by colour what may be typed over, what is calculated, and what came from the simulation. */
export const STYLES = {
  plain: look({}),
  title: look({ size: 16, bold: true, color: { argb: 'FF134E4A' } }),
  section: look({ size: 11, bold: true, color: { argb: 'FF134E4A' } }),
  note: look({ italic: true, color: { argb: 'FF57606A' } }),
  caution: look({ color: { argb: 'FF7D4E00' } }, 'FFFDF4E0'),
  alert: look({ bold: true, color: { argb: 'FFB42318' } }),
  header: look({ bold: true, color: { argb: 'FFFFFFFF' } }, 'FF134E4A'),
  total: { ...look({ bold: true }), border: { top: { style: 'thin' } } },
  input: look({ color: { argb: 'FF0000FF' } }, 'FFFFF9DB'),
  formula: look({ color: { argb: 'FF000000' } }),
  simulated: look({ color: { argb: 'FF0B6B57' } }),
} satisfies Record<string, Partial<Style>>
