import type { Design } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'
import { FIGURES, type Objective } from '@shared/schema/optimizer'

/** How good a design is. Keeping the limits comes first, then having the objective's figure at all. */
export interface Merit {
  /** 0 within every limit. */
  violation: number
  /** False where the figure does not exist, such as the IRR of a plant that only loses. Then NPV stands in. */
  defined: boolean
  /** Higher is better, so a cost is negative. */
  value: number
}

export interface Rated {
  design: Design
  merit: Merit
}

export function meritOf(
  objective: Objective,
  figure: (name: keyof Metrics) => number | null,
  violation: number,
): Merit {
  const { metric, sign } = FIGURES[objective]
  const value = figure(metric)
  return { violation, defined: value !== null, value: value === null ? (figure('npv') ?? 0) : sign * value }
}

/** Negative when `a` is the better. */
export function compareMerits(a: Merit, b: Merit): number {
  return a.violation - b.violation || Number(b.defined) - Number(a.defined) || b.value - a.value
}

/** Whether `a` is better than `b` would be with `gain` more. */
export function gainsOn(a: Merit, b: Merit, gain: number): boolean {
  return gain === Number.NEGATIVE_INFINITY || compareMerits(a, { ...b, value: b.value + gain }) < 0
}

export function bestFirst(a: { merit: Merit }, b: { merit: Merit }): number {
  return compareMerits(a.merit, b.merit)
}

export function simplestBestFirst(a: Rated, b: Rated): number {
  return bestFirst(a, b) || a.design.plan.length - b.design.plan.length
}

/** Designs with the same key give the same result. */
export function keyOf({ plan, pvScale, powerKw }: Design): string {
  let key = plan.length > 0 ? `${pvScale} ${powerKw}` : `${pvScale}`
  for (const { month, blocks } of plan) key += ` ${month}:${blocks}`
  return key
}

/** Far quicker than `keyOf`, but two designs may share one. */
export function hashOf({ plan, pvScale, powerKw }: Design): number {
  let hash = (pvScale * 1e5 + (powerKw === 'auto' ? 0 : 7919 * powerKw)) | 0
  for (let i = 0; i < plan.length; i++) hash = Math.imul(hash ^ (plan[i].month + 1024 * plan[i].blocks), 0x01000193)
  return hash >> 2
}

export function datesOf({ plan }: Design): string {
  return plan.map(({ month }) => month).join()
}

/** The first of each design, or of each that `key` tells apart. */
export function distinct<T extends { design: Design }>(items: readonly T[], key = keyOf): T[] {
  const seen = new Set<string>()
  return items.filter(({ design }) => seen.size < seen.add(key(design)).size)
}
