/** The whole numbers from `from` up to `to`. */
export function range(from: number, to: number): number[] {
  const numbers: number[] = []
  for (let n = from; n < to; n++) numbers.push(n)
  return numbers
}

/** For short lists. The engine's `sumOf` is for typed arrays: a second kind of array slows it for every caller. */
export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function batchesOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size))
}
