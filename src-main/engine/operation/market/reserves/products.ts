/** The reserve products of a project: their blocks and their prices, for every step of the life. */

import { remembering } from '@engine/base/remembering'
import type { Prices } from '@engine/operation/market/prices'
import { type Calendar, HOURS_PER_DAY, slotParts } from '@engine/time/calendar'
import { repeatByWeekday } from '@engine/time/repeat'
import { byClock } from '@engine/time/time-of-use'
import { atYear } from '@shared/model/plant'
import type { Project } from '@shared/schema/project'
import type { Reserve } from '@shared/schema/reserves'
import { embedded } from '@shared/schema/series'

const KW_PER_MW = 1000

export interface Product {
  /** 1 if it counts in that direction, and else 0. */
  up: number
  down: number
  durationHours: number
  maxShare: number
  acceptedShare: number
  /** The mean power called in each of its directions, for each kW offered. */
  calledShare: number
  /** For each step, and one past the last: 1 where a block starts. */
  startsBlock: Uint8Array
  /** For each step: per kW and hour, as the user gave it. */
  listed: Float64Array
  /** For each year: from `listed` to what a kW offered earns, with the market's escalation taken out. */
  level: Float64Array
}

export interface ReserveMarket {
  products: Product[]
  /** For each step, and one past the last: 1 where all products start a block. Steps between are planned together. */
  startsStage: Uint8Array
  /** Activated energy is settled at these. */
  energy: Pick<Prices, 'market' | 'buy' | 'index'>
  /** As if `market.priceFactor` had this value. */
  reprice: (priceFactor: number) => void
}

function blockStarts({ steps, stepsPerHour, clockSlot }: Calendar, blockHours: number): Uint8Array {
  const starts = new Uint8Array(steps + 1)
  const blockSteps = Math.max(1, blockHours * stepsPerHour)
  for (let step = 0; step < steps; step++) {
    const onClock = (clockSlot[step] % HOURS_PER_DAY) * stepsPerHour + (step % stepsPerHour)
    if (onClock % blockSteps === 0) starts[step] = 1
  }
  starts[0] = 1
  starts[steps] = 1
  return starts
}

/** The step after the block, or the stage, that `step` lies in. */
export function nextStart(starts: Uint8Array, step: number): number {
  let next = step + 1
  while (starts[next] === 0) next++
  return next
}

/** A stage that is under way as a span ends was planned to its end, and the next span keeps to that. */
export function firstStageFrom({ startsStage }: ReserveMarket, step: number): number {
  return step === 0 ? 0 : nextStart(startsStage, step - 1)
}

export function lastStart(starts: Uint8Array, step: number): number {
  let start = step
  while (starts[start] === 0) start--
  return start
}

type Listing = Pick<Reserve, 'prices' | 'blockHours'>

function listedPrices({ prices, blockHours }: Listing, starts: Uint8Array, calendar: Calendar): Float64Array {
  if (typeof prices === 'number') return new Float64Array(calendar.steps).fill(prices / KW_PER_MW)
  if (Array.isArray(prices))
    return byClock(calendar, (slot) => prices[slotParts(slot).month][slotParts(slot).hour] / KW_PER_MW)
  const series = embedded(prices)
  const listed = repeatByWeekday(series, calendar)
  if (!series.perBlock) return listed
  // A block is paid once, also where a change of the clock makes it longer or shorter.
  for (let from = 0, to = 0; from < calendar.steps; from = to) {
    to = nextStart(starts, from)
    const hours = blockHours < calendar.stepHours ? blockHours : (to - from) * calendar.stepHours
    for (let step = from; step < to; step++) listed[step] /= hours
  }
  return listed
}

/** Not to be changed. */
const stepsOf = remembering((listings: Listing[], calendar: Calendar) => {
  const lengths = [...new Set(listings.map(({ blockHours }) => blockHours))]
  const starts = lengths.map((hours) => blockStarts(calendar, hours))
  const byProduct = listings.map((listing) => {
    const startsBlock = starts[lengths.indexOf(listing.blockHours)]
    return { startsBlock, listed: listedPrices(listing, startsBlock, calendar) }
  })
  return { byProduct, startsStage: starts.reduce((all, own) => all.map((start, step) => start & own[step])) }
})

export function reserveMarketOf(project: Project, calendar: Calendar, energy: Prices): ReserveMarket | null {
  const { reserves } = project
  if (reserves.length === 0) return null
  const { byProduct, startsStage } = stepsOf(
    reserves.map(({ prices, blockHours }) => ({ prices, blockHours })),
    calendar,
  )
  const products = reserves.map((reserve, p): Product => {
    const { direction, durationHours, maxShare, acceptedShare, activatedShare } = reserve
    return {
      up: direction === 'down' ? 0 : 1,
      down: direction === 'up' ? 0 : 1,
      durationHours,
      maxShare,
      acceptedShare,
      calledShare: acceptedShare * activatedShare,
      ...byProduct[p],
      level: new Float64Array(calendar.years),
    }
  })
  function reprice(priceFactor: number): void {
    for (const [i, { level, acceptedShare }] of products.entries())
      level.set(level.map((_, year) => priceFactor * acceptedShare * atYear(reserves[i].yearlyFactors ?? [1], year)))
  }
  reprice(project.market.priceFactor)
  return { products, startsStage, energy, reprice }
}
