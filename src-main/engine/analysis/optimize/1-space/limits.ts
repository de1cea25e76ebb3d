/** Judges a simulated design against the limits, from the inputs and the simulation alone. */

import { coverBreachOf, type Operated } from '@engine/finance/appraise'
import type { Run } from '@engine/plant/run'
import { formatEnergy, formatMonth, formatNumber } from '@shared/format'
import { type Design, totalBlocks } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import { freeOf, isPinned, ROUNDING, type Space } from './space'

export interface Breach {
  text: string
  /** As a share of the limit, or 1 where that has no meaning. */
  size: number
}

export function deliverableAt({ fleet, plant }: Run, month: number): number {
  const day = plant.calendar.monthStartDay[month]
  return fleet.usableKwh[day] * fleet.roundTrip[day] * plant.efficiencies.gridToCells
}

function breach(broken: boolean, text: string): Breach[] {
  return broken ? [{ text, size: 1 }] : []
}

function capacityBreaches({ project, floorKwh, ceilingKwh, maxBlocks }: Space, run: Run): Breach[] {
  const { site, optimizer } = project
  const breaches: Breach[] = []
  const shortfalls = floorKwh.map((kwh, year) => (kwh > 0 ? 1 - 4 * ROUNDING - run.totals.ratedKwhMin[year] / kwh : 0))
  const year = shortfalls.findIndex((share) => share > 0)
  if (year >= 0) {
    const lowest = formatEnergy(run.totals.ratedKwhMin[year], 'en-US')
    const size = shortfalls.reduce((sum, share) => sum + Math.max(0, share), 0)
    breaches.push({ text: `It breaks the guarantee in ${yearName(site, year)}, with ${lowest}.`, size })
  }
  const long = run.plan.find(({ month }) => deliverableAt(run, month) > ceilingKwh[0] * (1 + 4 * ROUNDING))
  if (long) {
    const text = `It lasts over ${optimizer.maxHours} hours in ${formatMonth(site, long.month)}.`
    breaches.push({ text, size: 1 - ceilingKwh[0] / deliverableAt(run, long.month) })
  }
  const blocks = totalBlocks(run.plan)
  if (blocks > maxBlocks) {
    breaches.push({ text: `It has ${blocks} blocks, and the pad holds ${maxBlocks}.`, size: blocks / maxBlocks - 1 })
  }
  return breaches
}

function orderBreaches(space: Space, { plan }: Design): Breach[] {
  const { maxInstalls, minBlocks, minGapMonths, stepMonths, firstInstallMonth, lastInstallMonth } =
    space.project.optimizer
  const free = freeOf(space, plan)
  const [firstFrom, firstTo] = firstInstallMonth ?? [0, Infinity]
  const crowded = plan.some(
    ({ month }, i) =>
      i > 0 &&
      month - plan[i - 1].month < minGapMonths &&
      !(isPinned(space, month) && isPinned(space, plan[i - 1].month)),
  )
  const kept = space.pinned.every((pin) =>
    plan.some(({ month, blocks }) => month === pin.month && blocks === pin.blocks),
  )
  const mistimed = plan.length > 0 && (plan[0].month > firstTo || (plan[0].month < firstFrom && plan[0] === free[0]))
  return [
    ...breach(plan.length > maxInstalls, `It has more than ${maxInstalls} installs.`),
    ...breach(!kept, 'It lacks a pinned install.'),
    ...breach(crowded, `It has installs less than ${minGapMonths} months apart.`),
    ...breach(mistimed, 'Its first install is outside the months allowed.'),
    ...breach(
      free.some(({ month }) => month > (lastInstallMonth ?? Infinity)),
      'It has an install after the last date.',
    ),
    ...breach(
      free.some(({ month }) => month % stepMonths !== 0),
      `It has a date that is no multiple of ${stepMonths} months.`,
    ),
    ...breach(
      free.some(({ blocks }) => blocks < minBlocks),
      `It has an order of fewer than ${minBlocks} blocks.`,
    ),
  ]
}

function isOutside(value: number | 'auto', range: number[] | null): boolean {
  return range !== null && (value === 'auto' || value < range[0] - 1e-9 || value > range[1] + 1e-9)
}

/** The least cost of a guarantee is asked for whatever the loan. */
export function coverBreach({ project }: Space, operated: Operated): number {
  return project.optimizer.objective === 'cost' ? 0 : coverBreachOf(project, operated)
}

function coverBreaches(space: Space, run: Run): Breach[] {
  const size = coverBreach(space, run)
  const text = 'An install leaves too little cash for the debt service. An augmentation reserve would spread its cost.'
  return size > 0 ? [{ text, size }] : []
}

/** `run` holds the design's simulation. */
export function breachesOf(space: Space, design: Design, run: Run): Breach[] {
  const { optimizer, pv } = space.project
  const resizes = optimizer.objective !== 'cost'
  return [
    ...capacityBreaches(space, run),
    ...orderBreaches(space, design),
    ...coverBreaches(space, run),
    ...breach(resizes && !!pv && isOutside(design.pvScale, optimizer.pvScale), 'Its PV size is outside the range.'),
    ...breach(
      resizes && design.plan.length > 0 && isOutside(run.powerKw, optimizer.powerKw),
      'Its battery power is outside the range.',
    ),
  ]
}

function endOf(name: string, values: readonly unknown[], value: unknown): string | false {
  if (values.length < 2) return false
  if (value === values[0]) return value !== 0 && `${name} is at the lower end of its range.`
  return value === values.at(-1) && `${name} is at the upper end of its range.`
}

/** A sentence for each limit that may hold the design back. */
export function limitsTouched(space: Space, { plan, pvScale, powerKw }: Design, run: Run): string[] {
  const { dates, minBlocks, minGapMonths, project } = space
  const { maxInstalls, maxHours, stepMonths, firstInstallMonth, lastInstallMonth } = project.optimizer
  const free = freeOf(space, plan)
  const first = free[0] === plan[0] ? free[0] : undefined
  const last = free.at(-1)
  const full = free.find(
    ({ month }) => deliverableAt(run, month) + space.blockFrom(month).deliverableKwh[month] > space.ceilingKwh[0],
  )
  const isTight = (month: number, i: number): boolean => i > 0 && month - plan[i - 1].month < minGapMonths + stepMonths
  const touched = [
    plan.length === maxInstalls && `It uses all the installs allowed (${maxInstalls}).`,
    endOf('The PV size', space.pvScales, pvScale),
    plan.length > 0 && endOf('The battery power', space.powers, powerKw),
    totalBlocks(plan) === space.maxBlocks && `It fills the pad (${formatNumber(space.maxBlocks, 0, 'en-US')} blocks).`,
    full && `It reaches the maximum duration (${maxHours} h) in ${formatMonth(project.site, full.month)}.`,
    minBlocks > 1 && free.some(({ blocks }) => blocks === minBlocks) && 'An install is at the minimum order.',
    minGapMonths > stepMonths &&
      plan.some(({ month }, i) => isTight(month, i)) &&
      `Two installs are as close as the minimum interval (${minGapMonths} months) allows.`,
    first &&
      firstInstallMonth &&
      first.month === dates[0] &&
      first.month > 0 &&
      'The first install is as early as allowed.',
    first &&
      // A battery that is to start with the plant has no other date.
      space.firstBy > 0 &&
      first.month + stepMonths > space.firstBy &&
      space.firstBy < space.months &&
      'The first install is as late as allowed.',
    last && last.month + stepMonths > (lastInstallMonth ?? Infinity) && 'The last install is as late as allowed.',
  ]
  return touched.filter((text) => typeof text === 'string')
}
