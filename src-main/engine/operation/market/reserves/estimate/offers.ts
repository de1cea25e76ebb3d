const MOST_OFFERS = 256
/** The parts of the capacity for which `noteCosts` gives a cost. */
export const LEVELS = 8

/** Energy that could be in the cells, dearest first. Each figure starts as a number, to stay unboxed. */
export class Offers {
  capacity = 0
  gain = 0
  /** Of the trade in hand, at the cells. */
  price = 0
  kw = 0
  /** The offers lie from `first` up to `end`, and move back to the start when they reach the end of their arrays. */
  private first = 0
  private end = 0
  private total = 0
  private readonly prices = new Float64Array(8 * MOST_OFFERS)
  private readonly amounts = new Float64Array(8 * MOST_OFFERS)

  /** Writes the cost of filling the cells to each level from the cheapest offers. What they lack costs as the dearest. */
  noteCosts(costs: Float64Array, from: number): void {
    const { prices, amounts, first } = this
    let at = this.end - 1
    let kw = 0
    let cost = 0
    for (let level = 1; level <= LEVELS && at >= first; level++) {
      const levelKw = (level * this.capacity) / LEVELS
      for (; at > first && kw + amounts[at] < levelKw; kw += amounts[at--]) cost += prices[at] * amounts[at]
      costs[from + level] = (cost + prices[at] * (levelKw - kw)) / this.capacity
    }
  }

  sell(): void {
    const { prices, amounts, price, kw, first } = this
    let { end } = this
    let soldKw = 0
    while (end > first && soldKw < kw && prices[end - 1] < price) {
      const partKw = amounts[end - 1] < kw - soldKw ? amounts[end - 1] : kw - soldKw
      this.gain += partKw * (price - prices[end - 1])
      soldKw += partKw
      if (partKw < amounts[end - 1]) {
        amounts[end - 1] -= partKw
        break
      }
      end--
    }
    if (soldKw === 0) return
    this.end = end
    this.total -= soldKw
    this.kw = soldKw
    this.buy()
  }

  buy(): void {
    const { prices, amounts, price, kw, capacity } = this
    if (this.total >= capacity && price >= prices[this.first]) return
    if (this.end === prices.length) this.moveBack()
    let { first } = this
    let at = this.end++
    for (; at > first && prices[at - 1] < price; at--) {
      prices[at] = prices[at - 1]
      amounts[at] = amounts[at - 1]
    }
    prices[at] = price
    amounts[at] = kw
    let total = this.total + kw
    while (first < this.end - 1 && (total - amounts[first] >= capacity || this.end - first > MOST_OFFERS))
      total -= amounts[first++]
    if (total > capacity) amounts[first] -= total - capacity
    this.first = first
    this.total = total > capacity ? capacity : total
  }

  private moveBack(): void {
    this.prices.copyWithin(0, this.first, this.end)
    this.amounts.copyWithin(0, this.first, this.end)
    this.end -= this.first
    this.first = 0
  }
}
