/** Flows for the charts of an estimate: each day repeats the plan of the sampled day that is most like it. */
import type { Signals } from '@engine/operation/market/signals'
import { type DayPlans, heldIn, type Run } from '@engine/plant/run'

/** Days are compared by the swing of their prices and by their generation, in so many parts. */
const PARTS = 8

function shapeOf(
  { generation, plant, powerKw }: Run,
  { sell, typical }: Signals,
  day: number,
  into: Float64Array,
  at: number,
): void {
  const steps = plant.calendar.stepsPerDay / PARTS
  let mean = 0
  for (let part = 0, step = day * PARTS * steps; part < PARTS; part++) {
    let price = 0
    let kw = 0
    for (const end = step + steps; step < end; step++) {
      price += sell[step]
      kw += generation.kw[step]
    }
    into[at + part] = price / steps / typical
    into[at + PARTS + part] = kw / steps / powerKw
    mean += into[at + part] / PARTS
  }
  for (let part = 0; part < PARTS; part++) into[at + part] -= mean
}

/** The plans still have to be made possible. */
export function repeatPlans(run: Run, signals: Signals, plans: DayPlans, fromDay: number, toDay: number): void {
  const { cellsKw, fleet } = run
  const { heldKw } = heldIn(run)
  const { stepsPerDay } = run.plant.calendar
  const { days } = plans
  const size = 2 * PARTS
  const shapes = new Float64Array(size * (days.length + 1))
  for (const [i, day] of days.entries()) shapeOf(run, signals, day, shapes, size * (i + 1))
  for (let day = fromDay; day < toDay; day++) {
    shapeOf(run, signals, day, shapes, 0)
    let nearest = 0
    let least = Number.POSITIVE_INFINITY
    for (let i = 0; i < days.length; i++) {
      let distance = days[i] === day ? -1 : 0
      for (let k = 0; k < size; k++) distance += Math.abs(shapes[k] - shapes[size * (i + 1) + k])
      if (distance >= least) continue
      nearest = i
      least = distance
    }
    const share = fleet.usableKwh[day] / plans.usableKwh[nearest]
    const [from, to] = [nearest * stepsPerDay, day * stepsPerDay]
    for (let i = 0; i < stepsPerDay; i++) cellsKw[to + i] = share * plans.cellsKw[from + i]
    for (let p = 0; p < heldKw.length; p++)
      for (let i = 0; i < stepsPerDay; i++) heldKw[p][to + i] = plans.heldKw[p][from + i]
  }
}
