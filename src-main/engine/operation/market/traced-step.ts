/**
 * A step whose gain has more corners than `MarketSteps` knows: those of the converter's curve, or of pay for curtailed
 * energy. This finds the flows at which the gain can bend, and asks the step model what each earns.
 */
import { MAX_POINTS } from '@engine/dispatch/curve-layout'
import { options } from '@engine/dispatch/step-options'
import type { StepModel } from '@engine/plant/step-model'
import { orderedOffKw } from './curtailment-pay'
import { GAP_KW, type MarketDay } from './market-day'
import { isOrdinary } from './ordinary-step'
import { StepTerms } from './step-terms'

/** Wakes the battery, and moves nothing. */
const WAKING_KW = 1e-30

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class TracedStep {
  private readonly terms = new StepTerms()
  private readonly model: StepModel
  /** What an order keeps the generators from selling, and its pay. */
  private orderedKw = 0
  private pay = 0
  /** The sizes of one side's flows, in rising order, between these two. */
  private readonly flows = new Float64Array(MAX_POINTS)
  private count = 0
  private leastKw = 0
  private mostKw = 0

  constructor(private readonly day: MarketDay) {
    this.model = day.model
  }

  isNeeded(step: number): boolean {
    const { curtailmentPay } = this.day.signals
    return this.model.partLoad !== null || (curtailmentPay !== null && curtailmentPay[step] > 0)
  }

  /** As `StorageProblem.describe`. */
  describe(step: number, sunStep: number): boolean {
    const { day, model, terms } = this
    this.setStep(step, sunStep)
    let mayCharge = true
    let mayDraw = true
    if (this.pay === 0 && isOrdinary(day, step)) {
      const { pvKw, sell, buy } = terms
      const leeway = model.partLoad === null ? 1 : model.partLoad.leeway
      const ownPrice = model.besideKw(pvKw, 0) > day.exportKw ? 0 : sell * model.exportPerCharge
      mayCharge =
        (day.gridCharging && buy * model.gridPerCharge < options.highValue * leeway) ||
        (pvKw > 0 && ownPrice < options.highValue * leeway)
      mayDraw =
        (buy > sell && pvKw < model.idleKw ? buy : sell) * model.cellsToGrid * leeway - day.drawCost > options.lowValue
      if (!mayCharge && !mayDraw) return false
    }
    options.count = 0
    if (mayCharge) this.addCharging()
    options.idle = options.count
    options.add(0, this.chargingGain(0))
    if (mayDraw) this.addDrawing()
    return true
  }

  /** As `MarketSteps.ceilingKw`. */
  ceilingKw(step: number, cellsKw: number): number {
    const { day, terms } = this
    this.setStep(step, step)
    if (cellsKw < 0) return Math.min(day.exportKw, Math.max(terms.sellsKw, this.aloneKw(-cellsKw)))
    return terms.importPays && this.importFirstGain(cellsKw) > this.ownFirstGain(cellsKw)
      ? -day.importKw
      : terms.sellsKw
  }

  private setStep(step: number, sunStep: number): void {
    const { day, terms } = this
    const { curtailmentPay } = day.signals
    terms.set(day, step, sunStep)
    this.pay = curtailmentPay === null ? 0 : curtailmentPay[step]
    this.orderedKw = this.pay > 0 ? orderedOffKw(day.limits, this.model, terms.pvKw, step) : 0
  }

  private payFor(curtailedKw: number): number {
    return curtailedKw > 0 ? this.pay * (curtailedKw < this.orderedKw ? curtailedKw : this.orderedKw) : 0
  }

  private ownFirstGain(chargeKw: number): number {
    const { model, terms } = this
    const netKw = model.netKw(terms.pvKw, chargeKw, 0)
    const premium = terms.assured * (chargeKw - model.gridStoredKw) * model.cellsToGrid
    return terms.worth(netKw) + this.payFor(netKw - terms.sellsKw) + premium
  }

  private importFirstGain(chargeKw: number): number {
    const { model, terms } = this
    const netKw = model.netKw(terms.pvKw, chargeKw, this.day.importKw)
    return -terms.buy * model.gridInKw + this.payFor(netKw + model.gridInKw)
  }

  private chargingGain(chargeKw: number): number {
    const gain = this.ownFirstGain(chargeKw)
    return this.terms.importPays ? Math.max(gain, this.importFirstGain(chargeKw)) : gain
  }

  /** The net flow with all generation curtailed. */
  private aloneKw(drawKw: number): number {
    return this.model.netKw(Math.min(0, this.terms.pvKw), -drawKw, 0)
  }

  private drawingGain(drawKw: number): number {
    const { model, terms } = this
    const netKw = model.netKw(terms.pvKw, -drawKw, 0)
    const gain = terms.worth(netKw) - drawKw * this.day.drawCost - terms.premium * model.deliveredKw
    if (netKw <= terms.sellsKw) return gain
    const dumpedKw = Math.max(0, this.aloneKw(drawKw) - terms.sellsKw)
    return gain + dumpedKw * terms.sell + this.payFor(netKw - terms.sellsKw - dumpedKw)
  }

  private begin(leastKw: number, mostKw: number): boolean {
    this.leastKw = leastKw
    this.mostKw = mostKw
    this.count = 0
    return mostKw > leastKw + GAP_KW
  }

  private note(kw: number): void {
    if (!(kw > this.leastKw + GAP_KW && kw < this.mostKw - GAP_KW)) return
    const { flows } = this
    let at = 0
    while (at < this.count && flows[at] < kw - GAP_KW) at++
    if (at < this.count && flows[at] < kw + GAP_KW) return
    for (let i = this.count++; i > at; i--) flows[i] = flows[i - 1]
    flows[at] = kw
  }

  private addCharging(): void {
    const { day, model, terms } = this
    const { pvKw, sellsKw, firmKw } = terms
    const { partLoad } = model
    if (!this.begin(0, Math.min(day.mostKw, model.chargeTo(pvKw, day.gridCharging ? -day.importKw : 0)))) return
    const ownKw = model.ownChargeKw(pvKw)
    if (ownKw > 0) {
      this.note(ownKw)
      this.note(model.chargeTo(pvKw, sellsKw))
      if (firmKw > 0) this.note(model.chargeTo(pvKw, firmKw))
      if (this.orderedKw > 0) this.note(model.chargeTo(pvKw, sellsKw + this.orderedKw))
    }
    if (terms.importPays) this.note(model.chargeTo(0, -day.importKw))
    for (let i = 0; partLoad !== null && i < partLoad.chargePoints.length; i++) {
      this.note(partLoad.chargePoints[i] * partLoad.ratedKw + (model.isShared ? ownKw : 0))
      if (model.isShared && ownKw > 0) this.note(model.chargeTo(pvKw, partLoad.outPoints[i] * partLoad.ratedKw))
    }
    options.leastChargeGain = this.chargingGain(WAKING_KW)
    options.add(this.mostKw, this.chargingGain(this.mostKw))
    for (let i = this.count - 1; i >= 0; i--) options.add(this.flows[i], this.chargingGain(this.flows[i]))
  }

  /** Beyond what sells, a draw is of use only to make room for a negative price. */
  private addDrawing(): void {
    const { day, model, terms } = this
    const { pvKw, sellsKw, firmKw } = terms
    const { partLoad, activeKw } = model
    const nightKw = Math.min(0, pvKw)
    const sellsAtKw = model.drawTo(pvKw, sellsKw)
    const usefulKw = options.lowValue < 0 ? model.drawTo(nightKw, day.exportKw) : sellsAtKw
    if (!this.begin(activeKw, Math.min(model.mostDrawKw, model.capacity, usefulKw))) return
    if (pvKw < 0) this.note(model.drawTo(pvKw, 0))
    if (firmKw > 0) this.note(model.drawTo(pvKw, firmKw))
    if (options.lowValue < 0) {
      this.note(sellsAtKw)
      this.note(model.drawTo(nightKw, sellsKw))
    }
    for (let i = 0; partLoad !== null && i < partLoad.outPoints.length; i++) {
      const outKw = partLoad.outPoints[i] * partLoad.ratedKw
      this.note(model.isShared ? model.drawTo(pvKw, outKw) : model.drawFor(outKw))
    }
    options.leastDrawKw = activeKw
    options.leastDrawGain = this.drawingGain(activeKw || WAKING_KW)
    for (let i = 0; i < this.count; i++) options.add(-this.flows[i], this.drawingGain(this.flows[i]))
    options.add(-this.mostKw, this.drawingGain(this.mostKw))
  }
}
