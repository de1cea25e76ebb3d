import type { Design } from '@shared/model/plant'
import type { Optimizer } from '@shared/schema/optimizer'
import type { Lesson } from './2-sample/learn'
import type { Findings, Trial } from './4-climb/trials'
import { bestFirst, compareMerits, keyOf, type Merit, simplestBestFirst } from './merit'

/** The samples learn from this many of the best plans. */
const MOST_LESSONS = 24

/** What a search has found and spent. Findings are entered in the order in which their work was handed out. */
export class SearchRecord {
  evaluations = 0
  /** Until the survey has settled it. */
  budget = 1
  /** True when the budget was too small for any samples. */
  starved = false
  private readonly byInstalls = new Map<number, Trial>()
  private readonly simulated = new Set<string>()
  private taught: Findings['tried'] = []
  /** The last merit that counted as a gain, and the plans simulated since. */
  private mark: Merit | undefined
  private stale = 0

  constructor(private readonly optimizer: Optimizer) {}

  /** The best for each number of installs, best first. Of equals, the simpler comes first. */
  get leaders(): Trial[] {
    return [...this.byInstalls.values()].sort(simplestBestFirst)
  }

  get lessons(): Lesson[] {
    return this.taught.map(({ lesson }) => lesson)
  }

  get known(): string[] {
    return this.optimizer.memo ? [...this.simulated] : []
  }

  get outOfPatience(): boolean {
    return this.stale >= (this.optimizer.patience ?? Infinity)
  }

  /** How many more plans may be simulated before the search must look up. */
  get allowance(): number {
    return Math.max(0, Math.min(this.budget - this.evaluations, (this.optimizer.patience ?? Infinity) - this.stale))
  }

  isKnown(design: Design): boolean {
    return this.optimizer.memo && this.simulated.has(keyOf(design))
  }

  offer(trial: Trial): void {
    const rival = this.byInstalls.get(trial.design.plan.length)
    if (!rival || bestFirst(trial, rival) < 0) this.byInstalls.set(trial.design.plan.length, trial)
  }

  enter({ tried, best }: Findings): void {
    for (const { key, merit } of tried) {
      this.evaluations++
      this.simulated.add(key)
      const { mark } = this
      const gained =
        !mark ||
        compareMerits(merit, { ...mark, value: mark.value + this.optimizer.minGain * Math.abs(mark.value) }) < 0
      if (gained) this.mark = merit
      this.stale = gained ? 0 : this.stale + 1
    }
    this.taught = [...this.taught, ...tried].sort((a, b) => b.merit.value - a.merit.value).slice(0, MOST_LESSONS)
    for (const trial of best) this.offer(trial)
  }
}
