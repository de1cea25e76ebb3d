export function sumOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let sum = 0
  for (let i = from; i < to; i++) sum += values[i]
  return sum
}

export function meanOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  return sumOf(values, from, to) / (to - from)
}

export function minOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let least = Number.POSITIVE_INFINITY
  for (let i = from; i < to; i++) if (values[i] < least) least = values[i]
  return least
}

export function maxOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let most = Number.NEGATIVE_INFINITY
  for (let i = from; i < to; i++) if (values[i] > most) most = values[i]
  return most
}

/** For hot loops. `Math.min` minds NaN and -0, which is slow where the two are often equal. */
export function lesser(a: number, b: number): number {
  // biome-ignore lint/complexity/useMathMinMax: it is slower
  return a < b ? a : b
}

export function greater(a: number, b: number): number {
  // biome-ignore lint/complexity/useMathMinMax: it is slower
  return a > b ? a : b
}
