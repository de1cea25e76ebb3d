/** Text tables: finds the separator, and parses a piece at a time. */
import Papa from 'papaparse'
import { InputError } from '../../../src-shared/errors'
import { checkRowCount } from '../limits'
import { isNumber } from './numbers'
import type { Row, Sheet } from './sheet'

const SAMPLE_CHARS = 65_536
/** Small, so that the rows of a piece die young, which costs the garbage collector nothing. */
const PIECE_CHARS = 16_384
const MAX_ROW_CHARS = 262_144
/** Stands for "no separator": it is in no text. */
const NONE = '\x1f'

function countLines(text: string): number {
  let lines = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++
  return lines
}

/** Whether lines such as `12,5` are one number each, and not a counter and a value. */
function isOneColumn(lines: string[], dataLines: string[]): boolean {
  if (dataLines.filter(isNumber).length < 0.9 * dataLines.length) return false
  const header = lines[lines.indexOf(dataLines[0]) - 1] ?? ''
  if (header.replace(/\([^)]{0,40}\)|\[[^\]]{0,40}\]/g, '').includes(',')) {
    return dataLines.some((line) => !line.includes(','))
  }
  const leading = dataLines.map((line) => Number.parseInt(line, 10))
  return leading.filter((value, i) => value === leading[i - 1] + 1).length < 0.8 * (leading.length - 1)
}

function separatorOf(sample: string): string {
  const lines = sample
    .replace(/"(\d?)[^"\n]*"/g, '$1quoted')
    .split('\n', 400)
    .map((line) => line.slice(0, 2000))
    .filter((line) => /[\p{L}\d]/u.test(line))
  const dataLines = lines.filter((line) => /^\s*[-+(]?\d/.test(line))
  if (dataLines.length > lines.length / 2 && isOneColumn(lines, dataLines)) return NONE
  const judged = dataLines.length > lines.length / 4 ? dataLines : lines
  const count = (mark: string, among = judged): number => among.filter((line) => line.includes(mark)).length
  const isCommon = (mark: string): boolean => count(mark) > judged.length / 2
  const found = ['\t', ';', count('|', lines) > count(',', lines) ? '|' : ','].find(isCommon)
  return found ?? (judged.filter((line) => /\d +-?\d/.test(line)).length > judged.length / 2 ? ' ' : NONE)
}

/** A stray quote in a title or comment would swallow the rows after it. */
function withoutStrayQuotes(text: string): string {
  const lines = text.slice(0, SAMPLE_CHARS).split('\n', 41).slice(0, -1)
  const isOdd = (line: string): boolean => line.split('"').length % 2 === 0
  const isUnbalanced = lines.filter(isOdd).length % 2 === 1
  const isStray = (line: string): boolean =>
    (line.startsWith('#') && line.includes('"')) || (isUnbalanced && isOdd(line))
  if (!lines.some(isStray)) return text
  const cleaned = lines.map((line) => (isStray(line) ? line.replaceAll('"', ' ') : line)).join('\n')
  return cleaned + text.slice(cleaned.length)
}

function* rowsOf(text: string, delimiter: string): Generator<Row> {
  const hasIdleQuotes = new RegExp(`^(?:[^"]*"[^"\\n${delimiter}]*")*[^"]*$`)
  const parse = (piece: string, dropsLastRow: boolean): Papa.ParseResult<string[]> =>
    new Papa.Parser({ delimiter, newline: '\n' }).parse(piece, 0, dropsLastRow)
  let line = 0
  let size = PIECE_CHARS
  for (let at = 0; at < text.length; ) {
    const isLast = at + size >= text.length
    const piece = text.slice(at, at + size)
    const lines = isLast ? piece : piece.slice(0, piece.lastIndexOf('\n') + 1)
    // Text without quotes is parsed several times as fast, and most files quote cells that need none.
    const isPlain = hasIdleQuotes.test(lines)
    const { data, meta } = parse(isPlain ? lines.replaceAll('"', '') : lines, !isLast)
    for (const cells of data) yield { cells, line: ++line }
    if (isLast) return
    if (data.length === 0 && size === MAX_ROW_CHARS) {
      throw new InputError(`Line ${line + 1} does not end, or opens a quote that is never closed. Correct that line.`)
    }
    if (data.length === 0) size *= 2
    else at += isPlain ? lines.length : meta.cursor
  }
}

export function delimitedSheet(file: string, content: string): Sheet {
  // The limit is on rows of data: the lines above them are not held against it.
  checkRowCount(countLines(content) - 100)
  let text = withoutStrayQuotes(content)
  const sample = text.slice(0, SAMPLE_CHARS)
  let separator = separatorOf(sample)
  if (separator === ' ') {
    text = text.replace(/^ +/gm, '').replace(/ +(?![ap]m\b)/gi, '\t')
    separator = '\t'
  } else if (sample.includes(`${separator} "`)) text = text.replaceAll(`${separator} "`, `${separator}"`)
  return { file, separator: separator === NONE ? undefined : separator, rows: () => rowsOf(text, separator) }
}
