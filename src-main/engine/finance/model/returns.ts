/** The headline figures. */
import type { Row, Sheet } from '@engine/finance/graph/rows'
import { levelizedPartsOf } from '@shared/model/finance-terms'
import { COST_GROUP_NAMES, type CostGroup, type CostPart, type LevelizedName } from '@shared/results/finance'
import { COST_PARTS, type FigureName, figureGroupsOf, figuresOf } from '@shared/tables/finance-figures'
import { flowKeysOf } from './cash-flow'
import { builtSoFar, decommissioningOf, markedUp, opexOf, purchasesOf, replacedGroups, salvageOf } from './costs'
import { type Kit, NONE, part, section, series, single, sumOf, when } from './kit'
import { datedKeysOf, INSTALLED, presentGain } from './pay-days'
import { repriced } from './simulation'

export const FIGURE_NAMES: Record<FigureName, string> = {
  irr: 'Project_IRR',
  mirr: 'Project_MIRR',
  npv: 'Project_NPV',
  paybackYears: 'Payback_years',
  discountedPaybackYears: 'Discounted_payback_years',
  lcoe: 'LCOE_nominal',
  lcoePvOnly: 'LCOE_PV_only',
  lcoeWindOnly: 'LCOE_wind_only',
  lcos: 'LCOS_nominal',
  lcoeReal: 'LCOE_real',
  lcoePvOnlyReal: 'LCOE_PV_only_real',
  lcoeWindOnlyReal: 'LCOE_wind_only_real',
  lcosReal: 'LCOS_real',
  storageCost: 'Storage_cost',
  irrAfterTax: 'After_tax_IRR',
  npvAfterTax: 'After_tax_NPV',
  equityIrr: 'Equity_IRR',
  equityMirr: 'Equity_MIRR',
  equityNpv: 'Equity_NPV',
  debtSize: 'Debt_amount',
  gearing: 'Gearing_reached',
  minDscr: 'Minimum_DSCR',
  averageDscr: 'Average_DSCR',
  llcr: 'Loan_life_cover',
}

export const LEVELIZED_NAMES: LevelizedName[] = ['lcoe', 'lcoePvOnly', 'lcoeWindOnly', 'lcos']

function partsOf({ project, groups }: Kit, name: LevelizedName): CostPart[] {
  const absent: CostPart[] = COST_GROUP_NAMES.filter((group) => !groups.includes(group))
  return levelizedPartsOf(project)[name].filter((cost) => !absent.includes(cost))
}

/** Less than a millionth of a kWh over the whole life is rounding, and no output. */
function perKwh(cost: string, name: LevelizedName, discount: string): string {
  const energy = `[${name}${discount}$]`
  return `IF(${energy}>0.000001,${cost}/${energy},${NONE})`
}

function presentSum(parts: CostPart[]): string {
  return sumOf(parts.map((cost) => `[${cost}Cost$]`))
}

/** Takes off the present value of what a cash flow pays within its periods. */
function lessInstalls(kit: Kit, key: string): string {
  const { within } = datedKeysOf(kit, key)
  return part(within, `-SUMPRODUCT([${within}:],[installDiscount:])`)
}

function irr(kit: Kit, key: string): string {
  const { atEnd, within } = datedKeysOf(kit, key)
  return `IRR([${atEnd}:]${part(within, `,[${within}:]`)})`
}

/** Outlays are financed, and receipts reinvested, at the discount rate. */
function mirr(kit: Kit, key: string): string {
  const { atEnd } = datedKeysOf(kit, key)
  const [receipts, due] = ['>', '<'].map((side) => `SUMPRODUCT(([${atEnd}:]${side}0)*[${atEnd}:],[discount:])`)
  const outlays = `(${due}${lessInstalls(kit, key)})`
  const rate = `(-${receipts}/${outlays})^(1/[time@${kit.periods - 1}])*(1+Discount_rate)-1`
  return `IF(AND(${receipts}>0,${outlays}<0),${rate},${NONE})`
}

function figureFormulas(kit: Kit): Record<FigureName, string> {
  const { tax, debt } = kit.project.finance
  const flows = flowKeysOf(kit)
  const npv = (key: string): string =>
    `SUMPRODUCT([${datedKeysOf(kit, key).atEnd}:],[discount:])${lessInstalls(kit, key)}`
  const payback = (key: string): string => `IF([${key}Sum@${kit.periods - 1}]<0,${NONE},MAX(0,MAX([${key}Payback:])))`
  const levelized = (name: LevelizedName, discount: string): string =>
    perKwh(presentSum(partsOf(kit, name)), name, discount)
  const withDebt = (formula: string): string => (debt ? `IF(Debt_size>0,${formula},${NONE})` : NONE)
  return {
    irr: irr(kit, 'cashFlow'),
    mirr: mirr(kit, 'cashFlow'),
    npv: npv('cashFlow'),
    paybackYears: payback('simple'),
    discountedPaybackYears: payback('discounted'),
    lcoe: levelized('lcoe', 'Nominal'),
    lcoePvOnly: levelized('lcoePvOnly', 'Nominal'),
    lcoeWindOnly: kit.project.wind ? levelized('lcoeWindOnly', 'Nominal') : NONE,
    lcos: levelized('lcos', 'Nominal'),
    lcoeReal: levelized('lcoe', 'Real'),
    lcoePvOnlyReal: levelized('lcoePvOnly', 'Real'),
    lcoeWindOnlyReal: kit.project.wind ? levelized('lcoeWindOnly', 'Real') : NONE,
    lcosReal: levelized('lcos', 'Real'),
    storageCost: presentSum(when(kit.project.storage, 'battery', 'pcs')),
    irrAfterTax: tax ? irr(kit, 'afterTaxCashFlow') : FIGURE_NAMES.irr,
    npvAfterTax: npv(flows.afterTaxCashFlow),
    equityIrr: debt ? irr(kit, 'equityCashFlow') : FIGURE_NAMES.irrAfterTax,
    equityMirr: tax || debt ? mirr(kit, flows.equityCashFlow) : FIGURE_NAMES.mirr,
    equityNpv: npv(flows.equityCashFlow),
    debtSize: debt ? 'Debt_size' : '0',
    gearing: withDebt('Debt_size/(Funding_need+Total_uses-Construction_cost)'),
    minDscr: withDebt('MIN([dscr:])'),
    averageDscr: withDebt('AVERAGE([dscr:])'),
    llcr: withDebt('SUMPRODUCT([cfads:],[loanDiscount:])/Debt_size'),
  }
}

/** Payback counts years of operation, up to when the sum last turns positive. */
function paybackRows({ balance, months }: Kit, key: string, label: string, flow: string): Row[] {
  const [before, after] = [`[${key}Before]`, `[${key}Sum]`]
  const crossing = `IF(AND(${before}<0,${after}>=0),([start]+${months}*${before}/(${before}-${after}))/12,0)`
  return [
    balance(`${key}Before`, `${label} at the start`, `IF([period]=0,-Funding_need,[${key}Sum-1])`),
    balance(`${key}Sum`, `${label} at the end`, `[${key}Sum-1]+${flow}`),
    series(`${key}Payback`, 'Crosses zero after', crossing, 'decimal', 'years'),
  ]
}

/** The wind's share of the fixed group's costs that grow with the whole plant. Beside PV, they count as the wind's. */
function causedByWind(kit: Kit): string {
  if (!kit.project.pv || !kit.project.wind) return ''
  const share = (own: string, whole: string): string => `IF(${whole}>0,${own}/${whole},0)`
  const shares = {
    capex: share('Wind_price', 'Base_capex'),
    construction: share('Wind_price*Markup', builtSoFar(kit)),
    energy: share('[windEnergy]', '[sim_deliveredKwh]'),
  }
  const terms = [
    ...opexOf(kit).flatMap(({ row, follows }) => (follows ? `-[${row.key}]*${shares[follows]}` : [])),
    ...purchasesOf(kit).flatMap((each) => (each.follows ? `+${markedUp([each])}*${shares[each.follows]}` : [])),
  ]
  return part(terms.length, `(0${terms.join('')})`)
}

function groupCost(kit: Kit, group: CostGroup): string {
  const opex = opexOf(kit).flatMap((cost) => when(cost.group === group, `-[${cost.row.key}]`))
  const upkeep = `+Insurance_rate*[${group}Insured]+${decommissioningOf([group])}-${salvageOf([group])}`
  const moved = group === 'wind' || group === 'fixed' ? causedByWind(kit) : ''
  return [
    markedUp(purchasesOf(kit).filter((purchase) => purchase.group === group)),
    ...opex,
    part(kit.equipment.includes(group), upkeep),
    part(replacedGroups(kit).includes(group), `+[${group}Replacement]`),
    part(moved, `${group === 'wind' ? '+' : '-'}${moved}`),
  ].join('')
}

/** The key of what one cause adds to a levelized cost. */
export function partKey(name: LevelizedName, cause: CostPart): string {
  return `${name}_${cause}`
}

function levelizedRows(kit: Kit, live: FigureName[]): Row[] {
  const { project, lag, groups, balance } = kit
  const figures = figuresOf(project)
  const present = (row: Row): Row => ({ ...row, value: `SUMPRODUCT([${row.key}:],[discount:])` })
  const cost = (name: CostPart, formula: string): Row => present(balance(`${name}Cost`, COST_PARTS[name], formula))
  const direct = '[sim_deliveredKwh]-[sim_batteryExportKwh]'
  const energy: Record<LevelizedName, string> = {
    lcoe: lag ? '[sim_deliveredKwh]' : `${direct}+[sim_gridStoredKwh]`,
    lcoePvOnly: project.pv
      ? direct + part(project.wind, '-[sim_windDeliveredKwh]') + part(lag, '+[sim_pvStoredKwh]')
      : '0',
    lcoeWindOnly: `[sim_windDeliveredKwh]${part(lag, '+[sim_windStoredKwh]')}`,
    lcos: '[sim_batteryExportKwh]',
  }
  const each = (rowsOf: (name: LevelizedName) => Row[]): Row[] =>
    LEVELIZED_NAMES.filter((name) => project.wind || name !== 'lcoeWindOnly').flatMap((name) =>
      rowsOf(name).map((row) => ({ ...row, unprinted: !live.includes(name) })),
    )
  return [
    section('Costs by cause, with their present value'),
    ...groups.map((group) => {
      const row = cost(group, groupCost(kit, group))
      return kit.hasPayDays && INSTALLED.includes(group)
        ? { ...row, value: `${row.value}+${presentGain(`${group}Paid`)}` }
        : row
    }),
    cost('purchases', repriced(kit, 'purchases')),
    { ...cost('charging', repriced(kit, 'chargingCost')), unprinted: !lag || !project.storage },
    section('Energy, with its present value'),
    ...each((name) => [
      present(series(`${name}Nominal`, `For ${figures[name].label}`, energy[name], 'money', 'kWh')),
      {
        key: `${name}Real`,
        label: 'The same at the real rate',
        unit: 'kWh',
        format: 'money',
        value: `SUMPRODUCT([${name}Nominal:],[realDiscount:])`,
      },
    ]),
    ...each((name) => [
      section(`Parts of ${figures[name].label}`),
      ...partsOf(kit, name).map(
        (cause): Row => ({
          key: partKey(name, cause),
          label: COST_PARTS[cause],
          unit: figures[name].unit,
          format: 'price',
          value: perKwh(`[${cause}Cost$]`, name, 'Nominal'),
        }),
      ),
    ]),
  ]
}

export function returnsSheet(kit: Kit): Sheet {
  const figures = figuresOf(kit.project)
  const formulas = figureFormulas(kit)
  const paidEarlier = 'SUMPRODUCT(([installPeriod:]=[period])*[installPaid:],[installEarlier:])'
  const discounted = `[cashFlow]*[discount]${part(kit.hasPayDays, `-${paidEarlier}`)}`
  const live = Object.values(figureGroupsOf(kit.project)).flat()
  const headline = [...new Set([...live, ...(Object.keys(FIGURE_NAMES) as FigureName[])])].map((name) => {
    const { label, format, unit } = figures[name]
    return {
      ...single(FIGURE_NAMES[name], label, formulas[name], format, unit || '%'),
      unprinted: !live.includes(name),
    }
  })
  return {
    name: 'Returns',
    note: 'The first period is not discounted. "n/a" marks a figure that does not exist for this project.',
    rows: [
      section('Headline figures'),
      ...headline,
      section('Payback'),
      ...paybackRows(kit, 'simple', 'Cumulative cash flow', '[cashFlow]'),
      ...paybackRows(kit, 'discounted', 'The same, discounted,', discounted),
      ...levelizedRows(kit, live),
    ],
  }
}
