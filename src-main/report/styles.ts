import type { CellFormat } from '@shared/tables/report-table'
import type { Style } from 'exceljs'

export const NUMBER_FORMATS: Record<CellFormat, string> = {
  text: '@',
  year: '0',
  whole: '#,##0',
  decimal: '#,##0.00',
  // A section of its own for negative amounts would show a rounding error as -0.
  money: '[=0]"–";#,##0',
  price: '#,##0.0000',
  percent: '0.00%',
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
