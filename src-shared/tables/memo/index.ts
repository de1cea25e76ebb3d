/** The memo for an investment committee. What does not apply to a project is left out. */
import type { MemoFacts } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
import { batteryValueTable, batteryVerdict } from '@shared/tables/battery-value'
import { limitWarnings } from '@shared/tables/limits'
import { placeholderParagraphs } from '@shared/tables/placeholders'
import { withPriceUnit } from '@shared/tables/report-table'
import { unitsOf } from '@shared/units'
import { answerBlocks } from './answer'
import { assumptionsTable } from './assumptions'
import type { Block, Memo } from './blocks'
import { coverBlocks } from './cover'
import { downsideBlocks } from './downside'
import { energyBlock } from './energy'
import { fundingBlock } from './funding'
import { planBlocks } from './plan'
import { revenueStackTable } from './revenue-stack'

/** A line of the notes, cut between words where it would not fit the highest row that a sheet allows. */
const PARAGRAPH = /\S.{0,2000}(?=\s|$)|\S.{0,2000}/gu

function textBlocks(title: string, paragraphs: string[]): Block[] {
  return paragraphs.length > 0 ? [{ title, paragraphs, mayBreak: true }] : []
}

function batteryBlocks(project: Project, { result: { metrics }, assessment }: MemoFacts, locale?: string): Block[] {
  const { withoutBattery } = assessment
  if (!withoutBattery) return []
  const { npv, detail } = batteryVerdict(project, metrics, withoutBattery, locale)
  const table = batteryValueTable(project, metrics, withoutBattery.metrics)
  return [{ title: table.title, paragraphs: [`${npv} ${detail}`.trim()], panels: [table] }]
}

function inPlantUnits(project: Project, block: Block): Block {
  const units = unitsOf(project)
  return {
    ...block,
    panels: block.panels?.map((panel) => (typeof panel === 'string' ? panel : withPriceUnit(panel, units))),
  }
}

export function memoOf(project: Project, facts: MemoFacts, locale?: string): Memo {
  const { result, assessment, version, date } = facts
  const day = date.toLocaleDateString('en-GB', { dateStyle: 'long' })
  const stack = revenueStackTable(project, result, locale)
  const assumptions = assumptionsTable(project, result, locale)
  const blocks: Block[] = [
    ...answerBlocks(project, facts, locale),
    ...textBlocks('Notes', project.notes.match(PARAGRAPH) ?? []),
    ...textBlocks('Warnings', [...limitWarnings(project, assessment.limits, locale), ...result.warnings]),
    ...batteryBlocks(project, facts, locale),
    fundingBlock(project, facts, locale),
    { title: stack.title, panels: [stack] },
    { panels: ['revenue', 'cumulative'] },
    energyBlock(project, result),
    ...coverBlocks(project, result, locale),
    ...planBlocks(project, facts, locale),
    ...downsideBlocks(project, facts, locale),
    { title: assumptions.title, panels: [assumptions], mayBreak: true },
  ]
  return {
    title: project.name,
    stamp: `Investment memo, ${day}. Sunledger ${version}.`,
    caution: placeholderParagraphs(project, locale)[0],
    blocks: blocks.map((block) => inPlantUnits(project, block)),
  }
}
