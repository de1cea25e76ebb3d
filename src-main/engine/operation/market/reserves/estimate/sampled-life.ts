/**
 * An estimate of a life with reserves. The life is simulated with an idle battery, which gives generation and contracts
 * exactly. What the battery adds to each year comes from a sample of its days, picked by their rough gains.
 */
import { meanOf, sumOf } from '@engine/base/sums'
import { isTolled } from '@engine/operation/market/signals'
import { closeCapacity, sumStreams } from '@engine/operation/market/streams'
import { type Dispatch, type Operation, type Probe, type Run, SEASONAL_NAMES, TOTAL_NAMES } from '@engine/plant/run'
import { type Calendar, yearDays, yearMonths, yearOfDay, yearStartDay } from '@engine/time/calendar'
import { bestWay, type Choice, isMinor } from './choice'
import { repeatPlans } from './repeat-plans'
import { roughGains } from './rough-gains'
import { NET_REVENUE, type Outcome, SampledYear } from './sampled-year'
import type { Terms } from './terms'
import { type Way, Ways } from './ways'
import { withinLimit } from './within-limit'

/** The days that are usually planned in a life of hours or of shorter steps, and for a probe of one year. */
const DAYS = { hourly: 720, shorter: 300, probe: 28, roughProbe: 10 }
/**
 * The error that is aimed at, as a share of the life's net revenue; years that repeat a file come out with half of it.
 * It moves the days between these multiples of the usual.
 */
const STANDARD_ERROR = 0.0027
const LEAST_SHARE = 0.6
const MOST_SHARE = 1.8
/** So many times fewer days can confirm last year's way of planning. It takes the whole sample to leave it. */
const CONFIRMING = 4
/** Under ageing from use, the rough gains are found again if the fleet has come out so much other than expected. */
const MOST_UNFORESEEN = 0.003

interface Year {
  outcome: Outcome
  /** By day, and what they were found for: the mean usable energy, and the cost of a draw. */
  gains: Float64Array
  usableKwh: number
  drawCost: number
}

function daysFor({ stepsPerHour }: Calendar): number {
  return stepsPerHour === 1 ? DAYS.hourly : DAYS.shorter
}

/** Whether a life is long enough for a sample to save time. */
export function isWorthSampling(calendar: Calendar): boolean {
  return calendar.days > 2 * daysFor(calendar)
}

function meanUsableKwh({ fleet, plant }: Run, year: number): number {
  return meanOf(fleet.usableKwh, ...yearDays(plant.calendar, year))
}

/** `first` is an outcome at the run's last hurdle, if there is one already. */
function limited(run: Run, { terms }: Ways, sampled: SampledYear, way: Way, first?: Outcome): Outcome {
  const { settings, signals, market } = terms
  const { year } = sampled
  const attempt = (hurdle: number): Outcome => (first?.hurdle === hurdle ? first : sampled.outcomeOf(way, hurdle))
  if (settings.maxCyclesPerYear === null) return attempt(0)
  const outcome = withinLimit(attempt, {
    allowedKwh: settings.maxCyclesPerYear * meanUsableKwh(run, year),
    guess: run.cycleHurdle,
    typical: signals.typical,
    wearCost: run.wearCostPerKwh[year],
    index: market.energy.index(year),
  })
  run.cycleHurdle = outcome.hurdle
  return outcome
}

class SampledLife {
  /** A year that is quick to plan has a dispatch for all its days. */
  readonly years: (Year | Dispatch)[] = []
  readonly ways: Ways
  /** Of each year so far: the variance that a sample of one day would have, over the square of the net revenue. */
  private readonly spreads: number[] = []
  private last: Choice | null = null

  constructor(
    readonly run: Run,
    terms: Terms,
    private readonly whole: Dispatch,
  ) {
    this.ways = new Ways(terms)
  }

  private daysNeeded(): number {
    const usual = daysFor(this.run.plant.calendar)
    const needed = this.spreads.length > 0 ? sumOf(this.spreads) / this.spreads.length / STANDARD_ERROR ** 2 : usual
    return Math.max(LEAST_SHARE * usual, Math.min(MOST_SHARE * usual, needed))
  }

  planYear(year: number): Year | Dispatch {
    const { run, ways, last } = this
    const { project, calendar } = run.plant
    if (isTolled(project, year)) return this.whole
    const drawCost = run.wearCostPerKwh[year] + run.cycleHurdle
    const rough = roughGains(run, ways.terms, year, drawCost)
    if (sumOf(rough.gains) === 0) return this.whole
    const count = this.daysNeeded() / calendar.years
    const sampleOf = (days: number): SampledYear => new SampledYear(run, year, rough, Math.ceil(days), ways)
    const options = ways.chargingIn(run, year)
    const isClear = options.length === 1 && last?.way === options[0].together && !isMinor(run, ways, year, last.outcome)
    const confirming = isClear ? last : last && bestWay(run, ways, sampleOf(count / CONFIRMING))
    const kept = confirming && confirming.way === last?.way ? confirming.way : null
    if (kept?.whole) return kept.whole
    const sampled = sampleOf(count)
    const { way, outcome } = kept ? { way: kept, outcome: undefined } : bestWay(run, ways, sampled)
    this.last = { way, outcome: way.whole && outcome ? outcome : limited(run, ways, sampled, way, outcome) }
    return (
      way.whole ?? { outcome: this.last.outcome, gains: rough.gains, usableKwh: meanUsableKwh(run, year), drawCost }
    )
  }

  addBattery(year: number, own: Year): void {
    const { run } = this
    const { totals, quarters } = run
    const { project, calendar } = run.plant
    const { added, variance, plans } = own.outcome
    const [fromDay, toDay] = yearDays(calendar, year)
    const isAsExpected = Math.abs(meanUsableKwh(run, year) / own.usableKwh - 1) < MOST_UNFORESEEN
    const { gains } = isAsExpected ? own : roughGains(run, this.ways.terms, year, own.drawCost)
    const shareUpTo = (day: number): number => sumOf(gains, 0, day - fromDay) / sumOf(own.gains)
    const share = shareUpTo(toDay)
    for (const [i, name] of TOTAL_NAMES.entries()) totals[name][year] += share * added[i]
    sumStreams(run, year)
    if (variance > 0)
      this.spreads.push((variance * plans.days.length) / Math.max(totals.netRevenue[year] ** 2, variance))
    if (project.finance.periodsPerYear === 1) return
    for (let quarter = 4 * year; quarter < 4 * year + 4; quarter++) {
      const soFar = shareUpTo(calendar.monthStartDay[3 * quarter + 3])
      for (const [i, name] of SEASONAL_NAMES.entries()) quarters[name][quarter] += soFar * added[TOTAL_NAMES.length + i]
    }
  }
}

/** Each year keeps the days that it was first asked with, so that its answers differ by their inputs alone. */
function probeOf(run: Run, terms: Terms, days: number): Probe {
  const ways = new Ways(terms)
  const samples = new Map<number, SampledYear>()
  return (year) => {
    const sampled =
      samples.get(year) ??
      new SampledYear(run, year, roughGains(run, terms, year, run.wearCostPerKwh[year]), days, ways)
    samples.set(year, sampled)
    const { added, drawnKwh, plans } = limited(run, ways, sampled, ways.chargingIn(run, year)[0].together)
    run.totals.capacityPayments[year] = 0
    closeCapacity(run, year, yearMonths(year))
    return { netRevenue: added[NET_REVENUE] + run.totals.capacityPayments[year], drawnKwh, plans }
  }
}

/** Outside `estimateLife`, the operation is the whole one. */
export function bySampledDays(whole: Operation, terms: Terms): Operation {
  let life: SampledLife | null = null
  let phase: 'estimate' | 'replay' | null = null
  let kept: Pick<Run, 'totals' | 'quarters'> | null = null

  const operation: Operation = {
    ...whole,
    estimate: true,
    standIns: undefined,
    dispatch(run, fromDay, toDay) {
      if (!life || !phase) return whole.dispatch(run, fromDay, toDay)
      const year = yearOfDay(run.plant.calendar, fromDay)
      if (phase === 'estimate' && fromDay === yearStartDay(run.plant.calendar, year))
        life.years[year] = life.planYear(year)
      const own = life.years[year]
      if (typeof own === 'function') return own(run, fromDay, toDay)
      operation.standIns = own.outcome.plans
      if (phase === 'replay') {
        repeatPlans(run, terms.signals, own.outcome.plans, fromDay, toDay)
        life.ways.deliver(run, fromDay, toDay)
      } else {
        operation.reserves = undefined
        life.ways.idle(run, fromDay, toDay)
      }
    },
    closeYear(run, year, months) {
      whole.closeYear(run, year, months)
      operation.reserves = whole.reserves
      operation.standIns = undefined
      const own = life?.years[year]
      if (phase === 'estimate' && typeof own === 'object') life?.addBattery(year, own)
    },
    estimateLife(run, simulate, replay) {
      if (!replay) life = new SampledLife(run, terms, whole.dispatch)
      phase = replay ? 'replay' : 'estimate'
      try {
        simulate()
      } finally {
        phase = null
        operation.reserves = whole.reserves
        operation.standIns = undefined
      }
      if (!replay || !kept) kept = structuredClone({ totals: run.totals, quarters: run.quarters })
      for (const name of TOTAL_NAMES) run.totals[name].set(kept.totals[name])
      for (const name of SEASONAL_NAMES) run.quarters[name].set(kept.quarters[name])
    },
    probe: (run, rough) => probeOf(run, terms, rough ? DAYS.roughProbe : DAYS.probe),
  }
  return operation
}
