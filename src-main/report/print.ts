/** How a sheet prints: on A4, in as few pages as keep it legible. */
import { range, sum } from '@shared/lists'
import type { Worksheet } from 'exceljs'

export const ROW_HEIGHT = 13.5
const EXCEL_COLUMNS = 16_384
/** In points: a unit of column width, and the paper within its margins. */
const POINTS_PER_CHARACTER = 5.6
const MARGINS = { left: 0.4, right: 0.4, top: 0.45, bottom: 0.65, header: 0.25, footer: 0.3 }
const PAGES = { portrait: { width: 537, height: 762 }, landscape: { width: 784, height: 516 } }
/** Text of 10 points then prints at 6.7. */
const LEAST_SCALE = 0.67
/** Programs measure fonts a little differently. */
const PAGE_FILL = 0.96

export interface PrintOptions {
  /** The last that print. Left out, all do. */
  lastColumn?: number
  lastRow?: number
  /** Prints only as many columns as fit one page across. */
  onePageAcross?: boolean
  /** The first rows of the parts that a page break should not cut. */
  starts?: number[]
  /** What the footer says where a part does not print. */
  excerpt?: string
}

/** The last column of each page across. Every page repeats the first column. */
function pageEnds(widths: number[]): number[] {
  const ends: number[] = []
  let used = 0
  for (const [c, width] of widths.entries()) {
    if (used + width > PAGES.landscape.width / LEAST_SCALE) {
      ends.push(c)
      used = widths[0]
    }
    used += width
  }
  return [...ends, widths.length]
}

function heightOf(sheet: Worksheet, fromRow: number, toRow: number): number {
  return sum(range(fromRow, toRow).map((row) => sheet.getRow(row).height ?? ROW_HEIGHT))
}

function breakPages(sheet: Worksheet, starts: number[], lastRow: number, room: number): void {
  let used = heightOf(sheet, 1, starts[0] ?? 1)
  for (const [i, start] of starts.entries()) {
    const height = heightOf(sheet, start, starts[i + 1] ?? lastRow + 1)
    // What is longer than a page is cut anyway, and starts where it is if there is room to.
    if (i > 0 && used + (height > room ? room / 4 : height) > room) {
      // Left to itself, exceljs runs a break past the last column that Excel has.
      sheet.getRow(start - 1).addPageBreak(1, EXCEL_COLUMNS)
      used = 0
    }
    used = (used + height) % room
  }
}

/** `&` starts a code in a footer, which holds 255 characters in all. */
function footerText(text: string): string {
  return [...text.replace(/\p{Cc}/gu, ' ')].slice(0, 50).join('').replaceAll('&', '&&')
}

/** Once the sheet is filled. */
export function paginate(sheet: Worksheet, options: PrintOptions = {}): void {
  const { lastRow = sheet.rowCount, starts = [], excerpt } = options
  const all = range(0, options.lastColumn ?? sheet.columnCount).map(
    (c) => (sheet.getColumn(c + 1).width ?? 9) * POINTS_PER_CHARACTER,
  )
  const ends = pageEnds(all).slice(0, options.onePageAcross ? 1 : undefined)
  const lastColumn = ends[ends.length - 1]
  const width = (sum(all.slice(0, lastColumn)) + (ends.length - 1) * all[0]) / ends.length
  const orientation = ends.length === 1 && width * LEAST_SCALE <= PAGES.portrait.width ? 'portrait' : 'landscape'
  const page = PAGES[orientation]
  const isOnePageTall = heightOf(sheet, 1, lastRow + 1) * LEAST_SCALE <= page.height
  Object.assign(sheet.pageSetup, {
    paperSize: 9,
    orientation,
    margins: MARGINS,
    fitToPage: true,
    fitToWidth: ends.length,
    fitToHeight: isOnePageTall ? 1 : 0,
    // exceljs fixes only the columns, and an area with relative rows moves with the active cell.
    printArea: `A$1:${sheet.getColumn(lastColumn).letter}$${lastRow}`,
    ...(ends.length > 1 && { printTitlesColumn: 'A:A' }),
  })
  const isCut = lastColumn < sheet.columnCount || options.lastRow !== undefined
  const middle = excerpt && isCut ? `&C&8 ${excerpt}` : ''
  sheet.headerFooter.oddFooter = `&L&8 ${footerText(sheet.workbook.title)}: &A${middle}&R&8&P / &N`
  if (!isOnePageTall) breakPages(sheet, starts, lastRow, (PAGE_FILL * page.height) / Math.min(1, page.width / width))
}
