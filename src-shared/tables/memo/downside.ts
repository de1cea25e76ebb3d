import { formatNumber, formatPercent } from '@shared/format'
import type { DownsideCase, Driver, MemoFacts } from '@shared/results/memo'
import type { StudyResult } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import { type FigureName, figuresOf } from '@shared/tables/finance-figures'
import type { ReportTable } from '@shared/tables/report-table'
import { type Block, moneyText } from './blocks'
import { yearsShort } from './plan'

type Case = [name: string, figures: Partial<Record<FigureName, number | null>> | null]

function driverText({ load }: Project, driver: Driver, change: number, locale?: string): string {
  const subjects = {
    prices: load ? 'Tariff' : 'Market prices',
    yield: 'Yield',
    capex: 'Capex',
    opex: 'Opex',
    fade: 'Battery fade',
  }
  const direction = change < 0 ? 'lower' : driver === 'fade' ? 'faster' : 'higher'
  return `${subjects[driver]} ${formatPercent(Math.abs(change), 0, locale)} ${direction}`
}

function caseName(project: Project, { name, changes }: DownsideCase, locale?: string): string {
  return name === 'together' ? 'All of the above' : driverText(project, name, changes[name] ?? 0, locale)
}

function casesTable(project: Project, title: string, names: FigureName[], cases: Case[], note: string): ReportTable {
  const figures = figuresOf(project)
  return {
    title,
    note,
    columns: [
      { header: 'Case', format: 'text' },
      ...names.map((name) => {
        const { label, unit, format } = figures[name]
        return { header: label, format, ...(unit !== '×' && { unit }) }
      }),
    ],
    rows: cases.map(([label, values]) => [label, ...names.map((name) => values?.[name] ?? null)]),
  }
}

/** For the answer: the worst that one case does to the NPV and to the cover, and what all do together. */
export function downsideText(project: Project, { downside }: MemoFacts, locale?: string): string {
  const singles = downside.filter(({ name }) => name !== 'together')
  const together = downside.find(({ name }) => name === 'together')
  const figures = [
    {
      name: 'npv',
      label: `The NPV${project.finance.tax ? ' before tax' : ''}`,
      text: (npv: number) => moneyText(project, npv, locale),
    },
    { name: 'minDscr', label: 'The lowest DSCR', text: (ratio: number) => `${formatNumber(ratio, 2, locale)}×` },
  ] as const
  const sentences = figures.flatMap(({ name, label, text }) => {
    const [worst] = singles
      .flatMap((each) => (each.metrics[name] === null ? [] : { each, value: each.metrics[name] }))
      .sort((a, b) => a.value - b.value)
    if (!worst) return []
    const all = together?.metrics[name] ?? null
    const alone = `${label} falls to ${text(worst.value)} in its worst single downside case (${caseName(project, worst.each, locale).toLowerCase()})`
    return all === null ? `${alone}.` : `${alone}, and to ${text(all)} with all cases together.`
  })
  return sentences.join(' ')
}

function downsideTable(project: Project, { result, downside }: MemoFacts, locale?: string): ReportTable {
  const { debt, tax } = project.finance
  const hasLoan = result.metrics.debtSize > 0
  const names: FigureName[] = ['irr', 'npv']
  if (tax) names.push('irrAfterTax')
  if (debt) names.push('equityIrr', 'minDscr', 'averageDscr')
  else names.push('paybackYears')
  const fade = downside.find(({ name }) => name === 'fade')
  const [firstShort] = fade ? yearsShort(project, fade.ratedKwhMin) : []
  const notes = [
    hasLoan && "Every case holds the base case's loan and its repayments, so an overrun falls on equity.",
    result.plan.length > 0 && 'The battery plan stays as it is.',
    Object.values(project.contracts).some(Boolean) && 'Contracts keep their prices.',
    firstShort !== undefined &&
      `With faster fade the guarantee fails, first in ${result.operatingYears[firstShort].year}.`,
    downside.some(({ estimate }) => estimate) &&
      'Changes in operation are estimated with the quick dispatch, and added to the full base case.',
  ]
  const cases = downside.map((each): Case => [caseName(project, each, locale), each.metrics])
  const all: Case[] = [['Base case', result.metrics], ...cases]
  return casesTable(project, 'Downside cases', names, all, notes.filter(Boolean).join(' '))
}

/** The Monte Carlo levels and the scenarios, if they were run. */
function studyBlocks(project: Project, { monteCarlo, scenarios = [] }: StudyResult): Block[] {
  const { debt } = project.finance
  const names: FigureName[] = debt ? ['irr', 'npv', 'equityIrr', 'minDscr'] : ['irr', 'npv', 'paybackYears']
  const levels = monteCarlo
    ? (['p50', 'p90', 'p99'] as const).map((at): Case => [at.toUpperCase(), monteCarlo[at]])
    : []
  const cases = [...levels, ...scenarios.map(({ name, figures }): Case => [name, figures])]
  if (cases.length === 0) return []
  const title = monteCarlo ? `Monte Carlo${scenarios.length > 0 ? ' and scenarios' : ''}` : 'Scenarios'
  const notes = [
    monteCarlo &&
      `P90 is matched or bettered in 90% of ${monteCarlo.trials} ${monteCarlo.estimate ? 'estimated ' : ''}trials, each figure on its own.`,
    debt && scenarios.length > 0 && !project.study.holdLoan && 'Each scenario sizes its own loan.',
  ]
  const table = casesTable(project, title, names, cases, notes.filter(Boolean).join(' '))
  return [{ title: table.title, panels: [table] }]
}

export function downsideBlocks(project: Project, facts: MemoFacts, locale?: string): Block[] {
  const table = downsideTable(project, facts, locale)
  return [{ title: table.title, panels: [table] }, ...(facts.study ? studyBlocks(project, facts.study) : [])]
}
