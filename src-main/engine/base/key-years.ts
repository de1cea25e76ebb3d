/**
 * Most years of a life lie on a line between two others, and need no simulation of their own. Which years do not is
 * read from data, so a contract that ends, an outage or a file's odd year needs no rule here.
 */

/** The key years from which a year is interpolated. For a key year, both are the year itself. */
export type Bridge = [from: number, to: number]

/** How far a year lies off the line between two others, as a multiple of what is allowed. */
export type Miss = (year: number, from: number, to: number) => number

/**
 * Starts from the first and the last year, and adds the year that is served worst until all are served. A bridge may
 * pass over other key years: one odd year then costs only itself, and files that repeat in turn find their like.
 */
export function bridgesOf(years: number, miss: Miss): Bridge[] {
  const bridges = Array.from({ length: years }, (): Bridge => [0, years - 1])
  const misses = new Float64Array(years).fill(Number.POSITIVE_INFINITY)
  const keys: number[] = []

  function add(key: number): void {
    bridges[key] = [key, key]
    misses[key] = 0
    for (const other of keys) {
      const [from, to] = [Math.min(key, other), Math.max(key, other)]
      for (let year = from + 1; year < to; year++) {
        const missed = misses[year] > 0 ? miss(year, from, to) : Number.POSITIVE_INFINITY
        if (missed >= misses[year] || Number.isNaN(missed)) continue
        misses[year] = missed
        bridges[year] = [from, to]
      }
    }
    keys.push(key)
  }

  for (const end of new Set([0, years - 1])) add(end)
  for (let worst = Math.max(...misses); worst > 1; worst = Math.max(...misses)) add(misses.indexOf(worst))
  return bridges
}

export function keyYearsOf(bridges: readonly Bridge[]): number[] {
  return bridges.flatMap(([from], year) => (from === year ? year : []))
}

/** Of a year that is no key year. Growth and decay compound, so the line is geometric where it can be. */
export function bridged(first: number, last: number, year: number, from: number, to: number): number {
  const along = (year - from) / (to - from)
  return first * last > 0 ? first * (last / first) ** along : first + along * (last - first)
}
