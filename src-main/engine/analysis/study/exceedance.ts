import { FIGURE_NAMES, type FigureName, type Figures, type PartResult } from '@shared/results/study'

type Summary = Pick<PartResult<'monteCarlo'>, 'p50' | 'p90' | 'p99' | 'histograms'>

export const LEVELS = { p50: 0.5, p90: 0.9, p99: 0.99 }
const BINS = 30

export const lowerIsBetter = (name: FigureName): boolean => ['lcoe', 'lcos', 'paybackYears'].includes(name)

/**
 * The value that `share` of the trials match or better, interpolated as Excel's PERCENTILE does. A trial
 * without the figure (no IRR, no payback) counts as worst: leaving it out would hide the downside.
 */
export function exceeded(values: readonly (number | null)[], share: number, descending = false): number | null {
  const known = values.filter((value) => value !== null).sort((a, b) => (descending ? b - a : a - b))
  const rank = (1 - share) * (values.length - 1) - (values.length - known.length)
  if (rank < -1e-9) return null
  const below = Math.max(0, Math.floor(rank))
  return known[below] + (rank - below) * (known[Math.min(below + 1, known.length - 1)] - known[below])
}

function histogram(values: readonly (number | null)[]): Summary['histograms'][FigureName] {
  const known = values.filter((value) => value !== null).sort((a, b) => a - b)
  const width = (known[known.length - 1] - known[0]) / BINS
  if (!(width > 0)) return null
  const counts = Array<number>(BINS).fill(0)
  for (const value of known) counts[Math.min(BINS - 1, Math.floor((value - known[0]) / width))]++
  return { from: known[0], width, counts }
}

export function summarize(trials: readonly Figures[]): Summary {
  function each<T>(summary: (values: (number | null)[], name: FigureName) => T): Record<FigureName, T> {
    const entries = FIGURE_NAMES.map((name) => [
      name,
      summary(
        trials.map((trial) => trial[name]),
        name,
      ),
    ])
    return Object.fromEntries(entries)
  }
  const at = (share: number): Figures => each((values, name) => exceeded(values, share, lowerIsBetter(name)))
  return { p50: at(LEVELS.p50), p90: at(LEVELS.p90), p99: at(LEVELS.p99), histograms: each(histogram) }
}
