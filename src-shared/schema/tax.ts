import { choice, flag, group, list, number, optional, percent, type ValueOf, variant, variants } from './field'
import { years } from './term'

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
        empty: 'The same',
        unit: '{currency}/kWh',
        min: 0,
        max: 1e6,
      }),
    ),
    years: years('Credit period', 'From the start of operation.', 10),
    escalation: percent({ label: 'Credit escalation', help: 'Its yearly rise.', min: -0.2, default: 0.025 }),
  },
)

export const tax = group(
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
