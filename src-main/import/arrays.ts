/** Plain loops for long typed arrays, whose own `map` and `filter` are several times slower. */

export function filled(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length)
  for (let i = 0; i < length; i++) values[i] = valueAt(i)
  return values
}

/** The times in rising order, without those whose value is missing. Most files are in order already. */
export function sortedTimes(times: Float64Array, values?: Float64Array): Float64Array {
  const kept = new Float64Array(times.length)
  let count = 0
  let isSorted = true
  for (let i = 0; i < times.length; i++) {
    if (values && Number.isNaN(values[i])) continue
    if (count > 0 && times[i] < kept[count - 1]) isSorted = false
    kept[count++] = times[i]
  }
  return isSorted ? kept.subarray(0, count) : kept.subarray(0, count).sort()
}

/** Never negative, unlike `%`. */
export function modulo(value: number, period: number): number {
  return value - Math.floor(value / period) * period
}
