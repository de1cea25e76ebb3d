/**
 * The cheapest stored energy through a run of days under given caps, with its shadow prices. The least cost of
 * holding each level is convex and piecewise linear: a list of (price, length) in rising order. Each hour merges in
 * its own pieces, and loses what lies below the floor or above capacity. A backward pass reads off the flows.
 */
import { type Caps, HourCosts, MAX_PIECES } from './hour-costs'
import { type Outlook, SPAN_HOURS } from './outlook'

const MOST_LISTED = SPAN_HOURS * MAX_PIECES

const buffer = (length: number): Float64Array => new Float64Array(length)

export class CheapestPath {
  /** By hour of the outlook, for the days last solved. */
  readonly flowKw = buffer(SPAN_HOURS)
  readonly storedKwh = buffer(SPAN_HOURS)
  /** The worth of one more kWh in the cells. */
  readonly worth = buffer(SPAN_HOURS)

  private readonly costs = new HourCosts()
  /** The list lies from `head` up to `tail`, with room to grow either way. */
  private readonly prices = buffer(2 * MOST_LISTED)
  private readonly lengths = buffer(2 * MOST_LISTED)
  private head = 0
  private tail = 0
  /** The levels at which the list starts and ends. */
  private lowKwh = 0
  private highKwh = 0
  /** Kept for the backward pass: where each hour's pieces landed, and the prices at which the list was cut. */
  private readonly landings = buffer(SPAN_HOURS * MAX_PIECES * 2)
  private readonly landingCount = new Uint8Array(SPAN_HOURS)
  private readonly floorPrice = buffer(SPAN_HOURS)
  private readonly capacityPrice = buffer(SPAN_HOURS)

  /** `days` count from the first of the outlook. What is left at the end is worth `endPrice`. */
  solve(
    outlook: Outlook,
    days: number[],
    capsOf: (day: number) => Caps,
    startKwh: number,
    endPrice: number,
    waking: boolean,
  ): void {
    this.head = MOST_LISTED
    this.tail = MOST_LISTED
    this.lowKwh = startKwh
    this.highKwh = startKwh
    for (const day of days) {
      const caps = capsOf(day)
      for (let i = day * 24, end = i + 24; i < end; i++) {
        this.costs.describe(outlook, i, caps, waking)
        this.merge(i)
        this.cut(i, outlook.floorKwh[i], outlook.capacityKwh[i])
      }
    }
    let levelKwh = this.lowKwh
    for (let at = this.head; at < this.tail && this.prices[at] < endPrice; at++) levelKwh += this.lengths[at]
    this.readBack(days, levelKwh, endPrice)
  }

  private merge(i: number): void {
    const { costs, landings } = this
    let flowKw = costs.lowestKw
    this.flowKw[i] = flowKw
    this.landingCount[i] = costs.count
    this.lowKwh += flowKw
    this.highKwh += flowKw
    for (let piece = 0, at = i * MAX_PIECES * 2; piece < costs.count; piece++, at += 2) {
      const lengthKw = costs.lengthKw[piece]
      // Among equal prices a draw is given up first and a charge made last, so that ties leave the battery idle.
      this.insert(piece, flowKw + lengthKw / 2 < 0, at)
      landings[at + 1] = lengthKw
      flowKw += lengthKw
    }
  }

  /** Works in from the nearer end of the list, and notes in `landings[at]` the level at which the piece starts. */
  private insert(piece: number, beforeEquals: boolean, at: number): void {
    const { prices, lengths, head, tail } = this
    const price = this.costs.price[piece]
    const lengthKw = this.costs.lengthKw[piece]
    let place = head
    let levelKwh = this.lowKwh
    if (head < tail && price <= prices[(head + tail) >> 1]) {
      for (; prices[place] < price; place++) levelKwh += lengths[place]
      if (prices[place] !== price) {
        for (let k = head; k < place; k++) this.move(k, k - 1)
        this.head--
        lengths[--place] = 0
      }
    } else {
      levelKwh = this.highKwh
      for (place = tail - 1; place >= head && prices[place] > price; place--) levelKwh -= lengths[place]
      if (place >= head && prices[place] === price) levelKwh -= lengths[place]
      else {
        for (let k = tail - 1; k > place; k--) this.move(k, k + 1)
        this.tail++
        lengths[++place] = 0
      }
    }
    this.landings[at] = beforeEquals ? levelKwh : levelKwh + lengths[place]
    prices[place] = price
    lengths[place] += lengthKw
    this.highKwh += lengthKw
  }

  private move(from: number, to: number): void {
    this.prices[to] = this.prices[from]
    this.lengths[to] = this.lengths[from]
  }

  private cut(i: number, floorKwh: number, capacityKwh: number): void {
    const { prices, lengths } = this
    let floorPrice = Number.NEGATIVE_INFINITY
    let excessKwh = floorKwh - this.lowKwh
    while (excessKwh > 0 && this.head < this.tail) {
      const cutKwh = Math.min(excessKwh, lengths[this.head])
      floorPrice = prices[this.head]
      excessKwh -= cutKwh
      this.lowKwh += cutKwh
      lengths[this.head] -= cutKwh
      if (lengths[this.head] === 0) this.head++
    }
    let capacityPrice = Number.POSITIVE_INFINITY
    excessKwh = this.highKwh - capacityKwh
    while (excessKwh > 0 && this.head < this.tail) {
      const cutKwh = Math.min(excessKwh, lengths[this.tail - 1])
      capacityPrice = prices[this.tail - 1]
      excessKwh -= cutKwh
      this.highKwh -= cutKwh
      lengths[this.tail - 1] -= cutKwh
      if (lengths[this.tail - 1] === 0) this.tail--
    }
    // What a shrinking battery cannot give away is written off.
    if (this.lowKwh > capacityKwh) this.lowKwh = capacityKwh
    if (this.head === this.tail) this.highKwh = this.lowKwh
    this.storedKwh[i] = this.lowKwh
    this.floorPrice[i] = floorPrice
    this.capacityPrice[i] = capacityPrice
  }

  private readBack(days: number[], endKwh: number, endPrice: number): void {
    const { landings } = this
    let levelKwh = endKwh
    let worth = endPrice
    for (let d = days.length - 1; d >= 0; d--) {
      for (let start = days[d] * 24, i = start + 23; i >= start; i--) {
        if (levelKwh < this.storedKwh[i]) levelKwh = this.storedKwh[i]
        let flowKw = this.flowKw[i]
        for (let at = i * MAX_PIECES * 2, end = at + this.landingCount[i] * 2; at < end; at += 2) {
          const takenKw = levelKwh - landings[at]
          if (takenKw > 0) flowKw += takenKw < landings[at + 1] ? takenKw : landings[at + 1]
        }
        if (worth < this.floorPrice[i]) worth = this.floorPrice[i]
        if (worth > this.capacityPrice[i]) worth = this.capacityPrice[i]
        this.flowKw[i] = flowKw
        this.storedKwh[i] = levelKwh
        this.worth[i] = worth
        levelKwh -= flowKw
      }
    }
  }
}
