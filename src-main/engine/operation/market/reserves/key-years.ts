/**
 * An estimate of a life with reserves. Neighbouring years differ little, so only key years are planned: those at which
 * the usable energy, the sun, a price or a contract leaves its trend. A year between them repeats the flows of the last,
 * which ages the cells, and its totals lie on the geometric line between its two key years.
 */
import { meanOf } from '@engine/base/sums'
import { creditPerKwh } from '@engine/operation/market/signals'
import { type Dispatch, heldIn, type Operation, type Run, TOTAL_NAMES } from '@engine/plant/run'
import { type Calendar, yearOfDay, yearStartDay, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import type { TotalName } from '@shared/results/simulation'
import type { ReserveMarket } from './products'

/** How far a year may lie off the trend, and by what factor two key years may differ. */
const MOST_OFF = { price: 0.015, energy: 0.015, foundEnergy: 0.03, service: 0.005 }
const MOST_RATIO = 1.7
/** Before a life that ages from use, an install is expected to lose this much, times its years to this power. */
const TYPICAL_FADE = { share: 0.035, power: 0.7 }
/** These do not depend on the dispatch. */
const EXACT: readonly TotalName[] = ['pvKwh', 'windKwh', 'usableKwhMin', 'ratedKwhMin', 'capacityPayments']

interface Trend {
  byYear: number[]
  mostOff: number
}

function between(first: number, last: number, along: number): number {
  return first * last > 0 ? first * (last / first) ** along : first + along * (last - first)
}

function follows({ byYear, mostOff }: Trend, from: number, to: number): boolean {
  const [first, last] = [byYear[from], byYear[to]]
  if (Math.max(first, last) > MOST_RATIO * Math.min(first, last)) return false
  return range(from + 1, to).every(
    (year) => Math.abs(between(first, last, (year - from) / (to - from)) - byYear[year]) <= mostOff * byYear[year],
  )
}

function keyYearsOf(trends: Trend[], years: number): number[] {
  const keys = [0]
  for (let year = 1; year < years; year++) {
    if (year === years - 1 || !trends.every((trend) => follows(trend, keys[keys.length - 1], year + 1))) keys.push(year)
  }
  return keys
}

function daysIn(calendar: Calendar, year: number): number {
  return yearStartDay(calendar, year + 1) - yearStartDay(calendar, year)
}

/** The mean size and the root mean square, which tell a file's years apart. */
function sizesOf(calendar: Calendar, prices: Float64Array, level: (year: number) => number): Trend[] {
  const [means, roots]: number[][] = [[], []]
  for (let year = 0; year < calendar.years; year++) {
    const [from, to] = yearSteps(calendar, year)
    let sizes = 0
    let squares = 0
    for (let step = from; step < to; step++) {
      sizes += Math.abs(prices[step])
      squares += prices[step] * prices[step]
    }
    means.push((level(year) * sizes) / (to - from))
    roots.push(level(year) * Math.sqrt(squares / (to - from)))
  }
  return [means, roots].map((byYear) => ({ byYear, mostOff: MOST_OFF.price }))
}

/** An outage or an order that comes once makes its year a key year. */
function serviceTrends({ plant: { calendar, service, limits } }: Run): Trend[] {
  const years = range(0, calendar.years)
  const means = [
    service &&
      years.map((year) => meanOf(service.power, yearStartDay(calendar, year), yearStartDay(calendar, year + 1))),
    ...(limits ? [limits.exportKw, limits.importKw] : []).map((kw) =>
      years.map((year) => meanOf(kw, ...yearSteps(calendar, year))),
    ),
  ]
  return means.flatMap((byYear) => (byYear ? { byYear, mostOff: MOST_OFF.service } : []))
}

function marketTrends(run: Run, { products, energy }: ReserveMarket): Trend[] {
  const { project, calendar } = run.plant
  const years = range(0, calendar.years)
  const terms = [
    ...Object.values(project.contracts).map((contract) => years.map((year) => Number(year < (contract?.years ?? 0)))),
    years.map((year) => Number(creditPerKwh(project, year) > 0)),
  ]
  return [
    ...terms.map((byYear) => ({ byYear, mostOff: 0 })),
    ...serviceTrends(run),
    ...sizesOf(calendar, energy.market, () => 1),
    ...products.flatMap(({ listed, level }) => sizesOf(calendar, listed, (year) => level[year])),
  ]
}

function usableByYear({ fleet, plant: { calendar } }: Run): number[] {
  return range(0, calendar.years).map((year) =>
    meanOf(fleet.usableKwh, yearStartDay(calendar, year), yearStartDay(calendar, year + 1)),
  )
}

function expectedByYear({ plan, plant }: Run): number[] {
  const blocksIn = (year: number, month: number, blocks: number): number => {
    const months = Math.max(0, Math.min(12, 12 * (year + 1) - month))
    const age = Math.max(0, year + 0.5 - month / 12)
    return ((blocks * months) / 12) * (1 - TYPICAL_FADE.share * age ** TYPICAL_FADE.power)
  }
  return range(0, plant.calendar.years).map((year) =>
    sum(plan.map(({ month, blocks }) => blocksIn(year, month, blocks))),
  )
}

function interpolate({ totals, plant: { project, calendar } }: Run, keys: number[]): void {
  const streams = revenueStreamsOf(project)
  for (const [i, to] of keys.slice(1).entries()) {
    const from = keys[i]
    for (let year = from + 1; year < to; year++) {
      for (const name of TOTAL_NAMES.filter((name) => !EXACT.includes(name))) {
        const [first, last] = [from, to].map((key) => totals[name][key] / daysIn(calendar, key))
        totals[name][year] = between(first, last, (year - from) / (to - from)) * daysIn(calendar, year)
      }
      totals.netRevenue[year] = sum(streams.map(({ total, sign }) => sign * totals[total][year]))
    }
  }
}

/** Writes the key year's plan for the same dates, in proportion to the usable energy. */
function repeatYear(run: Run, key: number, fromDay: number, toDay: number): void {
  const { cellsKw, fleet } = run
  const { calendar } = run.plant
  const { stepsPerDay } = calendar
  const daysBack = yearStartDay(calendar, yearOfDay(calendar, fromDay)) - yearStartDay(calendar, key)
  const arrays = [cellsKw, ...heldIn(run).heldKw]
  // A block that is under way at the end reaches into the next day.
  for (let day = fromDay; day < Math.min(toDay + 1, calendar.days); day++) {
    const source = day - daysBack
    for (const byStep of arrays) byStep.copyWithin(day * stepsPerDay, source * stepsPerDay, (source + 1) * stepsPerDay)
    const share = fleet.usableKwh[source] > 0 ? fleet.usableKwh[day] / fleet.usableKwh[source] : 0
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) cellsKw[step] *= share
  }
}

/** `deliver` makes a plan possible. Outside `estimateLife`, the dispatch plans every year. */
export function byKeyYears(
  market: ReserveMarket,
  plan: Dispatch,
  deliver: Dispatch,
): Required<Pick<Operation, 'dispatch' | 'estimateLife'>> {
  let keys: number[] = []
  let isEstimating = false
  let ofMarket: { trends: Trend[]; priceFactor: number } | undefined

  const dispatch: Dispatch = (run, fromDay, toDay) => {
    const year = yearOfDay(run.plant.calendar, fromDay)
    const key = isEstimating ? Math.max(...keys.filter((key) => key <= year)) : year
    if (key === year) plan(run, fromDay, toDay)
    else {
      repeatYear(run, key, fromDay, toDay)
      deliver(run, fromDay, toDay)
    }
  }

  function planLife(run: Run, simulate: () => void, begin: () => void): void {
    const { project, calendar } = run.plant
    const { priceFactor } = project.market
    if (ofMarket?.priceFactor !== priceFactor) ofMarket = { trends: marketTrends(run, market), priceFactor }
    const sun = range(0, calendar.years).map(
      (year) => Math.abs(run.generation.kwhByYear[year]) / daysIn(calendar, year),
    )
    const trends = [...ofMarket.trends, { byYear: sun, mostOff: MOST_OFF.energy }]
    const keysFor = (byYear: number[]): number[] =>
      keyYearsOf([...trends, { byYear, mostOff: MOST_OFF.energy }], calendar.years)
    const agesFromUse = run.ageing.monthsPerSpan < 12
    keys = keysFor(agesFromUse ? expectedByYear(run) : usableByYear(run))
    simulate()
    // An install may have retired between two key years.
    const found = { byYear: usableByYear(run), mostOff: MOST_OFF.foundEnergy }
    if (keys.slice(1).every((to, i) => to === keys[i] + 1 || follows(found, keys[i], to))) return
    keys = keysFor(found.byYear)
    begin()
    simulate()
  }

  return {
    dispatch,
    estimateLife(run, simulate, begin) {
      isEstimating = true
      try {
        if (begin) planLife(run, simulate, begin)
        else simulate()
      } finally {
        isEstimating = false
      }
      interpolate(run, keys)
    },
  }
}
