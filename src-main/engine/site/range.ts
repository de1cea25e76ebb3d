/** The whole numbers from `from` up to `to`. */
export function range(from: number, to: number): number[] {
  const numbers: number[] = []
  for (let n = from; n < to; n++) numbers.push(n)
  return numbers
}
