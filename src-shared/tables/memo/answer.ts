/** The top of the memo: the answer in words, the headline figures and the plant. */
import { formatNumber, formatPercent } from '@shared/format'
import { sum } from '@shared/lists'
import type { MemoFacts } from '@shared/results/memo'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { basisText } from '@shared/tables/basis'
import { headlineTable, plantTable } from '@shared/tables/plant'
import type { ReportTable } from '@shared/tables/report-table'
import { pricesSourceText } from '@shared/tables/sources'
import { type Block, listText, moneyText } from './blocks'
import { downsideText } from './downside'
import { guaranteeVerdict } from './plan'

/** The rows of the results that are no metrics. */
export const BASIS_ROWS = { constructionCost: 'Construction cost', discountRate: 'Discount rate' }

function irrText(name: string, irr: number | null, locale?: string): string {
  return irr === null ? `there is no ${name}` : `the ${name} is ${formatPercent(irr, 2, locale)}`
}

function returnText(project: Project, { result: { metrics, finance }, funding }: MemoFacts, locale?: string): string {
  const { irr, npv, paybackYears } = metrics
  const rate = formatPercent(project.finance.discountRate, 1, locale)
  const payback =
    paybackYears === null ? 'It does not pay back.' : `It pays back in ${formatNumber(paybackYears, 1, locale)} years.`
  const grant = funding.grant > 0 ? `, of which a grant pays ${moneyText(project, funding.grant, locale)}` : ''
  return `The plant costs ${moneyText(project, finance.constructionCost, locale)} to build${grant}. Before tax and debt ${irrText('IRR', irr, locale)}, and the NPV is ${moneyText(project, npv, locale)} at a discount rate of ${rate}. ${payback}`
}

function taxText(project: Project, { metrics, finance: { lines } }: SimulationResult, locale?: string): string {
  const { tax } = project.finance
  if (!tax) return ''
  const worth = (amounts: number[]): string => moneyText(project, sum(amounts), locale)
  const terms = [
    `tax at ${formatPercent(tax.rate, 1, locale)}`,
    tax.investmentCredit &&
      `an investment credit of ${formatPercent(tax.investmentCredit.rate, 0, locale)} (${worth(lines.investmentCredit)})`,
    tax.productionCredit && `production credits of ${worth(lines.productionCredit)}`,
  ].filter((term) => term !== null)
  return `After ${listText(terms)}, ${irrText('IRR', metrics.irrAfterTax, locale)} and the NPV is ${moneyText(project, metrics.npvAfterTax, locale)}.`
}

function equityText(project: Project, { result: { metrics, finance }, funding }: MemoFacts, locale?: string): string {
  if (!project.finance.debt) return ''
  if (funding.debt === 0) return 'The cash flow carries no debt on the terms given.'
  const money = (amount: number): string => moneyText(project, amount, locale)
  const needed = money(sum(funding.uses.map(({ amount }) => amount)))
  const need =
    needed === money(finance.constructionCost) ? '' : `The loan's costs and reserve bring the funding to ${needed}. `
  return `${need}With ${money(funding.debt)} of debt and ${money(funding.equity)} of equity, ${irrText('equity IRR', metrics.equityIrr, locale)} and the lowest DSCR is ${formatNumber(metrics.minDscr, 2, locale)}×.`
}

function resultsTable(project: Project, result: SimulationResult): ReportTable {
  const { currency, discountRate } = project.finance
  const table = headlineTable(project, result)
  return {
    ...table,
    note: ['Before tax and debt, unless the name says otherwise.', table.note].filter(Boolean).join(' '),
    columns: table.columns.map((column, c) => ({ ...column, header: c === 0 ? table.title : '' })),
    rows: [
      [BASIS_ROWS.constructionCost, result.finance.constructionCost, currency],
      [BASIS_ROWS.discountRate, discountRate, 'nominal'],
      ...table.rows,
    ],
    rowFormats: ['money', 'percent', ...(table.rowFormats ?? [])],
  }
}

export function answerBlocks(project: Project, facts: MemoFacts, locale?: string): Block[] {
  const { result } = facts
  const plant = plantTable(project, result, locale)
  const guarantee = guaranteeVerdict(project, result, locale)
  const paragraphs = [
    [returnText(project, facts, locale), taxText(project, result, locale), equityText(project, facts, locale)],
    [downsideText(project, facts, locale), guarantee?.holds === false && 'The battery plan fails its guarantee.'],
    [basisText(project, locale), pricesSourceText(project)],
  ].flatMap((sentences) => sentences.filter(Boolean).join(' ') || [])
  const columns = plant.columns.map((column, c) => ({ ...column, header: c === 0 ? plant.title : '' }))
  return [{ title: 'The answer', paragraphs }, { panels: [resultsTable(project, result), { ...plant, columns }] }]
}
