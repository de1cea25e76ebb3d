/** Where yearly revenue is sampled. */
import type { TotalName } from '../../../src-shared/results/simulation'

export interface Grid {
  /** Rising from 0. */
  usableKwh: number[]
  pvScales: number[]
  powers: (number | 'auto')[]
}

/** The lives that are simulated for one curve: one for each usable energy, which stays the same throughout. */
export interface CurveRequest {
  usableKwh: number[]
  pvScale: number
  powerKw: number | 'auto'
  /** `worn` has more nameplate for the same usable energy, and `lossy` a lower round trip. */
  fleet: 'typical' | 'worn' | 'lossy'
}

/** By usable energy, then total, then year. */
export type Curve = Float64Array

export interface Samples {
  grid: Grid
  /** The yearly totals that the objective depends on. */
  names: TotalName[]
  /** In the order of `curveRequests`. */
  curves: Curve[]
}

/** The ranges that a grid spans. */
export interface Extent {
  reachKwh: number
  pvScales: number[]
  powers: (number | 'auto')[]
}

/** What a finer grid closes in on. */
export interface Focus {
  /** Levels that good plans pass through. */
  usableKwh: number[]
  pvScale: number
  powerKw: number | 'auto'
}

/** The typical fleet at each PV scale and power, then the other two at the middle ones. */
export function curveRequests({ usableKwh, pvScales, powers }: Grid): CurveRequest[] {
  const middle = { usableKwh, pvScale: pvScales[pvScales.length >> 1], powerKw: powers[powers.length >> 1] }
  return [
    ...pvScales.flatMap((pvScale) =>
      powers.map((powerKw) => ({ usableKwh, pvScale, powerKw, fleet: 'typical' as const })),
    ),
    { ...middle, fleet: 'worn' },
    { ...middle, fleet: 'lossy' },
  ]
}

export function livesIn({ usableKwh, pvScales, powers }: Grid): number {
  return usableKwh.length * (pvScales.length * powers.length + 2)
}

/** At most `count` of the values: evenly spread, or the three around a focus and then both ends. */
function axisOf<T>(values: T[], count: number, focus?: T): T[] {
  if (values.length <= count) return values
  const last = values.length - 1
  const at = focus === undefined ? -1 : values.indexOf(focus)
  const stride = Math.max(1, Math.round(Math.max(last / 24, at / 10)))
  const middle = Math.max(stride, Math.min(last - stride, at))
  const indices =
    at < 0 || count < 3
      ? Array.from({ length: count }, (_, i) => Math.round((i * last) / (count - 1)))
      : [middle - stride, middle, middle + stride, ...(count >= 5 ? [0, last] : [])]
  return [...new Set(indices)].sort((a, b) => a - b).map((i) => values[i])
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

/** Nodes on the axis of usable energy and on each of the others, finest first. */
const DENSITIES = [
  [20, 5],
  [20, 3],
  [12, 5],
  [12, 4],
  [12, 3],
  [8, 3],
  [5, 3],
  [4, 2],
  [3, 2],
]

/** The finest grid that needs at most `lives` simulations, or null. */
export function gridFor({ reachKwh, pvScales, powers }: Extent, lives: number, focus?: Focus): Grid | null {
  const grids = DENSITIES.filter(([nodes]) => focus || nodes <= 12).map(([nodes, others]) => ({
    usableKwh: usableAxis(reachKwh, nodes, focus?.usableKwh ?? []),
    pvScales: axisOf(pvScales, others, focus?.pvScale),
    powers: axisOf(powers, others, focus?.powerKw),
  }))
  return grids.find((grid) => livesIn(grid) <= lives) ?? null
}
