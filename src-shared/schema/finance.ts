import type { Issue } from '@shared/errors'
import { debt } from './debt'
import { choice, group, type Input, list, number, oneOf, optional, percent, text } from './field'
import type { Project } from './project'
import { tax } from './tax'
import { years } from './term'

function days(label: string, help: string, count: number): Input<number> {
  return number({ label, help, unit: 'days', min: 0, max: 90, default: count })
}

const construction = group(
  { label: 'Construction time', help: 'The months of spending before operation starts, and their interest.' },
  {
    months: number({
      label: 'Construction period',
      help: 'It ends when operation starts. Dated conventions round it up to whole months.',
      unit: 'months',
      min: 0,
      max: 120,
      default: 12,
    }),
    interestRate: percent({
      label: 'Interest during construction',
      help: 'Yearly. Under dated conventions it is on the debt drawn; otherwise on all that is spent, as a construction cost.',
      default: 0.065,
    }),
    spending: optional(
      list(
        {
          label: 'Spending by month',
          help: 'The share paid in each month of construction, scaled to sum to 100%. Left out, it is even.',
          unit: '%',
          min: 1,
          max: 120,
        },
        percent({ label: 'Share spent', help: 'Paid at the end of the month.' }),
      ),
    ),
  },
)

const grant = group(
  { label: 'Grant', help: 'Received at construction. It is not taxed, and lowers what is depreciated.' },
  {
    share: percent({ label: 'Grant, as a share', help: 'Of the construction cost.', default: 0.1 }),
    amount: number({
      label: 'Grant, as a sum',
      help: 'Added to the share.',
      unit: '{currency}',
      min: 0,
      max: 1e15,
      default: 0,
    }),
  },
)

const workingCapital = group(
  { label: 'Working capital', help: 'Cash that unpaid invoices tie up. It comes back in the last period.' },
  {
    receivableDays: days('Days to be paid', 'Of net revenue.', 45),
    payableDays: days('Days to pay', 'Of opex.', 30),
  },
)

const revenueFloor = group(
  { label: 'Revenue floor', help: "Tops up each year's net revenue from the market, for a share of what lies above." },
  {
    perKwYear: number({
      label: 'Floor',
      help: 'By battery power, up to the export limit, in the first year.',
      unit: '{currency}/kW a year',
      min: 0,
      max: 1e9,
      default: 60,
    }),
    upsideShare: percent({ label: 'Upside given up', help: 'The share of the revenue above the floor.', default: 0.1 }),
    years: years('Floor term', 'From the start of operation.', 10),
    escalation: percent({ label: 'Floor escalator', help: 'Its yearly rise.', min: -0.2, default: 0 }),
  },
)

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
      percent({
        label: 'Revenue escalation',
        help: 'Replaces inflation for prices.',
        empty: 'Inflation',
        min: -0.2,
        max: 1,
      }),
    ),
    costEscalation: optional(
      percent({
        label: 'Cost escalation',
        help: 'Replaces inflation for costs.',
        empty: 'Inflation',
        min: -0.2,
        max: 1,
      }),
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
      help: "Dated puts each flow on a date. Standard counts whole years. OptiBESS's put construction and the first year's income in one period, which flatters IRR.",
      options: { dated: 'Dated', standard: 'Standard', optibess: 'OptiBESS' },
      default: 'standard',
    }),
    periodsPerYear: oneOf({
      label: 'Periods a year',
      help: 'Of the accounts, the debt service and the tax, under dated conventions.',
      among: [1, 2, 4],
      default: 1,
    }),
    construction: optional(construction),
    grant: optional(grant),
    workingCapital: optional(workingCapital),
    revenueFloor: optional(revenueFloor),
    debt: optional(debt),
    tax: optional(tax),
  },
)

export function financeRules({ finance, site }: Project): Issue[] {
  const { currency, conventions, periodsPerYear, construction, debt } = finance
  const issues: Issue[] = []
  const fault = (message: string, ...path: string[]): void => {
    issues.push({ path: ['finance', ...path], message })
  }
  if (!currency.trim()) fault('Enter a currency, such as USD.', 'currency')
  if (periodsPerYear > 1 && conventions !== 'dated')
    fault('Only the dated conventions have shorter periods. Choose them, or 1 period a year.', 'periodsPerYear')
  if (site.startMonth > 1 && conventions !== 'dated') {
    const message = 'Only the dated conventions start after January. Choose them under Finance, or month 1.'
    issues.push({ path: ['site', 'startMonth'], message })
  }
  if (construction?.spending) {
    const months = Math.max(1, Math.ceil(construction.months))
    const at = ['construction', 'spending']
    if (conventions !== 'dated') fault('Only the dated conventions spend by month. Choose them, or remove it.', ...at)
    else if (construction.spending.length !== months) fault(`Give a share for each of the ${months} months.`, ...at)
    else if (!construction.spending.some(Boolean)) fault('Give at least one month a share above 0.', ...at)
  }
  if (debt && debt.graceYears >= debt.termYears)
    fault('This leaves no time to repay. Make it shorter than the tenor.', 'debt', 'graceYears')
  return issues
}
