import type { Issue } from '@shared/errors'
import {
  choice,
  flag,
  group,
  type Input,
  integer,
  list,
  number,
  oneOf,
  optional,
  percent,
  text,
  type ValueOf,
  variant,
  variants,
} from './field'
import type { Project } from './project'

function years(label: string, help: string, count: number): Input<number> {
  return integer({ label, help, unit: 'years', min: 1, max: 50, default: count })
}

function days(label: string, help: string, count: number): Input<number> {
  return number({ label, help, unit: 'days', min: 0, max: 90, default: count })
}

function cover(label: string, help: string, ratio?: number): Input<number> {
  return number({ label, help, unit: '×', min: 1, max: 10, default: ratio })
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
      help: 'By battery power, in the first year.',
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

const gearing = percent({
  label: 'Gearing',
  help: "The debt's share of all funding: construction less grants, the fee and the debt service reserve.",
  default: 0.6,
})

const loanTerms = {
  interestRate: percent({ label: 'Interest rate', help: 'Yearly, on the opening balance.', max: 0.5, default: 0.06 }),
  termYears: years('Tenor', 'From the start of operation to the last payment.', 15),
  fee: percent({ label: 'Arrangement fee', help: 'A share of the debt, paid when it is drawn.', max: 0.2, default: 0 }),
  closingCosts: number({
    label: 'Closing costs',
    help: 'Advisers and due diligence. They are funded and deducted like the fee.',
    unit: '{currency}',
    min: 0,
    max: 1e15,
    default: 0,
  }),
  graceYears: integer({
    label: 'Grace period',
    help: 'The first years of the tenor, in which only interest is paid.',
    unit: 'years',
    min: 0,
    max: 10,
    default: 0,
  }),
  cfadsAfterTax: flag({
    label: 'Count cash after tax',
    help: 'Takes the tax that the project would pay without debt off the cash available.',
    default: false,
  }),
  lockUpDscr: optional(cover('Dividend lock-up', 'While the DSCR is below this, cash stays in the project.')),
  cashSweep: percent({
    label: 'Cash sweep',
    help: 'The share of the cash left for the owners that repays the debt early.',
    default: 0,
  }),
  reserveMonths: number({
    label: 'Debt service reserve',
    help: "Months of the next year's payments held in cash.",
    unit: 'months',
    min: 0,
    max: 24,
    default: 0,
  }),
  augmentationReserve: optional(
    group(
      {
        label: 'Augmentation reserve',
        help: 'Saves up for later installs and replacements, which cash flow pays otherwise.',
      },
      { years: years('Funding period', 'Equal deposits over this many years before each purchase.', 8) },
    ),
  ),
}

const sizingCase = group(
  { label: 'Sizing case', help: 'A downside in which the payments must still be covered.' },
  {
    name: text({ label: 'Case', help: 'For the workbook.', default: 'P99' }),
    revenueShare: percent({
      label: 'Energy revenue',
      help: "As a share of the base case's. A one-year P99 is often near 85%. Capacity payments stay.",
      default: 0.85,
    }),
    dscr: cover('DSCR', 'The least cover in this case.', 1),
  },
)

const debt = variants({ label: 'Debt', help: 'One loan, drawn at construction.' }, [
  variant('annuity', { label: 'Annuity', help: 'The same payment each year.' }, { gearing, ...loanTerms }),
  variant(
    'equal-principal',
    { label: 'Equal principal', help: 'The same repayment each year, with falling interest.' },
    { gearing, ...loanTerms },
  ),
  variant(
    'sculpted',
    { label: 'Sculpted', help: 'Payments follow the cash available, which sets the size of the debt.' },
    {
      targetDscr: cover('Target DSCR', 'Cash available for debt service, over the payment, in each period.', 1.3),
      merchantDscr: optional(
        cover('Merchant DSCR', 'For the merchant share of cash. The target DSCR is then for the contracted share.'),
      ),
      cases: list(
        { label: 'Sizing cases', help: 'Each payment is the least that any case allows.', max: 5, default: [] },
        sizingCase,
      ),
      maxGearing: percent({ label: 'Gearing cap', help: "The debt's largest share of all funding.", default: 0.8 }),
      ...loanTerms,
    },
  ),
])
export type Debt = ValueOf<typeof debt>

const depreciation = variants(
  { label: 'Depreciation', help: 'Of each purchase from its own date. Land is not depreciated.' },
  [
    variant(
      'straight-line',
      { label: 'Straight line', help: 'The same share each year.' },
      {
        years: years('Depreciation period', 'What is left at the end of the life is written off then.', 15),
        halfYear: flag({
          label: 'Half-year convention',
          help: 'Half a year of depreciation in the year of purchase, whatever the month.',
          default: false,
        }),
      },
    ),
    variant(
      'declining-balance',
      { label: 'Declining balance', help: 'The same share of what is left each year.' },
      { rate: percent({ label: 'Depreciation rate', help: 'Of the opening book value.', min: 0.01, default: 0.2 }) },
    ),
    variant(
      'macrs',
      { label: 'MACRS', help: 'The US tables, with the half-year convention.' },
      {
        class: choice({
          label: 'MACRS class',
          help: 'The recovery period.',
          options: { '5-year': '5-year', '7-year': '7-year', '15-year': '15-year', '20-year': '20-year' },
          default: '5-year',
        }),
      },
    ),
  ],
)
export type Depreciation = ValueOf<typeof depreciation>

const investmentCredit = group(
  { label: 'Investment credit', help: 'A tax credit in the first year of operation.' },
  {
    rate: percent({
      label: 'Investment credit rate',
      help: 'Of the eligible construction cost, less land and grants.',
      default: 0.3,
    }),
    assets: list(
      {
        label: 'Assets that earn it',
        help: 'Storage is the battery and its converter.',
        max: 4,
        default: ['pv', 'wind', 'storage', 'other'],
      },
      choice({
        label: 'Asset',
        help: 'Cost lines go with the asset whose size they follow.',
        options: { pv: 'PV', wind: 'Wind', storage: 'Storage', other: 'Other' },
      }),
    ),
    eligibleShare: percent({ label: 'Eligible share', help: "Of those assets' cost.", default: 1 }),
    basisReduction: percent({
      label: 'Basis reduction',
      help: 'The share of the credit that cannot be depreciated.',
      default: 0.5,
    }),
    laterInstalls: flag({
      label: 'Later installs earn it too',
      help: 'Batteries and converters bought after the first year, each in its own year.',
      default: false,
    }),
  },
)

const productionCredit = group(
  { label: 'Production credit', help: 'A tax credit on generated energy delivered, directly or through the battery.' },
  {
    perKwh: number({
      label: 'Production credit rate',
      help: 'In first-year money.',
      unit: '{currency}/kWh',
      min: 0,
      max: 1e6,
      default: 0.03,
    }),
    assets: list(
      {
        label: 'Sources that earn it',
        help: 'One that earns less is curtailed first.',
        max: 2,
        default: ['pv', 'wind'],
      },
      choice({ label: 'Source', help: 'Of generated energy.', options: { pv: 'PV', wind: 'Wind' } }),
    ),
    windPerKwh: optional(
      number({
        label: 'Rate for wind',
        help: 'In first-year money. Left empty, wind earns the same rate.',
        unit: '{currency}/kWh',
        min: 0,
        max: 1e6,
      }),
    ),
    years: years('Credit period', 'From the start of operation.', 10),
    escalation: percent({ label: 'Credit escalation', help: 'Its yearly rise.', min: -0.2, default: 0.025 }),
  },
)

const tax = group(
  { label: 'Tax', help: 'Income tax, paid in the period in which it is due.' },
  {
    rate: percent({ label: 'Tax rate', help: 'All income taxes together.', default: 0.25 }),
    losses: choice({
      label: 'Tax losses',
      help: 'Use at once needs an owner with other profits to set them against.',
      options: { 'carry-forward': 'Carried forward', immediate: 'Used at once' },
      default: 'carry-forward',
    }),
    depreciation,
    bonusDepreciation: percent({
      label: 'Bonus depreciation',
      help: 'The share of each purchase that is deducted as soon as it is in service.',
      default: 0,
    }),
    deductFee: flag({
      label: "Deduct the loan's fee",
      help: 'In equal parts over its term. Interest is always deducted.',
      default: false,
    }),
    investmentCredit: optional(investmentCredit),
    productionCredit: optional(productionCredit),
    credits: choice({
      label: 'Tax credits',
      help: "Credits carried forward wait until the project's own tax can absorb them.",
      options: { immediate: 'Used or sold at once', 'carry-forward': 'Carried forward' },
      default: 'immediate',
    }),
    transferPrice: percent({
      label: 'Transfer price',
      help: 'What credits that are sold at once fetch, as a share of their face value.',
      default: 1,
    }),
  },
)
export type Tax = ValueOf<typeof tax>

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

/** The share of all funding that the debt may reach. */
export function gearingOf(loan: Debt): number {
  return loan.kind === 'sculpted' ? loan.maxGearing : loan.gearing
}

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
