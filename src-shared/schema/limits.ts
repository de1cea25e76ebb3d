/** What a connection allows when that changes with time: by its own terms, and by the grid operator's orders. */
import type { Issue } from '@shared/errors'
import { date } from './dates'
import { group, type Input, integer, list, number, optional, percent, type ValueOf } from './field'
import { perKwh, timeWindow } from './market'
import { type Series, series } from './series'
import { MAX_YEARS } from './site'

function limit(label: string): Input<number | null> {
  return optional(number({ label, help: "Left out, the connection's holds.", unit: 'kW', min: 0, max: 1e8 }))
}

function limitSeries(label: string): Input<Series | null> {
  return optional(series('power', { label, help: 'The lower of this and the other limits holds.', unit: 'kW' }))
}

export const limits = group(
  { label: 'Limits by hour', help: 'For a connection whose limits change with the time.' },
  {
    periods: list(
      {
        label: 'Limit periods',
        help: "The first that matches an hour and gives a limit replaces the connection's.",
        max: 100,
        default: [],
      },
      group(
        { label: 'Limit period', help: 'A time with its own limits.' },
        { ...timeWindow, importKw: limit('Import limit'), exportKw: limit('Export limit') },
      ),
    ),
    importSeries: limitSeries('Hourly import limit'),
    exportSeries: limitSeries('Hourly export limit'),
  },
)
export type Limits = ValueOf<typeof limits>

export function limitPeriodIssues({ periods }: Limits, owner: 'load' | 'grid'): Issue[] {
  const message = 'Give an import or an export limit, or remove this period.'
  return periods.flatMap(({ importKw, exportKw }, i) =>
    importKw === null && exportKw === null ? [{ path: [owner, 'limits', 'periods', i, 'exportKw'], message }] : [],
  )
}

const order = group(
  { label: 'Order', help: 'Lowers a limit from a date and hour.' },
  {
    ...date,
    hour: integer({ label: 'From', help: 'On the local clock.', unit: ':00', min: 0, max: 23, default: 10 }),
    hours: integer({ label: 'Duration', help: 'How long it holds.', unit: 'h', min: 1, max: 8784, default: 6 }),
    exportKw: limit('Export limit'),
    importKw: limit('Import limit'),
  },
)

const pay = group(
  {
    label: 'Pay for curtailed energy',
    help: 'For generation that an order keeps from being sold, and that is not stored.',
  },
  {
    price: optional(
      number({
        ...perKwh,
        label: 'Curtailment price',
        help: 'In the first year. Left empty, it is what the energy would have sold for.',
        empty: 'Selling price',
        min: 0,
      }),
    ),
    escalation: percent({ label: 'Escalator', help: 'The yearly rise of that price.', min: -0.2, max: 1, default: 0 }),
    share: percent({ label: 'Share paid', help: 'Of the energy curtailed by order.', default: 1 }),
    years: integer({
      label: 'Term',
      help: 'From the start of operation.',
      unit: 'years',
      min: 1,
      max: MAX_YEARS,
      default: MAX_YEARS,
    }),
  },
)

export const curtailment = group(
  { label: 'Curtailment orders', help: 'The grid operator lowers the limits for a time. The lowest holds.' },
  {
    orders: list({ label: 'Orders', help: 'By date.', max: 1000, default: [] }, order),
    exportSeries: limitSeries('Ordered export limit'),
    pay: optional(pay),
  },
)
export type Curtailment = ValueOf<typeof curtailment>
