/** Cells copied from a spreadsheet, as the values of a list, a grid or a table. A fault refuses the whole paste. */

import { InputError } from '@shared/errors'
import { narrow } from '@shared/schema/describe'
import { type Input, type Spec, specOf } from '@shared/schema/field'
import { ENERGY_PRICE, POWER_OR_ENERGY, type Prefix, shownAs, type Units } from '@shared/units'
import Papa from 'papaparse'
import { type Mark, readEntry, readNumber, shifted } from './number-text'

export type Cells = string[][]
type ListSpec = Spec & { type: 'list' }

export interface Pasted<T> {
  value: T
  /** How the cells were understood, where there was a choice. */
  notes: string[]
}

export function cellsOf(text: string): Cells {
  const rows = Papa.parse<string[]>(text.replace(/[\r\n]+$/, ''), { delimiter: '\t' }).data
  return rows.map((row) => row.map((cell) => cell.trim()))
}

function isNumber(cell: string): boolean {
  return readNumber(cell, '.') !== null
}

/** A word, as opposed to a number with a slip in it or a spreadsheet's error value. */
function isHeading(cell: string): boolean {
  return !isNumber(cell) && /^(\p{L}|\d\d?:\d\d)/u.test(cell)
}

function transposed(cells: Cells): Cells {
  return cells[0].map((_, column) => cells.map((row) => row[column] ?? ''))
}

function withoutHeader(cells: Cells): Cells {
  const isHeader = cells.length > 1 && cells[0].some(isHeading) && !cells[0].some(isNumber)
  return isHeader ? cells.slice(1) : cells
}

function counts(cells: string[]): boolean {
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i)
}

/** One cell that can be read in one way only settles the decimal mark for all. */
export function markOf(cells: Cells, own: Mark, notes: string[]): Mark {
  const readings = cells.flat().map((cell) => readNumber(cell, own))
  const proven = new Set(readings.flatMap((reading) => reading?.proves ?? []))
  if (proven.size > 1) throw new InputError('The cells mix "." and "," as decimal marks. Use one of them throughout.')
  const [mark = own] = proven
  if (mark !== own || (proven.size === 0 && readings.some((reading) => reading?.note))) {
    notes.push(`"${mark}" was read as the decimal mark.`)
  }
  return mark
}

/** A heading that names a unit overrules the plant's. A message says which held, as the two differ a thousandfold. */
function pastedUnits(cells: string[], input: Input, units: Units | undefined, notes: string[]): Units | undefined {
  const spec = specOf(input)
  if (!units || !(spec.unit === ENERGY_PRICE || POWER_OR_ENERGY.test(spec.unit ?? ''))) return units
  const heading = cells.filter(isHeading).join(' ')
  if (/\b(c|ct|cents?|p)\s*(\/|per)\s*kWh|¢/i.test(heading)) {
    throw new InputError(`The heading gives the prices in cents. Paste them in ${shownAs(spec, units).unit}.`)
  }
  const named = /\b([kMG])W[hp]?\b/i.exec(heading)?.[1].toUpperCase().replace('K', 'k') as Prefix | undefined
  const read: Units = named ? { ...units, prefix: named, pricePer: named === 'k' ? 'kWh' : 'MWh' } : units
  notes.push(`The values were read as ${shownAs(spec, read).unit}.`)
  return read
}

function cellValue(cell: string, input: Input, mark: Mark, place: string, units?: Units): unknown {
  const spec = specOf(input)
  const refuse = (remedy: string): never => {
    throw new InputError(`${place} is ${cell ? `"${cell}"` : 'empty'}. ${remedy}`)
  }
  if (spec.type === 'flag') {
    return /^(true|yes|1)$/i.test(cell) || (/^(false|no|0)$/i.test(cell) ? false : refuse('Write yes or no.'))
  }
  if (spec.type === 'choice') {
    const options = Object.entries(spec.options)
    const named = options.find((names) => names.some((name) => name.toLowerCase() === cell.toLowerCase()))
    return named?.[0] ?? refuse(`Write one of: ${Object.values(spec.options).join(', ')}.`)
  }
  const entry = readEntry(cell, input, mark, undefined, units)
  return 'fault' in entry ? refuse(entry.fault) : entry.value
}

/** A spreadsheet may hold 95% as 0.95. That is taken to be so where the values replaced are tens of percent. */
function inPercent(cells: string[], item: Input, replaced: unknown[], mark: Mark, notes: string[]): string[] {
  const readings = cells.map((cell) => readNumber(cell, mark))
  const areFractions =
    specOf(item).unit === '%' &&
    replaced.some((value) => Number(value) >= 0.2) &&
    readings.every((reading) => reading && !reading.percentSign && Math.abs(reading.value) <= 1.5)
  if (!areFractions) return cells
  notes.push('The values were read as fractions: 1 is 100%.')
  return readings.map((reading) =>
    shifted(reading?.value ?? 0, 2)
      .toExponential()
      .replace('.', mark),
  )
}

function checkLength(length: number, { max }: ListSpec, what: string): void {
  if (length > max) throw new InputError(`That would make ${length} ${what}, and there is room for ${max}.`)
}

/** A row or a column, with or without a heading and year numbers. At the first entry it replaces the whole list. */
export function pasteList(
  cells: Cells,
  spec: ListSpec,
  list: unknown[],
  at: number,
  own: Mark,
  units?: Units,
): Pasted<unknown[]> {
  const notes: string[] = []
  const lies = cells.length === 1 || (cells.length === 2 && cells[0].length > 2)
  let rows = withoutHeader(lies ? transposed(cells) : cells)
  if (rows[0].length === 2 && rows.length > 1 && counts(rows.map(([year]) => year))) {
    notes.push('The running numbers beside the values were left out.')
    rows = rows.map((row) => row.slice(1))
  }
  if (rows.some((row) => row.length > 1)) throw new InputError('Copy one row or one column of values.')
  const mark = markOf(rows, own, notes)
  const read = pastedUnits(cells.flat(), spec.item, units, notes)
  const values = inPercent(rows.flat(), spec.item, list, mark, notes).map((cell, i) =>
    cellValue(cell, spec.item, mark, `Value ${i + 1}`, read),
  )
  const rest = at === 0 && values.length >= spec.min ? [] : list.slice(at + values.length)
  const value = [...list.slice(0, at), ...values, ...rest]
  checkLength(value.length, spec, 'values')
  return { value, notes }
}

/** A whole grid may come with its headings, or on its side. A smaller block lands at the cell given. */
export function pasteGrid(
  cells: Cells,
  item: Input,
  grid: unknown[][],
  [top, left]: number[],
  own: Mark,
  units?: Units,
): Pasted<unknown[][]> {
  const notes: string[] = []
  const [height, width] = [grid.length, grid[0].length]
  const fitted = (block: Cells): Cells | undefined => {
    const [extraRows, extraColumns] = [block.length - height, block[0].length - width]
    if (![extraRows, extraColumns].every((extra) => extra === 0 || extra === 1)) return undefined
    const names = (line: string[]): boolean => line.every(isHeading) || counts(line)
    const body = block.slice(extraRows)
    if (extraRows && !names(block[0].slice(extraColumns))) return undefined
    if (extraColumns && !names(body.map(([first]) => first))) return undefined
    return body.map((row) => row.slice(extraColumns))
  }
  const upright = fitted(cells)
  const whole = upright ?? fitted(transposed(cells))
  if (whole && !upright) notes.push('Rows and columns were swapped to fit.')
  const [block, row0, column0] = whole ? [whole, 0, 0] : [cells, top, left]
  if (block.length + row0 > height || block.some((row) => row.length + column0 > width)) {
    throw new InputError(
      `${block.length} rows by ${block[0].length} columns do not fit from this cell. The table has ${height} by ${width}.`,
    )
  }
  const mark = markOf(block, own, notes)
  const read = pastedUnits(cells.flat(), item, units, notes)
  const value = grid.map((row, r) =>
    row.map((old, c) => {
      const cell = block[r - row0]?.[c - column0]
      return cell === undefined
        ? old
        : cellValue(cell, item, mark, `Row ${r - row0 + 1}, column ${c - column0 + 1}`, read)
    }),
  )
  return { value, notes }
}

export type TableRow = Record<string, unknown>

/** The inputs of a row. They may depend on what it holds, as a cost line's amount does on its basis. */
export function fieldsFor(item: Input, row: unknown): Record<string, Input> {
  const spec = narrow(specOf(item), row)
  return spec.type === 'group' ? spec.fields : {}
}

interface Table {
  spec: ListSpec
  /** Those that take a paste, in the order shown. */
  columns: [string, Input][]
  rows: TableRow[]
  newRow: () => TableRow
}

/** Rows are added as needed. Whole rows pasted at the first cell replace the table. */
export function pasteTable(
  cells: Cells,
  table: Table,
  [top, left]: number[],
  own: Mark,
  units?: Units,
): Pasted<TableRow[]> {
  const notes: string[] = []
  const columns = table.columns.slice(left)
  const hasNumbers = columns.slice(0, cells[0].length).some(([, input]) => specOf(input).type === 'number')
  const block = hasNumbers ? withoutHeader(cells) : cells
  if (block.some((row) => row.length > columns.length)) {
    const names = columns.map(([, input]) => specOf(input).label).join(', ')
    throw new InputError(`There are too many columns. From this cell, the table takes: ${names}.`)
  }
  const isAmount = (input: Input): boolean => specOf(input).type === 'number' && specOf(input).unit !== 'month'
  const numeric = block.map((row) => row.filter((_, c) => isAmount(columns[c][1])))
  const read = columns.map(([, input], c) =>
    c < block[0].length ? pastedUnits([cells[0][c] ?? ''], input, units, notes) : units,
  )
  const mark = markOf(numeric, own, notes)
  const pasted = block.map((row, r) => {
    const filled = { ...(table.rows[top + r] ?? table.newRow()) }
    for (const [c, cell] of row.entries()) {
      const [key, column] = columns[c]
      const input = fieldsFor(table.spec.item, filled)[key] ?? column
      const { type, label, default: usual } = specOf(input)
      const isLeftOut = cell === '' && type === 'choice' && usual !== undefined
      filled[key] = isLeftOut ? usual : cellValue(cell, input, mark, `${label} in row ${r + 1}`, read[c])
    }
    return filled
  })
  const replaces = top === 0 && block[0].length === table.columns.length
  const value = [...table.rows.slice(0, top), ...pasted, ...(replaces ? [] : table.rows.slice(top + pasted.length))]
  checkLength(value.length, table.spec, 'rows')
  return { value, notes }
}
