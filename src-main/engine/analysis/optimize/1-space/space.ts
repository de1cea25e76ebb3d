/** The designs that the search may choose from. */

import { calendarOf } from '@engine/time/calendar'
import { InputError } from '@shared/errors'
import { designOf } from '@shared/model/plant'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import type { Install, Storage } from '@shared/schema/storage'
import { type Block, blocksOf, decisiveDays } from './blocks'

export interface Space {
  project: Project
  storage: Storage
  months: number
  /** The months in which the search may put an install. */
  dates: number[]
  /** In order of month. */
  pinned: Install[]
  /** The most installs besides the pinned ones. */
  freeInstalls: number
  minGapMonths: number
  /** The latest month for the first of them. */
  firstBy: number
  minBlocks: number
  maxBlocks: number
  /** By year: the guarantee, and the most that the battery may deliver just after an install. */
  floorKwh: number[]
  ceilingKwh: number[]
  /** The power at which the guarantee is delivered: see `atPower`. */
  ratedKw: number
  /** Where `floorKwh` is checked: see `decisiveDays`. */
  checkDays: number[]
  /** In rising order. */
  pvScales: number[]
  powers: (number | 'auto')[]
  blockFrom: (installMonth: number) => Block
  /** True when `blockFrom` is what the simulation will find. */
  exact: boolean
}

/** Sums of blocks may differ by this share through rounding alone. */
export const ROUNDING = 1e-12

/** Multiples of `1 / perUnit` within a range, or its ends if it holds none. */
function multiples([least, most]: number[], perUnit: number): number[] {
  const first = Math.ceil(least * perUnit - 1e-9)
  const count = Math.floor(most * perUnit + 1e-9) - first + 1
  if (count < 1) return [...new Set([least, most])]
  return Array.from({ length: count }, (_, i) => Number(((first + i) / perUnit).toPrecision(12)) + 0)
}

/** Steps of 1%, or finer for a plant that is a small part of the one in its file. */
function pvSteps(range: number[], ownScale: number): number[] {
  const perUnit = ownScale > 0 && ownScale < 0.5 ? 10 ** Math.min(5, Math.ceil(Math.log10(50 / ownScale))) : 100
  // Far above the plant's own size, steps of 1% of the file will do.
  const fine = multiples([range[0], Math.min(range[1], Math.max(range[0], 1000 / perUnit))], perUnit)
  const coarse = multiples(range, 100)
  return perUnit === 100 ? coarse : [...fine, ...coarse.filter((scale) => scale > fine[fine.length - 1])]
}

/** Both ends, and every figure of three digits between. So a wider range has all the steps of a narrower one. */
function powerSteps([from, most]: number[], blockKwh: number): number[] {
  // Below a hundredth of a block's energy, a power is none.
  const least = Math.min(most, Math.max(from, blockKwh / 100))
  const steps = [least]
  for (let decade = Math.floor(Math.log10(least)); least < most && 10 ** decade < most; decade++)
    steps.push(...multiples([10 ** decade, 9.99 * 10 ** decade], 10 ** (2 - decade)))
  return [...new Set([...steps.filter((kw) => kw >= least && kw < most), most])]
}

function pinnedOf({ optimizer, site }: Project): Install[] {
  const pinned = optimizer.pinned.filter(({ month }) => month < site.years * 12)
  const months = [...new Set(pinned.map(({ month }) => month))].sort((a, b) => a - b)
  return months.map((month) => ({
    month,
    blocks: pinned.reduce((sum, install) => sum + (install.month === month ? install.blocks : 0), 0),
  }))
}

export function searchesPower({ optimizer }: Project): boolean {
  return optimizer.powerKw !== null && optimizer.objective !== 'cost'
}

export function spaceOf(project: Project): Space {
  const { storage, optimizer, site, grid } = project
  if (!storage) throw new InputError('This project has no battery to plan. Add storage, then optimize.')
  const months = site.years * 12
  const pinned = pinnedOf(project)
  const minGapMonths = Math.max(1, optimizer.minGapMonths)
  const [firstFrom, firstTo] = optimizer.firstInstallMonth ?? [0, months]
  const lastMonth = Math.min(months - 1, optimizer.lastInstallMonth ?? months)
  const dates: number[] = []
  for (let month = 0; month <= lastMonth; month += optimizer.stepMonths) {
    const mayBeFirst = month >= firstFrom && month <= firstTo
    const mayFollow = month > Math.min(firstFrom, pinned[0]?.month ?? months)
    const clear = pinned.every((install) => Math.abs(install.month - month) >= minGapMonths)
    if ((mayBeFirst || mayFollow) && clear) dates.push(month)
  }
  const pinnedFrom = pinned[0]?.month ?? months
  // After a pinned install, no other is the first.
  const firstBy = pinnedFrom <= firstTo ? months : firstTo
  const fitting = dates.reduce(
    ({ count, next }, month) => (month < next ? { count, next } : { count: count + 1, next: month + minGapMonths }),
    { count: 0, next: 0 },
  ).count

  const blockFrom = blocksOf(project, storage, calendarOf(site))
  const floorKwh = guaranteeByYear(project)
  const allDates = storage.guarantee ? [...dates, ...pinned.map(({ month }) => month)] : []
  const start = designOf(project)
  const resizes = optimizer.objective !== 'cost'
  const powers = resizes && optimizer.powerKw ? powerSteps(optimizer.powerKw, storage.blockKwh) : [start.powerKw]
  const mostKw = powers[powers.length - 1]
  return {
    project,
    storage,
    months,
    dates,
    pinned,
    freeInstalls: dates[0] <= firstBy ? Math.max(0, Math.min(fitting, optimizer.maxInstalls - pinned.length)) : 0,
    minGapMonths,
    firstBy,
    minBlocks: optimizer.minBlocks,
    maxBlocks: optimizer.maxBlocks ?? Infinity,
    floorKwh,
    ceilingKwh: floorKwh.map(() => (optimizer.maxHours === null ? Infinity : optimizer.maxHours * grid.exportKw)),
    checkDays: decisiveDays(allDates.map(blockFrom), floorKwh),
    pvScales: resizes && project.pv && optimizer.pvScale ? pvSteps(optimizer.pvScale, start.pvScale) : [start.pvScale],
    powers,
    // An automatic power is at least this in any battery that holds the guarantee.
    ratedKw: mostKw === 'auto' ? Math.min(grid.exportKw, Math.max(...floorKwh)) : mostKw,
    blockFrom,
    exact: storage.ageing.kind === 'table',
  }
}

/** A spread would give each space a shape of its own, and V8 would compile the rating of plans again for each. */
export function spaceWith(space: Space, changes: Partial<Space>): Space {
  return Object.assign({}, space, changes)
}

export function isPinned({ pinned }: Space, month: number): boolean {
  return pinned.some((install) => install.month === month)
}

/** The installs of a plan that the search may change. */
export function freeOf(space: Space, plan: readonly Install[]): Install[] {
  return plan.filter(({ month }) => !isPinned(space, month))
}

/** The index of the value that is closest, in a rising list. */
export function nearestIndex(values: readonly (number | 'auto')[], wanted: number | 'auto'): number {
  if (wanted === 'auto') return values.length >> 1
  const numbers = values as number[]
  let low = 0
  let high = values.length - 1
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (numbers[middle] <= wanted) low = middle
    else high = middle
  }
  return wanted - numbers[low] <= numbers[high] - wanted ? low : high
}

/** At the connection, a lower power takes longer over the guaranteed energy, and the auxiliaries use more of it. */
export function atPower(space: Space, powerKw: number | 'auto'): Space {
  const matters = space.checkDays.length > 0 && space.storage.ratedAt === 'connection'
  return matters && powerKw !== 'auto' && powerKw !== space.ratedKw ? spaceWith(space, { ratedKw: powerKw }) : space
}

/** What one block from `month` counts towards the guarantee. `day` is an index of `Block.ratedKwh`. */
export function blockHolds({ blockFrom, floorKwh, ratedKw }: Space, month: number, day: number): number {
  const { ratedKwh, auxKw } = blockFrom(month)
  if (auxKw[day] === 0) return ratedKwh[day]
  return ratedKw > 0 ? Math.max(0, ratedKwh[day] - (auxKw[day] * floorKwh[yearOf(day >> 1)]) / ratedKw) : 0
}

export function planHolds(space: Space, plan: readonly Install[], day: number): number {
  let kwh = 0
  for (let i = 0; i < plan.length; i++) kwh += plan[i].blocks * blockHolds(space, plan[i].month, day)
  return kwh
}

export function deliverableIn({ blockFrom }: Space, plan: readonly Install[], inMonth: number): number {
  let kwh = 0
  for (let i = 0; i < plan.length; i++) kwh += plan[i].blocks * blockFrom(plan[i].month).deliverableKwh[inMonth]
  return kwh
}

export const yearOf = (month: number): number => (month / 12) | 0
