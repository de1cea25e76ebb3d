/** Wear costs through the true simulation. Each life corrects the model, and the best life seen is the answer. */

import { figureOf } from '@engine/finance/appraise'
import type { Run, Wear } from '@engine/plant/run'
import type { Design } from '@shared/model/plant'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Bench, Prices } from './bench'

export interface Trial {
  prices: Prices
  npv: number
  /** Whether it keeps the guarantee, if there is one. */
  holds: boolean
  /** For each install: its health on the first day of each month, up to the one in which it retires. */
  health: number[][]
}

export class Trials {
  readonly all: Trial[] = []
  /** Whether a life that keeps the guarantee beats all that do not. */
  guarded = false
  private readonly floorKwh: number[]

  constructor(
    private readonly bench: Bench,
    private readonly design: Design,
    private readonly healthOf: (wear: Wear) => number,
    /** Whether a life may be estimated from a sample of its days, where its operation can. */
    private readonly mayEstimate: boolean,
  ) {
    this.floorKwh = guaranteeByYear(bench.project)
  }

  beats(a: Trial, b: Trial): boolean {
    return this.guarded && a.holds !== b.holds ? a.holds : a.npv > b.npv
  }

  get best(): Trial {
    return this.all.reduce((best, trial) => (this.beats(trial, best) ? trial : best))
  }

  /** `learn` sees the run, unless these prices were tried before. */
  run(prices: Prices, learn?: (run: Run) => void): Trial {
    const known = this.all.find((trial) => trial.prices.every((price, year) => price === prices[year]))
    if (known) return known
    const { project, begin, simulateYear } = this.bench
    const run = begin(this.design)
    run.wearCostPerKwh.set(prices)
    const simulate = (): void => {
      for (let year = 0; year < prices.length; year++) simulateYear(run, year)
    }
    const { estimateLife } = run.operation
    if (this.mayEstimate && estimateLife) estimateLife(run, simulate, false)
    else simulate()
    const holds = this.floorKwh.every((kwh, year) => run.totals.ratedKwhMin[year] >= kwh)
    const health = (run.ageing.wearByInstall?.() ?? []).map((wear, i) =>
      wear.slice(0, run.endMonths[i] + 1).map(this.healthOf),
    )
    const trial = { prices, npv: figureOf(project, run, 'npv') ?? 0, holds, health }
    this.all.push(trial)
    learn?.(run)
    return trial
  }
}
