import { roundTicks } from '@shared/ticks'
import type { ChartProps, Series } from './Chart'

export interface ValueAxis {
  ticks: number[]
  domain: [number, number]
}

/** An end tick is left out where the values reach less than this share of the way to it. */
const LEAST_REACH = 0.3

function extentOf(series: Series[], { grouped, zoom, marks = [] }: Partial<ChartProps>): number[] {
  const ends = ({ values, from }: Series): Series['values'] =>
    from ? from.flatMap((start, i) => [start, start + (values[i] ?? 0)]) : values
  const reached = [...marks.map(({ y }) => y), zoom ? null : 0, ...series.flatMap(ends)]
  for (const stack of grouped ? ['area'] : ['area', 'bar']) {
    const stacked = series.filter(({ kind = 'bar' }) => kind === stack)
    for (const i of stacked[0]?.values.keys() ?? []) {
      for (const side of [Math.min, Math.max]) {
        reached.push(stacked.reduce((sum, { values }) => sum + side(0, values[i] ?? 0), 0))
      }
    }
  }
  const known = reached.filter((value) => typeof value === 'number')
  return known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 1]
}

/** Round ticks, on an axis that holds every value and every stack. */
export function valueAxis(series: Series[], options: Partial<ChartProps> = {}): ValueAxis {
  const [low, high] = extentOf(series, options)
  const all = roundTicks(low, high)
  const slack = (all[1] - all[0]) * (1 - LEAST_REACH)
  const ticks = all.length > 3 ? all.filter((tick) => tick > low - slack && tick < high + slack) : all
  return { ticks, domain: [Math.min(low, ticks[0]), Math.max(high, ticks[ticks.length - 1])] }
}

/** The least round step of which `count` reach `value`. */
function stepToReach(value: number, count: number): number {
  if (value <= 0) return 0
  const power = 10 ** Math.floor(Math.log10(value / count))
  return power * ([1, 1.5, 2, 2.5, 4, 5].find((factor) => factor * power * count >= value) ?? 10)
}

/** A scale each for bars and a line, with one zero and one grid. At least half of the height lies above zero. */
export function pairedAxes(bars: readonly number[], line: readonly number[]): { left: ValueAxis; right: ValueAxis } {
  const [lowest, highest] = [Math.min(0, ...line), Math.max(0, ...line)]
  const lineStep = stepToReach(Math.max(-lowest, highest), 3) || 1
  const below = Math.max(Math.ceil(-lowest / lineStep), bars.some((value) => value < 0) ? 1 : 0)
  const above = Math.max(Math.ceil(highest / lineStep), below, 1)
  const barStep =
    Math.max(stepToReach(Math.max(0, ...bars), above), stepToReach(-Math.min(0, ...bars), below)) || lineStep
  const axis = (step: number): ValueAxis => ({
    ticks: Array.from({ length: below + above + 1 }, (_, i) => Number(((i - below) * step).toPrecision(12))),
    domain: [-below * step, above * step],
  })
  return { left: axis(barStep), right: axis(lineStep) }
}
