/**
 * regelleistung.net's overview of capacity tenders, as a plain table of hours. Each of its rows is a block of the German
 * clock, named like `NEGPOS_04_08`, `POS_04_08` or `NEG_04_08`. A block may be tendered again for what was missing.
 */
import { InputError } from '@shared/errors'
import { DAY_MS, HOUR_MS, offsetText, utcOffsetMinutes } from '@shared/time-zones'
import { isNumber, looseNumber } from './numbers'
import { type Cell, cellText, firstRows, type Row, type Sheet } from './sheet'
import { parseDate } from './stamps'

const ZONE = 'Europe/Berlin'
const BLOCK = /^(NEGPOS|POS|NEG)_(\d\d)_(\d\d)$/i
const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30)

interface Tender {
  date: Cell
  direction: string
  fromHour: number
  toHour: number
  number: number
  row: Row
}

function headingOf(sheet: Sheet): string[] {
  return firstRows(sheet, 1)[0]?.cells.map((cell) => cellText(cell)) ?? []
}

export function isReserveTenders(sheet: Sheet): boolean {
  const names = headingOf(sheet)
  return (
    names.includes('DATE_FROM') &&
    names.some((name) => /^PRODUCT(NAME)?$/.test(name)) &&
    names.some((name) => /CAPACITY_PRICE/.test(name))
  )
}

/** A spreadsheet may have rewritten the dates in its own order, which a whole file shows. */
function dayReader(dates: Cell[]): (date: Cell) => number {
  const partsOf = (date: Cell): ReturnType<typeof parseDate> =>
    parseDate(cellText(date).replace(/[ T]00:00.*$/, ''), true)
  const isMonthFirst = dates.some((date) => partsOf(date)?.order !== 'ymd' && (partsOf(date)?.numbers[1] ?? 0) > 12)
  return (date) => {
    if (/^\d{5}$/.test(cellText(date))) return EXCEL_EPOCH_MS + Number(date) * DAY_MS
    const { numbers: [a, b, c] = [], order } = partsOf(date) ?? {}
    if (order === 'ymd') return Date.UTC(a, b - 1, c)
    const year = c < 100 ? 2000 + c : c
    return order === 'mdy' || isMonthFirst ? Date.UTC(year, a - 1, b) : Date.UTC(year, b - 1, a)
  }
}

function tendersOf(sheet: Sheet, names: string[], product: number): Tender[] {
  const [date, tender] = ['DATE_FROM', 'TENDER_NUMBER'].map((name) => names.indexOf(name))
  const tenders: Tender[] = []
  for (const row of sheet.rows()) {
    const [, direction, from, to] = BLOCK.exec(cellText(row.cells[product])) ?? []
    if (!direction || Number(from) >= Number(to) || Number(to) > 24) continue
    const number = Number(row.cells[tender]) || 1
    tenders.push({ date: row.cells[date], direction, fromHour: Number(from), toHour: Number(to), number, row })
  }
  return tenders
}

/** Asking for an offset is slow, so it is asked hour by hour only on the days on which it changes. */
function offsetReader(): (ms: number) => number {
  const atMidnight = new Map<number, number>()
  const ofDay = (day: number): number => {
    const offset = atMidnight.get(day) ?? utcOffsetMinutes(ZONE, day * DAY_MS)
    atMidnight.set(day, offset)
    return offset
  }
  return (ms) => {
    const day = Math.floor(ms / DAY_MS)
    return ofDay(day) === ofDay(day + 1) ? ofDay(day) : utcOffsetMinutes(ZONE, ms)
  }
}

export function reserveTendersSheet(sheet: Sheet): Sheet {
  const names = headingOf(sheet)
  const product = names.findIndex((name) => /^PRODUCT(NAME)?$/.test(name))
  const prices = names.flatMap((name, index) => (/CAPACITY_PRICE/.test(name) ? [index] : []))
  const tenders = tendersOf(sheet, names, product).sort((a, b) => a.number - b.number)
  if (tenders.length === 0)
    throw new InputError(
      'No product is a block of hours, such as POS_00_04. Export the overview of the capacity market.',
    )
  const dayOf = dayReader([...new Set(tenders.map(({ date }) => date))])
  const shortest = tenders.reduce((hours, { fromHour, toHour }) => Math.min(hours, toHour - fromHour), 24)
  const offsetAt = offsetReader()
  // No block starts in the hours in which the clock changes.
  const instantOf = (clockMs: number): number => clockMs - offsetAt(clockMs - 2 * HOUR_MS) * 60_000
  const hours = new Map<string, Row>()
  for (const { date, direction, fromHour, toHour, row } of tenders) {
    const dayMs = dayOf(date)
    if (Number.isNaN(dayMs)) throw new InputError(`In line ${row.line}, the date cannot be read. Correct that row.`)
    // Where a file's blocks differ in length, a price for a block is restated for the shortest.
    const share = shortest / (toHour - fromHour)
    const values = prices.map((index): Cell => {
      const cell = row.cells[index] ?? ''
      if (!isNumber(cell)) return ''
      return share < 1 && !/\/h\]?$/i.test(names[index]) ? looseNumber(cell) * share : cell
    })
    const endMs = instantOf(dayMs + toHour * HOUR_MS)
    for (let ms = instantOf(dayMs + fromHour * HOUR_MS); ms < endMs; ms += HOUR_MS) {
      const key = `${new Date(ms).toISOString()} ${direction}`
      const known = hours.get(key)
      // The first tender with a price stands.
      if (known) known.cells = known.cells.map((cell, i) => (cell === '' ? values[i - 2] : cell))
      else {
        const offset = offsetAt(ms)
        const stamp = new Date(ms + offset * 60_000).toISOString().slice(0, 16) + offsetText(offset)
        hours.set(key, { cells: [stamp, direction.toUpperCase(), ...values], line: row.line })
      }
    }
  }
  const heading: Row = { cells: ['Block hour', names[product], ...prices.map((index) => names[index])], line: 0 }
  const rows = [...hours].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row)
  // Rows before the first line of data are passed over, so none may lie before it.
  if (rows.length > 0) rows[0] = { ...rows[0], line: 1 }
  return { file: sheet.file, name: sheet.name, rows: () => [heading, ...rows] }
}
