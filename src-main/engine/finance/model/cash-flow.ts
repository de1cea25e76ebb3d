import type { Row, Sheet } from '@engine/finance/graph/rows'
import { hasFloor } from '@shared/model/finance-terms'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import { bareIn, decommissioningOf, opexOf, purchasesOf, replacedGroups, salvageOf } from './costs'
import { asTotal, type Kit, part, section, sumOf, sumOfRows, when } from './kit'
import { floorPaymentRow, floorRows, workingCapitalRows } from './revenue'
import { repriced } from './simulation'

function operatingRows(kit: Kit): Row[] {
  const { project, equipment, flow, outflow, total } = kit
  const revenue = revenueStreamsOf(project).map(({ total: name, label, sign }) =>
    flow(name, label, part(sign < 0, '-') + repriced(kit, name)),
  )
  const opex = [
    ...when(hasFloor(project), floorPaymentRow(kit)),
    ...opexOf(kit).map(({ row }) => row),
    outflow('insurance', 'Insurance', `-Insurance_rate*${sumOf(equipment.map((group) => `[${group}Insured]`))}`),
  ]
  return [
    section('Operation'),
    ...revenue,
    // Fed, so that a search need not estimate each stream.
    { ...total('netRevenue', 'Net revenue', sumOfRows(revenue)), fed: true },
    ...opex,
    total('ebitda', 'EBITDA', `[netRevenue]+${sumOfRows(opex)}`),
  ]
}

function investmentRows(kit: Kit): Row[] {
  const { project, equipment, flow, outflow, total } = kit
  const { grant, workingCapital } = project.finance
  const purchases = purchasesOf(kit)
  const capex = purchases.map(({ row }) => row)
  const replaced = replacedGroups(kit).map((group) => `[${group}Replacement]`)
  const built = sumOf([sumOfRows(capex), ...bareIn(purchases)])
  const bought = [
    ...capex,
    outflow('contingency', 'Contingency', `Contingency*${built}`),
    ...when(
      kit.marksUpInterest,
      outflow('constructionInterest', 'Interest during construction', `Interest_share*(${built}+[contingency])`),
    ),
    ...when(replaced.length, outflow('replacements', 'Inverter replacement', `-${sumOf(replaced)}`)),
  ]
  const other = [
    outflow('decommissioning', 'Decommissioning', `-${decommissioningOf(equipment)}`),
    flow('salvage', 'Salvage', salvageOf(equipment)),
    ...when(grant, flow('grant', 'Grant', `Grant_received*${kit.spend}`)),
    ...when(
      workingCapital,
      outflow('workingCapitalChange', 'Working capital', '[receivables-1]-[receivables]+[payables]-[payables-1]'),
    ),
  ]
  return [
    section('Investment'),
    ...bought,
    total('capex', 'All capex', sumOfRows(bought)),
    ...other,
    total('cashFlow', 'Cash flow before tax and debt', `[ebitda]+[capex]+${sumOfRows(other)}`),
  ]
}

/** With dates, the loan bears interest from each drawing. */
export function paysBuildingInterest({ dated, project: { finance } }: Kit): boolean {
  return dated && finance.construction !== null && finance.debt !== null
}

function ownersRows(kit: Kit): Row[] {
  const { project, flow, outflow, total } = kit
  const { tax, debt } = project.finance
  const taxPaid = flow('taxPaid', 'Tax, net of credits', '[tax]')
  if (!debt)
    return when(
      tax,
      section('After tax'),
      taxPaid,
      total('afterTaxCashFlow', 'Cash flow after tax', '[cashFlow]+[tax]'),
    )
  const financing = [
    flow('drawdown', 'Debt drawn', `Debt_size*${kit.spend}`),
    outflow(
      'fee',
      `Arrangement fee${part(debt.closingCosts, ' and closing costs')}`,
      'IF([period]=0,-Arrangement_fee,0)',
    ),
    ...when(
      paysBuildingInterest(kit),
      outflow('constructionInterest', 'Interest during construction', '-Debt_size*[unitInterest]'),
    ),
    flow('interestPaid', 'Interest', '[interest]'),
    flow('principalPaid', 'Repayment', '[principal]'),
    outflow('serviceReserveChange', 'Debt service reserve', '[serviceReserve-1]-[serviceReserve]'),
    ...when(
      debt.augmentationReserve,
      flow('savingChange', 'Augmentation reserve', '[reserveRelease]+[reserveDeposit]'),
    ),
    ...when(tax, taxPaid),
  ]
  const free = `[cashFlow]+${sumOfRows(financing)}`
  const sweep = `-[inTerm]*MAX(0,MIN([opening]+[principal],Sweep_share*(${free})))`
  const held = [
    ...when(debt.cashSweep, outflow('cashSweep', 'Cash sweep', sweep)),
    ...when(debt.lockUpDscr, outflow('lockUpChange', 'Dividend lock-up', '[locked-1]-[locked]')),
  ]
  const left = `[cashFlow]+${sumOfRows([...financing, ...held])}`
  return [
    section('To the owners'),
    ...financing,
    ...held,
    // Where the loan pays for everything, rounding must not pass for a tiny investment with a huge return.
    total('equityCashFlow', 'Equity cash flow', `IF(ABS(${left})>ABS([cashFlow])/10^12,${left},0)`),
  ]
}

/** The keys of the three cash flows. Without tax or debt, each is the one before. */
export function flowKeysOf({ project }: Kit): Record<'cashFlow' | 'afterTaxCashFlow' | 'equityCashFlow', string> {
  const { tax, debt } = project.finance
  const afterTaxCashFlow = tax ? 'afterTaxCashFlow' : 'cashFlow'
  return { cashFlow: 'cashFlow', afterTaxCashFlow, equityCashFlow: debt ? 'equityCashFlow' : afterTaxCashFlow }
}

function lastFinancingKey(kit: Kit): string {
  return ownersRows(kit).at(-2)?.key ?? ''
}

/** Equity is read off the owners' cash flow, so that the sum of the sources tests the whole statement. */
function fundingRows(kit: Kit): Row[] {
  const { project, lag, groups, amount } = kit
  const { debt, grant, workingCapital } = project.finance
  const financed = `+SUM([interestPaid..${lastFinancingKey(kit)}@0])+Initial_reserve`
  const operated = `[ebitda@0]+[decommissioning@0]+[salvage@0]${part(workingCapital, '+[workingCapitalChange@0]')}`
  const firstYear = part(!lag, operated + part(debt, financed))
  const base = groups.map((group) => `-SUMPRODUCT([${group}Capex:],[building:])`).join('')
  const uses = [
    amount('Construction_cost', 'Construction', '-SUMPRODUCT([capex:],[building:])'),
    ...when(
      debt,
      amount(
        'Arrangement_fee',
        'Arrangement fee and closing costs',
        'Fee_rate*Debt_size+IF(Debt_size>0,Closing_costs,0)',
      ),
      amount('Initial_reserve', 'Debt service reserve', 'Debt_size*Reserve_share'),
    ),
    ...when(
      paysBuildingInterest(kit),
      amount('Building_interest', 'Interest during construction', '-[constructionInterest$]'),
    ),
  ]
  const sources = [
    ...when(debt, amount('Debt_drawn', 'Debt', '[drawdown$]')),
    ...when(grant, amount('Grant_received', 'Grant', 'MIN(Construction_cost,Construction_cost*Grant_share+Grant_sum)')),
    amount(
      'Equity_paid_in',
      'Equity',
      `${firstYear}-SUMPRODUCT([${debt ? 'equityCashFlow' : 'cashFlow'}:],[building:])`,
    ),
  ]
  const sum = (name: string, label: string, rows: Row[]): Row =>
    asTotal(amount(name, label, rows.map((row) => row.name).join('+')))
  return [
    section('Uses and sources at construction'),
    ...uses,
    sum('Total_uses', 'Uses', uses),
    ...sources,
    sum('Total_sources', 'Sources', sources),
    amount('Funding_need', 'Construction less grants', `Construction_cost${part(grant, '-Grant_received')}`),
    ...when(
      project.costs.items.some(({ basis }) => basis === 'shareOfCapex'),
      amount('Base_capex', 'Capex before cost lines and contingency', base),
    ),
  ]
}

/** A sheet with rows that the pages show too, by title. */
export interface StatementSheet extends Sheet {
  statements: Record<string, Row[]>
}

export function cashFlowSheet(kit: Kit): StatementSheet {
  const timing = kit.dated
    ? 'A purchase is paid on the eve of the month from which it serves, and shows in the period that holds that day.'
    : kit.lag
      ? 'What is bought in a period is paid at its start, and so shows in the period before.'
      : 'Construction and the first year share a period, as in OptiBESS.'
  const statement = [...operatingRows(kit), ...investmentRows(kit), ...ownersRows(kit)]
  return {
    name: 'Cash flow',
    note: `In the money of each year; what goes out is negative. ${timing}`,
    statements: { 'Cash flow statement': statement },
    rows: [...statement, ...fundingRows(kit), ...floorRows(kit), ...workingCapitalRows(kit)],
  }
}
