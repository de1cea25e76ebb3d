/** The part of the workbook that recalculates: the engine's finance model, printed as formulas. */

import { loanOf, type Operated, orNull } from '@engine/finance/appraise'
import type { Row as ModelRow } from '@engine/finance/graph/rows'
import { type Ledger, ledgerOf } from '@engine/finance/ledger'
import { FIGURE_NAMES } from '@engine/finance/model/returns'
import { yearsEscalated } from '@engine/operation/market/prices'
import { calendarOf } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { periodLabelsOf, yearLabelsOf } from '@shared/model/timeline'
import type { Metrics } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import { type FigureName, figureGroupsOf, figuresOf } from '@shared/tables/finance-figures'
import type { Workbook } from 'exceljs'
import { assumptionsSheet } from './assumptions'
import { byYearSheet, yearlyKey } from './by-year'
import { CHECKS_NAME, checksSheet } from './checks'
import type { Value } from './evaluate'
import { columnLetters, gridOf, HEADER_ROW, type Row, type Sheet } from './grid'
import { irrFormula, type Return, rootSearchRows } from './root-search'
import { writeSheet } from './write'

/** What the Summary sheet points at. */
export interface ModelLinks {
  /** The defined name of each live headline figure. Its cell holds "n/a" where the figure does not exist. */
  metrics: Partial<Record<keyof Metrics, string>>
  /** Ranges by year, such as `'Cash flow'!$E$4:$AD$4`, for the chart. */
  ranges: { years: string; cumulativeCashFlow: string }
  /** The defined name of the cell that says whether every check holds. */
  checks: string
  /** What that cell says at the export. */
  checksResult: string
}

/** A row with a formula in each cell, and the engine's results as their cached values. */
function printed(ledger: Ledger, row: ModelRow): Row {
  const { key = '', name = key, fed } = row
  const shown = (value: number): Value => orNull(value) ?? 'n/a'
  const value = row.value === undefined ? undefined : ledger.value(name)
  const cells = row.cells === undefined ? undefined : ledger.row(key)
  return {
    ...row,
    value: fed && typeof row.value === 'number' ? value : row.value,
    cells: cells?.map((cell) => (typeof row.cells === 'string' ? row.cells : cell)),
    results: { value: value === undefined ? value : shown(value), cells: cells?.map(shown) },
  }
}

/** Prices in the money of their own years rise only from the year of the file that each year of the life repeats. */
function priceYears(ledger: Ledger): Partial<Row> {
  const { market, site } = ledger.project
  if (market.kind !== 'series' || market.money !== 'nominal') return {}
  const calendar = calendarOf(site)
  const held = yearsEscalated(market, calendar)
  // Where New Year cuts a period, its months are weighed alike.
  const rise = (month: number): number => {
    const year = Math.floor(month / 12)
    return year - held(year, Math.floor((month + site.startMonth - 1) / 12))
  }
  const { months } = ledger.model.kit
  const cells = ledger
    .row('start')
    .map((start) => (start < 0 ? 0 : sum(range(start, start + months).map(rise)) / months))
  return { role: 'simulated', cells }
}

/** `metrics` are what the app showed for this run. */
export function addModelSheets(workbook: Workbook, project: Project, run: Operated, metrics: Metrics): ModelLinks {
  const loan = loanOf(project, run)
  const ledger = ledgerOf(project).enter(run).workOutAll()
  if (loan) ledger.note(loan)
  const { kit, sheets: modelSheets } = ledger.model
  const live = Object.values(figureGroupsOf(project)).flat()
  const figures = figuresOf(project)
  const returns: Return[] = []

  function figure(row: Row, name: FigureName): Row {
    const cells = [{ text: figures[name].definition }]
    const [, flow, outlays] = /^IRR\(\[(\w+):\](?:,\[(\w+))?/.exec(String(row.value)) ?? []
    if (!flow) return { ...row, cells }
    const startsEmpty = kit.dated && ledger.row(flow)[0] === 0
    returns.push({ name: FIGURE_NAMES[name], label: row.label, flow, outlays, startsEmpty, exported: metrics[name] })
    return { ...row, cells, value: irrFormula(returns[returns.length - 1]) }
  }

  function rowOf(modelRow: ModelRow): Row {
    const row = printed(ledger, modelRow)
    const name = live.find((each) => FIGURE_NAMES[each] === row.name)
    return name ? figure(row, name) : row.key === 'priceYears' ? { ...row, ...priceYears(ledger) } : row
  }

  const headers = ['Total or value', ...periodLabelsOf(project)]
  const yearly = byYearSheet(ledger)
  const sheets = modelSheets.map((sheet): Sheet => {
    if (sheet.name === 'Assumptions') return assumptionsSheet(ledger, sheet)
    const rows = sheet.rows.filter(({ unprinted }) => !unprinted).map(rowOf)
    return {
      ...sheet,
      headers,
      printed: ['Returns', 'Workings'].includes(sheet.name) ? 'first periods' : yearly ? 'totals' : undefined,
      rows:
        sheet.name === 'Workings' ? [...rows, ...rootSearchRows(returns, { ...kit, installs: ledger.installs })] : rows,
    }
  })
  if (yearly) sheets.splice(1, 0, yearly)
  sheets.push(checksSheet(kit, Object.fromEntries(live.map((name) => [name, metrics[name]]))))
  const grid = gridOf(sheets)
  for (const sheet of sheets) writeSheet(workbook, grid, sheet)
  return {
    metrics: Object.fromEntries(live.map((name) => [name, FIGURE_NAMES[name]])),
    ranges: {
      years: `'${yearly?.name ?? 'Cash flow'}'!$${columnLetters(0)}$${HEADER_ROW}:$${columnLetters(yearLabelsOf(project).length - 1)}$${HEADER_ROW}`,
      cumulativeCashFlow: grid.formulaText(`[${yearly ? yearlyKey('simpleSum') : 'simpleSum'}:]`, 0),
    },
    checks: CHECKS_NAME,
    checksResult: String(grid.valueOfName(CHECKS_NAME)),
  }
}
