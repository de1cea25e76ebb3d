/** Text tables: finds the separator, and parses a piece at a time. */

import { checkRowCount } from '@main/import/limits'
import { startOfText, type Text } from '@main/import/text/decode'
import { InputError } from '@shared/errors'
import Papa from 'papaparse'
import { isNumber } from './numbers'
import type { Row, Sheet } from './sheet'

const SAMPLE_CHARS = 65_536
/** Small, so that the rows of a piece die young, which costs the garbage collector nothing. */
const PIECE_CHARS = 16_384
const MAX_ROW_CHARS = 262_144
/** Stands for "no separator": it is in no text. */
const NONE = '\x1f'

export function checkLines(text: Text): void {
  // The limit is on rows of data: the lines above them are not held against it.
  let rows = -100
  for (const piece of text()) {
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) rows++
    checkRowCount(rows)
  }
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

/** The first lines without a stray quote in a title or comment, which would swallow the rows after it. */
function withoutStrayQuotes(sample: string): string {
  const lines = sample.split('\n', 41).slice(0, -1)
  const isOdd = (line: string): boolean => line.split('"').length % 2 === 0
  const isUnbalanced = lines.filter(isOdd).length % 2 === 1
  const isStray = (line: string): boolean =>
    (line.startsWith('#') && line.includes('"')) || (isUnbalanced && isOdd(line))
  return lines.map((line) => (isStray(line) ? line.replaceAll('"', ' ') : line)).join('\n')
}

/** Of whole lines that hold no quote. Searching is faster than `split`. */
function plainRows(lines: string, delimiter: string): string[][] {
  const rows: string[][] = []
  let mark = lines.indexOf(delimiter)
  for (let at = 0; at < lines.length; ) {
    const end = lines.indexOf('\n', at)
    const cells: string[] = []
    for (; mark >= 0 && mark < end; mark = lines.indexOf(delimiter, at)) {
      cells.push(lines.slice(at, mark))
      at = mark + 1
    }
    cells.push(lines.slice(at, end))
    rows.push(cells)
    at = end + 1
  }
  return rows
}

function* rowsOf(pieces: Iterable<string>, delimiter: string): Generator<Row> {
  const hasIdleQuotes = new RegExp(`^(?:[^"]*"[^"\\n${delimiter}]*")*[^"]*$`)
  const parse = (piece: string, dropsLastRow: boolean): Papa.ParseResult<string[]> =>
    new Papa.Parser({ delimiter, newline: '\n' }).parse(piece, 0, dropsLastRow)
  let line = 0
  let rest = ''
  for (const piece of pieces) {
    rest += piece
    for (let size = PIECE_CHARS; rest.length > size; ) {
      const lines = rest.slice(0, rest.lastIndexOf('\n', size) + 1)
      // Text without quotes is only split, which is several times as fast, and most files quote cells that need none.
      if (lines !== '' && hasIdleQuotes.test(lines)) {
        for (const cells of plainRows(lines.replace(/"/g, ''), delimiter)) yield { cells, line: ++line }
        rest = rest.slice(lines.length)
        continue
      }
      const { data, meta } = parse(lines, true)
      for (const cells of data) yield { cells, line: ++line }
      if (data.length > 0) rest = rest.slice(meta.cursor)
      else if (size < MAX_ROW_CHARS) size *= 2
      else
        throw new InputError(`Line ${line + 1} does not end, or opens a quote that is never closed. Correct that line.`)
    }
  }
  for (const cells of parse(rest, false).data) yield { cells, line: ++line }
}

export function delimitedSheet(file: string, text: Text): Sheet {
  const start = startOfText(text, SAMPLE_CHARS)
  const top = withoutStrayQuotes(start)
  const sample = top + start.slice(top.length)
  const found = separatorOf(sample)
  const separator = found === ' ' ? '\t' : found
  const hasSpacedQuotes = sample.includes(`${separator} "`)
  function* pieces(): Generator<string> {
    let at = 0
    for (const written of text()) {
      const piece = at < top.length ? top.slice(at, at + written.length) + written.slice(top.length - at) : written
      at += written.length
      if (found === ' ') yield piece.replace(/^ +/gm, '').replace(/ +(?![ap]m\b)/gi, '\t')
      else yield hasSpacedQuotes ? piece.replaceAll(`${separator} "`, `${separator}"`) : piece
    }
  }
  return { file, separator: separator === NONE ? undefined : separator, rows: () => rowsOf(pieces(), separator) }
}
