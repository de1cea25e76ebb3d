/** The site's load and what its grid connection allows, for every step of the life. */

import { minOf } from '@engine/base/sums'
import { timedLimitsOf } from '@engine/plant/service/limits'
import { type Calendar, monthOfLife, stepOnClock, yearSteps } from '@engine/time/calendar'
import { repeatByWeekday, scaleByYear } from '@engine/time/repeat'
import { byClock, windowHolds } from '@engine/time/time-of-use'
import { InputError } from '@shared/errors'
import type { Load } from '@shared/schema/load'
import type { Project } from '@shared/schema/project'
import { embedded, type Series } from '@shared/schema/series'
import { buildingLoad } from './building-load'

export interface Connection {
  /** The load that asks to be served: less than the whole while an outage sheds some. */
  demandKw: Float64Array
  importKw: Float64Array
  exportKw: Float64Array
}

export interface SiteSteps {
  loadKw: Float64Array
  /** 1 in an outage. */
  down: Uint8Array
  actual: Connection
  /** As it would be without the outages. */
  up: Connection
  warnings: string[]
}

export function laidOut(series: Series, calendar: Calendar): Float64Array {
  return repeatByWeekday(embedded(series), calendar)
}

function outageSteps({ outages }: Load, calendar: Calendar): Uint8Array {
  const { events, windows, gridStatus } = outages
  const down = new Uint8Array(calendar.steps)
  if (windows.length > 0) down.set(byClock(calendar, (slot) => +windows.some((window) => windowHolds(window, slot))))
  for (const { month, day, hour, hours } of events) {
    for (let year = 0; year < calendar.years; year++) {
      const from = Math.max(
        0,
        stepOnClock(calendar, calendar.monthStartDay[monthOfLife(calendar, year, month - 1)] + day - 1, hour),
      )
      down.fill(1, from, from + hours * calendar.stepsPerHour)
    }
  }
  if (!gridStatus) return down
  laidOut(gridStatus, calendar).forEach((status, step) => {
    if (status < 0 || status > 1 + 1e-9) {
      throw new InputError(`The grid status holds ${status}. Give 1 when the grid is up and 0 when it is down.`)
    }
    // Finer steps were averaged: a step counts as down if half of it was.
    if (status <= 0.5) down[step] = 1
  })
  return down
}

/** The same without export wherever its price is below the year's `leastPrices`, so that PV is curtailed there. */
export function withoutLosingExports(
  steps: SiteSteps,
  calendar: Calendar,
  exportPrice: Float64Array,
  leastPrices: number[],
): SiteSteps {
  if (minOf(exportPrice) >= 0) return steps
  const closed = (connection: Connection): Connection => {
    const exportKw = connection.exportKw.slice()
    leastPrices.forEach((leastPrice, year) => {
      const [from, to] = yearSteps(calendar, year)
      for (let step = from; step < to; step++) if (exportPrice[step] < leastPrice) exportKw[step] = 0
    })
    return { ...connection, exportKw }
  }
  return { ...steps, actual: closed(steps.actual), up: closed(steps.up) }
}

export function siteStepsOf(
  load: Load,
  grid: Project['grid'],
  calendar: Calendar,
  weatherC: Float64Array | null,
): SiteSteps {
  const { source, backup } = load
  const warnings: string[] = []
  let loadKw = source.kind === 'profile' ? laidOut(source.series, calendar) : buildingLoad(source, calendar, weatherC)
  if (minOf(loadKw) < 0) {
    warnings.push('The load has negative values, which count as 0. Give what the site consumes, before any generation.')
    loadKw = loadKw.map((kw) => Math.max(0, kw))
  }
  scaleByYear(loadKw, calendar, (year) => load.scale * (1 + load.growth) ** year)

  const { importKw, exportKw } = timedLimitsOf(grid, load.limits, calendar)
  const up: Connection = { demandKw: loadKw, importKw, exportKw }
  const down = outageSteps(load, calendar)
  if (!down.includes(1)) return { loadKw, down, actual: up, up, warnings }

  const actual: Connection = { demandKw: loadKw.slice(), importKw: importKw.slice(), exportKw: exportKw.slice() }
  for (let step = 0; step < down.length; step++) {
    if (!down[step]) continue
    if (backup.criticalOnly) actual.demandKw[step] *= backup.criticalShare
    actual.importKw[step] = 0
    actual.exportKw[step] = 0
  }
  return { loadKw, down, actual, up, warnings }
}
