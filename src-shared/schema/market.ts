import { checked, choice, group, integer, list, number, optional, percent, text, type ValueOf, variant } from './field'
import { series } from './series'
import { MAX_YEARS } from './site'

export const WEEKDAYS = { sun: 'Sun', mon: 'Mon', tue: 'Tue', wed: 'Wed', thu: 'Thu', fri: 'Fri', sat: 'Sat' }

export const perKwh = { unit: '{currency}/kWh', min: -1e6, max: 1e6 }

/** The hours that something applies in. Each part left out means all. */
export const timeWindow = {
  months: optional(
    list(
      { label: 'Months', help: '1 is January.', empty: 'All', min: 1, max: 12 },
      integer({ label: 'Month', help: '1 is January.', min: 1, max: 12 }),
    ),
  ),
  days: optional(
    list(
      { label: 'Days', help: 'Days of the week.', empty: 'All', min: 1, max: 7 },
      choice({ label: 'Day', help: 'A day of the week.', options: WEEKDAYS }),
    ),
  ),
  hours: optional(
    checked(
      list(
        {
          label: 'Hours',
          help: '[17, 22] is from 17:00 up to 22:00; [22, 6] runs through the night.',
          empty: 'All',
          min: 2,
          max: 2,
        },
        integer({ label: 'Hour', help: 'On the local clock.', min: 0, max: 24 }),
      ),
      ([from, to]) => (from === to ? 'The start and the end are the same. Use 0 to 24 for the whole day.' : undefined),
    ),
  ),
}

export const period = group(
  { label: 'Period', help: 'A time with its own price.' },
  {
    name: text({ label: 'Name', help: 'For the report.', default: '' }),
    ...timeWindow,
    factor: number({
      label: 'Factor',
      help: 'Multiplies the base price.',
      unit: '×',
      min: -1000,
      max: 1000,
      default: 1,
    }),
  },
)
export type Period = ValueOf<typeof period>

const terms = {
  priceFactor: percent({
    label: 'Price level',
    help: 'Scales every price, for a high or a low case.',
    max: 100,
    default: 1,
  }),
  buyFactor: number({
    label: 'Import price factor',
    help: 'Imports cost the price times this, plus the import fees.',
    unit: '×',
    min: 0,
    max: 100,
    default: 1,
  }),
  buyAdder: number({
    ...perKwh,
    label: 'Import fees',
    help: 'Grid fees and levies on each kWh imported.',
    default: 0,
  }),
  escalation: optional(
    percent({
      label: 'Price escalation',
      help: 'The yearly rise of these prices, in place of inflation or the revenue escalation.',
      empty: 'As in Finance',
      min: -0.2,
      max: 1,
    }),
  ),
  yearlyFactors: optional(
    list(
      {
        label: 'Price curve',
        help: "Multiplies each year's prices, on top of the escalation; the last value holds from then on.",
        unit: '%',
        min: 1,
        max: MAX_YEARS,
        default: [1],
      },
      percent({ label: 'Price curve', help: 'The level of one year.', max: 100 }),
    ),
  ),
}

const timeOfUse = variant(
  'time-of-use',
  { label: 'Time of use', help: 'A base price, with a factor for each period.' },
  {
    basePrice: number({
      ...perKwh,
      label: 'Base price',
      help: 'In first-year money. Holds where no period does.',
      default: 0.09,
    }),
    periods: list(
      { label: 'Periods', help: 'The first that matches an hour sets its price.', max: 300, default: [] },
      period,
    ),
    ...terms,
  },
)

const table = variant(
  'table',
  { label: 'Month by hour', help: 'A price for each hour of the day in each month.' },
  {
    prices: list(
      {
        label: 'Price table',
        help: 'Twelve months of 24 clock hours, in first-year money.',
        unit: perKwh.unit,
        min: 12,
        max: 12,
        default: Array.from({ length: 12 }, () => Array(24).fill(0.09)),
      },
      list(
        { label: 'Month', help: 'From 0:00 to 23:00.', min: 24, max: 24 },
        number({ ...perKwh, label: 'Price', help: 'For one hour.' }),
      ),
    ),
    ...terms,
  },
)

const hourly = variant(
  'series',
  {
    label: 'Price file',
    help: 'Market prices from a file: one year repeated, past years in turn, or a dated forecast.',
  },
  {
    series: series('price', { label: 'Price series', help: 'Prices may be negative.' }),
    money: optional(
      choice({
        label: 'Real or nominal',
        help: 'Real prices are in first-year money and are escalated. Nominal prices already hold the inflation of their own years. Left empty, they are taken as real.',
        empty: 'Taken as real',
        options: { real: 'Real', nominal: 'Nominal' },
      }),
    ),
    ...terms,
  },
)

/** The first is the default. */
export const gridMarkets = [timeOfUse, table, hourly] as const
export type GridMarket = ValueOf<(typeof gridMarkets)[number]>
