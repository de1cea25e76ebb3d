/**
 * What a battery earns and draws in each year, by its usable energy and the wear cost. A few years are dispatched on a
 * grid of both. Each other year is the one most like it, scaled to its own margin and volume.
 */

import { isTolled } from '@engine/operation/market/signals'
import type { DayPlans, Run, Wear } from '@engine/plant/run'
import type { FadeLaw } from '@engine/plant/storage/fade-law'
import { MonthOfUse } from '@engine/plant/storage/month-of-use'
import { yearSteps } from '@engine/time/calendar'
import { atYear } from '@shared/model/plant'
import type { Storage } from '@shared/schema/storage'
import { type Bench, marketIndex } from './bench'

/** As shares of the most usable energy. */
const SIZES = [0, 0.3, 0.6, 0.8, 1]
const USUAL = 3
/** As multiples of the year's mean price. At the last, hardly anything is worth a cycle. */
const COSTS = [0, 0.1, 0.2, 0.35, 0.55, 0.85, 1.3, 2, 3.5, 8, 100]
/** Where samples are dear, the other sizes are dispatched only at these of the costs, and follow the usual size between. */
const ANCHORS = [0, 3, COSTS.length - 1]
/** A year whose gain and volume differ by more than this from all sampled years is sampled too. */
const UNLIKE = 0.2
const MOST_SAMPLED = { whole: 3, probed: 2 }
/** Where years are probed, one in so many stands for its neighbours. */
const PROBED_EVERY = 3
/** Sets the nameplate, and so the auxiliary load. */
const USUAL_HEALTH = 0.85

/** `sparse` dispatches half as many years, and only probes them where the operation can. `rough` probes fewer days. */
export type Detail = 'full' | 'sparse' | 'rough'

export interface Size {
  mostKwh: number
  pvScale: number
  powerKw: number
}

/** Money is without the market's escalation, and over that of the plant whose battery is spent. */
interface Outcome {
  gain: number
  drawnKwh: number
  /** If only these days were planned. */
  plans?: DayPlans
}

/** With the true wear over that of the same cycles spread evenly, about half charge. */
type Sample = Outcome & Wear

interface YearResponse {
  /** The sampled year's, by cost and then by size. */
  grid: Sample[][]
  /** What 1 in `COSTS` stands for. */
  unitCost: number
  gainFactor: number
  drawFactor: number
  /** At the usual size: the gain that scaling does not explain. */
  rest: number
}

export class Response {
  constructor(
    readonly mostKwh: number,
    private readonly years: YearResponse[],
  ) {}

  /** The scale of the plant's prices. */
  get usualCost(): number {
    return Math.max(...this.years.map(({ unitCost }) => unitCost))
  }

  /** The wear cost that idles the battery. */
  get mostCost(): number {
    return this.usualCost * COSTS[COSTS.length - 1]
  }

  at(year: number, usableKwh: number, cost: number): Sample {
    const { grid, unitCost, gainFactor, drawFactor, rest } = this.years[year]
    const x = Math.min(cost / unitCost, COSTS[COSTS.length - 1])
    const size = usableKwh / this.mostKwh
    let c = 0
    while (c < COSTS.length - 2 && COSTS[c + 1] < x) c++
    let s = 0
    while (s < SIZES.length - 2 && SIZES[s + 1] < size) s++
    const up = (size - SIZES[s]) / (SIZES[s + 1] - SIZES[s])
    const along = (x - COSTS[c]) / (COSTS[c + 1] - COSTS[c])
    // A kWh that is given up earned just the cost, so where the draw is linear in the cost, the gain is in its square.
    const squared = (along * (x + COSTS[c])) / (COSTS[c + 1] + COSTS[c])
    const low = grid[c]
    const high = grid[c + 1]
    const gain = mix(mix(low[s].gain, high[s].gain, squared), mix(low[s + 1].gain, high[s + 1].gain, squared), up)
    const drawnKwh = mix(
      mix(low[s].drawnKwh, high[s].drawnKwh, along),
      mix(low[s + 1].drawnKwh, high[s + 1].drawnKwh, along),
      up,
    )
    const calendar = mix(low[USUAL].calendar, high[USUAL].calendar, along)
    const cycling = mix(low[USUAL].cycling, high[USUAL].cycling, along)
    return {
      gain: gainFactor * gain + (rest * size) / SIZES[USUAL],
      drawnKwh: Math.max(0, drawFactor * drawnKwh),
      calendar,
      cycling,
    }
  }
}

function mix(from: number, to: number, share: number): number {
  return from + share * (to - from)
}

function meanPrice({ operation, plant }: Run, year: number): number {
  const [from, to] = yearSteps(plant.calendar, year)
  let sum = 0
  for (let step = from; step < to; step++) sum += Math.abs(operation.sellPrice[step])
  return sum / (to - from) / marketIndex(plant.project, year) || 0.05
}

function unevenness(run: Run, law: FadeLaw, depthOfDischarge: number, year: number, plans?: DayPlans): Wear {
  const { monthStartDay } = run.plant.calendar
  const use = new MonthOfUse()
  const stretch = { years: 1 / 12, depthOfDischarge, health: USUAL_HEALTH }
  let [calendar, cycling, cycles, storedKwh] = [0, 0, 0, 0]
  for (let month = year * 12; month < year * 12 + 12; month++) {
    storedKwh = use.read(run, storedKwh, monthStartDay[month], monthStartDay[month + 1], plans)
    const wear = law.wearIn(use, stretch)
    calendar += wear.calendar
    cycling += wear.cycling
    cycles += use.drawn
  }
  const even = law.evenWear(cycles, { ...stretch, years: 1 })
  // The filling of an idle battery is no guide.
  return { calendar: calendar / even.calendar, cycling: cycles > 5 ? cycling / even.cycling : 1 }
}

function apart(a: number, b: number): number {
  return a === b ? 0 : Math.abs(a - b) / (Math.abs(a) + Math.abs(b))
}

/** The sample between two of its own size that has come as far as the usual size has. */
function inStep(low: Sample[], usual: Sample, high: Sample[], s: number): Sample {
  const follow = (name: 'gain' | 'drawnKwh'): number => {
    const span = high[USUAL][name] - low[USUAL][name]
    const share = span === 0 ? 0 : Math.max(0, Math.min(1, (usual[name] - low[USUAL][name]) / span))
    return mix(low[s][name], high[s][name], share)
  }
  return { gain: follow('gain'), drawnKwh: follow('drawnKwh'), calendar: 1, cycling: 1 }
}

function sparseGrid(sample: (size: number, cost: number) => Sample): Sample[][] {
  const anchors = ANCHORS.map((c) => SIZES.map((size) => sample(size, COSTS[c])))
  return COSTS.map((cost, c) => {
    const next = ANCHORS.findIndex((anchor) => anchor >= c)
    if (ANCHORS[next] === c) return anchors[next]
    const usual = sample(SIZES[USUAL], cost)
    return SIZES.map((_, s) => (s === USUAL ? usual : inStep(anchors[next - 1], usual, anchors[next], s)))
  })
}

function sampled(
  { project, simulateYear }: Bench,
  storage: Storage,
  law: FadeLaw,
  run: Run,
  mostKwh: number,
  detail: Detail,
): Response {
  const years = Array.from({ length: project.site.years }, (_, year) => year)
  function setUp(year: number, size: number, cost: number): void {
    const age = year >> 1
    run.fleet.usableKwh.fill(size * mostKwh)
    run.fleet.nameplateKwh.fill((size * mostKwh) / atYear(storage.depthOfDischarge, age) / USUAL_HEALTH)
    run.fleet.roundTrip.fill(atYear(storage.roundTrip, age))
    run.wearCostPerKwh.fill(cost)
    run.storedKwh = 0
    run.gridShare = 0
  }
  function netRevenueOf(year: number, size: number, cost: number): number {
    setUp(year, size, cost)
    simulateYear(run, year)
    return run.totals.netRevenue[year]
  }
  const isSparse = detail !== 'full'
  const probe = isSparse ? run.operation.probe?.(run, detail === 'rough') : undefined
  const isProbed = (year: number): boolean => probe !== undefined && !isTolled(project, year)
  const spent = years.map((year) => (isProbed(year) ? 0 : netRevenueOf(year, 0, 0)))
  function outcome(year: number, size: number, cost: number): Outcome {
    if (size === 0) return { gain: 0, drawnKwh: 0 }
    const index = marketIndex(project, year)
    if (!probe || !isProbed(year))
      return {
        gain: netRevenueOf(year, size, cost) / index - spent[year] / index,
        drawnKwh: run.totals.batteryDrawKwh[year],
      }
    setUp(year, size, cost)
    const { netRevenue, drawnKwh, plans } = probe(year)
    return { gain: netRevenue / index, drawnKwh, plans }
  }
  const standsFor = years.map((year) => {
    const middle = Math.min(years.length - 1, year - (year % PROBED_EVERY) + (PROBED_EVERY >> 1))
    return isProbed(year) && isProbed(middle) ? middle : year
  })
  const seen = years.map((year) => (standsFor[year] === year ? outcome(year, SIZES[USUAL], 0) : null))
  const usual = standsFor.map((year) => seen[year] as Outcome)

  const distance = (a: number, b: number): number =>
    apart(usual[a].gain, usual[b].gain) +
    apart(usual[a].drawnKwh, usual[b].drawnKwh) +
    Number(isTolled(project, a) !== isTolled(project, b))
  const chosen = [standsFor[years.length >> 2]]
  const nearest = (year: number): number => chosen.reduce((a, b) => (distance(year, b) < distance(year, a) ? b : a))
  const strangeness = (year: number): number => distance(year, nearest(year))
  while (chosen.length < MOST_SAMPLED[probe ? 'probed' : 'whole']) {
    const farthest = years.reduce((a, b) => (strangeness(b) > strangeness(a) ? b : a))
    if (strangeness(farthest) <= UNLIKE) break
    chosen.push(standsFor[farthest])
  }
  const grids = chosen.map((year) => {
    const unitCost = meanPrice(run, year)
    const depth = atYear(storage.depthOfDischarge, year >> 1)
    const sample = (size: number, cost: number): Sample => {
      const { gain, drawnKwh, plans } = outcome(year, size, cost * unitCost)
      const wear = size === SIZES[USUAL] ? unevenness(run, law, depth, year, plans) : { calendar: 1, cycling: 1 }
      return { gain, drawnKwh, ...wear }
    }
    return {
      unitCost,
      grid: isSparse ? sparseGrid(sample) : COSTS.map((cost) => SIZES.map((size) => sample(size, cost))),
    }
  })

  const scaled = years.map((year): YearResponse => {
    const { grid, unitCost } = grids[chosen.indexOf(nearest(year))]
    const [own, like] = [usual[year], usual[nearest(year)]]
    const drawFactor = like.drawnKwh > 0 ? own.drawnKwh / like.drawnKwh : 1
    const comparable = own.gain > 0 && like.gain > 0 && drawFactor > 0
    const margin = comparable ? Math.min(4, Math.max(0.25, own.gain / like.gain / drawFactor)) : 1
    const gainFactor = margin * drawFactor
    return { grid, unitCost: unitCost * margin, gainFactor, drawFactor, rest: own.gain - gainFactor * like.gain }
  })
  return new Response(mostKwh, scaled)
}

/** The bench's run is borrowed, with its ageing switched off meanwhile. */
export function responseOf(
  bench: Bench,
  storage: Storage,
  law: FadeLaw,
  { mostKwh, pvScale, powerKw }: Size,
  detail: Detail,
): Response {
  const run = bench.begin({ plan: [{ month: 0, blocks: mostKwh / storage.blockKwh }], pvScale, powerKw })
  const { ageing } = run
  Object.assign(run, { ageing: { ...ageing, monthsPerSpan: 12, afterSpan() {} } })
  try {
    return sampled(bench, storage, law, run, mostKwh, detail)
  } finally {
    Object.assign(run, { ageing })
  }
}
