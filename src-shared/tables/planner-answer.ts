/** A plan search's result in words. */

import {
  formatEnergy,
  formatMoney,
  formatMonth,
  formatPeakPower,
  formatPercent,
  formatPower,
  formatPrice,
  formatSignificant,
} from '@shared/format'
import { designOf, isSameDesign, newCells, ratedKwh } from '@shared/model/plant'
import { yearName } from '@shared/model/years'
import { type PlannerResult, type PlanReport, STRATEGIES, type Strategy } from '@shared/results/planner'
import { FIGURES, guaranteeByYear, type Optimizer } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { additionsText, blocksText, NO_BATTERY, noBatteryText, threeFigures } from './plan-words'

export const pvKw = ({ pv }: Project, { pvScale }: PlanReport): number => (pv?.peakKw ?? 0) * pvScale

export const isRate = ({ objective }: Optimizer): boolean => objective === 'irr' || objective === 'equityIrr'

/** `project` is the one at hand. Once it holds another plan, the plan that the search began with is no longer "yours". */
export function strategyName(project: Project, result: PlannerResult, strategy: Strategy): string {
  return strategy === 'start' && !isSameDesign(result.start, designOf(project)) ? 'Previous plan' : STRATEGIES[strategy]
}

/** The plan that the search began with, within a sentence. */
export function startName(project: Project, { start }: PlannerResult): string {
  return isSameDesign(start, designOf(project)) ? 'your plan' : 'the previous plan'
}

/** A value of the objective's figure. */
export function figureText(project: Project, value: number | null, locale?: string): string {
  const { optimizer, finance } = project
  if (isRate(optimizer)) return formatPercent(value, 3, locale)
  return optimizer.objective === 'lcos'
    ? formatPrice(value, project, locale)
    : formatMoney(value, finance.currency, locale)
}

/** A difference in it. */
export function gainText(project: Project, gain: number, locale?: string): string {
  return isRate(project.optimizer)
    ? `${formatSignificant(gain * 100, 2, locale)} points`
    : figureText(project, gain, locale)
}

/** What could be left to gain, in a sentence. */
export function gapText(project: Project, { gap, ended }: PlannerResult, locale?: string): string {
  if (!gap) return `What is left to gain is not known${ended === 'converged' ? '' : ': the search was cut short'}.`
  const amount = `${gainText(project, gap.value, locale)} (${FIGURES[project.optimizer.objective].label})`
  if (gap.kind === 'estimated') return `Estimated, not proven: about ${amount} could be left to gain.`
  return gap.value === 0 ? 'Proven: no plan within the limits is better.' : `Proven: at most ${amount} is left to gain.`
}

/** Where the battery is rated. */
export function lowestByYear({ usableKwh, ratedKwh: kwh = usableKwh, spending }: PlanReport): number[] {
  return spending.map((_, year) => Math.min(...kwh.slice(year * 12, year * 12 + 12)))
}

export function guaranteeText(project: Project, report: PlanReport): string {
  const floorKwh = guaranteeByYear(project)
  const year = lowestByYear(report).findIndex((kwh, i) => kwh < floorKwh[i] * (1 - 1e-11))
  return year < 0 ? 'Holds' : `Fails in ${yearName(project.site, year)}`
}

/** How far a plan falls short of the best in the objective's figure, or null where either has none. */
export function givenUp({ optimizer }: Project, report: PlanReport, best: PlanReport): number | null {
  const { metric, sign } = FIGURES[optimizer.objective]
  const [own, most] = [report.metrics[metric], best.metrics[metric]]
  return own === null || most === null ? null : sign * (most - own) + 0
}

/** How a plan stands to the user's own. It is `needed` where it only loses because it holds the guarantee. */
export function standingOf(
  project: Project,
  start: PlanReport,
  plan: PlanReport,
): 'better' | 'same' | 'needed' | 'worse' {
  const { metric } = FIGURES[project.optimizer.objective]
  const exists = (report: PlanReport): number => Number(report.metrics[metric] !== null)
  const gain = givenUp(project, start, plan) ?? (exists(plan) - exists(start) || plan.metrics.npv - start.metrics.npv)
  if (gain > 0) return 'better'
  if (guaranteeText(project, start) !== 'Holds') return 'needed'
  return gain === 0 ? 'same' : 'worse'
}

function buildText(project: Project, { best, start }: PlannerResult, locale?: string): string {
  const { storage, site } = project
  const [{ month, blocks }] = best.plan
  const kwh = storage ? ratedKwh(project, newCells(storage, blocks), best.batteryPowerKw) : 0
  const size = `${formatPower(threeFigures(best.batteryPowerKw), locale)} / ${formatEnergy(threeFigures(kwh), locale)}`
  const pv = best.pvScale === start.pvScale ? '' : ` with ${formatPeakPower(pvKw(project, best), locale)} of PV`
  return `${size} (${blocksText(blocks)}) in ${formatMonth(site, month)}${pv}, and ${additionsText(project, best.plan)}`
}

/** The answer: what to build, what to add when, and what that gains. */
export function plannerVerdict(project: Project, result: PlannerResult, locale?: string): string {
  const { best, start } = result
  const { objective } = project.optimizer
  const standing = standingOf(project, start, best)
  const gain = givenUp(project, start, best)
  const amount =
    gain === null
      ? `${formatMoney(threeFigures(Math.abs(best.metrics.npv - start.metrics.npv)), project.finance.currency, locale)} of NPV`
      : `${gainText(project, threeFigures(Math.abs(gain)), locale)} of ${FIGURES[objective].noun}`
  const gained =
    gain === null && best.metrics.npv < start.metrics.npv ? 'loses' : FIGURES[objective].sign > 0 ? 'gains' : 'saves'
  const own = startName(project, result)
  const isKept = isSameDesign(start, designOf(project))
  const subject = own[0].toUpperCase() + own.slice(1)
  const effects = {
    better: `That ${gained} ${amount} against ${own}.`,
    same: `${subject} already does as well.`,
    needed: `That holds the guarantee, which ${own} does not, and costs ${amount}.`,
    worse: `${subject} is better by ${amount}, but it is outside the limits.${isKept ? ' Keep it, or ease them.' : ''}`,
  }
  if (best.plan.length > 0)
    return `${standing === 'worse' ? 'The best within the limits is to build' : 'Build'} ${buildText(project, result, locale)}. ${effects[standing]}`
  const pv = best.pvScale === start.pvScale ? '' : ` with ${formatPeakPower(pvKw(project, best), locale)} of PV`
  const effect =
    standing === 'better'
      ? `Going without ${isKept ? 'your' : 'the'} battery${pv} ${gained} ${amount}.`
      : standing === 'worse'
        ? effects.worse
        : ''
  return `${noBatteryText(project, result.breakEven, locale)} ${effect}`.trim()
}

/** Those that the answer does not say already. */
export function otherWarnings(project: Project, result: PlannerResult): string[] {
  const others = result.warnings.filter((warning) => !warning.startsWith(NO_BATTERY))
  if (isSameDesign(result.start, designOf(project))) return others
  return others.map((warning) =>
    warning.replace(/(y)our (?:own )?plan/gi, (_, first) => `${first === 'Y' ? 'The' : 'the'} previous plan`),
  )
}
