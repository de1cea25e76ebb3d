/** Made-up outages, limits and losses that vary, and what they mean, worked out without the engine. */
import { seededRandom } from '@engine/base/random'
import { hourlyYear, projectWith } from './projects'

export const CURVE = [
  { load: 0.02, efficiency: 0.82 },
  { load: 0.1, efficiency: 0.95 },
  { load: 0.45, efficiency: 0.985 },
  { load: 1, efficiency: 0.975 },
]
export const SEASONS = [-12, -8, 0, 8, 16, 24, 33, 30, 20, 10, 0, -9]

export const takesCurve = ({ pv, wind, storage }) => storage !== null && !(pv && wind && storage.coupling === 'dc')

/** The project with any of them. Without `everything`, only those that leave the dispatch a linear program. */
export function withService(project, seed, everything = true) {
  const { uniform } = seededRandom(seed, 11)
  const often = (value, otherwise = null) => (uniform() < 0.7 ? value : otherwise)
  const oneOf = (...values) => values[Math.floor(uniform() * values.length)]
  const { grid, storage, load, site } = project
  const limits = () => ({ exportKw: oneOf(0, uniform()) * grid.exportKw, importKw: often(uniform() * grid.importKw) })
  const date = () => ({ year: oneOf(null, site.startYear), ...oneOf({ month: 12, day: 30 }, { month: 3, day: 27 }) })
  const outage = () => ({
    ...date(),
    of: oneOf('plant', 'pv', 'wind', 'storage'),
    share: oneOf(1, 0.4),
    days: oneOf(1, 9),
  })
  const order = () => ({ ...date(), ...limits(), hour: oneOf(0, 9, 18), hours: oneOf(5, 20, 200) })
  const series = () => hourlyYear(() => (uniform() < 0.3 ? uniform() : 2) * grid.exportKw)
  return projectWith({
    ...project,
    availability: often({
      ...{ pv: oneOf(1, 0.9), wind: oneOf(1, 0.8), storage: oneOf(1, 0.85, 0.85, everything ? 0 : 1) },
      storageFaults: everything ? oneOf('blocks', 'days') : 'blocks',
      outages: [outage(), outage()],
    }),
    grid: {
      ...grid,
      limits: load ? null : often({ periods: [{ hours: oneOf([10, 15], [18, 3]), ...limits() }] }),
      curtailment: often({
        orders: [order(), order()],
        exportSeries: oneOf(null, series()),
        pay: load ? null : often({ price: oneOf(null, everything ? 0.2 : 0.01), share: oneOf(1, 0.9) }),
      }),
    },
    storage: storage && {
      ...storage,
      converterCurve: everything && takesCurve(project) ? often({ points: CURVE }) : null,
      auxTemperature: everything ? often({ monthlyTemperature: SEASONS }) : null,
    },
  })
}

const DAY_MS = 86_400_000

/** How many times, of so many hours each, the hour lies in. Times are standard time, so the site must keep no other. */
function holds({ site }, { year, month, day }, fromHour, hours, hour) {
  const ms = Date.UTC(site.startYear, 0, 1, hour)
  const now = new Date(ms).getUTCFullYear()
  return (year === null ? [now - 1, now] : [year]).some((each) => {
    const since = (ms - Date.UTC(each, month - 1, day, fromHour)) / (DAY_MS / 24)
    return since >= 0 && since < hours
  })
}

/** What planned outages leave of an asset on a day. */
export function plannedShare(project, asset, day) {
  const out = (project.availability?.outages ?? []).filter(
    (outage) => [asset, 'plant'].includes(outage.of) && holds(project, outage, 0, 24 * outage.days, 24 * day),
  )
  return Math.max(0, 1 - out.reduce((sum, { share }) => sum + share, 0))
}

/** In the first year of a plant in UTC, in hours. `standingKw` is the export limit without orders. */
export function limitsAt(project, hour) {
  const { limits, curtailment } = project.grid
  const inWindow = ({ hours: [from, to] }) => (hour - from + 24) % 24 < (to - from + 24) % 24
  const standing = (key) => limits?.periods.find(inWindow)?.[key] ?? project.grid[key]
  const orders = (curtailment?.orders ?? []).filter((order) => holds(project, order, order.hour, order.hours, hour))
  const ordered = (key) => Math.min(standing(key), ...orders.map((order) => order[key] ?? Infinity))
  return {
    exportKw: Math.min(ordered('exportKw'), curtailment?.exportSeries?.values[hour] ?? Infinity),
    importKw: ordered('importKw'),
    standingKw: standing('exportKw'),
  }
}

/** What a converter loses at an AC power, given its loss at each point of the curve. */
export function converterLossKw(points, ratedKw, acKw, isCharging) {
  const lossAt = ({ load, efficiency }) => load * (isCharging ? 1 - efficiency : 1 / efficiency - 1)
  const load = acKw / ratedKw
  const next = points.findIndex((point) => point.load > load)
  if (next <= 0) return (acKw * lossAt(points.at(next))) / points.at(next).load
  const [low, high] = points.slice(next - 1)
  return ratedKw * (lossAt(low) + ((lossAt(high) - lossAt(low)) * (load - low.load)) / (high.load - low.load))
}
