/** Each month's peaks, quickly: held through every hour, but weighed against energy in one representative week. */
import { type PeakHistory, ratchetKw } from './bill'
import { dot } from './lists'
import type { MonthProblem } from './month-problem'
import type { Outlook } from './outlook'
import { marginalPrice, type Rates, tieredCost } from './rates'
import { representativeWeek } from './representative-week'
import { SmallProgram } from './small-program'

const MAX_CUTS = 60
/** The search ends within this share of what the battery could at most take off the demand charges. */
const GAP = 0.002

function searchMonth(problem: MonthProblem, days: number[], lowestKw: number[]): number[] {
  const { peaks, highestKw } = problem
  const prices = peaks.map(({ rate }) => rate.price)
  // The last variable is all other cost, counted from the first that is found; a far bound starts it off.
  const reach = peaks.reduce((sum, { rate }, k) => sum + tieredCost(rate, highestKw[k]), 1)
  const master = new SmallProgram([...prices, 1], [...lowestKw, -1e4 * reach])
  peaks.forEach((_, k) => {
    master.require([...peaks.map((_, i) => (i === k ? -1 : 0)), 0], -Math.max(lowestKw[k], highestKw[k]))
  })
  const span = peaks.reduce(
    (sum, { rate }, k) => sum + tieredCost(rate, highestKw[k]) - tieredCost(rate, lowestKw[k]),
    0,
  )
  let origin: number | undefined
  let best = { peaksKw: lowestKw, cost: Number.POSITIVE_INFINITY }
  for (let cuts = 0; cuts < MAX_CUTS; cuts++) {
    const point = master.solve()
    const peaksKw = point.slice(0, -1)
    if (best.cost - dot(prices, peaksKw) - point[peaks.length] <= (GAP * span) / 2) break
    const shortfall = problem.knownShortfallCut(peaksKw) ?? problem.shortfallCut(peaksKw)
    if (shortfall) {
      master.require([...shortfall.slopes, 0], shortfall.bound)
      continue
    }
    const energy = problem.energyCut(peaksKw, days)
    origin ??= energy.cost
    const cost = peaks.reduce((sum, { rate }, k) => sum + tieredCost(rate, peaksKw[k]), energy.cost - origin)
    const slopes = peaks.map(({ rate }, k) => energy.slopes[k] + rate.price - marginalPrice(rate, peaksKw[k]))
    master.require([...slopes, 1], cost - dot(prices, peaksKw) + dot(slopes, peaksKw))
    if (cost < best.cost) best = { peaksKw, cost }
  }
  return best.peaksKw
}

/** `settled` knows the peaks of the months before the first problem's. Sets each problem's `startKwh`. */
export function estimatedPeaks(
  problems: MonthProblem[],
  outlook: Outlook,
  rates: Rates,
  settled: PeakHistory,
  startKwh: number,
): number[][] {
  const found: number[][] = []
  const history: PeakHistory = (month, charge) => {
    const m = month - problems[0].month
    if (m < 0) return settled(month, charge)
    return found[m]?.[problems[m].peaks.findIndex((peak) => peak.charge === charge)] ?? 0
  }
  const floors: number[][] = []
  // A ratchet also looks at months that come later in the year, which only a second pass knows.
  const passes = problems.length > 1 && rates.tariff.demandCharges.some(({ ratchet }) => ratchet) ? 2 : 1
  for (let pass = 0; pass < passes; pass++) {
    problems.forEach((problem, m) => {
      problem.startKwh = m === 0 ? startKwh : problems[m - 1].endKwh
      floors[m] = problem.peaks.map(({ charge }, k) =>
        Math.max(problem.lowestKw[k], ratchetKw(rates, charge, problem.month, history)),
      )
      if (pass === 0 || floors[m].some((kw, k) => kw > found[m][k])) {
        const searched = problem.peaks.length > 0
        found[m] = searched ? searchMonth(problem, representativeWeek(outlook, problem.days), floors[m]) : []
      }
      found[m] = problem.held(found[m])
    })
  }
  return found
}
