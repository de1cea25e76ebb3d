import { formatEnergy, formatPercent } from '@shared/format'
import { designOf, isSameDesign, ratedEnergyName } from '@shared/model/plant'
import type { MemoFacts } from '@shared/results/memo'
import type { PlannerResult } from '@shared/results/planner'
import type { SimulationResult } from '@shared/results/simulation'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { comparisonTable } from '@shared/tables/planner'
import { plannerVerdict } from '@shared/tables/planner-answer'
import { installsTable } from '@shared/tables/storage'
import type { Block } from './blocks'

/** The years, counted from 0, whose lowest energy is less than is guaranteed. */
export function yearsShort(project: Project, lowestKwh: readonly number[]): number[] {
  return guaranteeByYear(project).flatMap((kwh, year) => (lowestKwh[year] < kwh * (1 - 1e-11) ? year : []))
}

/** `null` without a guarantee. */
export function guaranteeVerdict(
  project: Project,
  { operatingYears }: SimulationResult,
  locale?: string,
): { holds: boolean; text: string } | null {
  const guaranteed = guaranteeByYear(project)
  const years = operatingYears.flatMap(({ year, ratedKwhMin: kwh }, i) =>
    guaranteed[i] > 0 ? { year, kwh, owedKwh: guaranteed[i], margin: kwh / guaranteed[i] - 1 } : [],
  )
  if (years.length === 0) return null
  const { year, kwh, owedKwh, margin } = years.reduce((least, each) => (each.margin < least.margin ? each : least))
  const energy = `${formatEnergy(kwh, locale)} of ${ratedEnergyName(project).toLowerCase()} against ${formatEnergy(owedKwh, locale)}`
  const share = formatPercent(Math.abs(margin), 1, locale)
  const short = yearsShort(
    project,
    operatingYears.map(({ ratedKwhMin }) => ratedKwhMin),
  )
  const text =
    short.length === 0
      ? `The plan holds its guarantee to the end of ${years[years.length - 1].year}. The margin is least in ${year}, at ${share}: ${energy}.`
      : `The plan fails its guarantee in ${short.length} of ${years.length} years, first in ${operatingYears[short[0]].year}. It is furthest short in ${year}, by ${share}: ${energy}.`
  return { holds: short.length === 0, text }
}

function inUseText(project: Project, { best }: PlannerResult): string {
  return `This memo's figures are ${isSameDesign(best, designOf(project)) ? '' : 'not '}those of the optimum.`
}

export function planBlocks(project: Project, { result, planner }: MemoFacts, locale?: string): Block[] {
  const guarantee = guaranteeVerdict(project, result, locale)
  const compared = planner && comparisonTable(project, planner)
  const blocks: (Block | false | undefined)[] = [
    result.plan.length > 0 && {
      title: guarantee ? 'The plan against its guarantee' : 'The battery plan',
      paragraphs: [guarantee?.text ?? 'No energy is guaranteed.'],
      panels: [installsTable(project, result)],
    },
    result.plan.length > 0 && { panels: ['capacity'] },
    compared && {
      title: compared.title,
      paragraphs: [`${plannerVerdict(project, planner, locale)} ${inUseText(project, planner)}`],
      panels: [compared],
    },
  ]
  return blocks.filter((block) => typeof block === 'object')
}
