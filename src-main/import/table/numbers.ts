/** Numbers as people and spreadsheets write them, in any locale. */
import { type Cell, cellText } from './sheet'

export type Decimal = 'point' | 'comma'

const PLAIN = /^-?\d+(\.\d+)?$/
const MISSING = /^(|[-–—?.*]+|n[/.]?[ae]\.?|nan|nat|null|none|nil|missing|no data|#[\p{L}/0]+[!?]?)$/iu
const WRITTEN =
  /^(\(?)([+-]?)\p{Sc}? ?(-?)([.,]?\d[\d.,' ]*?)(e[+-]?\d+)?(-?) ?(\p{Sc}|[\p{L}\p{Sc}°][\p{L}\p{Sc}/²]*2?)?\)?$/iu
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?$/
/** What may follow a number in its cell. */
const UNIT_SUFFIX = /^(\p{Sc}|[kmg]?wh?|.*\/([km]wh|m[²2]|s)|°[cf]|eur|usd|gbp)$/iu

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(cellText(cell))
}

interface Written {
  sign: number
  digits: string
  exponent: string
  suffix: string
}

function written(cell: string): Written | undefined {
  if (cell.length > 60) return undefined
  const match = WRITTEN.exec(cellText(cell).normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'"))
  if (!match) return undefined
  const [, bracket, sign, signAfterCurrency, digits, exponent = '', trailingSign, suffix = ''] = match
  if (suffix !== '' && !UNIT_SUFFIX.test(suffix)) return undefined
  const isNegative = bracket !== '' || sign === '-' || signAfterCurrency !== '' || trailingSign !== ''
  return { sign: isNegative ? -1 : 1, digits: digits.trim(), exponent, suffix }
}

/** NaN where the cell is no number with that decimal mark. */
export function toNumber(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'number') return cell
  if (decimal === 'point' ? PLAIN.test(cell) : /^-?\d+(,\d+)?$/.test(cell)) {
    return Number(decimal === 'point' ? cell : cell.replace(',', '.'))
  }
  const parts = written(cell)
  if (!parts || !(decimal === 'point' ? WITH_POINT : WITH_COMMA).test(parts.digits)) return Number.NaN
  const bare = parts.digits.replace(decimal === 'point' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.')
  return parts.sign * Number(bare + parts.exponent)
}

/** For a cell that stands alone, such as a latitude or an hour: a single mark is the decimal one. */
export function looseNumber(cell: Cell | undefined): number {
  if (typeof cell === 'number' || PLAIN.test(cell ?? '')) return Number(cell)
  const value = toNumber(cell ?? '', /,\d*\s*$/.test(String(cell)) ? 'comma' : 'point')
  return Number.isNaN(value) && cell ? toNumber(cell, String(cell).includes('.') ? 'comma' : 'point') : value
}

export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(toNumber(cell, 'point')) || !Number.isNaN(toNumber(cell, 'comma'))
}

/** The unit that follows the number, as in `12.5 kW`. */
export function unitSuffix(cell: Cell): string {
  return typeof cell === 'number' || cell.charCodeAt(cell.length - 1) <= 57 ? '' : (written(cell)?.suffix ?? '')
}

export interface DecimalEvidence {
  /** The mark that most cells can only be read with. */
  proven?: Decimal
  /** A cell such as `1.234`, which reads either way. */
  doubtful?: string
  /** Whether whole numbers below 1,000 and such cells occur together, many times, and nothing else does. */
  looksGrouped: boolean
}

export function decimalEvidence(cells: Iterable<Cell>): DecimalEvidence {
  const votes = { point: 0, comma: 0 }
  const doubtful = new Set<string>()
  let hasSmallWhole = false
  for (const cell of cells) {
    if (typeof cell === 'number') continue
    if (!/[.,]/.test(cell)) {
      hasSmallWhole ||= /^-?[1-9]\d{0,2}$/.test(cell)
      continue
    }
    const withPoint = !Number.isNaN(toNumber(cell, 'point'))
    const withComma = !Number.isNaN(toNumber(cell, 'comma'))
    if (withPoint && withComma) {
      if (doubtful.size < 50) doubtful.add(cell)
    } else if ((withPoint || withComma) && ++votes[withPoint ? 'point' : 'comma'] >= 50) break
  }
  const proven = votes.point + votes.comma === 0 ? undefined : votes.point >= votes.comma ? 'point' : 'comma'
  return { proven, doubtful: [...doubtful][0], looksGrouped: hasSmallWhole && doubtful.size >= 50 }
}
