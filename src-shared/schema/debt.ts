import {
  choice,
  flag,
  group,
  type Input,
  integer,
  list,
  number,
  optional,
  percent,
  text,
  type ValueOf,
  variant,
  variants,
} from './field'
import { years } from './term'

function cover(label: string, help: string, ratio?: number): Input<number> {
  return number({ label, help, unit: '×', min: 1, max: 10, default: ratio })
}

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
    name: text({ label: 'Case', help: 'Left empty, it is named after its yield.', default: '' }),
    exceedance: choice({
      label: 'Yield',
      help: "The yield that is reached with this probability, by the risk study's uncertainty. P50 is the base case's.",
      options: { P50: 'P50', P75: 'P75', P90: 'P90', P95: 'P95', P99: 'P99' },
      default: 'P50',
    }),
    years: years('Over', 'That yield is the mean of this many years: 1 for a one-year P99, 10 for a ten-year P90.', 1),
    revenueShare: percent({
      label: 'Revenue',
      help: 'Scales the energy revenue that this yield leaves, as for lower prices. Capacity payments stay.',
      default: 1,
    }),
    dscr: cover('DSCR', 'The least cover in this case.', 1),
  },
)

export type SizingCase = ValueOf<typeof sizingCase>

export const debt = variants({ label: 'Debt', help: 'One loan, drawn at construction.' }, [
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
