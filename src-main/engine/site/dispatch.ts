/** The three ways to run a battery behind a meter. A plan is kept only where it beats the rule. */
import type { Highs } from 'highs'
import { range, sum } from '../../../src-shared/lists'
import type { Project } from '../../../src-shared/schema/project'
import { monthHours } from '../calendar/calendar'
import type { Dispatch, Run } from '../simulation/run'
import { sumOf } from '../sums'
import { billOf, historyOf, marginalEnergyPrices, type PeakHistory, type Reading, readMeter } from './bill'
import { CheapestPath } from './cheapest-path'
import { estimatedPeaks } from './estimated-peaks'
import type { Caps } from './hour-costs'
import type { MeteredSite } from './metered-site'
import { leftoverPrice, MonthProblem, type Peak } from './month-problem'
import { optimalPeaks } from './optimal-peaks'
import { emptyOutlook, lookAhead, meterAtFlow, type Outlook, SPAN_HOURS } from './outlook'
import { marginalPrice, type Tiered } from './rates'
import { type Policy, steer } from './steer'

/** For the least exchange, a kWh of unmet load weighs as much as this many through the meter. */
const UNMET_WEIGHT = 100

/** What a planned dispatch minimizes over a span of months. */
interface Objective {
  /** Sets the outlook's prices, and returns sets of monthly caps to try. `byRule` are the readings under the rule. */
  plan: (run: Run, byRule: Reading[]) => Caps[][]
  score: (run: Run, readings: Reading[]) => number
}

/** A dispatch never yields, so one workspace serves all on a thread. */
let workspace: { outlook: Outlook; path: CheapestPath } | undefined
function room(): NonNullable<typeof workspace> {
  workspace ??= { outlook: emptyOutlook(), path: new CheapestPath() }
  return workspace
}

/** Tiers made convex around a peak, so that no move away from it looks better than it is. */
function convexAround(rate: Tiered, peakKw: number): Tiered {
  const steps = [{ above: 0, price: rate.price }, ...rate.tiers]
  const at = steps.filter(({ above }, i) => i === 0 || peakKw > above).length - 1
  const prices = steps.map(({ price }) => price)
  const [first, ...tiers] = steps.map(({ above }, i) => ({
    above,
    price: i <= at ? Math.min(...prices.slice(i, at + 1)) : Math.max(...prices.slice(at, i + 1)),
  }))
  return { price: first.price, tiers }
}

function lowestBill(site: MeteredSite, unmetCostPerKwh: number, highs: Highs | null): Objective {
  const { calendar, rates } = site
  const { demandCharges, priceFactor } = rates.tariff
  const hasRatchet = demandCharges.some(({ ratchet }) => ratchet)
  /** The settled months of the year so far, where a ratchet needs them. */
  const earlier = (run: Run, month: number): Reading[] =>
    hasRatchet ? range(month - (month % 12), month).map((settled) => readMeter(site, settled, run.netKw)) : []

  function problemFor(reading: Reading, firstDay: number): MonthProblem {
    const { outlook, path } = room()
    const { month, peakByCharge } = reading
    const prices = marginalEnergyPrices(site, reading)
    const [from, to] = monthHours(calendar, month)
    for (let hour = from, i = from - firstDay * 24; hour < to; hour++, i++) {
      outlook.buyPrice[i] = prices[rates.periodOfHour[hour]]
      outlook.sellPrice[i] = Math.max(0, rates.exportPrice[hour])
    }
    const peaks = rates.chargesOfMonth[month % 12]
      .map((charge): Peak => ({ charge, rate: convexAround(demandCharges[charge], peakByCharge[charge]) }))
      .filter(({ rate }) => marginalPrice(rate, Number.POSITIVE_INFINITY) > 0)
    return new MonthProblem(outlook, path, month, range(from / 24 - firstDay, to / 24 - firstDay), peaks, rates.bands)
  }

  return {
    plan(run, byRule) {
      const { outlook } = room()
      outlook.unmetPrice = priceFactor > 0 ? unmetCostPerKwh / priceFactor : unmetCostPerKwh
      const problems = byRule.map((reading) => problemFor(reading, calendar.monthStartDay[byRule[0].month]))
      const settled: PeakHistory = historyOf(earlier(run, byRule[0].month), site.without)
      const estimated = estimatedPeaks(problems, outlook, rates, settled, run.storedKwh)
      const found = highs ? [estimated, optimalPeaks(highs, problems, rates, settled, estimated)] : [estimated]
      return found.map((peaksKw) => problems.map((problem, m) => problem.capsFor(peaksKw[m])))
    },
    score(run, readings) {
      const history = historyOf([...earlier(run, readings[0].month), ...readings], site.without)
      return sum(readings.map((month) => billOf(site, month, history, 1).total + month.unmetKwh * unmetCostPerKwh))
    },
  }
}

function leastExchange({ rates }: MeteredSite): Objective {
  const bands = rates.bands.length
  const none: Caps = { kw: new Float64Array(bands).fill(Number.POSITIVE_INFINITY), penalty: new Float64Array(bands) }
  return {
    plan(_run, byRule) {
      const { outlook } = room()
      outlook.buyPrice.fill(1)
      outlook.sellPrice.fill(-1)
      outlook.unmetPrice = UNMET_WEIGHT
      return [byRule.map(() => none)]
    },
    score: (_run, readings) =>
      sum(readings.map(({ importKwh, exportKwh, unmetKwh }) => importKwh + exportKwh + UNMET_WEIGHT * unmetKwh)),
  }
}

function policyOf({ dispatch, load, pv }: Project, planned: boolean): Policy {
  const reserve = load?.backup.reserve ?? 0
  if (dispatch.kind !== 'lowest-bill') return { reserve, gridCharging: pv === null, batteryExport: false }
  const gridCharging = dispatch.gridCharging && (planned || pv === null)
  return { reserve, gridCharging, batteryExport: dispatch.batteryExport }
}

/** Without `highs`, the lowest bill's peaks are estimated. */
export function siteDispatch(project: Project, site: MeteredSite, highs: Highs | null): Dispatch {
  const { calendar } = site
  const { kind } = project.dispatch
  const rule = policyOf(project, false)
  const policy = policyOf(project, true)
  const unmetCostPerKwh = site.load.backup.unmetCostPerKwh
  const objective = kind === 'lowest-bill' ? lowestBill(site, unmetCostPerKwh, highs) : leastExchange(site)
  const bestKw = new Float64Array(SPAN_HOURS)
  const capKw = new Float64Array(SPAN_HOURS)

  function followCaps(run: Run, capsByDay: Caps[], fromDay: number, toDay: number): void {
    const { outlook, path } = room()
    const hours = (toDay - fromDay) * 24
    const endPrice = toDay === calendar.days || kind === 'least-exchange' ? 0 : leftoverPrice(outlook, hours)
    path.solve(outlook, range(0, toDay - fromDay), (day) => capsByDay[day], run.storedKwh, endPrice, true)
    capsByDay.forEach(({ kw }, day) => {
      for (let i = day * 24, end = i + 24; i < end; i++) {
        // Where the plan itself has to break a cap, it knows best by how much.
        const cap = kw[outlook.bandOfHour[i]]
        capKw[i] = outlook.baseKw[i] > cap ? Math.max(cap, meterAtFlow(outlook, i, path.flowKw[i])) : cap
      }
    })
    steer(run, site, policy, { flowKw: path.flowKw, storedKwh: path.storedKwh, capKw }, fromDay, toDay)
  }

  return (run, fromDay, toDay) => {
    const cellsKw = run.cellsKw.subarray(fromDay * 24, toDay * 24)
    if (run.powerKw === 0 || sumOf(run.fleet.usableKwh, fromDay, toDay) === 0) {
      cellsKw.fill(0)
      return
    }
    steer(run, site, rule, null, fromDay, toDay)
    if (kind === 'self-consumption') return

    const { monthStartDay } = calendar
    const months = range(monthStartDay.indexOf(fromDay), monthStartDay.indexOf(toDay))
    const read = (): Reading[] => months.map((month) => readMeter(site, month, run.netKw))
    const byRule = read()
    let least = objective.score(run, byRule)
    bestKw.set(cellsKw)
    lookAhead(room().outlook, run, site, policy, fromDay, toDay)
    for (const caps of objective.plan(run, byRule)) {
      const byDay = months.flatMap((month, m) =>
        range(monthStartDay[month], monthStartDay[month + 1]).map(() => caps[m]),
      )
      followCaps(run, byDay, fromDay, toDay)
      const score = objective.score(run, read())
      if (score > least) continue
      least = score
      bestKw.set(cellsKw)
    }
    cellsKw.set(bestKw.subarray(0, cellsKw.length))
  }
}
