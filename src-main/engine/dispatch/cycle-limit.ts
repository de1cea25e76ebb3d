/**
 * A limit on the energy drawn in a year, by Lagrangian relaxation: each kWh drawn must clear a hurdle price. At the
 * right hurdle a plan above the limit and one below it are equally good, and a mix of the two meets it exactly.
 *
 *   max gain(x) subject to drawn(x) ≤ allowed  =  min over h ≥ 0 of max over x of gain(x) + h·(allowed − drawn(x))
 *
 * Energy is in kW-steps here, as in the planner.
 */

import { meanOf, sumOf } from '@engine/base/sums'
import { type Dispatch, heldIn, type Run } from '@engine/plant/run'
import { StepModel, servingKwh, TINY_KW } from '@engine/plant/step-model'
import { dayOfStep, daySteps, yearOfDay, yearStartDay } from '@engine/time/calendar'

/** Writes `run.cellsKw` for the days, and returns their gain less `hurdle` on each kWh drawn. */
export type PlanSpan = (run: Run, fromDay: number, toDay: number, hurdle: number) => number

/** With reserves, a plan is also the amounts held, and reaches to the end of the block that is under way. */
export interface ReservePlan {
  endOf: (to: number) => number
  /** Cuts what is planned to what is possible. */
  deliver: PlanSpan
}

interface Candidate {
  hurdle: number
  gain: number
  drawn: number
  /** From the span's first step. */
  cellsKw: Float64Array
  heldKw: Float64Array[]
}

/** The search stops when no more than this share of the battery's gain can be left. */
const TOLERANCE = { exact: 1e-8, withAuxiliaryLoad: 1e-5, withReserves: 3e-4, quick: 1e-3 }
const MAX_ROUNDS = 40
/** As a multiple of the typical price. What is still drawn then is not drawn for gain. */
const MAX_HURDLE = 1e18
/** The factors by which a search steps away from the last year's hurdle, until it has a plan on either side. */
const WARM_STEPS = [1.1, 1.3, 2]
const LONGEST_STRETCH_DAYS = 30

/** No plan within the limit gains more than this. */
function boundOf({ gain, hurdle, drawn }: Candidate, allowed: number): number {
  return gain + hurdle * (allowed - drawn)
}

/** With an auxiliary load, a part of a plan would wake the battery for flows too small to pay for it. */
function isDivisible({ plant }: Run): boolean {
  return plant.project.storage?.auxActive === 0
}

function drawnIn(cellsKw: Float64Array, from: number, to: number): number {
  let sum = 0
  for (let step = from; step < to; step++) if (cellsKw[step] < 0) sum -= cellsKw[step]
  return sum
}

/** The energy that activation draws counts too. */
function drawnBy({ cellsKw, operation }: Run, from: number, to: number): number {
  const called = operation.reserves?.called
  return drawnIn(cellsKw, from, to) + (called ? sumOf(called.drawKw, from, to) : 0)
}

/** Blocks tie the steps together, so plans with reserves are mixed in the same shares throughout. */
function mixEvenly(run: Run, from: number, above: Candidate, below: Candidate, allowed: number): void {
  const share = (allowed - below.drawn) / (above.drawn - below.drawn)
  const [more, less] = [above, below].map(({ cellsKw, heldKw }) => [cellsKw, ...heldKw])
  const steps = below.heldKw[0].length
  for (const [i, byStep] of [run.cellsKw, ...heldIn(run).heldKw].entries())
    for (let j = 0; j < steps; j++) byStep[from + j] = less[i][j] + share * (more[i][j] - less[i][j])
}

/** Where a mix holds a little more or less than the plan that it follows, cuts the flows to what is possible. */
function keepPossible(run: Run, from: number, to: number): void {
  const { cellsKw, plant } = run
  const model = new StepModel(run)
  let stored = run.storedKwh * plant.calendar.stepsPerHour
  for (let step = from; step < to; step++) {
    if (step % plant.calendar.stepsPerDay === 0) {
      model.setDay(dayOfStep(plant.calendar, step))
      stored = Math.min(stored, model.capacity)
    }
    if (cellsKw[step] === 0) continue
    model.setStep(step)
    const flowKw = Math.max(-stored, Math.min(cellsKw[step], model.capacity - stored))
    cellsKw[step] = flowKw > TINY_KW || -flowKw > model.activeKw + TINY_KW ? flowKw : 0
    stored += cellsKw[step]
  }
}

/**
 * Starts from the plan below the limit. Wherever both plans hold the same energy one can change to the other, so
 * it takes the stretches between from the plan above for as long as they fit.
 */
function mix(run: Run, from: number, to: number, above: Candidate, below: Candidate, allowed: number): void {
  const { cellsKw } = run
  const { calendar } = run.plant
  const longestStretch = LONGEST_STRETCH_DAYS * calendar.stepsPerDay
  const divisible = isDivisible(run)
  let left = allowed - below.drawn
  let inAbove = run.storedKwh * calendar.stepsPerHour
  let inBelow = inAbove
  let start = 0
  for (let i = 0; i < to - from; i++) {
    const capacity = servingKwh(run, dayOfStep(calendar, from + i)) * calendar.stepsPerHour
    inAbove = Math.min(inAbove, capacity) + above.cellsKw[i]
    inBelow = Math.min(inBelow, capacity) + below.cellsKw[i]
    cellsKw[from + i] = below.cellsKw[i]
    const apart = Math.abs(inAbove - inBelow)
    // An auxiliary load strands odd remainders, so such plans may come close and never meet.
    const meet = divisible ? apart <= TINY_KW : apart <= capacity * ((i - start) / longestStretch)
    if (!meet && i < to - from - 1) continue
    const more = drawnIn(above.cellsKw, start, i + 1) - drawnIn(below.cellsKw, start, i + 1)
    const share = more <= left ? 1 : divisible && left > TINY_KW ? left / more : 0
    if (share > 0 && more > 0) {
      for (let j = start; j <= i; j++) cellsKw[from + j] = share * above.cellsKw[j] + (1 - share) * below.cellsKw[j]
      left -= share * more
    }
    start = i + 1
  }
  keepPossible(run, from, to)
}

/** A dispatch that plans each span within its part of the year's limit. */
export function withinCycleLimit(
  plan: PlanSpan,
  cyclesPerYear: number,
  prices: { typical: number },
  quick: boolean,
  reserves?: ReservePlan,
): Dispatch {
  const candidate = (): Candidate => ({ hurdle: 0, gain: 0, drawn: 0, cellsKw: new Float64Array(0), heldKw: [] })
  const [above, below] = [candidate(), candidate()]
  /** The share of the year's limit that its plan has used by the start of each day. */
  const usedShare = new Float64Array(367)

  /** Returns the hurdle. */
  function planWithin(run: Run, fromDay: number, toDay: number, allowedKwh: number): number {
    const { cellsKw, plant } = run
    const [from, to] = daySteps(plant.calendar, fromDay, toDay)
    // What a block that is under way still draws cannot be planned away.
    const owed = reserves ? drawnBy(run, from, reserves.endOf(from)) + TINY_KW : 0
    const allowed = Math.max(owed, allowedKwh * plant.calendar.stepsPerHour)
    const end = reserves?.endOf(to) ?? to
    const tolerance =
      TOLERANCE[quick ? 'quick' : reserves ? 'withReserves' : isDivisible(run) ? 'exact' : 'withAuxiliaryLoad']
    function attempt(hurdle: number): Candidate {
      const gain = plan(run, fromDay, toDay, hurdle)
      const drawn = drawnBy(run, from, to)
      const kept = drawn > allowed ? above : below
      if (kept.cellsKw.length < end - from) kept.cellsKw = new Float64Array(end - from)
      kept.cellsKw.set(cellsKw.subarray(from, end))
      if (reserves) kept.heldKw = heldIn(run).heldKw.map((kw) => kw.slice(from, end))
      return Object.assign(kept, { hurdle, drawn, gain: gain + hurdle * drawn })
    }
    /** False if the limit does not bind, or cannot be met. */
    function bracket(): boolean {
      let hurdle = reserves ? run.cycleHurdle : 0
      const first = attempt(hurdle)
      if (hurdle > 0) {
        for (const step of WARM_STEPS) {
          hurdle *= first === above ? step : 1 / step
          if (attempt(hurdle) !== first) return true
        }
      }
      if (first === below) return hurdle > 0 && attempt(0) === above
      // A first guess: the more there is to cut, the higher the hurdle.
      hurdle = Math.max(3 * hurdle, prices.typical * Math.max(0.02, 1 - allowed / above.drawn))
      for (; attempt(hurdle) === above; hurdle *= 3) if (hurdle > MAX_HURDLE * prices.typical) return false
      return true
    }
    if (!bracket()) return 0
    for (let round = 0; round < MAX_ROUNDS; round++) {
      // The hurdle at which the two plans tie. If no plan beats them there, it is the right one.
      const tie = (above.gain - below.gain) / (above.drawn - below.drawn)
      const mixedGain = below.gain + tie * (allowed - below.drawn)
      const bound = Math.min(boundOf(above, allowed), boundOf(below, allowed))
      if (bound - mixedGain <= tolerance * Math.abs(bound) || !(tie > above.hurdle && tie < below.hurdle)) break
      attempt(tie)
    }
    if (reserves) {
      mixEvenly(run, from, above, below, allowed)
      reserves.deliver(run, fromDay, toDay, 0)
    } else mix(run, from, to, above, below, allowed)
    return below.hurdle + ((above.hurdle - below.hurdle) * (allowed - below.drawn)) / (above.drawn - below.drawn)
  }

  return (run, fromDay, toDay) => {
    const { fleet, totals } = run
    const { calendar } = run.plant
    const year = yearOfDay(calendar, fromDay)
    const [firstDay, endDay] = [yearStartDay(calendar, year), yearStartDay(calendar, year + 1)]
    const limitKwh = cyclesPerYear * meanOf(fleet.usableKwh, firstDay, endDay)
    const usedKwh = totals.batteryDrawKwh[year]
    if (toDay === endDay) {
      const hurdle = planWithin(run, fromDay, toDay, Math.max(0, limitKwh - usedKwh))
      if (fromDay === firstDay) run.cycleHurdle = hurdle
      return
    }

    // Shorter spans share the limit as a plan of the whole year does.
    if (usedKwh === 0) {
      run.cycleHurdle = planWithin(run, fromDay, endDay, limitKwh)
      const planned = drawnBy(run, ...daySteps(calendar, fromDay, endDay))
      usedShare.fill(0)
      for (let day = fromDay; day < endDay && planned > 0; day++) {
        const share = drawnBy(run, ...daySteps(calendar, day, day + 1)) / planned
        usedShare[day - firstDay + 1] = usedShare[day - firstDay] + share
      }
    }
    planWithin(run, fromDay, toDay, Math.max(0, limitKwh * usedShare[toDay - firstDay] - usedKwh))
  }
}
