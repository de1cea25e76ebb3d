/**
 * The power flow as a table over the three injections, because a life has too many steps to sweep each. A cell holds
 * quadratics through 19 exact solutions: one for the loss, and one for each held limit that may bind in it. Cells are
 * filled when they are first met and depend on the network alone, so every design and every caller reads the same.
 */
import { sum } from '@shared/lists'
import { PowerFlow } from '@shared/model/network/power-flow'
import type { Network } from '@shared/schema/network'
import { heldLimits, type Limit } from './limits'

/** A cell spans at most this share of a path's rating, and these voltages across its resistance and its reactance. */
const MOST_WIDTH = { rating: 1 / 8, resistive: 0.002, reactive: 0.02 }
/** Without limits to hold, cells can be wider by this factor, and then fit the processor's cache. */
const WIDER = 2
/** For a part at the meter, which the network does not feel. */
const ANY_KW = 1e15
/** Cells this near to no flow are found by index, and the rest by name. */
const REACH = 32
const SIDE = 2 * REACH
/** No power of two, which would put all rows on the same lines of the cache. */
const ROW = SIDE + 3
/** Added before a number of cells is cut to a whole one, so that it is rounded down on both sides of zero. */
const FAR = 1024
/** A cell starts with its centre, and its number of limits: -1 if the voltage collapses in it. */
const HEAD = 4

/** A quadratic is its value, three slopes, three squares and three products, and then the number of its limit. */
export const QUADRATIC = 11
const PAIRS = [
  [1, 2],
  [0, 2],
  [0, 1],
]

function quadraticAt(c: Float64Array, at: number, p: number, w: number, s: number): number {
  const withoutWind = c[at] + p * (c[at + 1] + p * c[at + 4] + s * c[at + 8]) + s * (c[at + 3] + s * c[at + 6])
  return w === 0 ? withoutWind : withoutWind + w * (c[at + 2] + w * c[at + 5] + s * c[at + 7] + p * c[at + 9])
}

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class FlowTable {
  readonly flow: PowerFlow
  readonly limits: Limit[]
  readonly widthKw: Float64Array
  /** The injections to look up, by `PARTS`. */
  readonly kw = new Float64Array(3)
  /** Set by `locate`: the injections less the cell's centre, and where the loss's quadratic starts. */
  readonly offKw = new Float64Array(3)
  cell = 0
  lossKw = 0
  private values = new Float64Array(1 << 14)
  private used = 0
  private readonly perPv: number = 0
  private readonly perWind: number = 0
  private readonly perStorage: number = 0
  private readonly near = new Int32Array(SIDE * ROW * ROW)
  private readonly far = new Map<string, number>()

  constructor(network: Network, buses: readonly string[]) {
    const flow = new PowerFlow(network, buses)
    this.flow = flow
    this.limits = heldLimits(network, flow)
    this.widthKw = Float64Array.from(
      flow.paths,
      (path) =>
        (this.limits.length > 0 ? 1 : WIDER) *
        Math.min(
          ANY_KW,
          ...path.map((limb) => MOST_WIDTH.rating * flow.limbs[limb].ratedKva),
          MOST_WIDTH.resistive / sum(path.map((limb) => flow.r[limb])),
          MOST_WIDTH.reactive / sum(path.map((limb) => flow.x[limb])),
        ),
    )
    this.perPv = 1 / this.widthKw[0]
    this.perWind = 1 / this.widthKw[1]
    this.perStorage = 1 / this.widthKw[2]
  }

  /** The slot in `near`, or -1. */
  private slotOf(pvKw: number, windKw: number, storageKw: number): number {
    const i = (pvKw * this.perPv + (FAR + REACH + 0.5)) | 0
    const j = (windKw * this.perWind + (FAR + REACH + 0.5)) | 0
    const k = (storageKw * this.perStorage + (FAR + REACH + 0.5)) | 0
    const isNear = ((i - FAR) | (j - FAR) | (k - FAR)) >>> 0 < SIDE
    return isNear ? ((j - FAR) * ROW + k - FAR) * ROW + i - FAR : -1
  }

  /** The loss where nothing else needs looking at: in a cell that is known, and in which no limit binds. Else -1. */
  plainLossKw(pvKw: number, windKw: number, storageKw: number): number {
    const slot = this.slotOf(pvKw, windKw, storageKw)
    const at = slot < 0 ? 0 : this.near[slot]
    const c = this.values
    if (at === 0 || c[at - 1] !== 0) return -1
    return Math.max(0, quadraticAt(c, at, pvKw - c[at - 4], windKw - c[at - 3], storageKw - c[at - 2]))
  }

  /** Finds the cell of `kw`, and sets `lossKw`. False if the network cannot carry the cell's flows. */
  locate(): boolean {
    const { kw, offKw } = this
    const slot = this.slotOf(kw[0], kw[1], kw[2])
    let at = slot < 0 ? 0 : this.near[slot]
    if (at === 0) at = this.otherCell(slot) | 0
    const c = this.values
    offKw[0] = kw[0] - c[at - 4]
    offKw[1] = kw[1] - c[at - 3]
    offKw[2] = kw[2] - c[at - 2]
    this.cell = at
    if (c[at - 1] < 0) return false
    this.lossKw = Math.max(0, this.valueAt(at))
    return true
  }

  /** The limits that may bind in the cell. Their quadratics follow the loss's, in the order of `limits`. */
  limitCount(): number {
    return this.values[this.cell - 1]
  }

  limitAt(quadratic: number): Limit {
    return this.limits[this.values[quadratic + QUADRATIC - 1]]
  }

  valueAt(at: number): number {
    const { offKw } = this
    return quadraticAt(this.values, at, offKw[0], offKw[1], offKw[2])
  }

  slopeOf(at: number, part: number): number {
    const { values: c, offKw } = this
    const next = part === 2 ? 0 : part + 1
    const last = part === 0 ? 2 : part - 1
    const own = c[at + 1 + part] + 2 * c[at + 4 + part] * offKw[part]
    return own + c[at + 7 + last] * offKw[next] + c[at + 7 + next] * offKw[last]
  }

  /** A cell that is new, or has no slot. */
  private otherCell(slot: number): number {
    const shifted = [...this.kw].map(
      (kw, part) => Math.floor(kw * (1 / this.widthKw[part]) + (FAR + REACH + 0.5)) - FAR,
    )
    const cell = this.far.get(shifted.join()) ?? this.fill(shifted.map((cells) => cells - REACH))
    if (slot < 0) this.far.set(shifted.join(), cell)
    else this.near[slot] = cell
    return cell
  }

  private fill(index: number[]): number {
    const quadratics = this.fit(index)
    const entries = [
      ...index.map((cells, part) => cells * this.widthKw[part]),
      quadratics.length - 1,
      ...quadratics.flat(),
    ]
    if (this.used + entries.length > this.values.length) {
      const grown = new Float64Array(2 * (this.used + entries.length))
      grown.set(this.values)
      this.values = grown
    }
    this.values.set(entries, this.used)
    this.used += entries.length
    return this.used - entries.length + HEAD
  }

  /** Through the cell's centre and the middles of its faces and edges. None if one of them cannot be solved. */
  private fit(index: number[]): number[][] {
    const { flow, limits, widthKw } = this
    let solved = true
    const sample = (...moves: [part: number, sign: number][]): number[] => {
      const kw = index.map((cells, part) => cells * widthKw[part])
      for (const [part, sign] of moves) if (widthKw[part] < ANY_KW) kw[part] += (sign * widthKw[part]) / 2
      solved &&= flow.solve(kw[0], kw[1], kw[2])
      return [flow.lossKw.reduce((all, lossKw) => all + lossKw), ...limits.map(({ excess }) => excess())]
    }
    const centre = sample()
    const faces = index.map((_, part) => [sample([part, 1]), sample([part, -1])])
    const edges = PAIRS.map(([a, b]) => [1, -1].flatMap((one) => [1, -1].map((other) => sample([a, one], [b, other]))))
    if (!solved) return []
    return centre.flatMap((value, n) => {
      // In half widths, so that their sizes add up to a bound on the cell.
      const slopes = faces.map(([up, down]) => (up[n] - down[n]) / 2)
      const squares = faces.map(([up, down]) => (up[n] + down[n]) / 2 - value)
      const products = edges.map(([both, first, second, neither]) => (both[n] - first[n] - second[n] + neither[n]) / 4)
      if (n > 0 && value + sum([...slopes, ...squares, ...products].map(Math.abs)) <= 0) return []
      const per = (part: number): number => 2 / widthKw[part]
      return [
        [
          value,
          ...slopes.map((slope, part) => slope * per(part)),
          ...squares.map((square, part) => square * per(part) ** 2),
          ...products.map((product, pair) => product * per(PAIRS[pair][0]) * per(PAIRS[pair][1])),
          n - 1,
        ],
      ]
    })
  }
}
