/** The memo as plain data, which the Summary sheet and the PDF lay out. */
import { formatMoney } from '@shared/format'
import type { Project } from '@shared/schema/project'
import type { ReportTable } from '@shared/tables/report-table'

export type ChartName = 'revenue' | 'cumulative' | 'energy' | 'capacity'

/** It stays on one page if it can. */
export interface Block {
  title?: string
  paragraphs?: string[]
  /** One across the page, or two side by side. A table's first header names it, and its title is not shown. */
  panels?: (ReportTable | ChartName)[]
  /** A page may end within it. */
  mayBreak?: boolean
}

export interface Memo {
  title: string
  /** What this is, its date and the version of Sunledger. */
  stamp: string
  /** To be read before any figure. */
  caution?: string
  blocks: Block[]
}

export function moneyText({ finance }: Project, amount: number, locale?: string): string {
  return formatMoney(Number(amount.toPrecision(3)), finance.currency, locale)
}

export function listText(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}
