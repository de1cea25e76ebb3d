/**
 * Directs a plan search, and computes nothing itself. The folders follow its stages:
 *
 *   1 space   what may be chosen; a small space is simulated whole
 *   2 sample  yearly revenue on a grid, first over the whole space and then around the best plans
 *   3 evolve  CMA-ES on those samples, for each number of installs
 *   4 climb   from their plans, on the full simulation
 *   5 prove   the cheapest way to hold a guarantee, by a MILP
 *   6 report  each plan confirmed with the full dispatch, and what the user should know of it
 */
import { CancelledError, InputError } from '@shared/errors'
import type { PlannerResult } from '@shared/results/planner'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { searchesPower } from './1-space/space'
import { confirm, explainBest } from './6-report/confirm'
import { BASELINES, type Outcome, resultOf } from './6-report/outcome'
import { collect, type Executor } from './executor'
import { SearchRecord } from './record'
import { Rounds } from './rounds'

async function direct(project: Project, executor: Executor, record: SearchRecord, outcome: Outcome): Promise<void> {
  executor.announce(0, 'Simulating the usual strategies', record)
  const baselines = collect(
    executor,
    BASELINES.map((name) => executor.run('baseline', name)),
    (trial, i) => {
      outcome.baselines[BASELINES[i]] = trial
      // Where power is searched, an automatic one is a figure like any other.
      const powerKw = searchesPower(project) ? trial.report.batteryPowerKw : trial.design.powerKw
      if (trial.merit.violation === 0) record.offer({ ...trial, design: { ...trial.design, powerKw } })
    },
  )
  const guaranteed = project.storage?.guarantee ? executor.run('holdGuarantee', null) : Promise.resolve(null)
  const surveyed = executor.run('survey', null)
  await collect<unknown>(executor, [baselines, guaranteed, surveyed])
  const survey = await surveyed
  record.budget = survey.budget
  outcome.warnings.push(...survey.warnings)

  const rounds = new Rounds(project, executor, record, survey)
  await rounds.search(await guaranteed)
  // A search that was cut short cannot tell what is left, unless it has a proof.
  if (rounds.gap?.kind === 'proven' || (record.allowance > 0 && !record.starved)) outcome.gap = rounds.gap
  else outcome.ended = record.outOfPatience ? 'patience' : 'budget'
  executor.announce(0.95, 'Confirming the plans', record)
  await confirm(executor, record.leaders, outcome)
  await explainBest(project, executor, survey, rounds.samples.at(-1), outcome)
}

/** After a cancel it resolves with the best plan so far, if there is one. */
export async function searchPlans(project: Project, executor: Executor): Promise<Omit<PlannerResult, 'seconds'>> {
  const record = new SearchRecord(project.optimizer)
  const outcome: Outcome = {
    baselines: {},
    leaders: [],
    installValues: [],
    gap: null,
    ended: 'converged',
    warnings: [],
  }
  await direct(project, executor, record, outcome).catch((error: unknown) => {
    if (!(error instanceof CancelledError)) throw error
    outcome.ended = 'cancelled'
    if (outcome.leaders.length === 0) outcome.leaders = record.leaders
  })
  const result = resultOf(project, outcome, record.evaluations)
  if (result) return result
  if (outcome.ended === 'cancelled') throw new CancelledError()
  if (guaranteeByYear(project).some(Boolean)) await executor.run('explain', null)
  const nearest = record.leaders[0]?.report.broken.join(' ')
  throw new InputError(
    `The search found no plan that keeps every limit. ${nearest ? `Of the nearest: ${nearest} ` : ''}Ease the limits, or raise the budget.`,
  )
}
