/** The income statement, the cash waterfall and the balance sheet. */
import type { Row } from '@engine/finance/graph/rows'
import type { Debt } from '@shared/schema/debt'
import { paysBuildingInterest, type StatementSheet } from './cash-flow'
import { asTotal, type Kit, part, section, sumOfRows, when } from './kit'
import { allRevenue } from './revenue'

function incomeRows(kit: Kit): Row[] {
  const { project, lag, periods, flow, total } = kit
  const { debt, tax } = project.finance
  const depreciation = `-[operating]*([fixedAssets-1]${part(!lag, '+[additions]')}${part(kit.hasPayDays, '+[installPaidSum]')})/(${periods}-[period])`
  const rows = [
    flow('bookRevenue', 'Revenue', allRevenue(kit)),
    kit.outflow('opex', 'Opex', `[ebitda]-${allRevenue(kit)}`),
    flow('bookDepreciation', 'Book depreciation', depreciation),
    flow('bookEnd', 'Salvage less decommissioning', '[salvage]+[decommissioning]'),
    ...when(debt, flow('bookInterest', 'Interest', '[interest]')),
    ...when(tax, flow('bookTax', 'Tax, net of credits', '[tax]')),
  ]
  return [section('Income statement'), ...rows, total('netIncome', 'Net income', sumOfRows(rows))]
}

/** Who is paid from the cash of operation, in order. */
function waterfallRows({ project, flow, total }: Kit, debt: Debt): Row[] {
  const operating = (key: string, label: string, formula: string): Row => flow(key, label, `[operating]*(${formula})`)
  const isTaxed = project.finance.tax
  const taxLeft = debt.cfadsAfterTax ? '[tax]-[debtTax]' : '[tax]'
  const beside = `[cashFlow]+[drawdown]+[fee]${part(debt.augmentationReserve, '+[savingChange]')}-[cfads]`
  const rows = [
    flow('fallCash', 'Cash available for debt service', '[cfads]'),
    flow('fallService', 'Debt service', '[debtService]'),
    ...when(
      isTaxed,
      flow('fallTax', debt.cfadsAfterTax ? 'Tax saved by debt, and credits' : 'Tax, net of credits', taxLeft),
    ),
    operating('fallReserve', 'Debt service reserve', '[serviceReserveChange]'),
    operating(
      'fallOther',
      'Outside the cover, such as the end of life',
      `ROUND(${beside}${part(isTaxed && debt.cfadsAfterTax, '+[debtTax]')},4)`,
    ),
    ...when(debt.cashSweep, flow('fallSweep', 'Cash sweep', '[cashSweep]')),
    ...when(debt.lockUpDscr, flow('fallLocked', 'Dividend lock-up', '[lockUpChange]')),
  ]
  return [section('Cash waterfall'), ...rows, total('distributions', 'Paid to the owners', sumOfRows(rows))]
}

function balanceRows({ project, balance }: Kit): Row[] {
  const { debt, tax, workingCapital } = project.finance
  const paidOut = debt ? 'equityCashFlow' : tax ? 'afterTaxCashFlow' : 'cashFlow'
  const assets = [
    balance('fixedAssets', 'Fixed assets', '[fixedAssets-1]+[additions]+[bookDepreciation]'),
    ...when(workingCapital, balance('heldReceivables', 'Receivables', '[receivables]')),
    ...when(debt, balance('heldReserve', 'Debt service reserve', '[serviceReserve]')),
    ...when(debt?.augmentationReserve, balance('heldSavings', 'Augmentation reserve', '[saved]')),
    ...when(debt?.lockUpDscr, balance('heldLocked', 'Cash locked up', '[locked]')),
  ]
  const owed = [
    ...when(debt, balance('owedDebt', 'Debt', '[debtBalance]')),
    ...when(workingCapital, balance('owedPayables', 'Payables', '[payables]')),
  ]
  return [
    section('Balance sheet'),
    ...assets,
    asTotal(balance('totalAssets', 'Assets', sumOfRows(assets))),
    ...owed,
    asTotal(balance('totalLiabilities', 'Liabilities', owed.length > 0 ? sumOfRows(owed) : '0')),
    asTotal(balance('totalEquity', 'Equity', `[totalEquity-1]+[netIncome]-[${paidOut}]`)),
  ]
}

export function accountsSheet(kit: Kit): StatementSheet {
  const { debt, grant } = kit.project.finance
  const additions = `-[capex]${part(grant, '-[grant]')}${part(debt, '-[fee]')}${part(paysBuildingInterest(kit), '-[constructionInterest]')}`
  const statements = {
    'Income statement': incomeRows(kit),
    ...(debt && { 'Cash waterfall': waterfallRows(kit, debt) }),
    'Balance sheet': balanceRows(kit),
  }
  return {
    name: 'Accounts',
    note: 'Fixed assets are written off evenly over the life that is left. Tax is as paid, and all free cash goes to the owners.',
    statements,
    rows: [
      ...Object.values(statements).flat(),
      section('Workings'),
      kit.flow('additions', "Added to fixed assets: capex and the loan's costs, less grants", additions),
      kit.flow(
        'imbalance',
        'Assets against liabilities and equity',
        'ABS([totalAssets]-[totalLiabilities]-[totalEquity])',
      ),
    ],
  }
}
