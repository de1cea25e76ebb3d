/** The search on the surrogate: CMA-ES finds the dates, and a pattern search their exact sizes. Only a simulation decides. */

import {
  candidateOf,
  copyOf,
  evenCandidate,
  sizeMoves,
  stridesFor,
  withCount,
} from '@engine/analysis/optimize/1-space/moves'
import { nearestIndex } from '@engine/analysis/optimize/1-space/space'
import type { Surrogate } from '@engine/analysis/optimize/2-sample/surrogate'
import { bestFirst, datesOf, distinct, type Rated } from '@engine/analysis/optimize/merit'
import type { Random } from '@engine/base/random'
import type { Design } from '@shared/model/plant'
import type { Install } from '@shared/schema/storage'
import { cmaEs, type Variable } from './cma-es'

/** The best sizes for a design's dates, by moves that start at `share` of its size. */
export function tuneSizes(surrogate: Surrogate, start: Rated, share: number): Rated {
  const { space } = surrogate
  let best = start
  for (const stride of stridesFor(space, start.design, share)) {
    const moves = sizeMoves(space, candidateOf(space, start.design).plan.length, stride)
    for (let i = 0, failed = 0, gains = 0; failed < moves.length && gains < 30 * moves.length; ) {
      const next = surrogate.rate(moves[i](candidateOf(space, best.design)))
      if (bestFirst(next, best) < 0) {
        best = next
        failed = 0
        gains++
      } else {
        failed++
        i = (i + 1) % moves.length
      }
    }
  }
  return best
}

export interface Exploration {
  /** Installs besides the pinned ones. */
  count: number
  /** A good design so far, with any number of installs. */
  known: Design
  /** A plausible size for the first install. */
  blocks: number
  /** Ratings for CMA-ES, for each install and one more. */
  effort: number
}

/** The variables are the dates, the blocks of each install, and where they may vary the PV scale and the power. */
function evolve(surrogate: Surrogate, { count, blocks, effort }: Exploration, random: Random): Rated[] {
  const { space } = surrogate
  const { dates, minBlocks } = space
  const { grid } = surrogate.samples
  const base = { plan: [], pvScale: grid.pvScales[0], powerKw: grid.powers[0] }
  const guess = evenCandidate(space, base, count, blocks).plan
  const mostBlocks = grid.usableKwh[grid.usableKwh.length - 1] / space.blockFrom(0).usableKwh[0]
  const between = (nodes: (number | 'auto')[]): Variable[] => {
    const [min, max] = [Number(nodes[0]), Number(nodes.at(-1))]
    return nodes.length > 1 ? [{ start: (min + max) / 2, spread: (max - min) / 4, min, max }] : []
  }
  const variables = [
    ...guess.map(({ month }) => ({
      start: nearestIndex(dates, month),
      spread: Math.max(0.5, dates.length / (2 * count + 2)),
      min: -0.49,
      max: dates.length - 0.51,
      integer: true,
    })),
    ...guess.map((install, i) => ({
      start: Math.max(minBlocks, install.blocks),
      spread: Math.max(1, blocks * (i < 2 ? 0.3 : 0.1)),
      min: minBlocks - 0.49,
      max: Math.min(1e6, Math.max(minBlocks, 2 * mostBlocks) + 0.49),
      integer: true,
    })),
    ...between(grid.pvScales),
    ...between(grid.powers),
  ]
  if (variables.length === 0) return [surrogate.rate(copyOf(base))]
  const [variesPv, variesPower] = [grid.pvScales.length > 1, grid.powers.length > 1]
  const evaluate = (x: Float64Array): Rated => {
    const plan: Install[] = []
    for (let i = 0; i < count; i++) plan.push({ month: dates[x[i]], blocks: x[count + i] })
    return surrogate.rate({
      plan,
      pvScale: variesPv ? x[2 * count] : base.pvScale,
      powerKw: variesPower ? x[x.length - 1] : base.powerKw,
    })
  }
  return cmaEs({ variables, evaluate, compare: bestFirst, evaluations: effort * (1 + Math.min(count, 8)), random })
}

/** Good designs with one number of installs and different dates, best first. */
export function explore(surrogate: Surrogate, exploration: Exploration, random: Random): Rated[] {
  const { space } = surrogate
  const known = surrogate.rate(withCount(space, candidateOf(space, exploration.known), exploration.count))
  const starts = distinct([known, ...evolve(surrogate, exploration, random)], datesOf)
  return starts.map((start) => tuneSizes(surrogate, start, 0.2)).sort(bestFirst)
}
