/**
 * Holds a plan to the plant's true physics, with its auxiliary loads. Flows are cut to what is possible, and each
 * block's amounts to what can be delivered in all of its steps. So whatever planned them, every kW that is paid is ready.
 */
import { orderedOffKw } from '@engine/operation/market/curtailment-pay'
import type { MarketSteps } from '@engine/operation/market/market-steps'
import type { HeldReserves } from '@engine/plant/run'
import { TINY_KW } from '@engine/plant/step-model'
import type { Headroom } from './headroom'
import { NetWorth } from './net-worth'
import { lastStart, nextStart, type Product, type ReserveMarket } from './products'

/** Less activation moves the stored energy, which can call for another cut. After so many, nothing is offered. */
const MAX_CUTS = 30
/** As a share of the battery's power. */
const ROUNDING = 1e-10

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class Delivery {
  /** The state of charge, in kW-steps. Set it before the first stage; each leaves it for the next. */
  stored = 0
  /** Grow by what the stages earn in all, less the cost of drawing, and by what reserves are paid. Per hour. */
  gain = 0
  pay = 0
  /** Steps from this one on belong to the next span, and earn nothing in this. */
  endStep = 0
  /** Nor do steps before this one, at which the state of charge is noted. */
  firstStep = 0
  firstStored = 0
  /** Of the step in hand: the power held, the energy that it needs in kW-hours, the power called, and the pay. */
  private upKw = 0
  private downKw = 0
  private upKwh = 0
  private downKwh = 0
  private calledUpKw = 0
  private calledDownKw = 0
  private stepPay = 0
  private readonly worth = new NetWorth()
  private readonly products: Product[]

  constructor(
    private readonly market: ReserveMarket,
    private readonly held: HeldReserves,
    private readonly headroom: Headroom,
    private readonly steps: MarketSteps,
  ) {
    this.products = market.products
  }

  /** The steps must not reach beyond one stage. */
  keep(from: number, to: number): void {
    const { stored, gain, pay } = this
    for (let cuts = 0; !this.passes(from, to, cuts < MAX_CUTS ? 1 - cuts * cuts * 1e-7 : 0); cuts++) {
      this.stored = stored
      this.gain = gain
      this.pay = pay
    }
  }

  /** False if an amount had to be cut, which is then also multiplied by `margin`. */
  private passes(from: number, to: number, margin: number): boolean {
    const { headroom } = this
    const { run, day } = headroom
    const { model, signals } = day
    const { cellsKw } = run
    const { ceilingKw } = run.operation
    const { called } = this.held
    const { stepHours } = run.plant.calendar
    const slack = ROUNDING * run.powerKw
    let passes = true
    for (let step = from; step < to; step++) {
      headroom.setStep(step)
      const { exportKw } = day
      this.sumAmounts(step)
      const generatedKw = day.generatedKw[step]
      const start = this.stored < model.capacity ? this.stored : model.capacity
      if (step === this.firstStep) this.firstStored = start
      const calledDrawKw = this.calledUpKw * model.drawPerOut
      const calledChargeKw = this.calledDownKw * model.gridToCells
      this.stored = start + calledChargeKw - calledDrawKw
      this.clipFlow(step)
      const flowKw = cellsKw[step]
      const end = this.stored + flowKw
      const outKw = flowKw < 0 ? model.outKw(-flowKw) : -flowKw * model.gridPerCharge

      // Generation gives way to reserve upwards, and is not curtailed so far that reserve downwards would be lost.
      const isNegative = signals.pvSell[step] < 0 || signals.buy[step] < 0
      let ceiling = isNegative ? this.steps.ceilingKw(step, flowKw) : exportKw
      if (this.downKw > 0) ceiling = Math.max(ceiling, this.downKw - headroom.importKw)
      const leastNetKw = model.netKw(generatedKw < 0 ? generatedKw : 0, flowKw, 0)
      const floorKw = Math.max(leastNetKw, day.gridCharging ? -day.importKw : 0)
      ceiling = Math.max(Math.min(ceiling, exportKw - this.upKw), Math.min(floorKw, exportKw))
      const uncurtailedKw = model.netKw(generatedKw, flowKw, -ceiling)
      const netKw = uncurtailedKw < ceiling ? uncurtailedKw : ceiling
      ceilingKw[step] = ceiling

      const upRoomKw = Math.min(headroom.upKw - outKw, exportKw - Math.max(netKw, -day.importKw))
      const downRoomKw = Math.min(headroom.downKw + outKw, headroom.importKw + netKw)
      const upRoomKwh = (start < end ? start : end) * model.cellsToGrid * stepHours
      const downRoomKwh = (model.capacity - (start > end ? start : end)) * model.gridPerCharge * stepHours
      if (this.upKw > 0 && (this.upKw > upRoomKw + slack || this.upKwh > upRoomKwh + slack)) {
        this.cut(step, 1, margin * shareThatFits(this.upKw, upRoomKw, this.upKwh, upRoomKwh + slack / 2))
        passes = false
      }
      if (this.downKw > 0 && (this.downKw > downRoomKw + slack || this.downKwh > downRoomKwh + slack)) {
        this.cut(step, -1, margin * shareThatFits(this.downKw, downRoomKw, this.downKwh, downRoomKwh + slack / 2))
        passes = false
      }
      if (called !== null) {
        called.drawKw[step] = calledDrawKw
        called.chargeKw[step] = calledChargeKw
      }
      this.stored = end > 0 ? end : 0
      if (step < this.firstStep || step >= this.endStep) continue

      this.worth.set(signals, step, step + 1)
      this.pay += this.stepPay
      this.gain += this.worth.at(netKw) + this.stepPay - day.drawCost * (calledDrawKw - (flowKw < 0 ? flowKw : 0))
      if (signals.curtailmentPay !== null && signals.curtailmentPay[step] > 0) {
        const orderedKw = orderedOffKw(day.limits, model, generatedKw, step)
        this.gain += signals.curtailmentPay[step] * Math.min(orderedKw, uncurtailedKw - netKw)
      }
      if (day.origin === null) continue
      if (flowKw < 0) this.gain -= day.origin.premium[step] * outKw
      else this.gain += day.origin.assured[step] * (flowKw - model.gridStoredKw) * model.cellsToGrid
    }
    return passes
  }

  private sumAmounts(step: number): void {
    const { products } = this
    const { heldKw } = this.held
    const { year } = this.headroom
    let upKw = 0
    let downKw = 0
    let upKwh = 0
    let downKwh = 0
    let calledUpKw = 0
    let calledDownKw = 0
    let pay = 0
    for (let p = 0; p < products.length; p++) {
      const kw = heldKw[p][step]
      if (kw === 0) continue
      const { up, down, durationHours, calledShare, listed, level } = products[p]
      upKw += up * kw
      downKw += down * kw
      upKwh += up * kw * durationHours
      downKwh += down * kw * durationHours
      calledUpKw += up * kw * calledShare
      calledDownKw += down * kw * calledShare
      pay += kw * listed[step] * level[year]
    }
    const { energy } = this.market
    this.upKw = upKw
    this.downKw = downKw
    this.upKwh = upKwh
    this.downKwh = downKwh
    this.calledUpKw = calledUpKw
    this.calledDownKw = calledDownKw
    this.stepPay = pay + calledUpKw * energy.market[step] - calledDownKw * energy.buy[step]
  }

  private clipFlow(step: number): void {
    const { run, day } = this.headroom
    const { model } = day
    const generatedKw = day.generatedKw[step]
    const wantedKw = run.cellsKw[step]
    let flowKw = 0
    if (wantedKw > 0) {
      const suppliedKw = model.chargeTo(generatedKw, day.gridCharging ? -day.importKw : 0)
      flowKw = Math.min(wantedKw, model.mostChargeKw, model.capacity - this.stored, suppliedKw)
      if (flowKw <= 10 * TINY_KW) flowKw = 0
    } else if (wantedKw < 0) {
      const exportableKw = model.drawTo(Math.min(0, generatedKw), day.exportKw)
      flowKw = -Math.min(-wantedKw, model.mostDrawKw, this.stored, exportableKw)
      if (-flowKw <= model.activeKw + 10 * TINY_KW) flowKw = 0
    }
    run.cellsKw[step] = flowKw
  }

  /** Scales the products of one direction through their blocks. */
  private cut(step: number, sign: number, share: number): void {
    const { products } = this
    for (let p = 0; p < products.length; p++) {
      const { up, down, startsBlock } = products[p]
      if ((sign > 0 ? up : down) === 0) continue
      const heldKw = this.held.heldKw[p]
      const kw = heldKw[step] * share
      for (let at = lastStart(startsBlock, step), end = nextStart(startsBlock, step); at < end; at++)
        heldKw[at] = kw > TINY_KW ? kw : 0
    }
  }
}

function shareThatFits(kw: number, roomKw: number, kwh: number, roomKwh: number): number {
  return roomKwh < 0 ? 0 : Math.max(0, Math.min(1, roomKw / kw, kwh > 0 ? roomKwh / kwh : 1))
}
