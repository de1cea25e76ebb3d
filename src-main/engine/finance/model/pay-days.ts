/**
 * With dates, an install is paid on the eve of its month. Where that day lies within a period, the accounts show it in
 * that period, and these rows take it out of the period's last day again for the returns.
 */
import type { Row } from '@engine/finance/graph/rows'
import { COST_GROUPS, type CostGroup } from '@shared/results/finance'
import { type Purchase, purchasesOf } from './costs'
import { flag, type Kit, part, section, series, sumOf, when } from './kit'
import { paidInstalls } from './workings'

/** The groups that are bought with the installs. */
export const INSTALLED: CostGroup[] = ['battery', 'pcs']

/** By install: what these purchases cost, if it is paid within a period. */
export function boughtWithin(purchases: Purchase[], cost: 'price' | 'markedUp'): string {
  return `[installWithin]*${sumOf(purchases.flatMap(({ perInstall }) => perInstall?.[cost] ?? []))}`
}

/** A cash flow by its days: a row by period, and one by install with what is paid within the periods. */
export interface DatedKeys {
  atEnd: string
  within: string | null
}

function hasReserve({ project }: Kit): boolean {
  return Boolean(project.finance.debt?.augmentationReserve)
}

export function datedKeysOf(kit: Kit, flow: string): DatedKeys {
  if (!kit.hasPayDays) return { atEnd: flow, within: null }
  return {
    atEnd: `${flow}AtEnd`,
    within: flow === 'equityCashFlow' && hasReserve(kit) ? 'installUnsaved' : 'installPaid',
  }
}

/** What paying on the day adds to the present value of a row by install. */
export function presentGain(key: string): string {
  return `SUMPRODUCT([${key}:],[installEarlier:])`
}

const FLOWS = {
  cashFlow: 'Cash flow before tax and debt',
  afterTaxCashFlow: 'Cash flow after tax',
  equityCashFlow: 'Equity cash flow',
}

export function payDayRows(kit: Kit): Row[] {
  if (!kit.hasPayDays) return []
  const { project, close, lag, months, balance, flow } = kit
  const { tax, debt } = project.finance
  const byInstall = (...rows: Row[]): Row[] => rows.map((row) => ({ ...row, byInstall: true }))
  const ofGroup = (group: CostGroup): Row[] => {
    const purchases = purchasesOf(kit).filter((purchase) => purchase.group === group)
    return [
      balance(`${group}Within`, `${COST_GROUPS[group]} capex`, boughtWithin(purchases, 'price')),
      balance(`${group}Paid`, 'The same with contingency', boughtWithin(purchases, 'markedUp')),
    ]
  }
  const atEnd = (key: keyof typeof FLOWS): Row =>
    balance(`${key}AtEnd`, FLOWS[key], `[${key}]+[${datedKeysOf(kit, key).within}Sum]`)
  const summed = (key: string, label: string): Row => flow(`${key}Sum`, label, paidInstalls(key))
  return [
    section('Installs that are paid within a period, one to a column'),
    ...byInstall(
      flag('installWithin', 'Paid within a period', `MOD([installMonth],${months})>0`),
      { ...series('installDate', 'Paid on', `EOMONTH([date@${close}],[installMonth])`), isDate: true, fed: true },
      series('installDiscount', 'Discount factor', '1/(1+Discount_rate)^(([installDate]-[date@0])/365)'),
      series('installEarlier', "Less its period's", '[installDiscount]-INDEX([discount:],[installPeriod]+1)'),
      flag(
        'installFirst',
        'The converter comes with it',
        'AND([installMonth]=Converter_month,SUM([installMonth:<])=0)',
      ),
      ...INSTALLED.flatMap(ofGroup),
      balance('installPaid', 'In all', sumOf(INSTALLED.map((group) => `[${group}Paid]`))),
      ...when(
        hasReserve(kit),
        balance(
          'installUnsaved',
          'Of it before the reserve has a deposit',
          `IF([installPeriod]=${lag},[installPaid],0)`,
        ),
      ),
    ),
    section("Cash that moves on each period's last day"),
    summed('installPaid', 'Left out: paid within the period'),
    ...when(hasReserve(kit), summed('installUnsaved', 'Of it before the reserve has a deposit')),
    atEnd('cashFlow'),
    ...when(tax, atEnd('afterTaxCashFlow')),
    ...when(debt, atEnd('equityCashFlow')),
  ]
}

/** A part of a formula for a period: what is paid within it. */
export function lessPaidWithin(kit: Kit): string {
  return part(kit.hasPayDays, '-[installPaidSum]')
}
