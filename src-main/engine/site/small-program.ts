import { dot } from '../../../src-shared/lists'

const MAX_PIVOTS = 200
const ROUNDING = 1e-9

/**
 * Minimizes `cost · x` for a handful of variables, as constraints are added one by one: the dual simplex method on a
 * dense inverse. An estimate solves thousands of these, and has no time to load a solver or to call one so often.
 */
export class SmallProgram {
  private readonly rows: { slopes: number[]; bound: number }[]
  /** For each constraint that holds with equality: its bound, its dual, and the edge along which only it is eased. */
  private readonly basis: { bound: number; dual: number; edge: number[] }[]

  /** No cost may be negative. */
  constructor(cost: number[], lowest: number[]) {
    const unit = (k: number): number[] => cost.map((_, i) => (i === k ? 1 : 0))
    this.rows = lowest.map((bound, k) => ({ slopes: unit(k), bound }))
    this.basis = lowest.map((bound, k) => ({ bound, dual: cost[k], edge: unit(k) }))
  }

  /** `slopes · x >= bound` */
  require(slopes: number[], bound: number): void {
    this.rows.push({ slopes, bound })
  }

  /** Where the constraints contradict each other, the last point reached. */
  solve(): number[] {
    for (let pivots = 0; ; pivots++) {
      const x = this.basis.map(() => 0)
      for (const { bound, edge } of this.basis) for (let i = 0; i < x.length; i++) x[i] += bound * edge[i]
      const broken = this.rows.find(({ slopes, bound }) => dot(slopes, x) < bound - ROUNDING * (1 + Math.abs(bound)))
      if (!broken || pivots === MAX_PIVOTS || !this.enter(broken.slopes, broken.bound)) return x
    }
  }

  private enter(slopes: number[], bound: number): boolean {
    const { basis } = this
    const rates = basis.map(({ edge }) => dot(slopes, edge))
    let leaving = -1
    rates.forEach((rate, k) => {
      if (rate > ROUNDING && (leaving < 0 || basis[k].dual / rate < basis[leaving].dual / rates[leaving])) leaving = k
    })
    if (leaving < 0) return false
    const dual = basis[leaving].dual / rates[leaving]
    const edge = basis[leaving].edge.map((value) => value / rates[leaving])
    basis.forEach((other, k) => {
      other.dual -= dual * rates[k]
      for (let i = 0; i < edge.length; i++) other.edge[i] -= edge[i] * rates[k]
    })
    basis[leaving] = { bound, dual, edge }
    return true
  }
}
