/** What one block gives through the life, by the date of its install. A plan's capacity is a sum of these. */

import { blockMonths } from '@engine/plant/storage/table-ageing'
import type { Calendar } from '@engine/time/calendar'
import { efficienciesOf, kwhTowards } from '@shared/model/plant'
import { healthTableOf } from '@shared/schema/ageing'
import type { Project } from '@shared/schema/project'
import type { Storage } from '@shared/schema/storage'

export interface Block {
  /** The month in which it is retired, or the end of the life. */
  endMonth: number
  /** Usable energy at each end of each month: the first day of month m is at 2m, and its last day at 2m + 1. */
  usableKwh: Float64Array
  /** Towards a guarantee of G kWh at a power of P kW, it counts `ratedKwh - auxKw * G / P`. By day, as `usableKwh`. */
  ratedKwh: Float64Array
  auxKw: Float64Array
  /** At the connection, on the first day of each month. */
  deliverableKwh: Float64Array
  roundTrip: number[]
  /** The sum of monthly mean usable energy before each month, which gives the mean over any span. */
  usableSum: Float64Array
}

function blockOf(
  project: Project,
  storage: Storage,
  health: readonly number[],
  calendar: Calendar,
  installMonth: number,
): Block {
  const { gridToCells } = efficienciesOf(project)
  const months = blockMonths(storage, health, calendar, installMonth)
  const block: Block = {
    endMonth: installMonth + months.filter(({ nameplateKwh }) => nameplateKwh > 0).length,
    usableKwh: new Float64Array(2 * months.length),
    ratedKwh: new Float64Array(2 * months.length),
    auxKw: new Float64Array(2 * months.length),
    deliverableKwh: new Float64Array(months.length),
    usableSum: new Float64Array(months.length + 1),
    roundTrip: months.map(({ roundTrip }) => roundTrip),
  }
  months.forEach(({ nameplateKwh, firstDayKwh, dailyChangeKwh, roundTrip }, month) => {
    const days = calendar.monthStartDay[month + 1] - calendar.monthStartDay[month]
    const lastDayKwh = firstDayKwh + dailyChangeKwh * (days - 1)
    for (const [end, usableKwh] of [firstDayKwh, lastDayKwh].entries()) {
      const day = 2 * month + end
      const cells = { usableKwh, nameplateKwh, roundTrip }
      block.usableKwh[day] = usableKwh
      block.ratedKwh[day] = kwhTowards(project, cells, 1, 0)
      block.auxKw[day] = block.ratedKwh[day] - kwhTowards(project, cells, 1, 1)
    }
    block.deliverableKwh[month] = firstDayKwh * roundTrip * gridToCells
    block.usableSum[month + 1] = block.usableSum[month] + (firstDayKwh + lastDayKwh) / 2
  })
  return block
}

/** Exact with table ageing; with ageing from use, it follows a typical table, or the `health` by age that a simulation showed. */
export function blocksOf(
  project: Project,
  storage: Storage,
  calendar: Calendar,
  health?: readonly number[],
): (installMonth: number) => Block {
  const known = Array<Block | null>(calendar.years * 12).fill(null)
  const table = health ?? healthTableOf(storage.ageing)
  const adjusted = health ? { ...storage, fadeFactor: 1 } : storage
  return (installMonth) => {
    known[installMonth] ??= blockOf(project, adjusted, table, calendar, installMonth)
    return known[installMonth]
  }
}

/**
 * The days, as indices of `usableKwh`, on which a yearly guarantee must be checked so that it holds on all. Capacity is
 * linear within a month, and a day needs no check if no block gives more on the next such day of its year.
 */
export function decisiveDays(blocks: readonly Block[], floorKwh: readonly number[]): number[] {
  const days: number[] = []
  for (let day = 0; day < floorKwh.length * 24; day++) {
    if (floorKwh[Math.floor(day / 24)] === 0) continue
    if (day % 24 === 23 || blocks.some(({ ratedKwh }) => ratedKwh[day + 1] > ratedKwh[day])) days.push(day)
  }
  return days
}
