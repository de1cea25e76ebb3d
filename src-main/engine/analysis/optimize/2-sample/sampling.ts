/**
 * Fills a grid from few simulated years. Three of its lives, the probes, are simulated whole, and so is the plant with a
 * spent battery. They show each year's own level, and in which years the battery's gain follows that of two others:
 *
 *   total[y] = spent[y] + scale[y] x line between the key years k of (total[k] - spent[k]) / scale[k]
 *
 * The other lives are simulated in the key years alone. The scale is the root mean square of the probes' gains. Where
 * each year has a shape of its own, the middle curve is simulated whole, and gives the scale at each level of energy.
 */

import { collect, type Executor } from '@engine/analysis/optimize/executor'
import { type Bridge, bridged, bridgesOf, keyYearsOf } from '@engine/base/key-years'
import { batchesOf, range, sum } from '@shared/lists'
import type { TotalName } from '@shared/results/simulation'
import type { Grid, Samples } from './grid'
import type { SteadyLife } from './sample'

/** How far a probe's gain in a year may lie off the line, as a share of that year's scale. */
const MOST_OFF = { fine: 0.002, rough: 0.025 }
/** Where fine samples would take more than this share of the years, those years are uneven. */
const FEW_YEARS = 0.25
/** Years in one step: enough to outweigh the cost of sending it, and few enough to share out evenly. */
const YEARS_PER_STEP = 30
/** A gain below this share of its total is rounding. */
const ROUNDING = 1e-9

/** Where years are uneven, `rough` samples stay with few key years, and `fine` ones take all that they need. */
export type Care = 'rough' | 'fine'

export interface Sampling {
  samples: Samples
  /** Mends rough samples of uneven years in place, by simulating their middle curve whole. */
  mend: () => Promise<void>
}

interface Node extends SteadyLife {
  /** By total, then year: a view of its curve. Until the node is filled, it lacks the years that were left out. */
  totals: Float64Array
  spent: Float64Array
}

/** From little energy with much PV and power to the reverse, so that each of them is the scarce one somewhere. */
function probesOf(curves: Node[][]): Node[] {
  const probes = [0.25, 0.5, 0.75].map((share, i) => {
    const curve = curves[Math.round(((2 - i) / 2) * (curves.length - 1))]
    return curve[Math.max(1, Math.round(share * (curve.length - 1)))]
  })
  return [...new Set(probes)]
}

function gainOf({ totals, spent }: Node, at: number): number {
  const gain = totals[at] - spent[at]
  return Math.abs(gain) > ROUNDING * Math.abs(spent[at]) ? gain : 0
}

function scaleOf(nodes: Node[]): Float64Array {
  return nodes[0].totals.map((_, at) => Math.sqrt(sum(nodes.map((node) => gainOf(node, at) ** 2)) / nodes.length))
}

function shareOf(node: Node, scale: Float64Array, at: number): number {
  return scale[at] > 0 ? gainOf(node, at) / scale[at] : 0
}

function bridgesFor(probes: Node[], scale: Float64Array, years: number, mostOff: number): Bridge[] {
  const shares = probes.map((probe) => scale.map((_, at) => shareOf(probe, scale, at)))
  return bridgesOf(years, (year, from, to) => {
    let off = 0
    for (const share of shares) {
      for (let at = 0; at < share.length; at += years)
        off = Math.max(off, Math.abs(bridged(share[at + from], share[at + to], year, from, to) - share[at + year]))
    }
    return off / mostOff
  })
}

function fill(node: Node, scale: Float64Array, bridges: Bridge[]): void {
  for (let at = 0; at < scale.length; at += bridges.length) {
    for (let year = 0; year < bridges.length; year++) {
      const [from, to] = bridges[year]
      if (from === year) continue
      const share = bridged(shareOf(node, scale, at + from), shareOf(node, scale, at + to), year, from, to)
      node.totals[at + year] = node.spent[at + year] + scale[at + year] * share
    }
  }
}

export async function sampleGrid(
  executor: Executor,
  { names, years }: { names: TotalName[]; years: number },
  grid: Grid,
  care: Care,
): Promise<Sampling> {
  const size = names.length * years
  const plants = grid.pvScales.flatMap((pvScale) => grid.powers.map((powerKw) => ({ pvScale, powerKw })))
  const curves = plants.map(() => new Float64Array(grid.usableKwh.length * size))
  // The cost of storage depends on no simulated total.
  if (size === 0) return { samples: { grid, names, curves }, mend: async () => {} }
  const nodes = curves.map((curve, i) =>
    grid.usableKwh.map((usableKwh, level): Node => {
      const totals = curve.subarray(level * size, (level + 1) * size)
      return { ...plants[i], usableKwh, totals, spent: curve.subarray(0, size) }
    }),
  )
  const usualKwh = grid.usableKwh[grid.usableKwh.length >> 1]
  const allYears = range(0, years)

  async function simulateBatch(batch: Node[], only: number[]): Promise<void> {
    const lives = batch.map(({ usableKwh, pvScale, powerKw }) => ({ usableKwh, pvScale, powerKw }))
    const answer = await executor.run('sample', { names, lives, usualKwh, years: only })
    for (const [i, { totals }] of batch.entries()) {
      for (let at = 0; at < size; at += years) for (const year of only) totals[at + year] = answer[i * size + at + year]
    }
  }
  const simulate = (some: Node[], only: number[]): Promise<void>[] =>
    batchesOf(some, Math.max(1, Math.floor(YEARS_PER_STEP / only.length))).map((batch) => simulateBatch(batch, only))

  const probes = probesOf(nodes)
  const spent = nodes.map(([first]) => first)
  await collect(executor, [...simulate(probes, allYears), simulateBatch(spent, allYears)])
  const scale = scaleOf(probes)
  const fine = bridgesFor(probes, scale, years, MOST_OFF.fine)
  const uneven = care !== 'fine' && keyYearsOf(fine).length > Math.max(2, FEW_YEARS * years)
  const bridges = uneven ? bridgesFor(probes, scale, years, MOST_OFF.rough) : fine
  const keyYears = keyYearsOf(bridges)
  const partial = nodes.flatMap((curve) => curve.slice(1))
  const unknown = (some: Node[]): Node[] => some.filter((node) => !probes.includes(node))
  await collect(executor, simulate(unknown(partial), keyYears))
  const probed = probes.map(({ totals }) => totals.slice())
  // The probes too, or their curves would have a kink.
  for (const node of partial) fill(node, scale, bridges)

  async function mend(): Promise<void> {
    if (!uneven) return
    // A grid's outer levels are far from the best plans.
    const outer = Math.ceil(grid.usableKwh.length / 6)
    const whole = nodes[nodes.length >> 1].slice(outer, -outer)
    const otherYears = allYears.filter((year) => !keyYears.includes(year))
    if (otherYears.length > 0) await collect(executor, simulate(unknown(whole), otherYears))
    for (const [i, probe] of probes.entries()) if (whole.includes(probe)) probe.totals.set(probed[i])
    for (const node of partial) {
      const guide = whole.find(({ usableKwh }) => usableKwh === node.usableKwh)
      if (guide && guide !== node) fill(node, scaleOf([guide]), bridges)
    }
  }
  return { samples: { grid, names, curves, uneven }, mend }
}
