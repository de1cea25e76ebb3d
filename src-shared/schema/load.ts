/** A site behind a meter: its load, its connection, and how its battery is run. */

import type { Issue } from '@shared/errors'
import { isRecord } from '@shared/paths'
import { MONTH_DAYS } from '@shared/solar/climate'
import {
  choice,
  either,
  flag,
  group,
  type Input,
  integer,
  list,
  number,
  optional,
  percent,
  type ValueOf,
  variant,
  variants,
} from './field'
import { limitPeriodIssues, limits } from './limits'
import { timeWindow } from './market'
import type { Project } from './project'
import { series } from './series'
import { MAX_YEARS } from './site'

export { retailMarket } from './tariff'

const BUILDINGS = {
  office: 'Office',
  retail: 'Shop',
  supermarket: 'Supermarket',
  hotel: 'Hotel',
  hospital: 'Hospital',
  school: 'School',
  warehouse: 'Warehouse',
  factory: 'Factory, two shifts',
  continuous: 'Constant load',
  homes: 'Homes',
}
export type Building = keyof typeof BUILDINGS

const temperature = { unit: '°C', min: -60, max: 60 }

function weatherTerm(label: string, side: string, baseC: number): Input<{ share: number; baseC: number }> {
  return group(
    { label, help: `A part of the consumption that follows the degrees ${side} a temperature.` },
    {
      share: percent({ label: `${label} share`, help: "Of the year's consumption.", max: 0.95, default: 0.2 }),
      baseC: number({ ...temperature, label: `${label} ${side}`, help: 'The outdoor temperature.', default: baseC }),
    },
  )
}

const consumption = { label: 'Consumption', help: 'For the first year, or for each of its months.', unit: 'kWh' }
const kwh = number({ ...consumption, min: 0, max: 1e12 })

const building = variant(
  'building',
  { label: 'From bills', help: 'Yearly or monthly kWh, spread over a typical week for the type of building.' },
  {
    type: choice({
      label: 'Building type',
      help: 'Sets the shape of the week.',
      options: BUILDINGS,
      default: 'office',
    }),
    kwh: either(
      { ...consumption, default: 2_000_000, isFirst: Array.isArray },
      list({ ...consumption, min: 12, max: 12 }, kwh),
      kwh,
    ),
    weekend: choice({
      label: 'Weekend',
      help: 'The days that follow the weekend shape.',
      options: { 'sat-sun': 'Saturday and Sunday', 'fri-sat': 'Friday and Saturday' },
      default: 'sat-sun',
    }),
    heating: optional(weatherTerm('Heating', 'below', 14)),
    cooling: optional(weatherTerm('Cooling', 'above', 20)),
    monthlyTemperature: optional(
      list(
        {
          label: 'Monthly temperatures',
          help: "For heating and cooling, in place of the solar model's weather.",
          unit: '°C',
          min: 12,
          max: 12,
        },
        number({ ...temperature, label: 'Temperature', help: "The month's mean." }),
      ),
    ),
  },
)
export type BuildingLoad = ValueOf<typeof building>

const profile = variant(
  'profile',
  { label: 'Load file', help: 'A year of meter readings, or a simulated load.' },
  { series: series('load', { label: 'Site load', help: 'What the site consumes without the plant.', unit: 'kW' }) },
)

const outage = group(
  { label: 'Outage', help: 'Happens on this date in every year.' },
  {
    month: integer({ label: 'Month', help: '1 is January.', min: 1, max: 12, default: 7 }),
    day: integer({ label: 'Day', help: 'Of the month.', min: 1, max: 31, default: 15 }),
    hour: integer({ label: 'From', help: 'On the local clock.', unit: ':00', min: 0, max: 23, default: 16 }),
    hours: integer({ label: 'Duration', help: 'How long the grid is down.', unit: 'h', min: 1, max: 8760, default: 4 }),
  },
)

const outages = group(
  { label: 'Outages', help: 'The grid is down in every hour that any of these names.' },
  {
    events: list({ label: 'Yearly outages', help: 'By date.', max: 400, default: [] }, outage),
    windows: list(
      { label: 'Recurring outages', help: 'By time of the week, as in load shedding.', max: 100, default: [] },
      group({ label: 'Recurring outage', help: 'Each part left out means all.' }, timeWindow),
    ),
    gridStatus: optional(series('factor', { label: 'Grid status', help: '1 when the grid is up, 0 when it is down.' })),
    announced: flag({
      label: 'Outages are known in advance',
      help: 'Lets a planned dispatch charge for them. Otherwise they meet the battery as it happens to be.',
      default: false,
    }),
  },
)

const backup = group(
  { label: 'Backup', help: 'What the plant does for the site when the grid cannot.' },
  {
    reserve: percent({ label: 'Backup reserve', help: 'The share of usable energy held for outages.', default: 0 }),
    criticalShare: percent({
      label: 'Critical load',
      help: "The share of each hour's load that must run through an outage.",
      default: 0.5,
    }),
    criticalOnly: flag({
      label: 'Serve only the critical load in an outage',
      help: 'The rest is switched off, and counts as unmet.',
      default: false,
    }),
    unmetCostPerKwh: number({
      label: 'Cost of unmet load',
      help: 'What a kWh not served costs the site. It is reported, but is not a cash flow.',
      unit: '{currency}/kWh',
      min: 0,
      max: 1e6,
      default: 5,
    }),
    survivalYear: integer({
      label: 'Year of the survival study',
      help: '1 is the first year of operation.',
      min: 1,
      max: MAX_YEARS,
      default: 1,
    }),
  },
)

const emissions = group(
  { label: 'Emissions', help: 'Of the grid energy that the plant displaces.' },
  {
    kgPerKwh: number({
      label: 'Grid emission factor',
      help: 'CO₂ for each kWh from the grid in the first year.',
      unit: 'kg/kWh',
      min: 0,
      max: 5,
      default: 0.4,
    }),
    series: optional(
      series('carbon', { label: 'Hourly emission factors', help: 'Replace the factor.', unit: 'kg/kWh' }),
    ),
    yearlyDecline: percent({ label: 'Yearly decline', help: 'As the grid gets cleaner.', max: 0.5, default: 0 }),
  },
)

export const load = group(
  { label: 'Site load', help: 'Makes this a plant behind a meter.' },
  {
    source: variants({ label: 'Source of the load', help: 'Where the load comes from.' }, [building, profile]),
    scale: percent({ label: 'Load scale', help: 'Multiplies the load in every hour.', max: 1000, default: 1 }),
    growth: percent({ label: 'Yearly growth', help: 'Of the load.', min: -0.2, max: 0.2, default: 0 }),
    limits,
    outages,
    backup,
    emissions,
  },
)
export type Load = ValueOf<typeof load>

export const siteDispatches = [
  variant(
    'self-consumption',
    { label: 'Self-consumption', help: 'Stores spare PV and gives it to the load as soon as there is need.' },
    {},
  ),
  variant(
    'lowest-bill',
    { label: 'Lowest bill', help: 'Plans each step for the least energy and demand charges, knowing load and PV.' },
    {
      gridCharging: flag({
        label: 'Charge from the grid',
        help: 'Lets the battery buy energy as well as store PV.',
        default: true,
      }),
      batteryExport: flag({
        label: 'Export from the battery',
        help: 'Lets the battery sell to the grid as well as serve the load.',
        default: false,
      }),
    },
  ),
  variant(
    'least-exchange',
    { label: 'Least exchange', help: 'Plans for the fewest kWh through the meter, both ways, whatever they cost.' },
    {},
  ),
] as const

export const SITE_DISPATCH_KINDS = ['self-consumption', 'lowest-bill', 'least-exchange']

/** A file that gives a load need not also name the kinds of market and dispatch that go with it. */
export function withSiteKinds(raw: unknown): unknown {
  if (!isRecord(raw) || !isRecord(raw.load)) return raw
  const withKind = (value: unknown, kind: string): unknown =>
    value === undefined ? { kind } : isRecord(value) ? { kind, ...value } : value
  return { ...raw, market: withKind(raw.market, 'retail'), dispatch: withKind(raw.dispatch, 'lowest-bill') }
}

function kindIssues({ load, market, dispatch }: Project): Issue[] {
  const issues: Issue[] = []
  const addLoad = 'is for a site behind a meter. Add a load, or choose another kind.'
  if ((market.kind === 'retail') !== (load !== null)) {
    const message = load ? 'A site with a load pays a retail tariff. Choose "retail".' : `A retail tariff ${addLoad}`
    issues.push({ path: ['market', 'kind'], message })
  }
  if (SITE_DISPATCH_KINDS.includes(dispatch.kind) !== (load !== null)) {
    const choose = `A site with a load needs one of: ${SITE_DISPATCH_KINDS.join(', ')}.`
    issues.push({ path: ['dispatch', 'kind'], message: load ? choose : `This dispatch ${addLoad}` })
  }
  return issues
}

function siteIssues({ source, limits, outages, backup }: Load, years: number): Issue[] {
  const issues: Issue[] = outages.events.flatMap(({ month, day }, i) => {
    const last = MONTH_DAYS[month - 1]
    return day > last ? [{ path: ['load', 'outages', 'events', i, 'day'], message: `Enter a day up to ${last}.` }] : []
  })
  issues.push(...limitPeriodIssues(limits, 'load'))
  if (source.kind === 'building' && (source.heating?.share ?? 0) + (source.cooling?.share ?? 0) > 0.95 + 1e-9) {
    const message = 'Heating and cooling together can be at most 95% of the consumption. Lower one of them.'
    issues.push({ path: ['load', 'source', 'cooling', 'share'], message })
  }
  if (backup.survivalYear > years) {
    issues.push({ path: ['load', 'backup', 'survivalYear'], message: `Enter a year of the life, from 1 to ${years}.` })
  }
  return issues
}

export function loadRules(project: Project): Issue[] {
  return [...kindIssues(project), ...(project.load ? siteIssues(project.load, project.site.years) : [])]
}
