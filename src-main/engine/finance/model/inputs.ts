import type { Row, Sheet } from '@engine/finance/graph/rows'
import { hasFloor } from '@shared/model/finance-terms'
import { caseName, sizingCasesOf, uncertainSourcesOf, YIELD_SPREADS } from '@shared/model/sizing-cases'
import { valueAt } from '@shared/paths'
import { COST_BASES } from '@shared/schema/cost-items'
import { costLinesOf } from './cost-lines'
import { type Kit, section, when } from './kit'
import { caseKeysOf, hasLevel, SPREAD_NAMES } from './sizing-cases'

/** The defined name of each input. One that the project does not have is left out. */
const INPUTS = {
  Rates: {
    Inflation: 'finance.inflation',
    Revenue_escalation: 'finance.revenueEscalation',
    Cost_escalation: 'finance.costEscalation',
    Discount_rate: 'finance.discountRate',
    Exchange_rate: 'finance.exchangeRate',
  },
  'Costs, in first-year money': {
    Land_area: 'costs.land.area',
    Land_capex: 'costs.land.capexPerUnit',
    Land_opex: 'costs.land.opexPerUnit',
    PV_capex: 'costs.pv.capexPerKw',
    PV_opex: 'costs.pv.opexPerKw',
    Wind_capex: 'costs.wind.capexPerKw',
    Wind_opex: 'costs.wind.opexPerKw',
    Battery_capex: 'costs.battery.capexPerKwh',
    Battery_price_decline: 'costs.battery.priceDecline',
    Battery_opex: 'costs.battery.opexPerKwh',
    Visit_cost: 'costs.battery.visitCost',
    Converter_capex: 'costs.pcs.capexPerKw',
    Converter_opex: 'costs.pcs.opexPerKw',
    Fixed_capex: 'costs.fixed.capex',
    Fixed_opex: 'costs.fixed.opex',
    Contingency: 'costs.contingency',
    Insurance_rate: 'costs.insurance',
    Property_tax_rate: 'costs.propertyTax.rate',
    Assessed_share: 'costs.propertyTax.assessedShare',
    Assessed_decline: 'costs.propertyTax.decline',
    Replacement_years: 'costs.replacement.everyYears',
    PV_replacement: 'costs.replacement.pvPerKw',
    Converter_replacement: 'costs.replacement.pcsPerKw',
    Decommissioning_rate: 'costs.decommissioning',
    Salvage_rate: 'costs.salvage',
  },
  Construction: {
    Construction_months: 'finance.construction.months',
    Construction_rate: 'finance.construction.interestRate',
    Grant_share: 'finance.grant.share',
    Grant_sum: 'finance.grant.amount',
  },
  'Working capital': {
    Receivable_days: 'finance.workingCapital.receivableDays',
    Payable_days: 'finance.workingCapital.payableDays',
  },
  'Revenue floor': {
    Floor_price: 'finance.revenueFloor.perKwYear',
    Floor_upside: 'finance.revenueFloor.upsideShare',
    Floor_years: 'finance.revenueFloor.years',
    Floor_escalation: 'finance.revenueFloor.escalation',
  },
  Debt: {
    Gearing: 'finance.debt.gearing',
    Target_DSCR: 'finance.debt.targetDscr',
    Merchant_DSCR: 'finance.debt.merchantDscr',
    Gearing_cap: 'finance.debt.maxGearing',
    Interest_rate: 'finance.debt.interestRate',
    Debt_term: 'finance.debt.termYears',
    Fee_rate: 'finance.debt.fee',
    Closing_costs: 'finance.debt.closingCosts',
    Grace_years: 'finance.debt.graceYears',
    Lockup_DSCR: 'finance.debt.lockUpDscr',
    Sweep_share: 'finance.debt.cashSweep',
    Reserve_months: 'finance.debt.reserveMonths',
    Saving_years: 'finance.debt.augmentationReserve.years',
  },
  Tax: {
    Tax_rate: 'finance.tax.rate',
    Depreciation_years: 'finance.tax.depreciation.years',
    Depreciation_rate: 'finance.tax.depreciation.rate',
    Bonus_share: 'finance.tax.bonusDepreciation',
    Transfer_price: 'finance.tax.transferPrice',
    Eligible_share: 'finance.tax.investmentCredit.eligibleShare',
    Investment_credit: 'finance.tax.investmentCredit.rate',
    Basis_reduction: 'finance.tax.investmentCredit.basisReduction',
    Production_credit: 'finance.tax.productionCredit.perKwh',
    Wind_credit: 'finance.tax.productionCredit.windPerKwh',
    Credit_years: 'finance.tax.productionCredit.years',
    Credit_escalation: 'finance.tax.productionCredit.escalation',
  },
}

/** The inputs that would have no effect on this plant. */
function isIdle(kit: Kit, name: string): boolean {
  const { pv, wind, storage, costs, finance } = kit.project
  const { debt, tax } = finance
  if (name === 'Construction_months') return kit.dated
  if (name === 'Construction_rate') return kit.dated && !debt
  if (name === 'Merchant_DSCR') return debt?.kind !== 'sculpted' || debt.merchantDscr === null
  if (name === 'Lockup_DSCR') return !debt?.lockUpDscr
  if (name === 'Sweep_share') return !debt?.cashSweep
  if (name === 'Transfer_price') return tax?.credits !== 'immediate' || !(tax.investmentCredit || tax.productionCredit)
  if (name === 'Wind_credit')
    return !wind || !tax?.productionCredit?.assets.includes('wind') || tax.productionCredit.windPerKwh === null
  if (name.startsWith('Wind_')) return !wind
  if (name.startsWith('Floor_')) return !hasFloor(kit.project)
  if (costs.battery.capexByYear && /^Battery_(capex|price)/.test(name)) return true
  return (!pv && name.startsWith('PV_')) || (!storage && /^(Battery|Visit|Converter)_/.test(name))
}

/** The workbook takes its label from the schema. An escalation that is left out follows inflation. */
function inputRows({ project }: Kit, name: string, path: string, otherwise = 'Inflation'): Row[] {
  const value = valueAt(project, path) as number | null | undefined
  return when(value !== undefined, { name, path, label: name, role: 'input', value: value ?? otherwise })
}

function costLineRows(kit: Kit): Row[] {
  return costLinesOf(kit).flatMap(({ item, index, name, followsInstalls }) => {
    const input = (word: string, field: string, otherwise?: string): Row[] =>
      inputRows(kit, `${name}_${word}`, `costs.items.${index}.${field}`, otherwise)
    return [
      section(`Cost line: ${item.name} (${item.kind}, ${COST_BASES[item.basis]})`),
      ...input('amount', 'amount'),
      ...(followsInstalls ? [] : input('from', 'firstYear')),
      ...(followsInstalls ? [] : input('years', 'years', item.kind === 'capex' ? '1' : 'Life_years')),
      ...input('escalation', 'escalation', item.basis === 'shareOfRevenue' ? '0' : 'Cost_escalation'),
    ]
  })
}

function sizingCaseRows(kit: Kit): Row[] {
  const spreads = uncertainSourcesOf(kit.project).flatMap((source) =>
    YIELD_SPREADS[source].flatMap((key, i) => inputRows(kit, SPREAD_NAMES[source][i], `study.uncertainty.${key}`)),
  )
  const cases = sizingCasesOf(kit.project).flatMap((sizingCase, i) => {
    const input = (word: string, field: string): Row[] =>
      inputRows(kit, `${caseKeysOf(kit)[i]}_${word}`, `finance.debt.cases.${i}.${field}`)
    return [
      section(`Sizing case: ${caseName(sizingCase)}`),
      ...(hasLevel(kit, sizingCase) ? input('years', 'years') : []),
      ...input('revenue', 'revenueShare'),
      ...input('DSCR', 'dscr'),
    ]
  })
  return [...when(spreads.length, section('Uncertainty of the yield'), ...spreads), ...cases]
}

export function assumptionsSheet(kit: Kit): Sheet {
  const inputs = Object.entries(INPUTS).flatMap(([title, paths]) => {
    const rows = Object.entries(paths).flatMap(([name, path]) => (isIdle(kit, name) ? [] : inputRows(kit, name, path)))
    return when(rows.length, section(title), ...rows)
  })
  const own = (name: string, label: string, value: number): Row => ({ name, label, role: 'input', value })
  return {
    name: 'Assumptions',
    note: 'Type over a blue figure on yellow, and the model follows. Black figures are formulas; green ones come from the simulation.',
    rows: [
      section('Downside case'),
      own('Price_adjustment', 'Price adjustment', 1),
      ...when(kit.project.finance.debt, { ...own('Hold_loan', 'Hold the loan', 0), fed: true }),
      ...inputs,
      ...sizingCaseRows(kit),
      ...costLineRows(kit),
    ],
  }
}
