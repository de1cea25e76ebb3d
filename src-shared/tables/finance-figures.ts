/** The name and the definition of each headline figure, for the pages, the reports and the command line. */

import { formatMoney, formatNumber, formatPercent, formatPrice, NO_VALUE } from '@shared/format'
import { sourcesName } from '@shared/model/wind'
import { COST_GROUPS, type CostPart, type Metrics } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { CellFormat } from './report-table'

export type FigureName = keyof Metrics

export interface Figure {
  label: string
  format: CellFormat
  unit: string
  definition: string
}

export const COST_PARTS: Record<CostPart, string> = {
  ...COST_GROUPS,
  purchases: 'Energy purchases',
  charging: 'Charging',
}

const LEVELIZED = {
  standard: {
    lcoe: 'All costs and purchases, over the energy delivered',
    lcoePvOnly: 'Land, PV and fixed costs, over the PV energy delivered directly or stored',
    lcos: 'Battery, converter and charging costs (stored generation at what it would have earned), over the energy the battery delivers',
  },
  optibess: {
    lcoe: 'Land, PV and fixed costs and purchases, over the PV energy delivered directly and the grid energy stored',
    lcoePvOnly: 'Land, PV and fixed costs, over the PV energy delivered directly',
    lcos: 'Battery and converter costs, over the energy the battery delivers',
  },
}

export function figuresOf({ finance: { currency, conventions, debt }, pv, wind }: Project): Record<FigureName, Figure> {
  const kind =
    (format: CellFormat, unit: string) =>
    (label: string, definition: string): Figure => ({ label, format, unit, definition })
  const rate = kind('percent', '')
  const money = kind('money', currency)
  const years = kind('decimal', 'years')
  const price = kind('price', `${currency}/kWh`)
  const ratio = kind('decimal', '×')
  const nominal = (name: keyof typeof LEVELIZED.standard): string =>
    `${LEVELIZED[conventions === 'optibess' ? conventions : 'standard'][name]}, as present values.`
  const real = (name: string): string =>
    `${name} with energy discounted at the real rate: a price that rises with inflation.`
  const timing =
    conventions === 'optibess' ? " Construction and the first year's income share period 0, which flatters it." : ''
  const discounted = `discounted to ${conventions === 'dated' ? 'the first payment' : 'construction'} at the discount rate`
  const cash = `cash available ${debt?.cfadsAfterTax ? 'after' : 'before'} tax`
  return {
    irr: rate('IRR', `The discount rate at which the cash flow before tax and debt is worth zero.${timing}`),
    mirr: rate(
      'MIRR',
      'The return before tax and debt, with outlays financed and receipts reinvested at the discount rate.',
    ),
    npv: money('NPV', `The cash flow before tax and debt, ${discounted}.`),
    paybackYears: years(
      'Payback',
      'Years of operation until the summed cash flow before tax and debt stays above zero.',
    ),
    discountedPaybackYears: years('Discounted payback', 'Payback of the discounted cash flow.'),
    lcoe: price(
      'LCOE',
      wind && conventions === 'optibess'
        ? nominal('lcoe').replaceAll('PV', sourcesName({ pv, wind }))
        : nominal('lcoe'),
    ),
    lcoePvOnly: price('LCOE, PV only', nominal('lcoePvOnly')),
    lcoeWindOnly: price(
      'LCOE, wind only',
      `${pv ? "The wind's own costs, without land and fixed costs" : 'Land, wind and fixed costs'}, over the wind energy delivered directly${conventions === 'optibess' ? '' : ' or stored'}, as present values.`,
    ),
    lcos: price(
      'LCOS',
      pv || wind || conventions === 'optibess'
        ? nominal('lcos')
        : 'All costs and charging, over the energy the battery delivers, as present values.',
    ),
    lcoeReal: price('Real LCOE', real('LCOE')),
    lcoePvOnlyReal: price('Real LCOE, PV only', real('PV-only LCOE')),
    lcoeWindOnlyReal: price('Real LCOE, wind only', real('Wind-only LCOE')),
    lcosReal: price('Real LCOS', real('LCOS')),
    storageCost: money('Present cost of storage', `All battery and converter costs, ${discounted}.`),
    irrAfterTax: rate(
      'IRR after tax',
      'The IRR of the cash flow after the tax that the project would pay without debt.',
    ),
    npvAfterTax: money('NPV after tax', `The cash flow after tax and before debt, ${discounted}.`),
    equityIrr: rate('Equity IRR', 'The IRR of what the owners pay in and take out, after tax, debt and reserves.'),
    equityMirr: rate('Equity MIRR', "The MIRR of the owners' cash flow, at the discount rate."),
    equityNpv: money('Equity NPV', `The owners' cash flow, ${discounted}.`),
    debtSize: money('Debt', 'The loan drawn at construction.'),
    gearing: rate(
      'Gearing',
      "The debt's share of all funding: construction less grants, the fee and the debt service reserve.",
    ),
    minDscr: ratio('Minimum DSCR', `The lowest ratio, in any period, of ${cash} to debt service.`),
    averageDscr: ratio('Average DSCR', 'The mean of that ratio over the periods with a payment.'),
    llcr: ratio('LLCR', "The cash available over the loan's term, discounted at its interest rate, over the debt."),
  }
}

export function formatFigure(project: Project, name: FigureName, value: number | null): string {
  if (value === null) return NO_VALUE
  const { format, unit } = figuresOf(project)[name]
  if (format === 'percent') return formatPercent(value)
  if (format === 'money') return formatMoney(value, project.finance.currency)
  if (format === 'price') return formatPrice(value, project)
  return unit === 'years' ? `${formatNumber(value, 1)} years` : `${formatNumber(value, 2)}${unit}`
}

/** The figures that say something about this project, by topic. */
export function figureGroupsOf({
  finance: { tax, debt },
  pv,
  wind,
  storage,
}: Project): Record<'returns' | 'owners' | 'debt' | 'levelized', FigureName[]> {
  const when = (condition: unknown, ...names: FigureName[]): FigureName[] => (condition ? names : [])
  return {
    returns: ['irr', 'npv', 'mirr', 'paybackYears', 'discountedPaybackYears'],
    owners: [
      ...when(tax, 'irrAfterTax', 'npvAfterTax'),
      ...when(debt, 'equityIrr', 'equityNpv'),
      ...when(tax || debt, 'equityMirr'),
    ],
    debt: when(debt, 'debtSize', 'gearing', 'minDscr', 'averageDscr', 'llcr'),
    levelized: [
      'lcoe',
      'lcoeReal',
      ...when(pv && (storage || wind), 'lcoePvOnly', 'lcoePvOnlyReal'),
      ...when(wind && (storage || pv), 'lcoeWindOnly', 'lcoeWindOnlyReal'),
      ...when(storage, 'lcos', 'lcosReal', 'storageCost'),
    ],
  }
}
