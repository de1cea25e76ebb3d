/** What the sheets of the model are made from, and their usual kinds of row. */
import type { Row } from '@engine/finance/graph/rows'
import { type Timeline, timelineOf } from '@shared/model/timeline'
import { COST_GROUP_NAMES, type CostGroup } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { CellFormat } from '@shared/tables/report-table'

/** Stands for a figure that does not exist. */
export const NONE = '"n/a"'

type MoneyRow = (key: string, label: string, formula: string) => Row

export interface Kit extends Timeline {
  project: Project
  /** The period in which construction ends. */
  close: number
  /** The row with the share of construction that is paid in each period. */
  spend: string
  /** Interest is part of the construction cost, with or without debt. */
  marksUpInterest: boolean
  /** An install may be paid on a day within a period. */
  hasPayDays: boolean
  /** In a period of operation. */
  months: number
  /** The cost groups that this plant has. */
  groups: CostGroup[]
  /** Those of them that are insured, decommissioned and salvaged. */
  equipment: CostGroup[]
  /** Money at a time. */
  balance: MoneyRow
  /** Money in each period, with its sum over the life. */
  flow: MoneyRow
  outflow: MoneyRow
  total: MoneyRow
  /** A single sum of money. */
  amount: MoneyRow
  /** Turns the yearly amount before it into a period's. */
  perPeriod: string
  /** Turns the years before it into periods. */
  inPeriods: string
}

export function kitOf(project: Project): Kit {
  const timeline = timelineOf(project)
  const { perYear, lag } = timeline
  const { currency } = project.finance
  const has = {
    land: true,
    fixed: true,
    pv: project.pv,
    wind: project.wind,
    battery: project.storage,
    pcs: project.storage,
  }
  const groups = COST_GROUP_NAMES.filter((group) => has[group])
  const balance: MoneyRow = (key, label, formula) => series(key, label, formula, 'money', currency)
  const flow: MoneyRow = (key, label, formula) => ({ ...balance(key, label, formula), value: `SUM([${key}:])` })
  return {
    ...timeline,
    project,
    close: Math.max(0, lag - 1),
    spend: timeline.dated ? '[spend]' : '[building]',
    marksUpInterest: !timeline.dated && project.finance.construction !== null,
    hasPayDays: timeline.dated && project.storage !== null,
    months: 12 / perYear,
    groups,
    equipment: groups.filter((group) => group !== 'land' && group !== 'fixed'),
    balance,
    flow,
    outflow: (key, label, formula) => ({ ...flow(key, label, formula), outflow: true }),
    total: (key, label, formula) => ({ ...flow(key, label, formula), role: 'total' }),
    amount: (name, label, formula) => single(name, label, formula, 'money', currency),
    perPeriod: part(perYear > 1, `/${perYear}`),
    inPeriods: part(perYear > 1, `*${perYear}`),
  }
}

export function series(key: string, label: string, cells: Row['cells'], format: CellFormat = 'price', unit = ''): Row {
  return { key, label, unit, format, cells }
}

export function flag(key: string, label: string, condition: string): Row {
  return series(key, label, `IF(${condition},1,0)`, 'year', 'flag')
}

export function single(name: string, label: string, value: Row['value'], format: CellFormat = 'price', unit = ''): Row {
  return { name, label, unit, format, value }
}

export function section(label: string): Row {
  return { label, role: 'section' }
}

export function asTotal(row: Row): Row {
  return { ...row, role: 'total' }
}

export function when<T>(condition: unknown, ...items: T[]): T[] {
  return condition ? items : []
}

/** A part of a formula that only some projects have. */
export function part(condition: unknown, text: string): string {
  return condition ? text : ''
}

/** The sum of rows that follow each other. */
export function sumOfRows(rows: Row[]): string {
  return `SUM([${rows[0].key}..${rows[rows.length - 1].key}])`
}

export function sumOf(terms: string[]): string {
  return terms.length > 1 ? `(${terms.join('+')})` : (terms[0] ?? '0')
}
