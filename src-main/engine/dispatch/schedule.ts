/** A daily cycle: discharge from a fixed hour of the local clock, and charge in the 12 hours before the next. */

import type { Dispatch, Run } from '@engine/plant/run'
import type { TimedLimits } from '@engine/plant/service/limits'
import { StepModel, servingKwh, TINY_KW } from '@engine/plant/step-model'
import { type Calendar, dayOfStep, stepOnClock } from '@engine/time/calendar'

export interface Schedule {
  dischargeHour: number
  gridCharging: boolean
}

const PHASE_HOURS = 12

/** Stored energy and room are in kW-steps. They are fields because V8 would box them as arguments and results. */
class Cycles {
  private stored = 0
  private room = 0
  private day = -1
  private readonly model: StepModel
  private readonly cellsKw: Float64Array
  private readonly generatedKw: Float64Array
  private readonly limits: TimedLimits | null
  /** These hold where there are no `limits`. */
  private readonly exportKw: number = 0
  private readonly importKw: number = 0

  constructor(
    private readonly run: Run,
    private readonly gridCharging: boolean,
  ) {
    this.model = new StepModel(run)
    this.cellsKw = run.cellsKw
    this.generatedKw = run.generation.kw
    this.limits = run.plant.limits
    this.exportKw = run.plant.project.grid.exportKw
    this.importKw = run.plant.project.grid.importKw
    this.stored = run.storedKwh * run.plant.calendar.stepsPerHour
  }

  /** The cycle from step `start` up to `next`, as far as it lies between step `first` and the end of the life. */
  plan(start: number, next: number, first: number): void {
    const { calendar } = this.run.plant
    const { stepsPerDay, stepsPerHour } = calendar
    const phase = PHASE_HOURS * stepsPerHour
    const end = Math.min(next, calendar.steps)
    if (end <= first) return
    const chargeFrom = Math.min(Math.max(first, next - phase), end)
    const dischargeTo = Math.min(start + phase, chargeFrom)
    for (let from = Math.max(first, start); from < dischargeTo && this.stored > 0; ) {
      const day = dayOfStep(calendar, from)
      this.discharge(day, from, Math.min(dischargeTo, (day + 1) * stepsPerDay))
      from = (day + 1) * stepsPerDay
    }
    if (chargeFrom === end) return

    // What is still stored at midnight must fit the next day's capacity too.
    const day = dayOfStep(calendar, chargeFrom)
    const today = servingKwh(this.run, day) * stepsPerHour
    const tomorrow =
      servingKwh(this.run, Math.min(dayOfStep(calendar, end + phase - 1), calendar.days - 1)) * stepsPerHour
    const capacity = tomorrow < today ? tomorrow : today
    if (this.stored > today) this.stored = today
    this.room = capacity - this.stored
    if (this.room <= TINY_KW) return
    this.charge(day, chargeFrom, Math.min(end, (day + 1) * stepsPerDay), end)
    this.stored = capacity - this.room
  }

  private modelOn(day: number): StepModel {
    if (day !== this.day) this.model.setDay(day)
    this.day = day
    return this.model
  }

  /** Fills the export limit on top of generation, in steps of one day. */
  private discharge(day: number, from: number, to: number): void {
    const { cellsKw, generatedKw, limits, exportKw } = this
    const model = this.modelOn(day)
    let left = this.stored < model.capacity ? this.stored : model.capacity
    for (let step = from; step < to; step++) {
      model.setStep(step)
      if (left <= model.activeKw + TINY_KW) break
      let drawKw = model.drawTo(generatedKw[step], limits === null ? exportKw : limits.exportKw[step])
      if (drawKw > model.mostDrawKw) drawKw = model.mostDrawKw
      if (drawKw > left) drawKw = left
      if (drawKw <= model.activeKw) continue
      cellsKw[step] = -drawKw
      left -= drawKw
    }
    this.stored = left
  }

  /** Fills the room from each source in turn. The steps may span a midnight. */
  private charge(day: number, from: number, midnight: number, to: number): void {
    this.chargeFromSurplus(day, from, midnight)
    if (midnight < to) this.chargeFromSurplus(day + 1, midnight, to)
    for (let fromGrid = false; this.room > TINY_KW; fromGrid = true) {
      if (midnight < to) this.topUp(day + 1, midnight, to, fromGrid)
      this.topUp(day, from, midnight, fromGrid)
      if (fromGrid || !this.gridCharging) break
    }
  }

  /** Stores generation above what the grid can take, earliest step first. */
  private chargeFromSurplus(day: number, from: number, to: number): void {
    const { cellsKw, generatedKw, limits, exportKw } = this
    const model = this.modelOn(day)
    const { perPvToGrid } = model
    let room = this.room
    for (let step = from; step < to && room > 0; step++) {
      const limitKw = limits === null ? exportKw : limits.exportKw[step]
      const generated = generatedKw[step]
      if (generated <= limitKw) continue
      model.setStep(step)
      let chargeKw = model.ownChargeKw(generated - model.straightKw(limitKw) * perPvToGrid)
      if (chargeKw <= 0) continue
      if (chargeKw > model.mostChargeKw) chargeKw = model.mostChargeKw
      if (chargeKw > room) chargeKw = room
      cellsKw[step] = chargeKw
      room -= chargeKw
    }
    this.room = room
  }

  /** Raises the charge to what all generation, and the grid too if `fromGrid`, allow: latest step first. */
  private topUp(day: number, from: number, to: number, fromGrid: boolean): void {
    const { cellsKw, generatedKw, limits, importKw } = this
    const model = this.modelOn(day)
    let room = this.room
    for (let step = to - 1; step >= from && room > TINY_KW; step--) {
      const generated = generatedKw[step]
      if (!fromGrid && generated <= 0) continue
      model.setStep(step)
      const limitKw = limits === null ? importKw : limits.importKw[step]
      const mostKw = fromGrid ? model.chargeTo(generated, -limitKw) : model.ownChargeKw(generated)
      let moreKw = (mostKw < model.mostChargeKw ? mostKw : model.mostChargeKw) - cellsKw[step]
      if (moreKw <= 0) continue
      if (moreKw > room) moreKw = room
      cellsKw[step] += moreKw
      room -= moreKw
    }
    this.room = room
  }
}

export function scheduledDispatch(calendar: Calendar, { dischargeHour, gridCharging }: Schedule): Dispatch {
  // The first step of each cycle, from the one under way at the start to one past the end.
  const starts = Int32Array.from({ length: calendar.days + 3 }, (_, i) => stepOnClock(calendar, i - 1, dischargeHour))
  return (run, fromDay, toDay) => {
    const [first, end] = [fromDay * calendar.stepsPerDay, toDay * calendar.stepsPerDay]
    // The last cycle is planned to its end, and planned again from the first midnight by the next call.
    run.cellsKw.fill(0, first, end + 2 * calendar.stepsPerDay)
    if (run.powerKw === 0) return
    const cycles = new Cycles(run, gridCharging)
    for (let cycle = fromDay; starts[cycle] < end; cycle++) cycles.plan(starts[cycle], starts[cycle + 1], first)
  }
}
