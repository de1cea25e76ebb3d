/** The accounts behind the headline figures, as plain data. */

import { sum } from '@shared/lists'
import { levelizedPartsOf } from '@shared/model/finance-terms'
import { lastYearOf } from '@shared/model/years'
import {
  COST_GROUP_NAMES,
  type FinanceReport,
  LINE_NAMES,
  type LineName,
  type Statement,
} from '@shared/results/finance'
import type { YearCosts } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { installCosts, metricsIn, orNull } from './appraise'
import { entriesOf } from './entries'
import { type Ledger, ledgerOf, type Operated } from './ledger'
import { flowKeysOf } from './model/cash-flow'
import { LEVELIZED_NAMES, partKey } from './model/returns'
import { inputWarnings, reasonsOf, rootWarnings } from './remarks'
import { sizedCasesOf } from './sizing-cases'

export interface FinanceDetail {
  report: FinanceReport
  /** By entry, before tax and debt. */
  cashFlow: number[]
  costByYear: YearCosts[]
  costByCalendarYear: YearCosts[]
  warnings: string[]
}

function recordOf<K extends string, V>(keys: readonly K[], valueFor: (key: K) => V): Record<K, V> {
  return Object.fromEntries(keys.map((key) => [key, valueFor(key)])) as Record<K, V>
}

function linesOf(ledger: Ledger): FinanceReport['lines'] {
  const { kit } = ledger.model
  const lines = recordOf(LINE_NAMES, () => Array<number>(kit.periods).fill(0))
  for (const { key = '', line = key, outflow } of ledger.rows) {
    if (!Object.hasOwn(lines, line)) continue
    for (const [period, amount] of ledger.row(key).entries())
      lines[line as LineName][period] += outflow ? -amount : amount
  }
  for (const [line, key] of Object.entries(flowKeysOf(kit))) lines[line as LineName] = ledger.row(key)
  if (!kit.project.finance.debt) lines.projectTax = [...lines.tax]
  lines.laterCapex = ledger.row('capex').map((capex, period) => (period > kit.close ? 0 - capex : 0))
  return lines
}

/** Less than this is rounding, in a balance that has run down. */
const DUST = 1e-5

/** Rows that hold nothing are left out. */
function statementsOf(ledger: Ledger): Statement[] {
  const titled = ledger.model.statements.flatMap(({ note, statements }) =>
    Object.entries(statements).map(([title, rows]) => ({ title, note, rows })),
  )
  return titled.map(({ title, note, rows }) => ({
    title,
    note,
    rows: rows.flatMap(({ key, label, role, value, format }) => {
      const values = key ? ledger.row(key).map((each) => (Math.abs(each) < DUST ? 0 : orNull(each))) : []
      if (role !== 'total' && !values.some(Boolean)) return []
      return { label, values, format, isTotal: role === 'total', isLevel: value === undefined }
    }),
  }))
}

/** Opex, and the purchases in the year that they start to serve. The first year lacks its first `offset` months. */
function costByYear(ledger: Ledger, lines: FinanceReport['lines'], years: number, offset: number): YearCosts[] {
  const [starts, buyMonths, capex, paidWithin] = ['start', 'buyMonth', 'capex', 'installPaidSum'].map((key) =>
    ledger.row(key),
  )
  const { months, hasPayDays, project } = ledger.model.kit
  const life = 12 * project.site.years
  const costs = Array.from({ length: years }, () => ({ opex: 0, capex: 0, endOfLife: 0 }))
  const yearOf = (month: number): number => Math.floor((month + offset) / 12)
  for (const [p, start] of starts.entries()) {
    const atEnd = -capex[p] - paidWithin[p]
    if (buyMonths[p] < life) costs[yearOf(buyMonths[p])].capex += atEnd
    if (start < 0) continue
    const [first, last] = [yearOf(start), yearOf(start + months - 1)]
    const laterShare = first === last ? 0 : (start + offset + months - 12 * last) / months
    costs[first].opex += lines.opex[p] * (1 - laterShare)
    costs[last].opex += lines.opex[p] * laterShare
    costs[last].endOfLife += lines.decommissioning[p] - lines.salvage[p]
  }
  const installMonths = ledger.row('installMonth')
  if (hasPayDays)
    for (const [i, paid] of ledger.row('installPaid').entries()) costs[yearOf(installMonths[i])].capex += paid
  return costs.map((parts) => ({ cost: parts.opex + parts.capex + parts.endOfLife, ...parts }))
}

function levelizedParts(ledger: Ledger): FinanceReport['levelizedParts'] {
  return recordOf(LEVELIZED_NAMES, (name) => {
    const causes = levelizedPartsOf(ledger.project)[name]
    const parts = recordOf(causes, (cause) =>
      ledger.layout.has(partKey(name, cause)) ? ledger.value(partKey(name, cause)) : 0,
    )
    return metricsIn(ledger)[name] === null ? {} : parts
  })
}

export function financeDetail(project: Project, operated: Operated): FinanceDetail {
  const ledger = ledgerOf(project).enter(operated).workOutAll()
  const metrics = metricsIn(ledger)
  const lines = linesOf(ledger)
  const dscr = ledger.row('dscr').map((ratio) => (project.finance.debt ? orNull(ratio) : null))
  const entries = entriesOf(ledger, { lines, dscr })
  const byDate = { ledger, lines: entries.lines, metrics }
  const warnings = [...rootWarnings(byDate), ...inputWarnings({ ledger, lines, metrics })]
  const report: FinanceReport = {
    reasons: reasonsOf(byDate),
    initialCapex: recordOf(COST_GROUP_NAMES, (group) =>
      sum(lines[`${group}Capex`].slice(0, ledger.model.kit.close + 1)),
    ),
    constructionCost: ledger.value('Construction_cost'),
    installCosts: installCosts(project, operated),
    endMonths: ledger.row('installEnd').slice(0, operated.plan.length),
    ...entries,
    sizingCases: sizedCasesOf(ledger),
    statements: statementsOf(ledger),
    levelizedParts: levelizedParts(ledger),
    warnings,
  }
  const { site } = project
  return {
    report,
    cashFlow: entries.lines.cashFlow,
    costByYear: costByYear(ledger, lines, site.years, 0),
    costByCalendarYear: costByYear(ledger, lines, lastYearOf(site) - site.startYear + 1, site.startMonth - 1),
    warnings,
  }
}
