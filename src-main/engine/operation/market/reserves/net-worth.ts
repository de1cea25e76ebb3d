import { sumOf } from '@engine/base/sums'
import type { Signals } from '@engine/operation/market/signals'

/** What the net flow at the connection earns in one period, and the least concave function above that. */
export class NetWorth {
  sell = 0
  buy = 0
  firmKw = 0
  firmValue = 0
  /** The hull: slope and upper end in turn, up to `end`. */
  readonly pieces = new Float64Array(6)
  end = 0
  /** Whether the hull lies above the worth anywhere. */
  isLoose = false
  /** The net flows between which `setHull` works. As arguments, V8 would box them. */
  lowKw = 0
  highKw = 0

  /** Takes the mean prices of the steps. */
  set({ sell, buy, firm }: Signals, from: number, to: number): void {
    this.sell = meanIn(sell, from, to)
    this.buy = meanIn(buy, from, to)
    if (firm === null) return
    this.firmKw = meanIn(firm.kw, from, to)
    this.firmValue = meanIn(firm.value, from, to)
  }

  at(netKw: number): number {
    if (netKw <= 0) return netKw * this.buy
    if (netKw <= this.firmKw) return netKw * this.firmValue
    return this.firmKw * this.firmValue + (netKw - this.firmKw) * this.sell
  }

  setHull(): void {
    this.isLoose = false
    if (this.buy !== this.sell || this.firmKw > 0) this.setUnevenHull()
    else {
      this.pieces[0] = this.sell
      this.pieces[1] = this.highKw
      this.end = 2
    }
  }

  private setUnevenHull(): void {
    const { lowKw, highKw } = this
    this.end = 0
    if (lowKw < 0) this.extend(this.buy, highKw < 0 ? highKw : 0)
    if (highKw > 0 && this.firmKw > 0) this.extend(this.firmValue, highKw < this.firmKw ? highKw : this.firmKw)
    if (highKw > this.firmKw || this.end === 0) this.extend(this.sell, highKw)
  }

  hullAt(netKw: number): number {
    const { pieces } = this
    let worth = this.at(this.lowKw)
    for (let at = 0, fromKw = this.lowKw; at < this.end && fromKw < netKw; fromKw = pieces[at + 1], at += 2)
      worth += pieces[at] * (Math.min(netKw, pieces[at + 1]) - fromKw)
    return worth
  }

  private extend(price: number, toKw: number): void {
    const { pieces } = this
    let slope = price
    let { end } = this
    for (; end > 0 && slope >= pieces[end - 2]; end -= 2) {
      if (slope === pieces[end - 2]) continue
      const fromKw = end > 2 ? pieces[end - 3] : this.lowKw
      slope += ((pieces[end - 2] - slope) * (pieces[end - 1] - fromKw)) / (toKw - fromKw)
      this.isLoose = true
    }
    pieces[end] = slope
    pieces[end + 1] = toKw
    this.end = end + 2
  }
}

export function meanIn(values: Float64Array, from: number, to: number): number {
  return to === from + 1 ? values[from] : sumOf(values, from, to) / (to - from)
}
