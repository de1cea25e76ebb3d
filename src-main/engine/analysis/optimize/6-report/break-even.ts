/** The battery price at which a battery would just pay. */

import type { Space } from '@engine/analysis/optimize/1-space/space'
import type { Samples } from '@engine/analysis/optimize/2-sample/grid'
import { Surrogate } from '@engine/analysis/optimize/2-sample/surrogate'
import { explore } from '@engine/analysis/optimize/3-evolve/explore'
import { type Trial, trialOf } from '@engine/analysis/optimize/4-climb/trials'
import { bestFirst } from '@engine/analysis/optimize/merit'
import { seededRandom } from '@engine/base/random'
import { operate } from '@engine/evaluate'
import { figureOf, type Operated } from '@engine/finance/appraise'
import type { Prepared } from '@engine/prepare'
import type { Design } from '@shared/model/plant'
import type { PlannerResult } from '@shared/results/planner'
import { FIGURES, type Objective } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { batteryPricePerKwh } from '@shared/tables/plan-words'

const MOST_ROUNDS = 8

/** With the price of blocks in every year multiplied by `factor`. */
function withBatteryPrice(project: Project, factor: number): Project {
  const { capexPerKwh, capexByYear } = project.costs.battery
  const prices = { capexPerKwh: capexPerKwh * factor, capexByYear: capexByYear?.map((one) => one * factor) ?? null }
  return { ...project, costs: { ...project.costs, battery: { ...project.costs.battery, ...prices } } }
}

/** The factor on that price, at most 1, at which `run` reaches `target`. Null if it would not with free blocks. */
export function breakEvenFactor(project: Project, run: Operated, objective: Objective, target: number): number | null {
  const { metric, sign } = FIGURES[objective]
  function reaches(factor: number): boolean {
    const figure = figureOf(withBatteryPrice(project, factor), run, metric)
    return figure !== null && sign * (figure - target) > 0
  }
  if (!reaches(0)) return null
  let low = 0
  for (let step = 0.5; step > 1e-5; step /= 2) if (reaches(low + step)) low += step
  return low
}

export interface BreakEvenSearch {
  samples: Samples
  anchor: Trial
  blocks: number
  /** The objective's figure without a battery. */
  target: number
}

/**
 * The highest such price over all plans, by the iteration of W. Dinkelbach, "On Nonlinear Fractional Programming",
 * Management Science 13(7), 492-498 (1967):
 *
 *   plan[k] = the best plan at price[k]      price[k + 1] = the price at which plan[k] breaks even      price[0] = 0
 */
export function breakEvenOf(
  space: Space,
  prepared: Prepared,
  full: Prepared,
  search: BreakEvenSearch,
): PlannerResult['breakEven'] {
  const { project } = space
  let { anchor } = search
  let found: NonNullable<PlannerResult['breakEven']> = { pricePerKwh: null, design: null }
  for (let round = 0, factor = 0; round < MOST_ROUNDS; round++) {
    const surrogate = new Surrogate({ ...space, project: withBatteryPrice(project, factor) }, search.samples, anchor)
    const effort = { known: anchor.design, blocks: search.blocks, effort: 300 }
    const counts = [1, 2, 3].filter((count) => count <= space.freeInstalls)
    const design: Design = counts
      .flatMap((count) => explore(surrogate, { ...effort, count }, seededRandom(count)))
      .sort(bestFirst)[0].design
    anchor = trialOf(space, prepared, design)
    const next = breakEvenFactor(project, prepared.run, project.optimizer.objective, search.target) ?? 0
    if (next > factor && anchor.merit.violation === 0) {
      factor = next
      found = { pricePerKwh: factor * batteryPricePerKwh(project), design }
    } else if (round > 0) break
  }
  if (!found.design || full === prepared) return found
  const factor = breakEvenFactor(project, operate(full, found.design), project.optimizer.objective, search.target)
  return factor === null
    ? { pricePerKwh: null, design: null }
    : { ...found, pricePerKwh: factor * batteryPricePerKwh(project) }
}
