/** Made-up networks and plants. */
import { seededRandom } from '@engine/base/random'
import { hourlyYear, projectWith } from './projects'

export const transformer = (name, from, to, ratedKva, fromKv, toKv, more = {}) => ({
  ...{ kind: 'transformer', name, from, to, ratedKva, fromKv, toKv },
  ...{ noLoadLossKw: 0.0008 * ratedKva, loadLossKw: 0.008 * ratedKva, impedance: 0.07, ...more },
})

export const cable = (name, from, to, lengthKm, ratedA, more = {}) => ({
  ...{ kind: 'cable', name, from, to, lengthKm, ratedA },
  ...{ ohmPerKm: 0.125, reactanceOhmPerKm: 0.11, ...more },
})

/** Ten branches for 60 MWp of PV, 24 MW of wind and a 25 MW battery on 50 MW. `changes` go by a branch's name. */
export function tenBranches(changes = {}, more = {}) {
  const branches = [
    cable('Line', 'grid', 'yard', 12, 600, { ohmPerKm: 0.14, reactanceOhmPerKm: 0.39 }),
    transformer('Main', 'yard', 'substation', 55_000, 130.35, 33, {
      noLoadLossKw: 26,
      loadLossKw: 190,
      impedance: 0.125,
    }),
    cable('PV trunk', 'substation', 'switchroom', 1.2, 420, { parallel: 3 }),
    cable('PV collector', 'switchroom', 'field', 2, 420, { parallel: 3 }),
    transformer('PV units', 'field', 'inverters', 56_000, 33, 0.66),
    cable('Wind collector', 'substation', 'ridge', 14, 470),
    transformer('Wind units', 'ridge', 'turbines', 26_000, 33, 0.72),
    cable('Battery feeder', 'substation', 'compound', 0.3, 500),
    transformer('Battery units', 'compound', 'converters', 27_000, 33, 0.69),
    transformer('Station supply', 'substation', 'station', 400, 33, 0.4),
  ].map((branch) => ({ ...branch, ...changes[branch.name] }))
  const at = { pv: 'inverters', wind: 'turbines', storage: 'converters' }
  return { gridKv: 132, gridVoltagePu: 1.02, branches, at, ...more }
}

function noisy(seed, valueAt) {
  const random = seededRandom(seed)
  return hourlyYear((hour, day) => Math.round(valueAt(hour, day, random)))
}

const sun = noisy(1, (hour, day, random) => {
  const clear = 62_000 * Math.sin(((hour - 5) * Math.PI) / 14) * (0.85 - 0.15 * Math.cos(day / 58))
  return hour > 5 && hour < 19 ? Math.min(52_000, clear * (1 - 0.6 * random.uniform() ** 3)) : -12
})
const turbine = noisy(2, (hour, day) =>
  Math.max(0, Math.min(4000, 1500 + 2200 * Math.sin(day * 1.3 + hour / 9) + 900 * Math.sin(day / 3))),
)
const prices = noisy(3, (hour, _, random) => 50 - 35 * Math.cos(((hour - 13) * Math.PI) / 7) + 18 * random.normal())

export const WIND = { turbines: 6, source: { kind: 'profile', series: turbine } }
export const BATTERY = { ratedAt: 'connection', powerKw: 25_000, blockKwh: 1000, plan: { energyKwh: 100_000 } }

/** One year of PV and a battery on `tenBranches`, at prices that are at times negative. */
export const hybridWith = (fields = {}) =>
  projectWith({
    site: { years: 1, startYear: 2027 },
    grid: { exportKw: 50_000, importKw: 20_000 },
    pv: { peakKw: 60_000, source: { kind: 'profile', series: sun } },
    storage: BATTERY,
    dispatch: { kind: 'optimal', foresight: 'perfect', gridCharging: true },
    market: { kind: 'series', series: { values: prices.values.map((perMwh) => perMwh / 1000) } },
    network: tenBranches(),
    ...fields,
  })

/** What each part fed in during a recorded step, from its own flows and losses, and none of the network's. */
export function injectionsAt({ flows, plant: { project } }, step) {
  const at = (flow) => flows[flow][step]
  const wind = at('windKw') - at('windCurtailedKw')
  const pv = at('pvKw') - at('curtailedKw') + at('windCurtailedKw')
  const lostKw = at('auxKw') + at('roundTripLossKw') + at('dischargeLossKw') + at('chargeLossKw') + at('pvLossKw')
  const storage = at('drawKw') - at('chargeKw') - lostKw
  return project.pv && project.storage?.coupling === 'dc'
    ? { pv: pv + storage, wind, storage: 0 }
    : { pv, wind, storage }
}

/** A network for a plant of about `kw`, of any shape, with branches that may be too small. */
export function randomNetwork(seed, kw) {
  const { uniform } = seededRandom(seed, 17)
  const between = (least, most) => least + (most - least) * uniform()
  const oneOf = (...values) => values[Math.floor(uniform() * values.length)]
  const buses = [{ name: 'grid', kv: 20 }]
  const branches = Array.from({ length: oneOf(1, 3, 5, 7) }, (_, i) => {
    const { name: from, kv } = oneOf(...buses.slice(-3))
    const [to, ratedKva] = [`bus ${i}`, kw * oneOf(0.3, 0.6, 1, 2)]
    const isCable = uniform() < 0.5
    const toKv = isCable ? kv : oneOf(10, 20)
    buses.push({ name: to, kv: toKv })
    const lengthKm = (between(0, 0.015) * 1000 * kv ** 2) / kw / 0.125
    if (isCable) return cable('', from, to, Math.min(1000, lengthKm), Math.max(1, ratedKva / Math.sqrt(3) / kv))
    const noLoadLossKw = oneOf(0, 0.002) * ratedKva
    return transformer('', from, to, ratedKva, kv * oneOf(1, 1, 0.99), toKv, { noLoadLossKw, impedance: 0.02 })
  })
  const at = Object.fromEntries(['pv', 'wind', 'storage'].map((part) => [part, oneOf(...buses.slice(-4)).name]))
  const band = oneOf({}, { minVoltagePu: 0.99, maxVoltagePu: 1.015 })
  return { gridKv: 20, branches: branches.reverse(), at, holdLimits: uniform() < 0.5, ...band }
}
