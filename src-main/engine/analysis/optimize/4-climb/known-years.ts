/** A year is not simulated again while all that it depends on is the same. The figures are those of a plain run. */

import { keyOf } from '@engine/analysis/optimize/merit'
import { beginRun, evaluate, simulateYear } from '@engine/evaluate'
import { appraise } from '@engine/finance/appraise'
import { SEASONAL_NAMES, TOTAL_NAMES } from '@engine/plant/run'
import type { Prepared } from '@engine/prepare'
import type { Design } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'

interface KnownYear {
  totals: number[]
  quarters: Float64Array[]
  carried: number[]
}

/** What a year leaves to the next. */
const CARRIED = ['storedKwh', 'gridShare'] as const

/** A few megabytes. */
const MOST_KNOWN = 3000
const knownOf = new WeakMap<Prepared, Map<string, KnownYear>>()

/** Ageing from use ties the years together, and so does a block of reserves that spans two. */
function hasSeparateYears({ project, run }: Prepared): boolean {
  return project.storage?.ageing.kind === 'table' && !run.operation.reserves
}

/** How far beyond its year a dispatch may look. A site's plans end with the year. */
const monthsAhead = ({ project }: Prepared): number => (project.load ? 0 : 3)

/** `afresh` takes no year as known, and only adds to them. */
export function evaluateReusingYears(prepared: Prepared, design: Design, afresh = false): Metrics {
  if (!hasSeparateYears(prepared) || prepared.wear) return evaluate(prepared, design)
  const known = knownOf.get(prepared) ?? new Map<string, KnownYear>()
  knownOf.set(prepared, known)
  if (known.size > MOST_KNOWN) known.clear()
  const run = beginRun(prepared, design)
  const seasonal = prepared.project.finance.periodsPerYear > 1 ? SEASONAL_NAMES : []
  for (let year = 0; year < run.plant.calendar.years; year++) {
    const plan = design.plan.filter(({ month }) => month < (year + 1) * 12 + monthsAhead(prepared))
    const key = `${year} ${CARRIED.map((name) => run[name])} ${design.plan.length > 0 && run.powerKw} ${keyOf({ ...design, plan })}`
    const past = afresh ? undefined : known.get(key)
    if (past) {
      for (const [i, name] of TOTAL_NAMES.entries()) run.totals[name][year] = past.totals[i]
      for (const [i, name] of seasonal.entries()) run.quarters[name].set(past.quarters[i], 4 * year)
      for (const [i, name] of CARRIED.entries()) run[name] = past.carried[i]
    } else {
      simulateYear(run, year)
      known.set(key, {
        totals: TOTAL_NAMES.map((name) => run.totals[name][year]),
        quarters: seasonal.map((name) => run.quarters[name].slice(4 * year, 4 * year + 4)),
        carried: CARRIED.map((name) => run[name]),
      })
    }
  }
  return appraise(prepared.project, run)
}
