/** Where yearly revenue is sampled. */

import { nearestIndex } from '@engine/analysis/optimize/1-space/space'
import type { Design } from '@shared/model/plant'
import type { TotalName } from '@shared/results/simulation'

export interface Grid {
  /** Rising from 0. */
  usableKwh: number[]
  pvScales: number[]
  powers: (number | 'auto')[]
}

/** By usable energy, then total, then year. */
export type Curve = Float64Array

export interface Samples {
  grid: Grid
  /** The yearly totals that the objective depends on. */
  names: TotalName[]
  /** By PV scale, then power. */
  curves: Curve[]
  /** True where the years differ too much for the few that were sampled. */
  uneven?: boolean
  /** True once they have misled beyond the grid's PV scales or powers. */
  confined?: boolean
}

/** What may be chosen, and how much of it the plant is likely to use: a generous limit must not thin the samples. */
export interface Extent extends Omit<Grid, 'usableKwh'> {
  reach: { usableKwh: number; pvScale: number; powerKw: number }
}

/** What a finer grid closes in on. */
export interface Focus extends Omit<Design, 'plan'> {
  /** Levels that good plans pass through. */
  usableKwh: number[]
  /** How far to either side of the PV scale and the power to look, as a share of each. */
  share: number
}

export function livesIn({ usableKwh, pvScales, powers }: Grid): number {
  return usableKwh.length * pvScales.length * powers.length
}

/** `count` of the values, evenly spread from the least up to `reach`. */
function spreadOver<T extends number | 'auto'>(values: T[], count: number, reach: number): T[] {
  if (values.length <= count) return values
  const least = Number(values[0])
  const most = Math.min(Number(values.at(-1)), Math.max(reach, 2 * least))
  const wanted = Array.from({ length: count }, (_, i) => least + (i * (most - least)) / (count - 1))
  return [...new Set(wanted.map((value) => values[nearestIndex(values, value)]))]
}

/** The value in focus and one to either side, about `share` of it away. */
function around<T extends number | 'auto'>(values: T[], focus: T, share: number, reach: number): T[] {
  if (values.length <= 3) return values
  const last = values.length - 1
  const width = share * Math.max(Number(focus), reach / 4)
  const middle = Math.max(Number(values[0]) + width, Math.min(Number(values[last]) - width, Number(focus)))
  const [low, high] = [middle - width, middle + width].map((value) => nearestIndex(values, value))
  const at = Math.max(1, Math.min(last - 1, nearestIndex(values, (Number(values[low]) + Number(values[high])) / 2)))
  return [values[Math.min(low, at - 1)], values[at], values[Math.max(high, at + 1)]]
}

/** Closer together near 0, where revenue bends most; then halving the spans in which the focus would be worst served. */
function usableAxis(reachKwh: number, count: number, focusKwh: readonly number[]): number[] {
  const spread = focusKwh.length > 0 ? Math.max(2, Math.ceil(count / 4)) : count
  const top = focusKwh.reduce((most, kwh) => Math.max(most, 1.25 * kwh), reachKwh)
  const nodes = Array.from({ length: spread }, (_, i) => top * (i / (spread - 1)) ** 1.5)
  while (nodes.length < count) {
    const errors = nodes.slice(1).map((high, i) => {
      const width = high - nodes[i]
      return width ** 2 * focusKwh.filter((kwh) => kwh > nodes[i] - width / 4 && kwh < high + width / 4).length
    })
    const worst = errors.indexOf(Math.max(...errors))
    nodes.splice(worst + 1, 0, (nodes[worst] + nodes[worst + 1]) / 2)
  }
  return nodes
}

/** The finest grid that needs at most `lives` simulations, or null. Without a focus it spans the whole reach. */
export function gridFor({ reach, pvScales, powers }: Extent, lives: number, focus?: Focus): Grid | null {
  const gridWith = (levels: number, others: number): Grid => ({
    usableKwh: usableAxis(reach.usableKwh, levels, focus?.usableKwh ?? []),
    pvScales: focus
      ? around(pvScales, focus.pvScale, focus.share, reach.pvScale)
      : spreadOver(pvScales, others, reach.pvScale),
    powers: focus
      ? around(powers, focus.powerKw, focus.share, reach.powerKw)
      : spreadOver(powers, others, reach.powerKw),
  })
  const bothVary = pvScales.length > 1 && powers.length > 1
  const finest = focus ? [gridWith(bothVary ? 12 : 20, 3), gridWith(12, 3)] : [gridWith(12, 5), gridWith(12, 3)]
  return [...finest, gridWith(8, 3), gridWith(5, 3), gridWith(3, 2)].find((grid) => livesIn(grid) <= lives) ?? null
}

/** True if a PV scale, and with a battery its power, lie between the grid's nodes. */
export function spans(grid: Grid, { pvScale, powerKw }: Omit<Design, 'plan'>, hasBattery: boolean): boolean {
  const within = (nodes: Grid['powers'], value: number | 'auto'): boolean =>
    nodes.length === 1 || (value >= nodes[0] && value <= nodes[nodes.length - 1])
  return within(grid.pvScales, pvScale) && (!hasBattery || within(grid.powers, powerKw))
}

/** Each node's index and weight, for the parabola through the three nodes nearest to `x`. */
export function weightsAt(nodes: readonly (number | 'auto')[], x: number | 'auto'): [number, number][] {
  if (nodes.length === 1 || x === 'auto') return [[0, 1]]
  const at = nodes as number[]
  const first = Math.max(0, Math.min(at.length - 3, nearestIndex(at, x) - 1))
  const used = [first, first + 1, first + 2].filter((i) => i < at.length)
  return used.map((i) => [
    i,
    used.reduce((weight, j) => (j === i ? weight : (weight * (x - at[j])) / (at[i] - at[j])), 1),
  ])
}

/** True if a design's PV scale and power are within `share` of the grid's middle ones. */
export function centres(grid: Grid, { pvScale, powerKw }: Design, share: number): boolean {
  const near = (nodes: Grid['powers'], value: number | 'auto'): boolean =>
    nodes.length === 1 || Math.abs(Number(value) - Number(nodes[nodes.length >> 1])) <= share * Number(value)
  return near(grid.pvScales, pvScale) && near(grid.powers, powerKw)
}
