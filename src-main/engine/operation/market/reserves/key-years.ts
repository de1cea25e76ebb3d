/**
 * An estimate of a life with reserves. Only key years are planned: those in which something that a dispatch reads leaves
 * its trend. Another year repeats the flows of a key year, which ages the cells, and its totals are bridged.
 */
import { type Bridge, bridged, bridgesOf } from '@engine/base/key-years'
import { meanOf } from '@engine/base/sums'
import { creditPerKwh } from '@engine/operation/market/signals'
import { type Dispatch, heldIn, type Operation, type Run, TOTAL_NAMES } from '@engine/plant/run'
import { StepModel, servingKwh } from '@engine/plant/step-model'
import { type Calendar, yearOfDay, yearStartDay, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import type { TotalName } from '@shared/results/simulation'
import type { ReserveMarket } from './products'

/** How far a year may lie off the trend, and by what factor two key years may differ. */
const MOST_OFF = { price: 0.015, energy: 0.015, foundEnergy: 0.03, room: 0.005 }
const MOST_RATIO = 1.7
/** Before a life that ages from use, an install is expected to lose this much, times its years to this power. */
const TYPICAL_FADE = { share: 0.035, power: 0.7 }
/** These do not depend on the dispatch. */
const EXACT: readonly TotalName[] = ['pvKwh', 'windKwh', 'usableKwhMin', 'ratedKwhMin', 'capacityPayments']

interface Trend {
  byYear: number[]
  mostOff: number
}

function missOf(trends: Trend[], year: number, from: number, to: number): number {
  let miss = 0
  for (const { byYear, mostOff } of trends) {
    const [first, last] = [byYear[from], byYear[to]]
    const off = Math.abs(bridged(first, last, year, from, to) - byYear[year])
    if (off > 0) miss = Math.max(miss, off / (mostOff * Math.max(Math.abs(byYear[year]), off)))
    // Of the years under a bridge that is too long, the middle one serves best.
    if (first * last > 0 && Math.max(first / last, last / first) > MOST_RATIO)
      miss = Math.max(miss, 1 + Math.min(year - from, to - year) / (to - from))
  }
  return miss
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

function marketTrends({ plant: { project, calendar } }: Run, { products, energy }: ReserveMarket): Trend[] {
  const years = range(0, calendar.years)
  const terms = [
    ...Object.values(project.contracts).map((contract) => years.map((year) => Number(year < (contract?.years ?? 0)))),
    years.map((year) => Number(creditPerKwh(project, year) > 0)),
  ]
  return [
    ...terms.map((byYear) => ({ byYear, mostOff: MOST_OFF.price })),
    ...sizesOf(calendar, energy.market, () => 1),
    ...products.flatMap(({ listed, level }) => sizesOf(calendar, listed, (year) => level[year])),
  ]
}

/**
 * What the plant could sell, draw and charge in each year, at the prices of its steps. It asks the step model and the
 * operation's limits, as a dispatch does, so an outage or a limit shows whatever input it comes from.
 */
function roomTrends(run: Run, { energy, products }: ReserveMarket): Trend[] {
  const { calendar, limits, project } = run.plant
  const { stepsPerDay } = calendar
  const { importLimitKw } = run.operation
  const [generatedKw, exportLimitKw, prices] = [run.generation.kw, limits?.exportKw, energy.market]
  const listed = products.map((product) => product.listed)
  // With ageing from use the fleet is not known yet, and its own trend is apart.
  const ones = new Float64Array(calendar.days).fill(1)
  const unit = { ...run, fleet: { usableKwh: ones, nameplateKwh: ones, roundTrip: ones } }
  const model = new StepModel(unit)
  const byYear = range(0, calendar.years).map((year) => {
    let weights = 0
    let sold = 0
    let drawn = 0
    let charged = 0
    let stored = 0
    for (let day = yearStartDay(calendar, year); day < yearStartDay(calendar, year + 1); day++) {
      model.setDay(day)
      const { powerKw } = model
      const serving = servingKwh(unit, day)
      for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
        let weight = Math.abs(prices[step])
        for (let i = 0; i < listed.length; i++) weight += Math.abs(listed[i][step])
        const exportKw = exportLimitKw ? exportLimitKw[step] : project.grid.exportKw
        weights += weight
        sold += weight * Math.min(exportKw, Math.abs(generatedKw[step]))
        drawn += weight * Math.min(exportKw, powerKw)
        charged += weight * Math.min(importLimitKw[step], powerKw)
        stored += weight * serving
      }
    }
    return [sold, drawn, charged, stored].map((total) => total / (weights || 1))
  })
  return byYear[0].map((_, i) => ({
    byYear: byYear.map((totals) => totals[i]),
    mostOff: i === 0 ? MOST_OFF.energy : MOST_OFF.room,
  }))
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

function interpolate({ totals, plant: { project, calendar } }: Run, bridges: Bridge[]): void {
  const streams = revenueStreamsOf(project)
  for (const [year, [from, to]] of bridges.entries()) {
    if (from === year) continue
    for (const name of TOTAL_NAMES.filter((name) => !EXACT.includes(name))) {
      const [first, last] = [from, to].map((key) => totals[name][key] / daysIn(calendar, key))
      totals[name][year] = bridged(first, last, year, from, to) * daysIn(calendar, year)
    }
    totals.netRevenue[year] = sum(streams.map(({ total, sign }) => sign * totals[total][year]))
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
  let bridges: Bridge[] = []
  let isEstimating = false
  let ofMarket: { trends: Trend[]; priceFactor: number } | undefined

  const dispatch: Dispatch = (run, fromDay, toDay) => {
    const year = yearOfDay(run.plant.calendar, fromDay)
    const key = isEstimating ? bridges[year][0] : year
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
    const trends = [...ofMarket.trends, ...roomTrends(run, market)]
    const bridgesFor = (byYear: number[]): Bridge[] => {
      const all = [...trends, { byYear, mostOff: MOST_OFF.energy }]
      return bridgesOf(calendar.years, (year, from, to) => missOf(all, year, from, to))
    }
    const agesFromUse = run.ageing.monthsPerSpan < 12
    bridges = bridgesFor(agesFromUse ? expectedByYear(run) : usableByYear(run))
    simulate()
    // An install may have retired between two key years.
    const found = { byYear: usableByYear(run), mostOff: MOST_OFF.foundEnergy }
    if (bridges.every(([from, to], year) => from === year || missOf([found], year, from, to) <= 1)) return
    bridges = bridgesFor(found.byYear)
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
      interpolate(run, bridges)
    },
  }
}
