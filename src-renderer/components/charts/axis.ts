import { roundTicks } from '../../../src-shared/ticks'
import type { ChartProps, Series } from './Chart'

export interface ValueAxis {
  ticks: number[]
  domain: [number, number]
}

/** An end tick is left out where the values reach less than this share of the way to it. */
const LEAST_REACH = 0.3

function extentOf(series: Series[], { grouped, zoom, marks = [] }: Partial<ChartProps>): number[] {
  const reached = [...marks.map(({ y }) => y), zoom ? null : 0, ...series.flatMap(({ values }) => values)]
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
