import { minOf } from '@engine/base/sums'
import type { MarketDay } from '@engine/operation/market/market-day'
import type { Run } from '@engine/plant/run'
import { dayOfStep, yearOfDay } from '@engine/time/calendar'

/** How far the battery and the connection can move in one step. Each figure starts as a number, to stay unboxed. */
export class Headroom {
  year = 0
  /** At the connection: the most that the battery delivers, and the most that it takes. */
  upKw = 0
  downKw = 0
  /** The most that the plant may import when it is called down. */
  importKw = 0
  private readonly mayImport: boolean
  private from = 0
  private to = 0

  constructor(
    readonly run: Run,
    readonly day: MarketDay,
  ) {
    const { dispatch } = run.plant.project
    this.mayImport = dispatch.kind === 'optimal' && dispatch.gridCharging
  }

  /** Sets this, the market day and its step model to a step. */
  setStep(step: number): void {
    if (step < this.from || step >= this.to) this.setDay(dayOfStep(this.run.plant.calendar, step))
    if (!this.day.varies) return
    this.day.setStep(step)
    this.followDay()
  }

  /** For steps that are planned as one: the lowest of their limits, on the day that was last set. */
  setLimits(from: number, to: number): void {
    const { limits } = this.day
    if (limits === null) return
    this.day.setLimits(minOf(limits.exportKw, from, to), minOf(limits.importKw, from, to))
    this.importKw = this.mayImport ? this.day.importKw : 0
  }

  private setDay(day: number): void {
    const { calendar } = this.run.plant
    this.day.set(day)
    this.from = day * calendar.stepsPerDay
    this.to = this.from + calendar.stepsPerDay
    this.year = yearOfDay(calendar, day)
    this.followDay()
  }

  private followDay(): void {
    const { model } = this.day
    this.importKw = this.mayImport ? this.day.importKw : 0
    this.upKw = model.capacity > 0 ? Math.max(0, model.outKw(model.mostDrawKw)) : 0
    this.downKw = model.capacity > 0 ? model.mostChargeKw * model.gridPerCharge : 0
  }
}
