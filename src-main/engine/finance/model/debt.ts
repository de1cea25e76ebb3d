/** The loan. Its shape is worked out for one unit of debt, so that its size needs no iteration. */
import type { Row } from '@engine/finance/graph/rows'
import { hasFloor } from '@shared/model/finance-terms'
import type { Debt } from '@shared/schema/debt'
import { paysBuildingInterest, type StatementSheet } from './cash-flow'
import { markedUp, purchasesOf } from './costs'
import { asTotal, flag, type Kit, part, section, series, single, sumOfRows, when } from './kit'
import { lessPaidWithin } from './pay-days'
import { allRevenue, contractedRevenue } from './revenue'
import { caseKeysOf, dscrOf, sizingCaseRows } from './sizing-cases'

const KINDS: Record<Debt['kind'], string> = {
  annuity: 'An annuity',
  'equal-principal': 'Equal principal',
  sculpted: 'Sculpted to the target DSCR',
}

function cashRows(kit: Kit, debt: Debt): Row[] {
  const { project, lag, hasPayDays, flow, outflow, total } = kit
  const saving = debt.augmentationReserve
  // A purchase that serves from the day after the last repayment shows in the loan's last period.
  const afterLoan = `IF([end]=12*Loan_years,-[laterCapex]${lessPaidWithin(kit)},0)`
  const rows = [
    flow('debtEbitda', 'EBITDA', '[ebitda]'),
    ...when(project.finance.workingCapital, flow('debtWorkingCapital', 'Working capital', '[workingCapitalChange]')),
    ...when(
      project.finance.tax && debt.cfadsAfterTax,
      flow('debtTax', 'Tax, as if there were no debt', 'MIN(0,[projectTax])'),
    ),
    outflow('laterCapex', 'Augmentation and replacements', '[capex]*(1-[building])'),
    ...when(lag && !saving, flow('afterLoan', 'Of it bought after the last repayment', afterLoan)),
    ...when(
      saving,
      outflow(
        'reserveDeposit',
        'Into the augmentation reserve',
        '[operating]*([instalments-1]-INDEX([instalments:],MIN([period]+Saving_periods,Period_count)))',
      ),
      flow(
        'reserveRelease',
        'From the augmentation reserve',
        `-[laterCapex]${part(hasPayDays, '-[installUnsavedSum]')}`,
      ),
    ),
  ]
  return [section('Cash available'), ...rows, total('cfads', 'Cash available for debt service', sumOfRows(rows))]
}

/** The next year's payments, for one unit of debt. */
function yearAhead({ perYear }: Kit): string {
  return Array.from({ length: perYear }, (_, ahead) => `[unitService+${ahead + 1}]`).join('+')
}

/** A sweep takes the last repayments first, so the others stay as they were planned. */
function serviceRows(kit: Kit, { cashSweep, lockUpDscr }: Debt): Row[] {
  const { project, close, balance, outflow } = kit
  const planned = 'Debt_size*([owed]-[owed+1])'
  const closing = `[opening]+[principal]${part(cashSweep, '+[cashSweep]')}`
  const lasts = `AND([period]>=${close},[opening]+[principal]>Debt_size/10^9)`
  const reserve = `IF(${lasts},Debt_size*Reserve_months/12*(${yearAhead(kit)}),0)`
  const isLocked = 'AND([operating]*[debtBalance]>0,[cfads]<-Lockup_DSCR*[debtService]-Debt_size/10^9)'
  const lastPaid = cashSweep ? 'cashSweep' : project.finance.tax ? 'taxPaid' : 'serviceReserveChange'
  const saving = lastPaid === 'serviceReserveChange' && project.finance.debt?.augmentationReserve
  const locked = `IF(${isLocked},MAX(0,[locked-1]+[cashFlow]+SUM([drawdown..${saving ? 'savingChange' : lastPaid}])),0)`
  return [
    section('Repayment'),
    outflow('interest', 'Interest', '-[operating]*[opening]*Period_rate'),
    outflow('principal', 'Repayment', cashSweep ? `IF([opening]>0,-MIN([opening],${planned}),0)` : `-${planned}`),
    asTotal(outflow('debtService', 'Debt service', '[interest]+[principal]')),
    series('dscr', 'DSCR', dscrOf('cfads'), 'decimal', '×'),
    balance('debtBalance', 'Closing debt balance', `IF(ABS(${closing})<Debt_size/10^9,0,${closing})`),
    balance('serviceReserve', 'Closing debt service reserve', reserve),
    ...when(lockUpDscr, balance('locked', 'Closing cash locked up', locked)),
  ]
}

/** Each later purchase is saved for in equal parts, over the periods of operation that have ended when it is paid. */
function savingRows({ lag, periods, hasPayDays, inPeriods, balance }: Kit): Row[] {
  const saved = (offset: string): string => `[installPaidSum${offset}]-[installUnsavedSum${offset}]`
  const due = hasPayDays ? `([reserveRelease]-(${saved('')})+${saved('+1')})` : '[reserveRelease]'
  return [
    section('Augmentation reserve'),
    single('Saving_periods', 'Deposits for a purchase', `Saving_years${inPeriods}`, 'whole'),
    single('Period_count', 'Periods in all', String(periods), 'whole'),
    balance('instalment', 'Each deposit for it', `${due}/MAX(1,MIN(Saving_periods,[period]-${lag}+1))`),
    balance('instalments', 'The same, cumulative', '[instalments-1]+[instalment]'),
    balance('saved', 'Reserve at the end', '[saved-1]-[reserveDeposit]-[reserveRelease]'),
  ]
}

/** The most that each period may pay, by the least of the lender's cases. */
function coverRows(kit: Kit, { merchantDscr }: Extract<Debt, { kind: 'sculpted' }>): Row[] {
  const { project, balance } = kit
  const revenue = allRevenue(kit)
  const secured = contractedRevenue(kit) + part(hasFloor(project), '+[floor]')
  const share = `IF(${revenue}>0,MAX(0,MIN(1,(${secured})/${revenue})),0)`
  const base = merchantDscr
    ? '[cfads]*([contracted]/Target_DSCR+(1-[contracted])/Merchant_DSCR)'
    : '[cfads]/Target_DSCR'
  const payments = ['base', ...caseKeysOf(kit)].map((name) => `[${name}Payment]`)
  return [
    ...when(merchantDscr, series('contracted', 'Contracted share of revenue', share, 'percent', '%')),
    balance('basePayment', 'Payment at the target DSCR', base),
    balance('payment', 'Payment allowed within the term', `[inTerm]*MIN(${payments})`),
  ]
}

function shapeRows(kit: Kit, debt: Debt): Row[] {
  const { months, balance } = kit
  const repaid = (key: string): string => `([${key}+1]+[payment])/(1+Period_rate)`
  const carried = `IF([repaying]=1,${repaid('carried')},[carried+1])`
  const afterGrace = flag(
    'afterGrace',
    'After the grace period',
    'AND([inTerm]=1,[year]>=MIN(Grace_years,Loan_years-1))',
  )
  if (debt.kind !== 'sculpted') {
    const payment = debt.kind === 'annuity' ? '1' : `(1+Period_rate*(12*Loan_years-[start])/${months})`
    return [
      { ...afterGrace, key: 'repaying' },
      series('payment', 'Shape of the payments', `[repaying]*${payment}`),
      series('carried', 'Debt that the payments from here on repay', carried),
    ]
  }
  const inGrace = 'IF([payment]*Period_rate>0,MIN([covered+1],[payment]/Period_rate),[covered+1])'
  return [
    afterGrace,
    ...coverRows(kit, debt),
    flag('repaying', 'Repayment is due: otherwise interest only', '[afterGrace]*[payment]>0'),
    balance('carried', 'Debt that the payments from here on repay', carried),
    balance(
      'covered',
      'The same, with negative cash and interest in grace',
      `IF([afterGrace]=1,${repaid('covered')},${inGrace})`,
    ),
  ]
}

function buildingRows({ flow }: Kit): Row[] {
  const interest = flow(
    'unitInterest',
    'Interest on it, for one unit of debt',
    '[building]*[drawn-1]*Construction_rate/12',
  )
  return [
    series('drawn', 'Share of the debt drawn so far', '[drawn-1]+[spend]'),
    { ...interest, unit: '', format: 'price' },
  ]
}

/** The debt funds its share of its own fee, interest and reserve. Solving for that here avoids a circular reference. */
function sizingRows(kit: Kit, debt: Debt): Row[] {
  const { lag, months, perYear, perPeriod, balance, amount } = kit
  const isSculpted = debt.kind === 'sculpted'
  const gearing = isSculpted ? 'Gearing_cap' : 'Gearing'
  const firstYear = Array.from({ length: perYear }, (_, i) => `[unitService@${lag + i}]`).join('+')
  const sized = isSculpted ? 'MAX(0,MIN(Geared_debt,[covered@0]))' : 'IF([carried@0]>0,Geared_debt,0)'
  const held = 'Agreed_debt*IF(Funding_need<Agreed_need,Funding_need/Agreed_need,1)'
  const agreed = (row: Row): Row => ({ ...row, role: 'simulated', fed: true })
  const owed = 'IF(Hold_loan=1,[agreedOwed],IF([carried@0]>0,[carried]/[carried@0],0))'
  const geared = `IF(${gearing}*Debt_overhead<1,${gearing}*(Funding_need+Closing_costs)/(1-${gearing}*Debt_overhead),0)`
  return [
    section('Size of the debt'),
    single('Loan_years', 'Term, within the life', 'MIN(Debt_term,Life_years)', 'whole', 'years'),
    single('Period_rate', 'Interest for a period', `Interest_rate${perPeriod}`, 'percent', '%'),
    flag('inTerm', 'Within the term', 'AND([start]>=0,[year]<Loan_years)'),
    series('loanDiscount', 'Discount factor at the interest rate', `[inTerm]/(1+Period_rate)^([end]/${months})`),
    ...shapeRows(kit, debt),
    series('owed', 'Share of the debt owed at the start', owed),
    series('unitService', 'Payment for one unit of debt', '[operating]*[owed]*Period_rate+[owed]-[owed+1]'),
    single(
      'Reserve_share',
      'First reserve, as a share of the debt',
      `Reserve_months/12*(${firstYear})`,
      'percent',
      '%',
    ),
    ...(paysBuildingInterest(kit) ? buildingRows(kit) : []),
    single(
      'Debt_overhead',
      'All that the loan adds to the funding',
      `Fee_rate+Reserve_share${part(paysBuildingInterest(kit), '+[unitInterest$]')}`,
      'percent',
      '%',
    ),
    amount('Geared_debt', `Debt at the ${isSculpted ? 'gearing cap' : 'gearing'}`, geared),
    asTotal(amount('Debt_size', 'Debt', `IF(Hold_loan=1,${held},${sized})`)),
    balance('opening', 'Debt at the start, with the drawdown', '[debtBalance-1]+[drawdown]'),
    section('The loan as exported, for "Hold the loan". A cheaper plant draws less of it'),
    agreed({ ...amount('Agreed_debt', 'Debt', ''), value: 0 }),
    agreed({ ...amount('Agreed_need', 'Construction less grants', ''), value: 0 }),
    agreed(series('agreedOwed', 'Share of the debt owed at the start', [])),
  ]
}

/** Where cash would meet interest and repayment but for the plan's later installs: the shortfall, over the debt. */
function breachRows(kit: Kit, debt: Debt): Row[] {
  const { project, hasPayDays, flow } = kit
  const installs = debt.augmentationReserve
    ? `-[reserveDeposit]${part(hasPayDays, '+[installUnsavedSum]')}`
    : markedUp(purchasesOf(kit).filter(({ perInstall }) => perInstall))
  const short = 'MAX(-[debtService],-[interest])-[cfads]'
  const breach = `IF(AND([inTerm]*[opening]>0,${short}>Debt_size/10^9,${short}<=${installs}),(${short})/Debt_size,0)`
  return [{ ...flow('breach', 'Cover broken by installs', project.storage ? breach : '0'), unprinted: true }]
}

export function debtSheet(kit: Kit, debt: Debt): StatementSheet {
  const statement = [...cashRows(kit, debt), ...serviceRows(kit, debt)]
  return {
    name: 'Debt',
    note: `${KINDS[debt.kind]}. Cash available for debt service is ${debt.cfadsAfterTax ? 'after' : 'before'} tax.`,
    statements: { Debt: statement },
    rows: [
      ...statement,
      ...(debt.augmentationReserve ? savingRows(kit) : []),
      ...sizingRows(kit, debt),
      ...sizingCaseRows(kit),
      ...breachRows(kit, debt),
    ],
  }
}
