import { loadHighs } from '@engine/base/linear-program'
import { sumOf } from '@engine/base/sums'
import { simulateLife } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { parseProject } from '@shared/schema/parse'
import { cloudyPv } from '../support/markets'
import { hasShared, sharedPath } from '../support/shared-folder'
import { pair, timed, YEARS, yearlySolves } from './dispatch-plant'
import { median, runCli } from './harness'

const EXAMPLE = 'resources/examples/texas-reserves.sunledger'
/** A year takes HiGHS seconds, and all are alike. */
const SOLVED_YEARS = 2

/** The example with one change each. */
function variantsOf(example) {
  const { site, storage, dispatch, reserves } = example
  return {
    'with day-ahead foresight': { dispatch: { ...dispatch, foresight: 'day-ahead' } },
    'with 4-hour blocks': { reserves: reserves.map((reserve) => ({ ...reserve, blockHours: 4 })) },
    'with at most 365 cycles a year': { dispatch: { ...dispatch, maxCyclesPerYear: 365 } },
    'with 150 MWp of PV': { pv: cloudyPv(1, 150_000) },
    'in 15-minute steps': {
      site: { ...site, stepMinutes: 15 },
      market: { series: quarterHours(example.market.series) },
    },
    'ageing from use, with an automatic wear cost': {
      storage: { ...storage, ageing: { kind: 'use' } },
      dispatch: { ...dispatch, wearCostPerKwh: 'auto' },
    },
  }
}

function quarterHours(series) {
  const values = [...series.values].flatMap((price) => [0.9, 1.05, 1.1, 0.95].map((factor) => factor * price))
  return { ...series, values, stepMinutes: 15 }
}

/** From the inputs to the live figures, as after an edit. */
async function liveRows(project, fullRevenue) {
  let life
  const times = []
  for (let run = 0; run < 4; run++) {
    const start = performance.now()
    life = await simulateLife(project, { quick: true, onHeadline: () => times.push(performance.now() - start) })
  }
  const off = 100 * Math.abs(sumOf(life.run.totals.netRevenue) / fullRevenue - 1)
  return [
    { what: 'Its live figures', value: median(times.slice(1)), unit: 'ms', atMost: 300 },
    { what: 'Their net revenue is off by', value: off, unit: '%', atMost: 1 },
  ]
}

async function lifeRows(what, project, runs) {
  const full = await timed(project, runs)
  return [...pair(what, full), ...(await liveRows(project, full.revenue))]
}

export default async function measure() {
  const example = await loadProject(EXAMPLE)
  const base = hasShared
    ? await loadProject(sharedPath('reference/stacking/texas-reserves-battery.sunledger'))
    : example
  const project = parseProject({
    ...base,
    site: { ...base.site, years: YEARS },
    storage: { ...base.storage, ratedAt: 'cells', auxIdle: 0, auxActive: 0 },
    dispatch: { gridCharging: true },
    reserves: base.reserves.map((reserve) => ({
      ...reserve,
      acceptedShare: 1,
      activatedShare: 0,
      yearlyFactors: null,
    })),
    finance: { inflation: 0 },
  })
  const ours = await timed(project, 5)
  const highs = yearlySolves(await loadHighs(), ours.run, SOLVED_YEARS)
  const lives = await lifeRows('The example with reserves', example, 3)
  const variants = []
  for (const [what, changes] of Object.entries(variantsOf(example)))
    variants.push(...(await lifeRows(`The example ${what}`, parseProject({ ...example, ...changes }), 1)))
  const search = runCli('optimize', EXAMPLE, '--json', '--workers', '2')
  const { best, start } = JSON.parse(search.stdout)
  const [first, second] = ours.run.totals.netRevenue
  return [
    ...pair(`Sunledger: ${YEARS} years with five reserve products`, ours),
    ...pair(`HiGHS: the first ${SOLVED_YEARS} years, each from empty`, highs),
    { what: "Sunledger's net revenue in those years", value: Math.round(first + second), unit: 'USD' },
    { what: 'Times as fast as HiGHS, year for year', value: highs.ms / SOLVED_YEARS / (ours.ms / YEARS), atLeast: 100 },
    ...lives,
    { what: 'Its plan search, whole process', value: search.seconds, unit: 's', atMost: 30 },
    { what: 'Its peak memory', value: search.peakMb, unit: 'MB', atMost: 600 },
    { what: 'The NPV that it adds', value: Math.round(best.metrics.npv - start.metrics.npv), unit: 'USD' },
    ...variants,
  ]
}
