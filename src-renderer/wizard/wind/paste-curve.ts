/** A maker's table of wind speed and power, as the points of a power curve. */

import { type Mark, readNumber } from '@renderer/components/form/number-text'
import { type Cells, markOf, type Pasted } from '@renderer/components/form/paste'
import { InputError } from '@shared/errors'
import { type CurvePoint, powerCurvePoints } from '@shared/schema/wind'

/** A curve that names no unit and stays below this many is more likely in MW than in kW. */
const MOST_MW = 20

const isNumber = (cell: string): boolean => readNumber(cell, '.') !== null

/** Text from a PDF or a CSV file has no tabs. */
function split(cells: Cells): Cells {
  const rows = cells.filter((row) => row.some(Boolean))
  if (rows.some(({ length }) => length > 1)) return rows
  const body = rows.map(([line]) => line).filter((line) => /^\d/.test(line))
  const separator = [/\s*;\s*/, /,?\s+/].find((each) => body.every((line) => each.test(line))) ?? ','
  return rows.map(([line]) => (/^\d/.test(line) ? line.split(separator) : [line]))
}

/** One point to a row, after any rows of headings. */
function upright(rows: Cells): Cells {
  const isAcross = rows.length <= 3 && rows.every(({ length }) => length > 3)
  return isAcross ? rows[0].map((_, column) => rows.map((row) => row[column] ?? '')) : rows
}

function kwPerUnit(heading: string, highest: number, notes: string[]): number {
  const named = /\b([km]?)w\b/i.exec(heading)?.[1].toLowerCase()
  const unit = named ?? (highest <= MOST_MW ? 'm' : 'k')
  notes.push(`The power was read as ${{ m: 'MW', k: 'kW' }[unit] ?? 'W'}.`)
  if (named === undefined && unit === 'm') notes.push('If it is in kW, paste it under a heading that says so.')
  return { m: 1000, k: 1 }[unit] ?? 0.001
}

/** It replaces the whole curve, wherever it is pasted. */
export function pasteCurve(cells: Cells, own: Mark): Pasted<CurvePoint[]> {
  const rows = upright(split(cells))
  const first = rows.findIndex(([speed]) => isNumber(speed))
  const body = rows.slice(first)
  if (first < 0 || body.some(({ length }) => length < 2))
    throw new InputError('Copy two columns or two rows: the wind speeds in m/s, and the power at each.')
  const heading = rows.slice(0, first).flat().join(' ')
  if (/km\/?h|mph|knots?/i.test(heading)) throw new InputError('Give the wind speeds in m/s.')
  const notes: string[] = []
  const pairs = body.map((row) => row.slice(0, 2))
  const mark = markOf(pairs, own, notes)
  const read = pairs.map((row, i) =>
    row.map((cell) => {
      const value = readNumber(cell, mark)?.value
      if (value === undefined)
        throw new InputError(`Point ${i + 1} has ${cell ? `"${cell}"` : 'an empty cell'}. Give a number.`)
      return value
    }),
  )
  if (body.some((row) => row.slice(2).some(Boolean))) notes.push('Only the first column after the speeds was read.')
  const factor = kwPerUnit(heading, Math.max(...read.map(([, power]) => power)), notes)
  const value = read.map(([speed, power]) => [speed, Number((power * factor).toPrecision(12))])
  const fault = powerCurvePoints.safeParse(value).error?.issues[0]
  if (fault)
    throw new InputError(`${fault.path.length > 0 ? `Point ${Number(fault.path[0]) + 1}: ` : ''}${fault.message}`)
  return { value, notes }
}
