import { designOf } from '../../src-shared/plant'
import type { Metrics } from '../../src-shared/results/finance'
import type { SimulationResult, YearResult } from '../../src-shared/results/simulation'
import type { Project } from '../../src-shared/schema/project'
import { type EvaluateOptions, evaluate } from './evaluate'
import { financeDetail } from './finance/appraise'
import { type PrepareOptions, prepare } from './prepare'
import { type Run, TOTAL_NAMES } from './simulation/run'
import { byFlow, monthlyFlow, priceMap, yearlyFlow } from './simulation/views'
import { plantWarnings } from './simulation/warnings'

export interface Simulation {
  result: SimulationResult
  /** With every hourly flow. */
  run: Run
}

function resultOf(run: Run, metrics: Metrics): SimulationResult {
  const { project, solar } = run.plant
  const finance = financeDetail(project, run)
  const { revenue, site, warnings } = run.operation.report(run)
  const usable = run.ageing.usableByInstall(run)
  const years = finance.costByYear.map((cost, i) => {
    const totals = Object.fromEntries(TOTAL_NAMES.map((name) => [name, run.totals[name][i]]))
    return { year: project.site.startYear + i, ...totals, cost } as YearResult
  })
  return {
    plan: [...run.plan],
    pvScale: run.pvScale,
    pvPeakKw: (project.pv?.peakKw ?? 0) * run.pvScale,
    batteryPowerKw: run.powerKw,
    metrics,
    years,
    cashFlow: finance.cashFlow,
    installs: run.plan.map((install, i) => ({
      ...install,
      nameplateKwh: install.blocks * (project.storage?.blockKwh ?? 0),
      usableKwh: usable[i],
    })),
    flowsByYear: byFlow((flow) => yearlyFlow(run, flow)),
    monthlyPvKwh: monthlyFlow(run, 'pvKw', 12),
    priceMap: priceMap(run),
    finance: finance.report,
    solar: solar ? solar.report(run) : null,
    revenue,
    site,
    estimate: run.operation.estimate,
    warnings: [
      ...(solar?.warnings ?? []),
      ...plantWarnings(run),
      ...run.ageing.warnings(run),
      ...warnings,
      ...finance.warnings,
    ],
  }
}

/** The project as it is given, with all that a report needs. */
export async function simulate(
  project: Project,
  options: PrepareOptions & Pick<EvaluateOptions, 'onYear'> = {},
): Promise<Simulation> {
  const prepared = await prepare(project, options)
  const metrics = evaluate(prepared, designOf(project), { record: true, onYear: options.onYear })
  return { result: resultOf(prepared.run, metrics), run: prepared.run }
}
