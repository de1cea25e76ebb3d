/** Turns any wish into a design that keeps the limits, where there is one near it. */
import { type Design, totalBlocks } from '../../../src-shared/plant'
import type { Install } from '../../../src-shared/schema/storage'
import { deliverableIn, isPinned, nearestIndex, ROUNDING, type Space, usableOn, yearOf } from './space'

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
  const day = checkDays.find((day) => usableOn(space, plan, day) < floorKwh[yearOf(day >> 1)] * (1 - ROUNDING))
  return day === undefined ? Infinity : day >> 1
}

/** Moves installs to allowed dates: later where they are too close, then earlier where that runs out of dates. */
function dated(space: Space, wishes: readonly Install[]): Install[] {
  const { dates, minGapMonths, freeInstalls } = space
  const free = wishes.slice(0, freeInstalls).map(({ month, blocks }) => ({ month, blocks }))
  free.sort((a, b) => a.month - b.month)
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
  const { usableKwh } = space.blockFrom(month)
  let most = 0
  for (const day of space.checkDays) {
    if (day >= 2 * untilMonth) break
    if (usableKwh[day] === 0) continue
    const shortKwh = space.floorKwh[yearOf(day >> 1)] * (1 - ROUNDING) - usableOn(space, others, day)
    most = Math.max(most, Math.ceil(shortKwh / usableKwh[day]))
  }
  return most
}

/** The most blocks in `month` that keep the battery, with `others`, under its ceiling then and at later pins. */
export function blocksAllowed(space: Space, others: readonly Install[], month: number): number {
  const { deliverableKwh } = space.blockFrom(month)
  const roomIn = (when: number): number => {
    const roomKwh = space.ceilingKwh[yearOf(when)] * (1 + ROUNDING) - deliverableIn(space, others, when)
    return deliverableKwh[when] > 0 ? Math.floor(roomKwh / deliverableKwh[when]) : Infinity
  }
  let fewest = roomIn(month)
  for (const pin of space.pinned) fewest = Math.min(fewest, roomIn(pin.month))
  return fewest
}

/** The installs of a plan that the search may change. */
export function freeOf(space: Space, plan: readonly Install[]): Install[] {
  return plan.filter(({ month }) => !isPinned(space, month))
}

/** `wish.plan` holds no pinned install. Dates always end up within the limits; `violationOf` tells if sizes do. */
export function repair(space: Space, wish: Design): Design {
  const { pinned, minBlocks, pvScales, powers } = space
  const free = dated(space, wish.plan)
  const plan = [...pinned]
  let padLeft = space.maxBlocks - totalBlocks(pinned)
  free.forEach((install, i) => {
    const needed = blocksNeeded(space, plan, install.month, free[i + 1]?.month ?? space.months)
    const allowed = Math.min(blocksAllowed(space, plan, install.month), padLeft - (free.length - 1 - i) * minBlocks)
    install.blocks = Math.max(minBlocks, Math.min(Math.max(Math.round(install.blocks), needed), allowed))
    padLeft -= install.blocks
    plan.push(install)
  })
  if (pinned.length > 0) plan.sort((a, b) => a.month - b.month)
  return {
    plan,
    pvScale: pvScales[nearestIndex(pvScales, wish.pvScale)],
    powerKw: powers[nearestIndex(powers, wish.powerKw)],
  }
}

/** By how much a repaired plan breaks the guarantee, the ceiling and the pad space, each as a share. */
export function violationOf(space: Space, plan: readonly Install[]): number {
  let violation = Math.max(0, totalBlocks(plan) / space.maxBlocks - 1)
  if (plan.length > 0 && plan[0].month > space.firstBy) violation++
  for (const day of space.checkDays) {
    violation += Math.max(0, 1 - 2 * ROUNDING - usableOn(space, plan, day) / space.floorKwh[yearOf(day >> 1)])
  }
  for (const { month } of plan) {
    violation += Math.max(0, deliverableIn(space, plan, month) / space.ceilingKwh[yearOf(month)] - 1 - 2 * ROUNDING)
  }
  return violation
}
