/** Projects behind a meter. */

import { seededRandom } from '@engine/base/random'
import fc from 'fast-check'
import { hourlyYear, projectWith } from './projects'
import { noisyYear, randomFields, withLazy } from './random-projects'

export const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri']
export const NO_LOSSES = { pvTransformer: 0, batteryTransformer: 0, gridTransformer: 0, pcs: 0, dcDc: 0 }

export const loadOf = (kwAt) => ({ source: { kind: 'profile', series: hourlyYear(kwAt) } })
export const pvOf = (kwAt) => ({ peakKw: 100, degradation: 0, source: { kind: 'profile', series: hourlyYear(kwAt) } })

/** Without losses, fade or auxiliary load, so that figures can be worked out by hand. */
export const idealBattery = (kwh, powerKw) => ({
  blockKwh: kwh,
  powerKw,
  plan: [{ month: 0, blocks: 1 }],
  ageing: { kind: 'table', health: [1] },
  depthOfDischarge: [1],
  roundTrip: [1],
  auxIdle: 0,
  auxActive: 0,
})

/** One year of 100 kW at 0.10, on SAM's calendar: from a Monday, with no leap day and no daylight saving. */
export const siteWith = ({ market, ...fields }) =>
  projectWith({
    site: { startYear: 2018, years: 1, timeZone: 'America/Phoenix' },
    load: loadOf(() => 100),
    pv: pvOf(() => 0),
    storage: null,
    losses: NO_LOSSES,
    dispatch: { kind: 'self-consumption' },
    market: { kind: 'retail', energyPrice: 0.1, ...market },
    finance: { inflation: 0 },
    ...fields,
  })

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000)
const rarely = (arbitrary, otherwise) => fc.oneof({ weight: 2, arbitrary: fc.constant(otherwise) }, arbitrary)
const noisy = (shape) => fc.nat().map((seed) => noisyYear(seed, (hour, random) => shape(random, hour)))

const window = fc.record({
  months: rarely(fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { minLength: 1 }), null),
  days: fc.constantFrom(null, WORKDAYS),
  hours: fc.constantFrom([17, 22], [22, 6], [9, 18], [0, 2]),
})
const windows = fc.array(window, { maxLength: 2 })
const tiers = (most, price) =>
  rarely(
    fc.record({ above: between(0, most), price }).map((tier) => [tier]),
    [],
  )

const market = fc.record({
  kind: fc.constant('retail'),
  energyPrice: between(0, 0.3),
  tiers: fc.oneof(tiers(2e5, between(0, 0.3)), tiers(400, between(0, 0.3))),
  tierBasis: fc.constantFrom('month', 'month', 'peak'),
  periods: fc.array(fc.record({ price: between(-0.05, 0.6), windows }), { maxLength: 2 }),
  demandCharges: fc.array(
    fc.record({
      price: between(0, 30),
      tiers: tiers(600, between(0, 30)),
      seasons: rarely(
        between(0, 30).map((price) => [{ months: [6, 7, 8, 9], price }]),
        [],
      ),
      windows,
      ratchet: rarely(fc.record({ share: between(0.5, 1), lookbackMonths: fc.integer({ min: 1, max: 12 }) }), null),
    }),
    { maxLength: 3 },
  ),
  minimumPerMonth: rarely(between(0, 20_000), 0),
  exportCredit: fc.oneof(
    fc.constant({ kind: 'none' }),
    fc.record({
      kind: fc.constant('net-metering'),
      trueUpMonth: fc.constantFrom(12, 3, 9),
      trueUpPrice: between(0, 0.05),
    }),
    fc.record({ kind: fc.constant('feed-in'), price: between(0, 0.3) }),
    fc.record({ kind: fc.constant('retail'), share: between(0, 1) }),
    fc.record({ kind: fc.constant('series'), series: noisy((random) => 0.04 + 0.08 * random.normal()) }),
  ),
})

const load = fc.record({
  source: fc.oneof(
    fc.record({
      kind: fc.constant('building'),
      type: fc.constantFrom('office', 'hotel', 'continuous'),
      kwh: fc.constantFrom(0, 5e5, 2e6, 5e6),
    }),
    fc.record({
      kind: fc.constant('profile'),
      series: noisy((random, hour) => (hour > 7 && hour < 21 ? 700 : 200) * random.uniform()),
    }),
  ),
  growth: between(-0.05, 0.1),
  limits: fc.record({
    periods: rarely(
      fc
        .tuple(window, between(0, 800), between(0, 300))
        .map(([time, importKw, exportKw]) => [{ ...time, importKw, exportKw }]),
      [],
    ),
  }),
  outages: fc.record({
    events: fc.array(
      fc.record({
        month: fc.constantFrom(1, 6, 12),
        day: fc.constantFrom(1, 30),
        hours: fc.integer({ min: 1, max: 90 }),
      }),
      { maxLength: 2 },
    ),
    windows: rarely(windows, []),
    announced: fc.boolean(),
  }),
  backup: fc.record({
    reserve: fc.constantFrom(0, 0, 0.3, 1),
    criticalShare: between(0, 1),
    criticalOnly: fc.boolean(),
    unmetCostPerKwh: fc.constantFrom(0, 5),
  }),
})

const lowestBill = fc.record({
  kind: fc.constant('lowest-bill'),
  gridCharging: fc.boolean(),
  batteryExport: fc.boolean(),
})

/** Filter by the `fields`, which cost nothing, and test the `project`. */
const described = (fields) =>
  withLazy(
    { fields, toString: () => JSON.stringify(fields, (key, value) => (key === 'values' ? '…' : value)) },
    'project',
    () => projectWith(fields),
  )

/** The random plants that sell to the grid, each moved behind a random meter. */
export const randomSites = fc
  .tuple(
    randomFields.filter(({ site }) => site.years <= 2),
    fc.record({
      load,
      market,
      ratedAt: fc.constantFrom('cells', 'connection'),
      dispatch: fc.oneof(
        { weight: 3, arbitrary: lowestBill },
        fc.constant({ kind: 'self-consumption' }),
        fc.constant({ kind: 'least-exchange' }),
      ),
    }),
  )
  .map(([plant, { ratedAt, ...site }]) =>
    described({ ...plant, ...site, storage: plant.storage && { ...plant.storage, ratedAt } }),
  )

/** One year in quarter-hours, with a load that changes in each and a demand interval of one to four of them. */
export const quarterHourSites = fc
  .tuple(
    randomSites.filter(({ fields }) => fields.site.years === 1),
    fc.nat(),
    fc.constantFrom(15, 30, 60),
  )
  .map(([{ fields: hourly }, seed, demandMinutes]) => {
    const series = withLazy({ stepMinutes: 15 }, 'values', () => {
      const random = seededRandom(seed)
      return Array.from({ length: 4 * 8760 }, (_, step) => (step % 96 > 32 ? 700 : 200) * random.uniform())
    })
    return described({
      ...hourly,
      site: { ...hourly.site, stepMinutes: 15 },
      load: { ...hourly.load, source: { kind: 'profile', series } },
      market: { ...hourly.market, demandMinutes },
    })
  })
