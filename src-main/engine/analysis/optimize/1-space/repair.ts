/**
 * Turns any candidate into a design that keeps the limits, where there is one near it. Its loops are by index: plans
 * come in arrays of many kinds, and V8 spent longer compiling array methods for each than the search spent running them.
 */
import { type Design, totalBlocks } from '@shared/model/plant'
import type { Install } from '@shared/schema/storage'
import { atPower, blockHolds, deliverableIn, nearestIndex, planHolds, ROUNDING, type Space, yearOf } from './space'

function dateFrom({ dates }: Space, month: number): number {
  const i = nearestIndex(dates, month)
  return (dates[i] >= month ? dates[i] : dates[i + 1]) ?? Infinity
}

function dateUpTo({ dates }: Space, month: number): number {
  const i = month === Infinity ? dates.length - 1 : nearestIndex(dates, month)
  return (dates[i] <= month ? dates[i] : dates[i - 1]) ?? -Infinity
}

/** The month in which a plan, or else the pinned installs alone, first fails the guarantee. */
export function neededBy(space: Space, plan: readonly Install[] = space.pinned): number {
  const { checkDays, floorKwh } = space
  for (let i = 0; i < checkDays.length; i++) {
    const month = checkDays[i] >> 1
    if (planHolds(space, plan, checkDays[i]) < floorKwh[yearOf(month)] * (1 - ROUNDING)) return month
  }
  return Infinity
}

/** Copies of the first `count` installs, in order of month. */
function inOrder(installs: readonly Install[], count: number): Install[] {
  const sorted: Install[] = []
  for (let i = 0; i < installs.length && i < count; i++) {
    const install = { month: installs[i].month, blocks: installs[i].blocks }
    let at = sorted.push(install) - 1
    for (; at > 0 && sorted[at - 1].month > install.month; at--) sorted[at] = sorted[at - 1]
    sorted[at] = install
  }
  return sorted
}

/** Moves installs to allowed dates: later where they are too close, then earlier where that runs out of dates. */
function dated(space: Space, candidates: readonly Install[]): Install[] {
  const { dates, minGapMonths, freeInstalls } = space
  const free = inOrder(candidates, freeInstalls)
  for (let i = 0; i < free.length; i++) {
    const nearest = dates[nearestIndex(dates, free[i].month)]
    if (i === 0) free[i].month = Math.min(nearest, dateUpTo(space, Math.min(space.firstBy, neededBy(space))))
    else free[i].month = Math.max(nearest, dateFrom(space, free[i - 1].month + minGapMonths))
    free[i].month = Math.max(free[i].month, dates[0])
  }
  for (let i = free.length - 1, latest = Infinity; i >= 0; latest = free[i--].month - minGapMonths) {
    if (free[i].month > latest || latest === Infinity) free[i].month = dateUpTo(space, Math.min(free[i].month, latest))
  }
  return free
}

/** The fewest blocks in `month` that hold the guarantee, on top of `others`, until `untilMonth`. */
export function blocksNeeded(space: Space, others: readonly Install[], month: number, untilMonth: number): number {
  let most = 0
  for (let i = 0; i < space.checkDays.length; i++) {
    const day = space.checkDays[i]
    if (day >= 2 * untilMonth) break
    const blockKwh = blockHolds(space, month, day)
    if (blockKwh === 0) continue
    const shortKwh = space.floorKwh[yearOf(day >> 1)] * (1 - ROUNDING) - planHolds(space, others, day)
    most = Math.max(most, Math.ceil(shortKwh / blockKwh))
  }
  return most
}

function blocksFitting(space: Space, others: readonly Install[], month: number, when: number): number {
  const blockKwh = space.blockFrom(month).deliverableKwh[when]
  const roomKwh = space.ceilingKwh[yearOf(when)] * (1 + ROUNDING) - deliverableIn(space, others, when)
  return blockKwh > 0 ? Math.floor(roomKwh / blockKwh) : Infinity
}

/** The most blocks in `month` that keep the battery, with `others`, under its ceiling then and at later pins. */
export function blocksAllowed(space: Space, others: readonly Install[], month: number): number {
  const { pinned } = space
  let fewest = blocksFitting(space, others, month, month)
  for (let i = 0; i < pinned.length; i++)
    fewest = Math.min(fewest, blocksFitting(space, others, month, pinned[i].month))
  return fewest
}

/** `candidate.plan` holds no pinned install. Dates always end up within the limits; `violationOf` tells if sizes do. */
export function repair(whole: Space, candidate: Design): Design {
  const { pinned, minBlocks, pvScales, powers } = whole
  const powerKw = powers[nearestIndex(powers, candidate.powerKw)]
  const space = atPower(whole, powerKw)
  const free = dated(space, candidate.plan)
  const plan = inOrder(pinned, pinned.length)
  let padLeft = space.maxBlocks - totalBlocks(pinned)
  for (let i = 0; i < free.length; i++) {
    const install = free[i]
    const needed = blocksNeeded(space, plan, install.month, i + 1 < free.length ? free[i + 1].month : space.months)
    const allowed = Math.min(blocksAllowed(space, plan, install.month), padLeft - (free.length - 1 - i) * minBlocks)
    install.blocks = Math.max(minBlocks, Math.min(Math.max(Math.round(install.blocks), needed), allowed))
    padLeft -= install.blocks
    plan.push(install)
  }
  return {
    plan: pinned.length > 0 ? inOrder(plan, plan.length) : plan,
    pvScale: pvScales[nearestIndex(pvScales, candidate.pvScale)],
    powerKw,
  }
}

/** By how much a repaired plan breaks the guarantee, the ceiling and the pad space, each as a share. */
export function violationOf(space: Space, plan: readonly Install[]): number {
  let violation = Math.max(0, totalBlocks(plan) / space.maxBlocks - 1)
  if (plan.length > 0 && plan[0].month > space.firstBy) violation++
  for (let i = 0; i < space.checkDays.length; i++) {
    const day = space.checkDays[i]
    violation += Math.max(0, 1 - 2 * ROUNDING - planHolds(space, plan, day) / space.floorKwh[yearOf(day >> 1)])
  }
  for (let i = 0; i < plan.length; i++) {
    const { month } = plan[i]
    violation += Math.max(0, deliverableIn(space, plan, month) / space.ceilingKwh[yearOf(month)] - 1 - 2 * ROUNDING)
  }
  return violation
}
