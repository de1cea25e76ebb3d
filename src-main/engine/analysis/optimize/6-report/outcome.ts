/** A search's result, with what the user should know of it. */

import type { Baseline } from '@engine/analysis/optimize/1-space/baselines'
import type { Trial } from '@engine/analysis/optimize/4-climb/trials'
import { formatMoney, formatPeakPower, formatPower } from '@shared/format'
import type { PlannerResult } from '@shared/results/planner'
import { FIGURES, OBJECTIVES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { noBatteryText, threeFigures } from '@shared/tables/plan-words'
import { planText } from '@shared/tables/planner'
import { pvKw } from '@shared/tables/planner-answer'

/** What a search has to report so far. */
export interface Outcome extends Pick<PlannerResult, 'installValues' | 'gap' | 'ended' | 'warnings' | 'breakEven'> {
  baselines: Partial<Record<Baseline, Trial>>
  /** The best for each number of installs, best first. */
  leaders: Trial[]
  /** Where the objective is a ratio: a plan that was sought for its present value instead. */
  rival?: Trial
  /** Of the best plan's plant without its battery, which the limits may rule out. */
  bareNpv?: number
}

/** A ratio that costs less than this share of the present value gives up nothing worth a remark. */
const NOTABLE_LOSS = 0.005

export const isRatio = ({ optimizer: { objective } }: Project): boolean =>
  ['irr', 'equityIrr', 'lcos'].includes(objective)

export const BASELINES: Baseline[] = ['start', 'noAugmentation', 'overbuild', 'topUp']

const moneyText = ({ finance }: Project, amount: number): string =>
  formatMoney(threeFigures(amount), finance.currency, 'en-US')

/** Two plans with the same blocks may differ in these. */
function otherSizes(project: Project, { report, design }: Trial, best: Trial): string {
  const sizes = [
    design.pvScale !== best.design.pvScale && `${formatPeakPower(pvKw(project, report), 'en-US')} of PV`,
    design.plan.length > 0 && design.powerKw !== best.design.powerKw && formatPower(report.batteryPowerKw, 'en-US'),
  ].filter(Boolean)
  return sizes.length > 0 ? `; with ${sizes.join(' and ')}` : ''
}

/** A ratio can rise while the money earned falls. */
function valueGivenUp(project: Project, best: Trial, start: Trial, { leaders, rival }: Outcome): string | false {
  const { noun, worth } = FIGURES[project.optimizer.objective]
  const lost = ({ report }: Trial): number => report.metrics[worth] - best.report.metrics[worth]
  const amount = (trial: Trial): string => `${moneyText(project, lost(trial))} less ${FIGURES[worth].noun}`
  const richest = [...leaders, ...(rival ? [rival] : [])]
    .filter(({ merit }) => merit.violation === 0)
    .reduce((most, trial) => (lost(trial) > lost(most) ? trial : most))
  const notable = lost(richest) > Math.max(lost(start), NOTABLE_LOSS * Math.abs(best.report.metrics[worth]))
  const losses = [
    lost(start) > 0 && `${amount(start)} than your plan`,
    notable &&
      `${amount(richest)} than another within the limits (${planText(project, richest.design)}${otherSizes(project, richest, best)})`,
  ].filter(Boolean)
  return (
    losses.length > 0 &&
    `The best ${noun} is won by giving up value: this plan has ${losses.join(', and ')}. To earn the most money, choose "${OBJECTIVES[worth]}".`
  )
}

const ENDINGS: Record<PlannerResult['ended'], string | false> = {
  converged: false,
  budget: 'The search used up its budget. A larger one may find a better plan.',
  patience: 'The search stopped early, as set: too many plans in a row brought no gain.',
  cancelled: 'The search was cancelled. This is the best plan that it had found.',
}

function remarksOn(project: Project, best: Trial, start: Trial, outcome: Outcome): string[] {
  const { merit, report } = best
  const { label } = FIGURES[project.optimizer.objective]
  const destroyed = (outcome.bareNpv ?? -Infinity) - report.metrics.npv
  const remarks = [
    ENDINGS[outcome.ended],
    !merit.defined && `${label} does not exist for any plan that was found, so they are ranked by NPV.`,
    report.plan.length === 0 && noBatteryText(project, outcome.breakEven, 'en-US'),
    isRatio(project) && merit.defined && valueGivenUp(project, best, start, outcome),
    destroyed > 0 &&
      `This plan has a lower NPV than the project without a battery, by ${moneyText(project, destroyed)}.`,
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
  // Where no battery is best, the best with one is a token block that loses least.
  const listed = leaders[0].design.plan.length === 0 ? [leaders[0]] : leaders
  return {
    best: leaders[0].report,
    start: start.report,
    noAugmentation: noAugmentation.report,
    overbuild: overbuild.report,
    topUp: topUp.report,
    byInstalls: listed.map(({ report }) => report).sort((a, b) => a.plan.length - b.plan.length),
    breakEven: outcome.breakEven ?? null,
    installValues: outcome.installValues,
    gap: outcome.gap,
    ended: outcome.ended,
    evaluations,
    warnings: [...outcome.warnings, ...remarksOn(project, leaders[0], start, outcome)],
  }
}
