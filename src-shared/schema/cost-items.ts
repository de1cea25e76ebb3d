/** The user's own cost lines. */
import type { Issue } from '@shared/errors'
import { valueAt } from '@shared/paths'
import {
  choice,
  either,
  group,
  type Input,
  integer,
  list,
  number,
  optional,
  percent,
  text,
  type ValueOf,
} from './field'
import type { Project } from './project'
import { MAX_YEARS } from './site'

export const COST_BASES = {
  fixed: 'Fixed sum',
  perKwp: 'Per kWp of PV',
  perKwWind: 'Per kW of wind',
  perKw: 'Per kW of battery',
  perKwh: 'Per kWh installed',
  perKwExport: 'Per kW of export limit',
  perMwhExported: 'Per MWh exported',
  shareOfRevenue: 'Share of revenue',
  shareOfCapex: 'Share of capex',
}

const TAX_CLASSES = {
  plant: 'As the plant',
  none: 'None',
  'macrs-5': 'MACRS 5',
  'macrs-7': 'MACRS 7',
  'macrs-15': 'MACRS 15',
  'macrs-20': 'MACRS 20',
  'straight-5': '5 years',
  'straight-10': '10 years',
  'straight-20': '20 years',
}
export type TaxClass = keyof typeof TAX_CLASSES

export function isShare(item: unknown): boolean {
  return String(valueAt(item, 'basis')).startsWith('shareOf')
}

const info = { label: 'Cost line', help: 'A cost of your own, such as a grid connection, a lease or a fee.' }
const span = { min: 1, max: MAX_YEARS }
const fields = {
  name: text({ label: 'Name', help: 'Its line in the statements.', default: 'Other cost' }),
  kind: choice({
    label: 'Kind',
    help: 'Capex is bought and depreciated. Opex is paid each year.',
    options: { capex: 'Capex', opex: 'Opex' },
    default: 'opex',
  }),
  basis: choice({ label: 'Basis', help: 'What the amount is multiplied by.', options: COST_BASES, default: 'fixed' }),
}
const terms = {
  firstYear: integer({
    label: 'From year',
    help: 'Of operation. Capex in year 1 is construction.',
    ...span,
    default: 1,
  }),
  years: optional(
    integer({ label: 'Years', help: 'Left empty, capex is paid once and opex to the end of the life.', ...span }),
  ),
  escalation: optional(
    percent({
      label: 'Escalator',
      help: 'From year 1. Left empty, it rises as other costs do; a share of revenue stays the same.',
      empty: 'As costs',
      min: -0.2,
    }),
  ),
  depreciation: choice({
    label: 'Depreciation',
    help: 'Of capex, for tax. What is not depreciated earns no investment credit.',
    options: TAX_CLASSES,
    default: 'plant',
  }),
}

const itemWith = (amount: Input<number>) => group(info, { ...fields, amount, ...terms })
const amount = { label: 'Amount', help: 'In first-year money, or a percentage where the basis is a share.', default: 0 }

/** A share is no amount of money, so a change of currency leaves it alone. */
const costItem = either(
  { ...info, isFirst: (item) => !isShare(item) },
  itemWith(number({ ...amount, unit: '{currency}', min: 0, max: 1e15 })),
  itemWith(percent(amount)),
)
export type CostItem = ValueOf<typeof costItem>

export const costItems = list(
  { label: 'Cost lines', help: 'Added to all other costs.', max: 40, default: [] },
  costItem,
)

export function costItemRules({ costs }: Project): Issue[] {
  return costs.items.flatMap(({ kind, basis, firstYear, years }, i): Issue[] => {
    const fault = (field: string, message: string): Issue[] => [{ path: ['costs', 'items', i, field], message }]
    if (kind === 'opex') return []
    if (basis === 'perMwhExported' || basis === 'shareOfRevenue')
      return fault('basis', 'Only opex can follow export or revenue. Choose Opex, or another basis.')
    if ((basis === 'perKw' || basis === 'perKwh') && (firstYear > 1 || years !== null))
      return fault(years === null ? 'firstYear' : 'years', 'This is paid when the battery is bought. Remove its years.')
    return []
  })
}
