import type { Issue } from '../errors'
import { choice, group, number, optional, percent, text } from './field'
import type { Project } from './project'

export const finance = group(
  { label: 'Finance', help: 'Currency, rates and conventions.' },
  {
    currency: text({ label: 'Currency', help: 'Of prices and of all results.', default: 'USD', maxLength: 12 }),
    equipmentCurrency: optional(
      text({
        label: 'Equipment currency',
        help: 'Of PV, battery and converter costs, if they are in another.',
        maxLength: 12,
      }),
    ),
    exchangeRate: number({
      label: 'Exchange rate',
      help: 'Multiplies PV, battery and converter costs.',
      unit: '{currency}/{equipmentCurrency}',
      min: 1e-9,
      max: 1e9,
      default: 1,
    }),
    inflation: percent({
      label: 'Inflation',
      help: 'Prices and costs rise by this each year.',
      min: -0.2,
      max: 1,
      default: 0.025,
    }),
    revenueEscalation: optional(
      percent({ label: 'Revenue escalation', help: 'Replaces inflation for prices.', min: -0.2, max: 1 }),
    ),
    costEscalation: optional(
      percent({ label: 'Cost escalation', help: 'Replaces inflation for costs.', min: -0.2, max: 1 }),
    ),
    discountRate: percent({
      label: 'Discount rate',
      help: 'Nominal, for NPV and levelized costs.',
      min: -0.2,
      max: 1,
      default: 0.07,
    }),
    conventions: choice({
      label: 'Conventions',
      help: "OptiBESS's put construction and the first year's income in one period, which flatters IRR.",
      options: { standard: 'Standard', optibess: 'OptiBESS' },
      default: 'standard',
    }),
  },
)

export function financeRules(_project: Project): Issue[] {
  return []
}
