/** What the connection allows in each step of the life. */
import { remembering } from '@engine/base/remembering'
import { minOf } from '@engine/base/sums'
import { type Calendar, type Steps, stepOnClock } from '@engine/time/calendar'
import { daysOfDate } from '@engine/time/dates'
import { repeatByWeekday } from '@engine/time/repeat'
import { byClock, windowHolds } from '@engine/time/time-of-use'
import { InputError } from '@shared/errors'
import type { Curtailment, Limits } from '@shared/schema/limits'
import type { Project } from '@shared/schema/project'
import { embedded, type Series } from '@shared/schema/series'

type Grid = Project['grid']
type Way = 'import' | 'export'

/** Read only. */
export interface TimedLimits {
  exportKw: Float64Array
  importKw: Float64Array
  /** As it would be without the orders. */
  unorderedExportKw: Float64Array
}

function lowerToSeries(kw: Float64Array, series: Series, calendar: Calendar, name: string): void {
  const seriesKw = repeatByWeekday(embedded(series), calendar)
  if (minOf(seriesKw) < 0) throw new InputError(`The series of ${name} has negative values. Give kW of 0 or more.`)
  for (let step = 0; step < kw.length; step++) if (seriesKw[step] < kw[step]) kw[step] = seriesKw[step]
}

function standingKw(grid: Grid, limits: Limits | null, calendar: Calendar, way: Way): Float64Array {
  const key = `${way}Kw` as const
  const kw = byClock(
    calendar,
    (slot) => limits?.periods.find((period) => period[key] !== null && windowHolds(period, slot))?.[key] ?? grid[key],
  )
  const series = limits?.[`${way}Series`]
  if (series) lowerToSeries(kw, series, calendar, `${way} limits`)
  return kw
}

/** Each time that the order holds within the life. */
export function orderSteps(order: Curtailment['orders'][number], calendar: Calendar): Steps[] {
  return daysOfDate(calendar, order).flatMap((day): Steps[] => {
    const from = stepOnClock(calendar, day, order.hour)
    const to = Math.min(calendar.steps, from + order.hours * calendar.stepsPerHour)
    return to > Math.max(0, from) ? [[Math.max(0, from), to]] : []
  })
}

function orderedKw(standing: Float64Array, { curtailment }: Grid, calendar: Calendar, way: Way): Float64Array {
  if (!curtailment) return standing
  const kw = standing.slice()
  for (const order of curtailment.orders) {
    const mostKw = order[`${way}Kw`]
    if (mostKw === null) continue
    for (const [from, to] of orderSteps(order, calendar))
      for (let step = from; step < to; step++) if (mostKw < kw[step]) kw[step] = mostKw
  }
  if (way === 'export' && curtailment.exportSeries)
    lowerToSeries(kw, curtailment.exportSeries, calendar, 'ordered export limits')
  return kw
}

/** `limits` are the grid's own, or a site's. */
export const timedLimitsOf = remembering((grid: Grid, limits: Limits | null, calendar: Calendar): TimedLimits => {
  const unorderedExportKw = standingKw(grid, limits, calendar, 'export')
  return {
    exportKw: orderedKw(unorderedExportKw, grid, calendar, 'export'),
    importKw: orderedKw(standingKw(grid, limits, calendar, 'import'), grid, calendar, 'import'),
    unorderedExportKw,
  }
})
