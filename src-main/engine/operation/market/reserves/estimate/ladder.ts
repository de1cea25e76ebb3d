import type { Headroom } from '@engine/operation/market/reserves/headroom'
import type { Product } from '@engine/operation/market/reserves/products'

/** The share of the capacity that is taken to back reserve, in each direction. */
const BACKING = 0.6

/** The products of one direction in one step, best paid first. Each figure starts as a number, to stay unboxed. */
export class Ladder {
  /** The power that an idle battery has for them, and the most that a flow the other way adds. */
  kw = 0
  moreKw = 0
  /** The pay for the first, and for both. */
  pay = 0
  morePay = 0
  private count = 0
  private readonly pays: Float64Array
  private readonly sizes: Float64Array
  private readonly levels: Float64Array
  private readonly mostKw: Float64Array
  private readonly listed: Float64Array[]

  constructor(private readonly products: Product[]) {
    this.pays = new Float64Array(products.length)
    this.sizes = new Float64Array(products.length)
    this.levels = new Float64Array(products.length)
    this.mostKw = new Float64Array(products.length)
    this.listed = products.map(({ listed }) => listed)
  }

  setDay({ run, day: { model }, year }: Headroom): void {
    const backingKwh = BACKING * model.capacity * run.plant.calendar.stepHours
    for (let p = 0; p < this.products.length; p++) {
      const { level, up, down, maxShare, durationHours } = this.products[p]
      this.levels[p] = level[year] / (up + down)
      this.mostKw[p] = Math.min(maxShare * model.powerKw, durationHours > 0 ? backingKwh / durationHours : Infinity)
    }
  }

  setStep(step: number): void {
    const { pays, sizes, listed, levels, mostKw } = this
    let count = 0
    for (let p = 0; p < listed.length; p++) {
      const pay = listed[p][step] * levels[p]
      if (pay <= 0) continue
      let at = count++
      for (; at > 0 && pays[at - 1] < pay; at--) {
        pays[at] = pays[at - 1]
        sizes[at] = sizes[at - 1]
      }
      pays[at] = pay
      sizes[at] = mostKw[p]
    }
    this.count = count
  }

  fill(): void {
    const { pays, sizes, count } = this
    let pay = 0
    let morePay = 0
    for (let at = 0, leftKw = this.kw; at < count; leftKw -= sizes[at++]) {
      const sizeKw = sizes[at]
      const allKw = leftKw + this.moreKw
      if (allKw <= 0) break
      if (leftKw > 0) pay += pays[at] * (sizeKw < leftKw ? sizeKw : leftKw)
      morePay += pays[at] * (sizeKw < allKw ? sizeKw : allKw)
    }
    this.pay = pay
    this.morePay = morePay
  }
}
