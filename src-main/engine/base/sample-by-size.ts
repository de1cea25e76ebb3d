/**
 * Systematic sampling with a chance in proportion to size. A sum over the sample, each item times its weight, is then an
 * unbiased estimate of the sum over all (Horvitz and Thompson), and is exact for what is in proportion to size.
 */

export interface Sample {
  /** The items that were picked, and how many items each counts for. */
  items: number[]
  weights: number[]
  /** The first so many were picked by chance. */
  byChance: number
  /** For every item: the place in `items` of the pick that stands for it, or -1 if it has no size. */
  pickOf: Int16Array
}

/** Small items err by more than their size suggests, so each is picked as if it had this share of the mean more. */
const FLOOR = 0.2

/**
 * Items too large for a stride are all picked. The others are ordered by `kinds`, so that the picks spread over those.
 * `offset`, from 0 to 1, is where each stride takes its pick.
 */
export function sampleBySize(sizes: Float64Array, kinds: Float64Array, count: number, offset: number): Sample {
  const order: number[] = []
  for (let item = 0; item < sizes.length; item++) if (sizes[item] > 0) order.push(item)
  order.sort((a, b) => sizes[a] - sizes[b])
  const sumOver = (items: number[], of: (item: number) => number): number =>
    items.reduce((sum, item) => sum + of(item), 0)
  const floor = (FLOOR * sumOver(order, (item) => sizes[item])) / order.length
  const lengthOf = (item: number): number => sizes[item] + floor
  let strides = Math.min(count, order.length)
  let length = sumOver(order, lengthOf)
  const certain: number[] = []
  for (let largest = order.at(-1); largest !== undefined; largest = order.at(-1)) {
    if (order.length > strides && (strides === 1 || lengthOf(largest) * strides < length)) break
    certain.push(largest)
    order.pop()
    length -= lengthOf(largest)
    strides--
  }

  order.sort((a, b) => kinds[a] - kinds[b])
  const stride = length / strides
  const pickOf = new Int16Array(sizes.length).fill(-1)
  const picks: number[] = []
  let reached = 0
  for (const item of order) {
    pickOf[item] = Math.min(strides - 1, Math.floor((reached + lengthOf(item) / 2) / stride))
    reached += lengthOf(item)
    if (picks.length < strides && (reached >= (picks.length + offset) * stride || item === order.at(-1)))
      picks.push(item)
  }
  for (const [i, item] of certain.entries()) pickOf[item] = picks.length + i
  const scale = sumOver(order, (item) => sizes[item]) / sumOver(picks, (item) => sizes[item] / lengthOf(item))
  const weights = [...picks.map((item) => scale / lengthOf(item)), ...certain.map(() => 1)]
  return { items: [...picks, ...certain], weights, byChance: picks.length, pickOf }
}

/** The variance of the weighted sum of the picks' values, from the differences between neighbours. */
export function varianceOf({ weights, byChance }: Sample, values: readonly number[]): number {
  let squares = 0
  for (let i = 1; i < byChance; i++) squares += (weights[i] * values[i] - weights[i - 1] * values[i - 1]) ** 2
  return byChance > 1 ? (squares * byChance) / (2 * (byChance - 1)) : 0
}
