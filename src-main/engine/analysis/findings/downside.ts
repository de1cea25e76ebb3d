/** The memo's downside cases. The plan, its wear costs and the loan are settled beforehand, so each case keeps them. */
import { withCapex } from '@engine/analysis/study/monte-carlo'
import { operate } from '@engine/evaluate'
import { appraise, loanOf, type Operated } from '@engine/finance/appraise'
import { hourlyEstimate } from '@engine/hourly-estimate'
import { type Run, TOTAL_NAMES, type Totals } from '@engine/plant/run'
import { type Prepared, prepare, prepareAgain } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import { withValueAt } from '@shared/paths'
import { type Changes, DOWNSIDES, type DownsideCase, type Driver } from '@shared/results/memo'
import { MONEY_TOTALS } from '@shared/results/simulation'
import { listInputs } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'

type Stress = (project: Project, factor: number) => Project

/** Multiplies the numbers whose paths match. */
function scaling(paths: RegExp): Stress {
  return (project, factor) =>
    listInputs(project)
      .filter(({ path, value }) => typeof value === 'number' && paths.test(path.join('.')))
      .reduce((sofar, { path, value }) => withValueAt(sofar, path, (value as number) * factor), project)
}

const withOpex: Stress = (project, factor) => {
  const { costs } = scaling(/^costs\.(\w+\.opex\w*|insurance|propertyTax\.rate)$/)(project, factor)
  const items = costs.items.map((item) => (item.kind === 'opex' ? { ...item, amount: item.amount * factor } : item))
  return { ...project, costs: { ...costs, items } }
}

/** The first need another life. The costs do not. */
const OF_PLANT: Partial<Record<Driver, Stress>> = {
  prices: scaling(/^market\.priceFactor$/),
  yield: scaling(/^\w+\.yieldFactor$/),
  fade: scaling(/^storage\.fadeFactor$/),
}
const OF_COSTS: Partial<Record<Driver, Stress>> = {
  capex: (project, factor) => ({ ...project, costs: withCapex(project.costs, factor) }),
  opex: withOpex,
}

function stressed(project: Project, stresses: typeof OF_PLANT, changes: Changes): Project {
  return Object.entries(changes).reduce(
    (sofar, [driver, change]) => stresses[driver as Driver]?.(sofar, 1 + change) ?? sofar,
    project,
  )
}

/**
 * The full run's totals, moved by the difference between two estimates. That of money grows with the share of the
 * year's net revenue that the estimate misses.
 */
function moved(full: Totals, from: Totals, to: Totals): Totals {
  const weights = from.netRevenue.map((net, year) =>
    net > 0 && full.netRevenue[year] > 0 ? Math.min(2, full.netRevenue[year] / net) : 1,
  )
  const isMoney = (name: string): boolean => (MONEY_TOTALS as readonly string[]).includes(name)
  const entries = TOTAL_NAMES.map((name) => [
    name,
    full[name].map((total, year) => total + (to[name][year] - from[name][year]) * (isMoney(name) ? weights[year] : 1)),
  ])
  return Object.fromEntries(entries)
}

/** `base` is the project's own full run. A driver that does not lower this plant's NPV has no case. */
export async function downsideCases(project: Project, base: Run): Promise<DownsideCase[]> {
  const design = designOf(project)
  const hasBattery = design.plan.length > 0
  const loan = loanOf(project, base)
  const baseNpv = appraise(project, base).npv
  const inHours = (await hourlyEstimate(project, design))?.project
  const plant = inHours ?? project
  const options = { quick: true, wear: 'full' } as const
  const prepared = await prepare(plant, options)
  const estimate = inHours !== undefined || prepared.run.operation.estimate

  function lifeOf(own: Prepared): Run {
    own.run.wearCostPerKwh.set(base.wearCostPerKwh)
    return operate({ ...own, wear: null }, design)
  }
  const estimatedBase = estimate ? structuredClone(lifeOf(prepared).totals) : null

  function corrected(run: Run): Operated {
    return estimatedBase ? { ...run, totals: moved(base.totals, estimatedBase, run.totals) } : run
  }

  async function caseOf(name: DownsideCase['name'], changes: Changes): Promise<DownsideCase> {
    const changed = stressed(plant, OF_PLANT, changes)
    const life = changed === plant ? base : corrected(lifeOf(await prepareAgain(prepared, changed, options)))
    const metrics = appraise(stressed(project, OF_COSTS, changes), life, loan)
    return { name, changes, metrics, ratedKwhMin: [...life.totals.ratedKwhMin], estimate: estimate && life !== base }
  }

  const rounding = 1e-9 * Math.abs(baseNpv)
  const cases: DownsideCase[] = []
  for (const [driver, change] of Object.entries(DOWNSIDES) as [Driver, number][]) {
    if (driver === 'fade' && !hasBattery) continue
    let single = await caseOf(driver, { [driver]: change })
    if (driver === 'prices' && single.metrics.npv > baseNpv + rounding)
      single = await caseOf(driver, { prices: -change })
    // Fade may cost nothing and still break a guarantee.
    if (single.metrics.npv < baseNpv - rounding || (driver === 'fade' && project.storage?.guarantee)) cases.push(single)
  }
  const all = Object.assign({}, ...cases.map(({ changes }) => changes))
  return cases.length > 1 ? [...cases, await caseOf('together', all)] : cases
}
