import type { PlannerResult } from '../../../src-shared/results/planner'
import { FIGURES } from '../../../src-shared/schema/optimizer'
import type { Project } from '../../../src-shared/schema/project'
import type { Baseline } from './baselines'
import type { Trial } from './trials'

/** What a search has to report so far. */
export interface Outcome extends Pick<PlannerResult, 'installValues' | 'gap' | 'ended' | 'warnings'> {
  baselines: Partial<Record<Baseline, Trial>>
  /** The best for each number of installs, best first. */
  leaders: Trial[]
}

const ENDINGS: Record<PlannerResult['ended'], string | false> = {
  converged: false,
  budget: 'The search used up its budget. A larger one may find a better plan.',
  patience: 'The search stopped early, as set: too many plans in a row brought no gain.',
  cancelled: 'The search was cancelled. This is the best plan that it had found.',
}

function remarksOn({ optimizer, pv }: Project, { merit, report }: Trial, start: Trial, { ended }: Outcome): string[] {
  const { label } = FIGURES[optimizer.objective]
  const remarks = [
    ENDINGS[ended],
    !merit.defined && `${label} does not exist for any plan that was found, so they are ranked by NPV.`,
    report.plan.length === 0 &&
      `No battery is best: no plan within the limits does better than ${pv ? 'the PV alone' : 'building nothing'}.`,
    report.onLimits.length > 0 &&
      `The best plan sits on a limit of the search, and easing it may gain more. ${report.onLimits.join(' ')}`,
    start.report.broken.length > 0 &&
      `Your own plan is outside the limits, so it was no candidate. ${start.report.broken.join(' ')}`,
    report.estimate && 'These figures are estimates: the full dispatch has not confirmed them.',
  ]
  return remarks.filter((text) => typeof text === 'string')
}

/** Null unless there is a plan within the limits, and all that it is compared with. */
export function resultOf(
  project: Project,
  outcome: Outcome,
  evaluations: number,
): Omit<PlannerResult, 'seconds'> | null {
  const { start, noAugmentation, overbuild, topUp } = outcome.baselines
  const leaders = outcome.leaders.filter(({ merit }) => merit.violation === 0)
  if (leaders.length === 0 || !start || !noAugmentation || !overbuild || !topUp) return null
  return {
    best: leaders[0].report,
    start: start.report,
    noAugmentation: noAugmentation.report,
    overbuild: overbuild.report,
    topUp: topUp.report,
    byInstalls: leaders.map(({ report }) => report).sort((a, b) => a.plan.length - b.plan.length),
    installValues: outcome.installValues,
    gap: outcome.gap,
    ended: outcome.ended,
    evaluations,
    warnings: [...outcome.warnings, ...remarksOn(project, leaders[0], start, outcome)],
  }
}
