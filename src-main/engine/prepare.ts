import { efficienciesOf } from '../../src-shared/plant'
import type { Project } from '../../src-shared/schema/project'
import { calendarOf, yearHours } from './calendar/calendar'
import { scaleByYear } from './calendar/repeat'
import { marketOperation } from './market/operation'
import { pvOutputOf } from './pv/output'
import { createRun, type Plant, type Run } from './simulation/run'
import { siteOperation } from './site/operation'
import { ageingModelOf } from './storage/ageing'
import { sumOf } from './sums'

export interface PrepareOptions {
  /** Allows an estimate where the full dispatch is too slow for live figures or a search. */
  quick?: boolean
  /** Multiplies each year's PV output, for good and bad years. */
  yieldByYear?: readonly number[]
}

/** All that does not depend on the design, and the room for one simulation at a time. */
export interface Prepared {
  project: Project
  run: Run
}

function plantOf(project: Project, yieldByYear?: readonly number[]): Plant {
  const { pv } = project
  const calendar = calendarOf(project.site)
  const solar = pv && pvOutputOf(project, pv, calendar)
  const pvKw = solar ? solar.kw.slice() : new Float64Array(calendar.hours)
  if (pv)
    scaleByYear(pvKw, calendar, (year) => pv.yieldFactor * (yieldByYear?.[year] ?? 1) * (1 - pv.degradation) ** year)
  const pvKwhByYear = Float64Array.from({ length: calendar.years }, (_, year) =>
    sumOf(pvKw, ...yearHours(calendar, year)),
  )
  return { project, calendar, efficiencies: efficienciesOf(project), solar, pvKw, pvKwhByYear }
}

/** The project's series must be embedded. Asynchronous only because a solver may have to be loaded. */
export async function prepare(
  project: Project,
  { quick = false, yieldByYear }: PrepareOptions = {},
): Promise<Prepared> {
  const plant = plantOf(project, yieldByYear)
  const operation = await (project.load ? siteOperation(plant, quick) : marketOperation(plant))
  return { project, run: createRun(plant, operation, ageingModelOf(plant)) }
}
