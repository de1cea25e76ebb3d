/** The plans that are tried for the lowest bill of a span of months. */

import { greater, maxOf } from '@engine/base/sums'
import type { MeteredSite } from '@engine/operation/meter/1-site/metered-site'
import { billsOf, energyUses } from '@engine/operation/meter/2-tariff/bill'
import { marginalEnergyPrices } from '@engine/operation/meter/2-tariff/energy-charges'
import { type Reading, readMeter } from '@engine/operation/meter/2-tariff/meter'
import { historyOf, type PeakHistory } from '@engine/operation/meter/2-tariff/ratchets'
import type { Run } from '@engine/plant/run'
import { kwhOf, monthSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { generates } from '@shared/model/wind'
import type { Highs } from 'highs'
import { heldInTurn, leftoverPrice, MonthProblem } from './month-problem'
import { blendPlans, NettedCost, type Prices } from './netted-plan'
import { outlook } from './outlook'
import { bestPeaks } from './peak-master'
import { peaksToPlan } from './peak-prices'
import { type Policy, steer, withoutFreedom } from './steer'
import { Trials } from './trials'

const BLEND_ROUNDS = { estimate: 3, full: 12 }
/** The share by which a plan's peak may be passed through rounding. */
const PEAK_SLACK = 1e-5
const ROUNDING = 1e-9

export interface Solver {
  /** Null where no peak costs anything. */
  highs: Highs | null
  /** Peaks are then estimated, and fewer plans are tried. */
  quick: boolean
}

/** The span among the other months of its year, as far as its bills depend on them. */
interface Setting {
  /** The peaks of the months before the span. */
  settled: PeakHistory
  /** The readings to bill, with the span's at `first`, and the peaks known with them. */
  around: (span: Reading[]) => { readings: Reading[]; history: PeakHistory }
  first: number
}

/** Under net metering, the rest of the year is foreseen as the rule would run it with today's battery. */
function settingOf(run: Run, site: MeteredSite, rule: Policy, byRule: Reading[]): Setting {
  const { rates, calendar } = site
  const { month } = byRule[0]
  const [yearStart, next] = [month - (month % 12), month + byRule.length]
  const read = (from: number, to: number): Reading[] => range(from, to).map((m) => readMeter(site, m, run.netKw))
  const looksBack = rates.netMetering !== null || rates.demandCharges.some(({ ratchet }) => ratchet)
  const earlier = looksBack ? read(yearStart, month) : []
  let later: Reading[] = []
  if (rates.netMetering && next < yearStart + 12) {
    const [fromDay, nextDay, endDay] = [month, next, yearStart + 12].map((m) => calendar.monthStartDay[m])
    steer(run, site, rule, null, fromDay, endDay, nextDay - 1)
    later = read(next, yearStart + 12)
  }
  return {
    settled: historyOf(earlier, site.without),
    around: (span) => ({
      readings: rates.netMetering ? [...earlier, ...span, ...later] : span,
      history: historyOf([...earlier, ...span], site.without),
    }),
    first: rates.netMetering ? earlier.length : 0,
  }
}

function setPrices(trials: Trials, { rates, calendar }: MeteredSite, prices: Prices): void {
  const { periodOfStep, exportPrice } = rates
  const isNetted = rates.netMetering !== null
  const first = monthSteps(calendar, trials.byRule[0].month)[0]
  for (let m = 0; m < prices.length; m++) {
    const byPeriod = prices[m]
    const [from, to] = trials.stepsOf(m)
    for (let i = from; i < to; i++) {
      const price = byPeriod[periodOfStep[first + i]]
      outlook.buyPrice[i] = price
      outlook.sellPrice[i] = greater(isNetted ? price : exportPrice[first + i], 0)
    }
  }
}

function hasOutage({ calendar, steps }: MeteredSite, month: number): boolean {
  return steps.down.subarray(...monthSteps(calendar, month)).includes(1)
}

/** More is unmet than the load that is shed on purpose. */
function fallsShort({ calendar, steps }: MeteredSite, { month, unmetKwh }: Reading): boolean {
  const [loadKwh, askedKwh] = [steps.loadKw, steps.actual.demandKw].map((kw) =>
    kwhOf(calendar, kw, monthSteps(calendar, month)),
  )
  return unmetKwh > loadKwh - askedKwh + ROUNDING * loadKwh
}

/**
 * Plans at the marginal prices of the readings `near`, with peaks priced as if they were `lowerKw` lower. True if the
 * last plan kept its peaks through the outages.
 */
function tryPlans(
  trials: Trials,
  site: MeteredSite,
  { settled, around, first }: Setting,
  { highs, quick }: Solver,
  { near, lowerKw, rounds }: { near: Reading[]; lowerKw: number; rounds: number },
): boolean {
  const { rates, calendar } = site
  const { run } = trials
  const { readings, history } = around(near)
  const uses = energyUses(site, readings, history).slice(first, first + near.length)
  const [fromDay, toDay] = [0, near.length].map((m) => calendar.monthStartDay[near[0].month + m])
  const monthKwh = 30 * maxOf(run.fleet.usableKwh, fromDay, toDay)
  const netted = rates.netMetering && new NettedCost(site, rates.netMetering, readings, history, first)
  const prices = netted ? netted.prices(near, monthKwh / 2) : uses.map((use) => marginalEnergyPrices(rates, use))
  setPrices(trials, site, prices)

  const aroundKw = near.map(({ peakByCharge }) => peakByCharge.map((kw) => kw - lowerKw))
  const problems = peaksToPlan(site, uses, aroundKw).map(
    (peaks, m) => new MonthProblem(near[m].month, trials.daysOf(m), peaks, rates.bands),
  )
  const found = [heldInTurn(problems, trials.start, (problem) => problem.lowestHeld())]
  if (highs) found[0] = bestPeaks(highs, problems, rates, settled, found[0], 'estimate')
  if (highs && !quick) found.push(bestPeaks(highs, problems, rates, settled, found[0], 'full'))
  let isKept = false
  for (const peaksKw of found) {
    const caps = problems.map((problem, m) => problem.capsFor(peaksKw[m]))
    const followCheapest = (at: Prices): Reading[] => {
      if (netted) setPrices(trials, site, at)
      const endPrice = toDay === calendar.days ? 0 : leftoverPrice((toDay - fromDay) * calendar.stepsPerDay)
      const readings = trials.followCheapest(caps, endPrice)
      isKept = problems.every(
        ({ peaks, month }, m) =>
          !hasOutage(site, month) ||
          peaks.every(({ charge }, k) => readings[m].peakByCharge[charge] <= peaksKw[m][k] * (1 + PEAK_SLACK)),
      )
      return readings
    }
    const followBlend = (shares: number[]): Reading[] => trials.followBlend(caps, shares)
    if (netted) blendPlans(netted, { followCheapest, followBlend }, prices, monthKwh, rounds)
    else followCheapest(prices)
  }
  return isKept
}

/**
 * The policy, and the narrower ones that can beat it. A plan sees only the convex hull of what exports pay, in an
 * outage the rule takes over from it, and a mean hides steps with no load to serve. So more freedom can mislead it.
 */
function policiesWithin(policy: Policy, { rates }: MeteredSite, goesDown: boolean): Policy[] {
  const doubtful = { batteryExport: true, foreseesOutages: goesDown, averagesIntervals: rates.intervalSteps > 1 }
  const policies = [policy]
  for (const freedom of ['batteryExport', 'foreseesOutages', 'averagesIntervals'] as const) {
    if (policy[freedom] && doubtful[freedom]) policies.push(...policies.map((wider) => withoutFreedom(wider, freedom)))
  }
  return policies
}

/** The run holds the flows of the `rule`.  */
export function planLowestBill(
  run: Run,
  site: MeteredSite,
  { rule, policy }: { rule: Policy; policy: Policy },
  byRule: Reading[],
  solver: Solver,
): void {
  const { rates } = site
  const { priceFactor } = rates.tariff
  const { unmetCostPerKwh } = site.load.backup
  const setting = settingOf(run, site, rule, byRule)
  const trials = new Trials(run, site, policy, byRule, (span) => {
    const { readings, history } = setting.around(span)
    const bills = billsOf(site, readings, history, 1)
    return sum(bills.map(({ total }, m) => total + readings[m].unmetKwh * unmetCostPerKwh))
  })
  outlook.unmetPrice = priceFactor > 0 ? unmetCostPerKwh / priceFactor : unmetCostPerKwh
  const isEstimate = solver.quick && solver.highs !== null
  const rounds = isEstimate ? BLEND_ROUNDS.estimate : BLEND_ROUNDS.full
  const plan = (near: Reading[], lowerKw = 0, quick = solver.quick): boolean =>
    tryPlans(trials, site, setting, { ...solver, quick }, { near, lowerKw, rounds })

  /** True if an outage broke a planned peak, or critical load went unmet. */
  function planInFull(): boolean {
    trials.followIdle()
    const isKept = plan(byRule)
    // A price that falls with the peak hides the gain from going below its threshold.
    const hasTiers = rates.tierCharge >= 0 || rates.demandLines.some(({ season }) => season.tiers.length > 0)
    if (solver.highs && hasTiers) plan(byRule, run.powerKw)
    const pricesMove = rates.netMetering !== null || rates.energy.some(({ tiers }) => tiers.length > 0)
    if (solver.highs && pricesMove && trials.best.readings !== byRule) plan(trials.best.readings)
    return !isKept || (unmetCostPerKwh > 0 && trials.best.readings.some((reading) => fallsShort(site, reading)))
  }

  const goesDown = byRule.some(({ month }) => hasOutage(site, month))
  if (isEstimate) plan(byRule)
  for (const allowed of isEstimate ? [] : policiesWithin(policy, site, goesDown)) {
    trials.allow(allowed)
    const hasSuffered = planInFull() && goesDown
    if (!hasSuffered || !allowed.gridCharging || !generates(run.plant.project)) continue
    // Only then can grid charging have misled, and it seldom has. So an estimate goes first.
    const withGrid = trials.best.score
    trials.allow(withoutFreedom(allowed, 'gridCharging'))
    if (solver.highs) plan(byRule, 0, true)
    if (!solver.highs || trials.best.score <= withGrid) planInFull()
  }
  trials.finish()
}
