/** PVsyst's text files: `Key=value` lines in nested blocks. Only the points of curves repeat their keys. */
import { numberOf } from './checked'

export type Point = [x: number, y: number]

export interface PvsystFile {
  /** The first value of a key, whatever its case. */
  text: (key: string) => string | undefined
  number: (key: string) => number
  /** The points in use of the curve that a key opens. */
  curve: (key: string) => Point[]
}

export function parsePvsyst(text: string): PvsystFile {
  const values = new Map<string, string>()
  const curves = new Map<string, Point[]>()
  let points: Point[] = []
  for (const line of text.split('\n')) {
    const equals = line.indexOf('=')
    if (equals < 0) continue
    const key = line.slice(0, equals).trim().toLowerCase()
    const value = line.slice(equals + 1).trim()
    if (value === 'TCubicProfile') {
      points = []
      curves.set(key, points)
    } else if (key.startsWith('point_')) {
      const [x, y] = value.split(value.includes(';') ? ';' : ',').map(numberOf)
      // Unused places are filled with zeros.
      if (Number.isFinite(x + y) && x > (points.at(-1)?.[0] ?? -1)) points.push([x, y])
    } else if (!values.has(key)) values.set(key, value)
  }
  return {
    text: (key) => values.get(key.toLowerCase()),
    number: (key) => numberOf(values.get(key.toLowerCase())),
    curve: (key) => curves.get(key.toLowerCase()) ?? [],
  }
}
