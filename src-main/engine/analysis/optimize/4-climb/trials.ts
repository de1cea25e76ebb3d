/** Designs through the full simulation. */

import { breachesOf, deliverableAt, limitsTouched } from '@engine/analysis/optimize/1-space/limits'
import { type Space, yearOf } from '@engine/analysis/optimize/1-space/space'
import type { Lesson } from '@engine/analysis/optimize/2-sample/learn'
import { compareMerits, keyOf, type Merit, meritOf, type Rated } from '@engine/analysis/optimize/merit'
import { meanOf } from '@engine/base/sums'
import { installCosts } from '@engine/finance/appraise'
import { type Run, TOTAL_NAMES } from '@engine/plant/run'
import { ratedKwhOn } from '@engine/plant/step-model'
import type { Prepared } from '@engine/prepare'
import { yearStartDay } from '@engine/time/calendar'
import { atYear, type Design } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'
import type { PlanReport } from '@shared/results/planner'
import type { TotalName } from '@shared/results/simulation'
import { evaluateReusingYears } from './known-years'

/** A year in which the usable energy never falls below this share of its mean is as good as steady. */
const STEADY = 0.94

export interface Trial extends Rated {
  report: PlanReport
  totals: Record<TotalName, number[]>
  /** Only for accounts with periods shorter than a year. */
  quarters?: Run['quarters']
  /** With ageing from use: the first install's health at each age. */
  health?: number[]
  /** Just after each install. */
  deliverableKwh: number[]
}

/** What a task hands back. */
export interface Findings {
  /** Every simulation, in order. */
  tried: { key: string; merit: Merit; lesson: Lesson }[]
  /** The best for each number of installs. */
  best: Trial[]
}

function meritIn(space: Space, { run }: Prepared, design: Design, metrics: Metrics): Merit {
  const violation = breachesOf(space, design, run).reduce((sum, { size }) => sum + size, 0)
  return meritOf(space.project.optimizer.objective, (name) => metrics[name], violation)
}

/** From its last anniversary on, it loses as much as in the year before. */
function healthIn({ storage, months }: Space, run: Run): number[] | undefined {
  const [first] = run.plan
  if (!first) return undefined
  const [usableKwh] = run.ageing.usableByInstall(run)
  const health: number[] = []
  for (let month = first.month; usableKwh[month] > 0; month += 12)
    health.push(usableKwh[month] / (first.blocks * storage.blockKwh * atYear(storage.depthOfDischarge, health.length)))
  // The first years lose fastest, and say too little of the others.
  if (health.length < Math.min(5, months / 12 + 1)) return undefined
  for (let age = health.length; age <= months / 12; age++)
    health.push(Math.max(0, 2 * health[age - 1] - health[age - 2]))
  return health
}

/** `prepared.run` holds the design's simulation. */
function trialIn(space: Space, prepared: Prepared, design: Design, metrics: Metrics): Trial {
  const { project, run } = prepared
  const { monthStartDay } = run.plant.calendar
  const spending = Array<number>(project.site.years).fill(0)
  for (const [i, cost] of installCosts(project, run).entries()) spending[yearOf(design.plan[i].month)] += cost
  const lowestByMonth = (kwhOn: (day: number) => number): number[] =>
    Array.from({ length: space.months }, (_, m) => Math.min(kwhOn(monthStartDay[m]), kwhOn(monthStartDay[m + 1] - 1)))
  const report: PlanReport = {
    ...design,
    batteryPowerKw: run.powerKw,
    metrics,
    usableKwh: lowestByMonth((day) => run.fleet.usableKwh[day]),
    ...(space.storage.ratedAt === 'connection' && { ratedKwh: lowestByMonth((day) => ratedKwhOn(run, day)) }),
    spending,
    broken: breachesOf(space, design, run).map(({ text }) => text),
    onLimits: limitsTouched(space, design, run),
    estimate: run.operation.estimate,
  }
  return {
    design,
    merit: meritIn(space, prepared, design, metrics),
    report,
    totals: Object.fromEntries(TOTAL_NAMES.map((name) => [name, [...run.totals[name]]])) as Trial['totals'],
    quarters: project.finance.periodsPerYear > 1 ? structuredClone(run.quarters) : undefined,
    health: space.exact ? undefined : healthIn(space, run),
    deliverableKwh: design.plan.map(({ month }) => deliverableAt(run, month)),
  }
}

export function trialOf(space: Space, prepared: Prepared, design: Design, afresh = false): Trial {
  return trialIn(space, prepared, design, evaluateReusingYears(prepared, design, afresh))
}

function lessonIn({ run }: Prepared, { pvScale, powerKw }: Design): Lesson {
  const { calendar } = run.plant
  const { years } = calendar
  const totals = new Float64Array(TOTAL_NAMES.length * years)
  for (const [i, name] of TOTAL_NAMES.entries()) totals.set(run.totals[name], i * years)
  const usableKwh = run.totals.usableKwhMin.map((leastKwh, year) => {
    const meanKwh = meanOf(run.fleet.usableKwh, yearStartDay(calendar, year), yearStartDay(calendar, year + 1))
    return leastKwh > STEADY * meanKwh ? meanKwh : Number.NaN
  })
  return { pvScale, powerKw, usableKwh, totals }
}

/** What a task may spend, and what it need not. */
export interface Allowance {
  evaluations: number
  /** Keys of the designs that were simulated before. */
  known: string[]
}

/** One task's simulations. It is told what is known, so that no result depends on which worker ran which task. */
export class Trials {
  private readonly tried: Findings['tried'] = []
  private readonly best = new Map<number, Trial>()
  private readonly known: Set<string>

  constructor(
    private readonly space: Space,
    private readonly prepared: Prepared,
    private readonly allowance: Allowance,
    private readonly watcher: { isCancelled: () => boolean; report: (merit: Merit) => void },
  ) {
    this.known = new Set(allowance.known)
  }

  get spent(): boolean {
    return this.tried.length >= this.allowance.evaluations || this.watcher.isCancelled()
  }

  get findings(): Findings {
    return { tried: this.tried, best: [...this.best.values()] }
  }

  knows(design: Design): boolean {
    return this.known.has(keyOf(design))
  }

  /** Simulates the design unless it is known. It is a `leader` if it is this task's best with its number of installs. */
  run(design: Design): { merit: Merit; leader?: Trial } | undefined {
    const key = keyOf(design)
    if (this.spent || this.known.has(key)) return undefined
    if (this.space.project.optimizer.memo) this.known.add(key)
    const metrics = evaluateReusingYears(this.prepared, design)
    const merit = meritIn(this.space, this.prepared, design, metrics)
    this.tried.push({ key, merit, lesson: lessonIn(this.prepared, design) })
    this.watcher.report(merit)
    const rival = this.best.get(design.plan.length)
    if (rival && compareMerits(rival.merit, merit) <= 0) return { merit }
    const leader = trialIn(this.space, this.prepared, design, metrics)
    this.best.set(design.plan.length, leader)
    return { merit, leader }
  }
}
