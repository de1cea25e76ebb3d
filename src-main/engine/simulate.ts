import { type Design, designOf } from '@shared/model/plant'
import { fromJanuary, yearName } from '@shared/model/years'
import type { Headline, SimulationResult, TotalName } from '@shared/results/simulation'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { sumOf } from './base/sums'
import { watching } from './base/watching'
import { byCalendarYear } from './calendar-years'
import { type EvaluateOptions, operate } from './evaluate'
import { appraise } from './finance/appraise'
import { financeDetail } from './finance/report'
import { hourlyEstimate } from './hourly-estimate'
import { peaksOf, type Survey, surveyOf } from './plant/network/survey'
import { solarReport } from './plant/pv/report'
import { createRun, type Run, TOTAL_NAMES, type Totals } from './plant/run'
import { serviceReport } from './plant/service/report'
import { serviceWarnings } from './plant/service/warnings'
import { ratedKwhOn } from './plant/step-model'
import { ageingModelOf } from './plant/storage/ageing'
import { byFlow, monthlyFlow, priceMap, yearlyFlow } from './plant/views'
import { plantWarnings } from './plant/warnings'
import { windReport } from './plant/wind/report'
import { type Prepared, type PrepareOptions, prepare } from './prepare'
import { wearReport, wearWarnings } from './wear/report'

/** Up to this many years of hours, or as many steps, the true steps are quick enough for live figures. */
const MOST_LIVE_STEP_YEARS = 50
/** With reserves they plan only a sample of days, and hours would miss too much of the trade. */
const MOST_SAMPLED_STEP_YEARS = 120

/** A plant's life before its costs and its financing. */
export interface Life {
  /** With the flows of every step. */
  run: Run
  report: Omit<SimulationResult, 'metrics' | 'years' | 'operatingYears' | 'cashFlow' | 'finance' | 'network'>
  calendarTotals: Totals
  survey: Survey | null
  /** Whether another project would have the same life. */
  holdsFor: (project: Project) => boolean
}

export interface Simulation {
  result: SimulationResult
  /** With the flows of every step. */
  run: Run
}

export interface SimulateOptions extends PrepareOptions, Pick<EvaluateOptions, 'onYear'> {
  /** Called with the headline figures, which are known before the reports. */
  onHeadline?: (headline: Headline) => void
}

/** Rated energy over usable energy, on a month's first day or on the life's last. */
function ratedShare(run: Run, month: number): number {
  const { monthStartDay, days } = run.plant.calendar
  const day = Math.min(days - 1, monthStartDay[month])
  return run.fleet.usableKwh[day] > 0 ? ratedKwhOn(run, day) / run.fleet.usableKwh[day] : 0
}

/** The life's net revenue with perfect foresight, if the run's own is less. */
function perfectRevenue({ plant, operation, wearCostPerKwh }: Run, design: Design): number | null {
  if (!operation.withPerfectForesight || design.plan.length === 0) return null
  const built = { plant, operation: operation.withPerfectForesight() }
  const run = createRun(plant, built.operation, ageingModelOf(plant))
  run.wearCostPerKwh.set(wearCostPerKwh)
  return sumOf(operate({ project: plant.project, run, built, unshared: null }, design).totals.netRevenue)
}

function reportOf({ run, wear: pricer }: Prepared, estimate: boolean, perfect: number | null): Life['report'] {
  const { project, solar, wind } = run.plant
  const { revenue, site, warnings } = run.operation.report(run)
  const wear = pricer && run.plan.length > 0 ? wearReport(run, pricer.guaranteeCost) : null
  const usable = run.ageing.usableByInstall(run)
  return {
    plan: [...run.plan],
    pvScale: run.pvScale,
    pvPeakKw: (project.pv?.peakKw ?? 0) * run.pvScale,
    batteryPowerKw: run.powerKw,
    installs: run.plan.map((install, i) => ({
      ...install,
      nameplateKwh: install.blocks * (project.storage?.blockKwh ?? 0),
      usableKwh: usable[i],
      ratedKwh: usable[i].map((kwh, month) => kwh * ratedShare(run, month)),
    })),
    flowsByYear: byFlow((flow) => yearlyFlow(run, flow)),
    monthlyPvKwh: fromJanuary(project.site, monthlyFlow(run, 'pvKw', 12)),
    priceMap: priceMap(run),
    solar: solar && project.pv && solarReport(run, project.pv, solar),
    wind: wind && project.wind && windReport(run, project.wind, wind),
    revenue: revenue && { ...revenue, perfectRevenue: perfect },
    site,
    service: serviceReport(run),
    wear,
    estimate,
    warnings: [
      ...serviceWarnings(run),
      ...run.ageing.warnings(run),
      ...(wear ? wearWarnings(run, wear) : []),
      ...warnings,
    ],
  }
}

/** A life depends on all of the `plant`, and on as much of the `rest` as it is seen to read. */
function partsOf({ name, notes, costs, finance, optimizer, study, ...plant }: Project): {
  plant: Omit<Project, 'name' | 'notes' | 'costs' | 'finance' | 'optimizer' | 'study'>
  rest: Pick<Project, 'costs' | 'finance' | 'optimizer' | 'study'>
} {
  return { plant, rest: { costs, finance, optimizer, study } }
}

export async function simulateLife(given: Project, options: SimulateOptions = {}): Promise<Life> {
  const { plant, rest } = partsOf(given)
  const { watched, agrees } = watching(rest)
  // A spread would give each of the first few projects a shape of its own, and V8 would compile the loops again for each.
  const project: Project = Object.assign({}, plant, watched, { name: '', notes: '' })
  const design = designOf(project)
  const mostStepYears = project.reserves.length > 0 ? MOST_SAMPLED_STEP_YEARS : MOST_LIVE_STEP_YEARS
  const hourly = options.quick ? await hourlyEstimate(project, design, mostStepYears) : null
  const prepared = await prepare(hourly?.project ?? project, { ...options, sampled: options.quick })
  // Flows wait for a second pass where live figures go first, or where they would share the memory with a second life.
  const record = !options.quick && !prepared.built.operation.withPerfectForesight
  const run = operate(prepared, design, { record, onYear: options.onYear })
  hourly?.correct(run)
  const estimate = run.operation.estimate || hourly !== null
  options.onHeadline?.({ metrics: appraise(given, run), estimate })
  const perfect = options.quick ? null : perfectRevenue(run, design)
  if (!record) operate(prepared, design, { record: true, replay: true })
  hourly?.correct(run)
  const holdsFor = (other: Project): boolean => isSame(partsOf(other).plant, plant) && agrees(partsOf(other).rest)
  return {
    run,
    report: reportOf(prepared, estimate, perfect),
    calendarTotals: byCalendarYear(run, estimate),
    survey: surveyOf(run),
    holdsFor,
  }
}

function totalsAt(totals: Totals, year: number): Record<TotalName, number> {
  return Object.fromEntries(TOTAL_NAMES.map((name) => [name, totals[name][year]])) as Record<TotalName, number>
}

/** `life` may be that of another project, if it holds for this one. */
export function financed(project: Project, life: Life): Simulation {
  const { report, survey } = life
  const run = { ...life.run, plant: { ...life.run.plant, project } }
  const { costByYear, costByCalendarYear, cashFlow, report: finance, warnings } = financeDetail(project, run)
  const years = costByCalendarYear.map((costs, i) => ({
    year: project.site.startYear + i,
    ...totalsAt(life.calendarTotals, i),
    ...peaksOf(survey, 12 * i + 1 - project.site.startMonth),
    ...costs,
  }))
  const operatingYears = costByYear.map((costs, i) => ({
    year: yearName(project.site, i),
    ...totalsAt(run.totals, i),
    ...peaksOf(survey, 12 * i),
    ...costs,
  }))
  const metrics = appraise(project, run)
  const inputWarnings = [...(run.plant.solar?.warnings ?? []), ...(report.wind?.warnings ?? []), ...plantWarnings(run)]
  const network = survey?.report ?? null
  const all = [...inputWarnings, ...(network?.warnings ?? []), ...report.warnings, ...warnings]
  return { result: { metrics, years, operatingYears, cashFlow, ...report, network, finance, warnings: all }, run }
}

/** The project as it is given, with all that a report needs. */
export async function simulate(project: Project, options?: SimulateOptions): Promise<Simulation> {
  return financed(project, await simulateLife(project, options))
}
