/**
 * The model's rows on their sheets. Every sheet has a label, a unit, one single value and then its numbered columns,
 * so that a period is in the same column on all of them.
 */
import { type Expression, parse, type Reference, referenceOf } from '@engine/finance/graph/formula'
import type { CellFormat } from '@shared/tables/report-table'
import { evaluate, type Value } from './evaluate'

/** A string is a formula. */
export type Content = number | string | { text: string } | null

export interface Row {
  key?: string
  /** The defined name of the single value. */
  name?: string
  label: string
  unit?: string
  /** `section` heads the rows below it. Otherwise: where its plain numbers come from. */
  role?: 'section' | 'note' | 'total' | 'input' | 'simulated'
  format?: CellFormat
  isDate?: boolean
  value?: Content
  cells?: Content[]
  /** What the engine made of the formulas. */
  results?: { value?: Value; cells?: Value[] }
  /** What may be typed into the single value. */
  range?: { min: number; max: number; integer?: boolean }
}

export interface Sheet {
  name: string
  note: string
  /** Over the single values, and over each numbered column. */
  headers: string[]
  /** Of the numbered columns, where they are not periods. */
  widths?: number[]
  /** What prints of a sheet of periods, if not all. */
  printed?: 'totals' | 'first periods'
  rows: Row[]
}

export const HEADER_ROW = 4
/** An empty column lies between, for the first period's formulas to look back at. */
export const VALUE_COLUMN = -2
const FIRST_COLUMN = 5

export function heading(label: string): Row {
  return { label, role: 'section' }
}

export function sheetColumn(column: number): number {
  return column + FIRST_COLUMN
}

export function columnLetters(column: number): string {
  const index = sheetColumn(column) - 1
  return (index < 26 ? '' : String.fromCharCode(64 + Math.floor(index / 26))) + String.fromCharCode(65 + (index % 26))
}

export interface Placed {
  sheet: Sheet
  row: Row
  /** The row's number in its sheet. */
  line: number
}

interface Area {
  rows: Placed[]
  from: number
  to: number
  isRange: boolean
  fixed: [from: boolean, to: boolean]
}

export interface Grid {
  rows: Placed[]
  /** In Excel's own notation, as seen from a sheet. Without one, every reference names its sheet. */
  formulaText: (formula: string, column: number, from?: Sheet) => string
  valueAt: (row: Row, column: number) => Value
  valueOfName: (name: string) => Value
}

export function contentAt(row: Row, column: number): Content {
  return (column === VALUE_COLUMN ? row.value : row.cells?.[column]) ?? null
}

/** The model's one function that a spreadsheet lacks. SUMIF finds each amount's share at its age, or 0 before it. */
const SPREAD = /^SPREAD\((.+),(.+)\)$/
const SPREAD_IN_EXCEL = 'SUMPRODUCT($1,SUMIF([period:],[period]-[period:],$2))'

export function gridOf(sheets: Sheet[]): Grid {
  const rows = sheets.flatMap((sheet) => sheet.rows.map((row, i) => ({ sheet, row, line: HEADER_ROW + 1 + i })))
  const positions = new Map<string, number>()
  for (const [position, { row }] of rows.entries()) {
    for (const key of [row.key, row.name]) {
      if (key && positions.has(key)) throw new Error(`The model has two rows called ${key}.`)
      if (key) positions.set(key, position)
    }
  }
  function positionOf(key: string): number {
    const position = positions.get(key)
    if (position === undefined) throw new Error(`The model has no row called ${key}.`)
    return position
  }

  function areaOf({ first, last, span, at }: Reference, column: number): Area {
    const spanned = rows.slice(positionOf(first), positionOf(last) + 1)
    const end = (spanned[0].row.cells?.length ?? 0) - 1
    if (span === 'row') return { rows: spanned, from: 0, to: end, isRange: true, fixed: [true, true] }
    if (span === 'before') return { rows: spanned, from: -1, to: column - 1, isRange: true, fixed: [true, false] }
    const fixed = span !== 'beside'
    const own = span === 'value' ? VALUE_COLUMN : fixed ? at : column + at
    return { rows: spanned, from: own, to: own, isRange: first !== last, fixed: [fixed, fixed] }
  }

  function formulaText(formula: string, column: number, from?: Sheet): string {
    return formula.replace(SPREAD, SPREAD_IN_EXCEL).replace(/\[[^\]]+\]/g, (reference) => {
      const area = areaOf(referenceOf(reference), column)
      const address = (at: number, { line }: Placed, fixed: boolean): string =>
        fixed ? `$${columnLetters(at)}$${line}` : `${columnLetters(at)}${line}`
      const { sheet } = area.rows[0]
      const prefix = sheet === from ? '' : sheet.name.includes(' ') ? `'${sheet.name}'!` : `${sheet.name}!`
      const start = prefix + address(area.from, area.rows[0], area.fixed[0])
      return area.isRange ? `${start}:${address(area.to, area.rows[area.rows.length - 1], area.fixed[1])}` : start
    })
  }

  const parsed = new Map<string, Expression>()
  const known = new Map(rows.map(({ row }) => [row, new Map<number, Value | undefined>()]))
  function valueAt(row: Row, column: number): Value {
    const content = contentAt(row, column)
    if (typeof content !== 'string') return typeof content === 'object' ? (content?.text ?? null) : content
    const values = known.get(row)
    const value = (column === VALUE_COLUMN ? row.results?.value : row.results?.cells?.[column]) ?? values?.get(column)
    if (value !== undefined) return value
    if (values?.has(column)) throw new Error(`The model has a circular reference through "${row.label}".`)
    values?.set(column, undefined)
    const expression = parsed.get(content) ?? parse(content)
    parsed.set(content, expression)
    const result = evaluate(expression, (reference) => {
      const { rows: spanned, from, to, isRange } = areaOf(reference, column)
      if (!isRange) return valueAt(spanned[0].row, from)
      return spanned.flatMap((placed) => Array.from({ length: to - from + 1 }, (_, i) => valueAt(placed.row, from + i)))
    })
    const single = Array.isArray(result) ? result[0] : (result ?? 0)
    values?.set(column, single)
    return single
  }

  return { rows, formulaText, valueAt, valueOfName: (name) => valueAt(rows[positionOf(name)].row, VALUE_COLUMN) }
}
