import type { Row } from '@engine/finance/graph/rows'
import type { Tax } from '@shared/schema/tax'
import { paysBuildingInterest, type StatementSheet } from './cash-flow'
import { depreciationRows, inService } from './depreciation'
import { asTotal, type Kit, part, section, series, sumOf, sumOfRows, when } from './kit'
import { throughBattery } from './simulation'

/** The rows from a taxable income to its tax. */
interface Keys {
  income: string
  losses: string
  due: string
  waiting: string
  paid: string
}

const LEVERED: Keys = {
  income: 'taxableIncome',
  losses: 'lossesCarried',
  due: 'taxDue',
  waiting: 'creditsCarried',
  paid: 'tax',
}
const UNLEVERED: Keys = {
  income: 'projectIncome',
  losses: 'projectLosses',
  due: 'projectDue',
  waiting: 'projectCredits',
  paid: 'projectTax',
}

function incomeRows(kit: Kit, tax: Tax): Row[] {
  const { project, lag, inPeriods, flow, outflow, total } = kit
  const share = `IF([operating]=1,INDEX([schedule0:],[period]-${lag}+1),0)`
  const capitalized = `IF([last]=1,-Building_interest-SUM([capitalized:<]),-Building_interest*${share})`
  const { debt } = project.finance
  const fee = `-[inTerm]*Arrangement_fee/(Loan_years${inPeriods})`
  const rows = [
    flow('taxEbitda', 'EBITDA', '[ebitda]'),
    flow('taxSalvage', 'Salvage', '[salvage]'),
    flow('taxDecommissioning', 'Decommissioning', '[decommissioning]'),
    outflow('depreciation', 'Depreciation', '-[allowance]'),
    ...when(debt, flow('taxInterest', 'Interest', '[interest]')),
    ...when(paysBuildingInterest(kit), {
      ...outflow('capitalized', 'Depreciation of construction interest', capitalized),
      line: 'depreciation' as const,
    }),
    ...when(debt && tax.deductFee, outflow('feeDeduction', 'Arrangement fee', fee)),
  ]
  return [...rows, total(LEVERED.income, 'Taxable income', sumOfRows(rows))]
}

/** What a period's energy earns at the first year's rates. */
function productionOf({ project }: Kit, credit: Tax['productionCredit']): string {
  const windRate = credit?.windPerKwh === null ? 'Production_credit' : 'Wind_credit'
  return sumOf([
    ...when(credit?.assets.includes('pv'), '[pvDelivered]*Production_credit'),
    ...when(project.wind && credit?.assets.includes('wind'), `[windEnergy]*${windRate}`),
  ])
}

function creditRows(kit: Kit, { investmentCredit, productionCredit, credits }: Tax): Row[] {
  const sold = part(credits === 'immediate', '*Transfer_price')
  const production = `IF([year]<Credit_years,${productionOf(kit, productionCredit)}*(1+Credit_escalation)^MAX(0,[year]),0)`
  return [
    ...when(investmentCredit, kit.flow('investmentCredit', 'Investment credit', inService(kit, 'creditEarned') + sold)),
    ...when(productionCredit, kit.flow('productionCredit', 'Production credit', production + sold)),
  ]
}

function taxRows(kit: Kit, tax: Tax, { income, losses, due, waiting, paid }: Keys): Row[] {
  const { flow, outflow, balance } = kit
  const credits = creditRows(kit, tax)
  const earned = credits.map(({ key }) => `+[${key}]`).join('')
  const carriesLosses = tax.losses === 'carry-forward'
  const carriesCredits = credits.length > 0 && tax.credits === 'carry-forward'
  return [
    ...when(carriesLosses, balance(losses, 'Losses carried forward', `MAX(0,[${losses}-1]-[${income}])`)),
    flow(due, 'Tax before credits', `-Tax_rate*${carriesLosses ? `MAX(0,[${income}]-[${losses}-1])` : `[${income}]`}`),
    ...when(paid === LEVERED.paid, ...credits),
    ...when(
      carriesCredits,
      balance(waiting, 'Credits carried forward', `MAX(0,[${waiting}-1]${earned}+MIN(0,[${due}]))`),
    ),
    asTotal(
      outflow(paid, 'Tax, net of credits', `[${due}]${earned}${part(carriesCredits, `+[${waiting}-1]-[${waiting}]`)}`),
    ),
  ]
}

function unleveredRows(kit: Kit, tax: Tax): Row[] {
  return [
    section('As if there were no debt'),
    kit.flow(UNLEVERED.income, 'Taxable income', 'SUM([taxEbitda..depreciation])'),
    ...taxRows(kit, tax, UNLEVERED),
    kit.total('afterTaxCashFlow', 'Cash flow after tax', '[cashFlow]+[projectTax]'),
  ]
}

export function taxSheet(kit: Kit, tax: Tax): StatementSheet {
  const { debt } = kit.project.finance
  const { wind } = kit.project
  const pvKwh = `[sim_deliveredKwh]-${throughBattery(kit, 'grid')}${part(wind, '-[windEnergy]')}`
  const statement = [
    section('Tax'),
    ...incomeRows(kit, tax),
    ...taxRows(kit, tax, LEVERED),
    ...when(debt, kit.flow('unleveredTax', 'Unlevered tax', '[projectTax]')),
  ]
  return {
    name: 'Tax',
    note: 'Each purchase is depreciated from its own date. A positive tax is a saving or a credit received.',
    statements: { Tax: statement },
    rows: [
      ...statement,
      ...(debt ? unleveredRows(kit, tax) : []),
      ...depreciationRows(kit, tax),
      ...when(
        tax.productionCredit,
        section('Production credit'),
        series(
          'pvDelivered',
          `Energy delivered, less ${part(wind, "the wind's and ")}what was charged from the grid`,
          pvKwh,
          'money',
          'kWh',
        ),
      ),
    ],
  }
}
