/** Random valid projects that sell to the grid, with the edges of each range well represented. */

import { seededRandom } from '@engine/base/random'
import fc from 'fast-check'
import { hourlyYear, projectWith } from './projects'

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000)
const orZero = (arbitrary) => fc.oneof({ weight: 1, arbitrary: fc.constant(0) }, { weight: 4, arbitrary })
const table = (min, max) => fc.array(between(min, max), { minLength: 1, maxLength: 4 })

/** An object whose `name` is made when it is first read. Filters reject most random cases before they need it. */
export function withLazy(object, name, make) {
  let made
  function get() {
    made ??= make()
    return made
  }
  return Object.defineProperty(object, name, { enumerable: true, get })
}

export const noisyYear = (seed, shape) =>
  withLazy({}, 'values', () => {
    const random = seededRandom(seed)
    return hourlyYear((hour) => shape(hour, random)).values
  })

const pv = fc
  .record({ peakKw: between(100, 3000), scale: orZero(between(0.2, 2)), night: orZero(between(0, 20)), seed: fc.nat() })
  .map(({ peakKw, scale, night, seed }) => {
    const series = noisyYear(seed, (hour, random) =>
      hour > 5 && hour < 19 ? peakKw * random.uniform() * Math.sin(((hour - 5) * Math.PI) / 14) : -night,
    )
    return { peakKw, scale, source: { kind: 'profile', series } }
  })

const wind = fc
  .record({ turbines: fc.nat(4), kw: between(50, 600), calm: orZero(between(0, 5)), seed: fc.nat() })
  .map(({ turbines, kw, calm, seed }) => {
    const series = noisyYear(seed, (_, random) => Math.max(-calm, Math.min(kw, kw * (0.3 + 0.5 * random.normal()))))
    return { turbines, degradation: 0.01, source: { kind: 'profile', series } }
  })

const storage = (years) =>
  fc.record({
    coupling: fc.constantFrom('ac', 'dc'),
    blockKwh: between(50, 500),
    powerKw: fc.oneof(fc.constant('auto'), orZero(between(10, 3000))),
    plan: fc.array(fc.record({ month: orZero(fc.nat(years * 12 - 1)), blocks: fc.nat(12) }), { maxLength: 4 }),
    ageing: fc.oneof(
      { weight: 3, arbitrary: fc.record({ kind: fc.constant('table'), health: table(0.3, 1) }) },
      { weight: 1, arbitrary: fc.constant({ kind: 'use' }) },
    ),
    retireAtHealth: fc.constantFrom(0, 0, 0.7, 0.98),
    depthOfDischarge: table(0.4, 1),
    roundTrip: table(0.7, 1),
    auxIdle: orZero(between(0, 0.004)),
    auxActive: orZero(between(0, 0.02)),
  })

const gridCharging = fc.boolean()
const dispatch = fc.oneof(
  fc.record({ kind: fc.constant('schedule'), dischargeHour: fc.nat(23), gridCharging }),
  fc.record({
    kind: fc.constant('optimal'),
    foresight: fc.constantFrom('perfect', 'day-ahead'),
    gridCharging,
    wearCostPerKwh: orZero(between(0, 0.03)),
    maxCyclesPerYear: fc.constantFrom(null, null, null, 0, 120),
  }),
)

const buying = { buyFactor: between(0.5, 2), buyAdder: orZero(between(-0.02, 0.05)) }
const market = fc.oneof(
  fc.record({
    ...buying,
    basePrice: between(0, 0.2),
    periods: between(-1, 5).map((factor) => [{ hours: [17, 22], factor }]),
  }),
  fc.record({
    ...buying,
    kind: fc.constant('series'),
    series: fc.nat().map((seed) => noisyYear(seed, (_, random) => 0.04 + 0.05 * random.normal())),
  }),
)

/** The sources' credits decide which of them is curtailed. */
const tax = fc.option(fc.record({ productionCredit: fc.record({ assets: fc.subarray(['pv', 'wind']) }) }), { freq: 2 })

const loss = orZero(between(0, 0.1))

export const randomFields = fc.integer({ min: 1, max: 3 }).chain((years) =>
  fc
    .record({
      site: fc.record({
        years: fc.constant(years),
        startYear: fc.integer({ min: 1990, max: 2100 }),
        timeZone: fc.constantFrom(
          'UTC',
          'Asia/Jerusalem',
          'America/Santiago',
          'Australia/Lord_Howe',
          'Africa/Casablanca',
          'Asia/Kolkata',
        ),
      }),
      grid: fc.record({ exportKw: orZero(between(50, 2000)), importKw: orZero(between(5, 2000)) }),
      pv: fc.option(pv, { freq: 6 }),
      wind: fc.option(wind, { freq: 2 }),
      storage: fc.option(storage(years), { freq: 12 }),
      losses: fc.record({
        pvTransformer: loss,
        batteryTransformer: loss,
        gridTransformer: loss,
        pcs: loss,
        dcDc: loss,
      }),
      dispatch,
      market,
      finance: fc.record({ conventions: fc.constantFrom('standard', 'optibess'), inflation: between(-0.02, 0.1), tax }),
    })
    .filter(
      ({ pv, wind, storage, dispatch }) =>
        storage !== null || ((pv ?? wind) !== null && (dispatch.maxCyclesPerYear ?? null) === null),
    ),
)

export const randomProjects = randomFields.map(projectWith)
