/** The last runs of a search: its plans with the full dispatch, and what the best must be held against. */

import type { Survey } from '@engine/analysis/optimize/1-space/survey'
import { gridFor, type Samples } from '@engine/analysis/optimize/2-sample/grid'
import { sampleGrid } from '@engine/analysis/optimize/2-sample/sampling'
import type { Trial } from '@engine/analysis/optimize/4-climb/trials'
import { effortFor } from '@engine/analysis/optimize/effort'
import { collect, type Executor } from '@engine/analysis/optimize/executor'
import { bestFirst, distinct, keyOf, simplestBestFirst } from '@engine/analysis/optimize/merit'
import { sharesConverter } from '@shared/model/finance-terms'
import { generates } from '@shared/model/wind'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { BASELINES, isRatio, type Outcome } from './outcome'

const isBuiltBare = (project: Project): boolean => generates(project) || project.load !== null

const bestByInstalls = (trials: Trial[]): Trial[] =>
  distinct(trials.sort(simplestBestFirst), ({ plan }) => `${plan.length}`)

/** Runs the best plan once more, and all that were estimated, with the full dispatch. Ranks them by that. */
export async function confirm(executor: Executor, leaders: readonly Trial[], outcome: Outcome): Promise<void> {
  const rough = Object.values(outcome.baselines).filter(({ report }) => report.estimate)
  const within = leaders.filter(({ merit }) => merit.violation === 0)
  // Where no battery is best, no other plan is reported: only the next best could still beat it.
  const listed = within[0]?.design.plan.length === 0 ? within.slice(0, 2) : within
  const plans = distinct([...listed, ...rough])
  const confirmed = await collect(
    executor,
    plans.map(async (trial, i) => {
      const { design, report } = trial
      // Without a plan, the power that was searched means nothing.
      const stands = i > 0 && !report.estimate && design.plan.length > 0
      return stands ? trial : executor.run('confirm', { ...design, afresh: i === 0 })
    }),
  )
  outcome.leaders = bestByInstalls(confirmed)
  for (const name of BASELINES) {
    const trial = outcome.baselines[name]
    outcome.baselines[name] = trial && (confirmed.find(({ design }) => keyOf(design) === keyOf(trial.design)) ?? trial)
  }
}

/**
 * With DC coupling any block gives the PV the converter's losses in place of its own, though the converter is bought
 * for the battery's power alone. A plan that wins by that is no optimum. Returns the plant with those losses and no battery.
 */
async function dropTokens(project: Project, executor: Executor, outcome: Outcome): Promise<Trial | undefined> {
  const { leaders, baselines } = outcome
  const bare = leaders.find(({ design, merit }) => design.plan.length === 0 && merit.violation === 0 && merit.defined)
  if (!bare || !sharesConverter(project)) return undefined
  const { pvScale } = leaders[0].design
  const ghost = await executor.run('confirm', { plan: [{ month: 0, blocks: 1e-9 }], pvScale, powerKw: 0 })
  if (!ghost.merit.defined || ghost.merit.value <= bare.merit.value) return undefined
  const carriedKw = Math.min(project.grid.exportKw, (project.pv?.peakKw ?? 0) * pvScale)
  const isToken = ({ design, report, merit }: Trial): boolean =>
    design.plan.length > 0 && report.batteryPowerKw < carriedKw && merit.value <= ghost.merit.value
  if (isToken(leaders[0])) {
    const own = baselines.start?.merit.violation === 0 ? [baselines.start] : []
    outcome.leaders = bestByInstalls([...leaders.filter((trial) => !isToken(trial)), ...own])
    outcome.warnings.push(
      "Plans were left out whose battery does not pay, and that gain only the lower losses of a shared converter too small for the PV's output.",
    )
  }
  return ghost
}

/** The NPV that is lost without each install, and the NPV without any. */
async function valueInstalls(
  project: Project,
  executor: Executor,
  { design, report }: Trial,
  outcome: Outcome,
): Promise<void> {
  const { plan, pvScale } = design
  if (plan.length === 0) return
  const others = plan.map(async (left) => {
    const trial = await executor.run('confirm', { ...design, plan: plan.filter((install) => install !== left) })
    return trial.report.metrics
  })
  // Without a battery, a plant that has neither generation nor a load is not built at all.
  // It goes last, as V8 compiles the dispatch again once it has seen a plant without one.
  const bare = isBuiltBare(project) ? executor.run('withoutBattery', pvScale) : Promise.resolve({ npv: 0 })
  const [{ npv }, ...without] = await collect<{ npv: number }>(executor, [bare, ...others])
  outcome.bareNpv = npv
  outcome.installValues = without.map((metrics) => report.metrics.npv - metrics.npv)
}

/** Seeks the plan of most value, or the price at which a battery would pay. */
async function seekRivals(
  project: Project,
  executor: Executor,
  survey: Survey,
  sampled: Samples | undefined,
  { best, ghost }: { best: Trial; ghost: Trial | undefined },
  outcome: Outcome,
): Promise<void> {
  const built = isBuiltBare(project)
  const { objective } = project.optimizer
  const { metric, worth } = FIGURES[objective]
  const bare = best.design.plan.length === 0 && objective !== 'cost'
  if (survey.freeInstalls === 0 || !(bare || isRatio(project))) return
  const grid = gridFor(survey, survey.budget)
  const samples = sampled ?? (grid && (await sampleGrid(executor, survey, grid, 'rough')).samples)
  if (!samples) return
  const task = { samples, anchor: best, blocks: survey.blocks }
  if (isRatio(project)) {
    const counts = [1, 2, 3, 5].filter((count) => count <= survey.freeInstalls)
    const work = counts.map((count) =>
      executor.run('evolve', { ...task, count, effort: 200, seeds: [], objective: worth }),
    )
    const heads = (await collect(executor, work)).map(([head]) => head).sort(bestFirst)
    const designs = heads.slice(0, effortFor(project).isSparing ? 1 : undefined).map(({ design }) => design)
    const found = designs.length > 1 ? (await executor.run('simulate', designs, { objective: worth })).best : []
    const rival = await executor.run('confirm', found.sort(bestFirst)[0]?.design ?? designs[0])
    if (!ghost || rival.report.metrics[worth] > ghost.report.metrics[worth]) outcome.rival = rival
  }
  if (!bare) return
  const { metrics } = (ghost ?? best).report
  const own = built ? metrics[metric] : null
  const target = own ?? (built ? metrics[worth] : 0)
  outcome.breakEven = await executor.run(
    'breakEven',
    { ...task, target },
    { objective: own === null ? worth : objective },
  )
}

export async function explainBest(
  project: Project,
  executor: Executor,
  survey: Survey,
  sampled: Samples | undefined,
  outcome: Outcome,
): Promise<void> {
  const ghost = await dropTokens(project, executor, outcome)
  const [best] = outcome.leaders
  if (best?.merit.violation !== 0) return
  await collect(executor, [
    seekRivals(project, executor, survey, sampled, { best, ghost }, outcome),
    valueInstalls(project, executor, best, outcome),
  ])
}
