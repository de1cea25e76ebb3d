/**
 * A stage as a linear program in the state of charge s at its start. It maximizes the pay for energy and reserves, plus
 * the worth of what is left, within `StageRows`. The cost of waking the battery is spread over its full power, as in the
 * hull of a step without reserves.
 */
import type { PiecewiseSimplex } from '@engine/dispatch/simplex/piecewise-simplex'
import { orderedOffKw } from '@engine/operation/market/curtailment-pay'
import type { HeldReserves } from '@engine/plant/run'
import { TINY_KW } from '@engine/plant/step-model'
import { meanIn } from './net-worth'
import type { Product, ReserveMarket } from './products'
import { CHARGE, DRAW, EITHER, type Period, type Stage } from './stage'
import { StageRows } from './stage-rows'

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class StageProgram {
  /** Of the solution, with the worth of what is left. Only differences within one stage have a meaning. */
  gain = 0
  /** The worth of stored energy at the end of the stage: see `PiecewiseSimplex.setPieces`. */
  curve = 0
  /** Added to a step to give the one whose generation it expects. */
  sunShift = 0
  /** A token cost on each kWh that flows either way. */
  toll = 0
  private readonly rows: StageRows
  private readonly products: Product[]

  constructor(
    private readonly market: ReserveMarket,
    private readonly stage: Stage,
    private readonly simplex: PiecewiseSimplex,
  ) {
    this.products = market.products
    this.rows = new StageRows(stage, market.products, simplex)
    simplex.leastRate = 1e-11 * stage.headroom.day.signals.typical
  }

  /** Leaves the program in the simplex. */
  build(): void {
    this.addVariables()
    this.rows.write(this.curve)
  }

  solve(): void {
    this.build()
    this.simplex.maximize()
    this.gain += this.simplex.gain
  }

  drawKw({ draw }: Period): number {
    return this.simplex.values[draw]
  }

  chargeKw({ gridCharge, ownCharge }: Period): number {
    const { values } = this.simplex
    return values[gridCharge] + values[ownCharge]
  }

  /** Whether the solution counts on more than the period can earn, by doing two things at once. */
  isRelaxed(period: Period): boolean {
    if (period.mode !== EITHER) return false
    return (
      (this.drawKw(period) > TINY_KW && this.chargeKw(period) > TINY_KW) ||
      (period.worth.isLoose && this.isOnHull(period))
    )
  }

  write(cellsKw: Float64Array, { heldKw }: HeldReserves): void {
    const { values } = this.simplex
    const { count, periods } = this.stage
    for (let k = 0; k < count; k++) {
      const period = periods[k]
      const { held } = period
      const flowKw = this.chargeKw(period) - this.drawKw(period)
      for (let step = period.from; step < period.to; step++) {
        cellsKw[step] = flowKw
        for (let p = 0; p < heldKw.length; p++) heldKw[p][step] = values[held[p]]
      }
    }
  }

  private isOnHull({ worth, baseKw, sold, draw, gridCharge }: Period): boolean {
    const { values } = this.simplex
    const { netPerDraw, netPerGridCharge, headroom } = this.stage
    const netKw = baseKw + values[sold] + netPerDraw * values[draw] - netPerGridCharge * values[gridCharge]
    return worth.hullAt(netKw) - worth.at(netKw) > 1e-6 * headroom.upKw * headroom.day.signals.typical
  }

  /** Describes the periods and their variables, and starts `gain` from what the hulls add. */
  addVariables(): void {
    const { count, periods } = this.stage
    this.simplex.clearVariables()
    this.gain = 0
    this.stage.isLoose = false
    for (let k = 0; k < count; k++) {
      this.addFlows(periods[k])
      this.addAmounts(k)
    }
  }

  /** Where the net flow has one price, that goes to the variables, and spares a row. */
  private addFlows(period: Period): void {
    const { stage, simplex, toll } = this
    const { headroom } = stage
    const { day, upKw } = headroom
    const { model, origin } = day
    const { from, to, mode, worth } = period
    const steps = to - from
    headroom.setLimits(from, to)
    worth.set(day.signals, from, to)
    const generatedKw = meanIn(day.generatedKw, from + this.sunShift, to + this.sunShift)
    const besideKw = model.besideKw(generatedKw, model.idleKw)
    const spareKw = besideKw > 0 ? besideKw : 0
    const baseKw = besideKw - spareKw
    const drawKw = mode & DRAW ? model.mostDrawKw : 0
    const chargeKw = mode & CHARGE ? model.mostChargeKw : 0
    const importableKw = day.gridCharging ? (day.importKw + baseKw) / stage.netPerGridCharge : 0
    // Generation goes first, unless importing is paid for.
    const lackingKw = worth.buy < worth.sell && worth.buy >= 0 ? chargeKw - spareKw / stage.netPerOwnCharge : chargeKw
    const leastKw = importableKw < lackingKw ? importableKw : lackingKw
    const gridChargeKw = leastKw > 0 ? leastKw : 0
    period.spareKw = spareKw
    period.baseKw = baseKw
    period.exportKw = day.exportKw
    period.importKw = headroom.importKw
    const reachKw = besideKw + (drawKw > 0 ? upKw + model.idleKw : 0)
    const mostNetKw = reachKw < day.exportKw ? reachKw : day.exportKw
    worth.lowKw = baseKw - gridChargeKw * stage.netPerGridCharge
    worth.highKw = mostNetKw > baseKw ? mostNetKw : baseKw
    worth.setHull()
    if (worth.isLoose) {
      stage.isLoose = true
      this.gain += steps * (worth.hullAt(baseKw) - worth.at(baseKw))
    }
    const price = worth.end === 2 ? worth.pieces[0] : 0
    const premium = origin === null ? 0 : meanIn(origin.premium, from, to) * stage.flowPerDraw
    const assured = origin === null ? 0 : meanIn(origin.assured, from, to) * model.cellsToGrid
    period.draw = simplex.addVariable(drawKw, steps * (price * stage.netPerDraw - day.drawCost - premium - toll))
    period.gridCharge = simplex.addVariable(gridChargeKw, steps * (-price * stage.netPerGridCharge - toll))
    period.ownCharge = simplex.addVariable(spareKw > 0 ? chargeKw : 0, steps * (assured - toll))
    period.sold = simplex.addVariable(spareKw, steps * price)
    const pay = day.signals.curtailmentPay === null ? 0 : day.signals.curtailmentPay[from]
    period.paid = pay > 0 ? simplex.addVariable(orderedOffKw(day.limits, model, generatedKw, from), steps * pay) : 0
  }

  /** One variable for each block that starts in the period and pays. */
  private addAmounts(k: number): void {
    const { products, simplex } = this
    const { count, periods, headroom } = this.stage
    const { day, year } = headroom
    const { energy } = this.market
    const period = periods[k]
    const { from, held } = period
    let starting = 0
    let offered = 0
    for (let p = 0; p < products.length; p++) {
      const product = products[p]
      if (k > 0 && product.startsBlock[from] === 0) {
        held[p] = periods[k - 1].held[p]
        continue
      }
      let last = k
      while (last + 1 < count && product.startsBlock[periods[last + 1].from] === 0) last++
      const { to } = periods[last]
      let pay = meanIn(product.listed, from, to) * product.level[year]
      const mostKw = pay > 0 ? product.maxShare * day.model.powerKw : 0
      if (product.calledShare > 0) {
        const upPay = meanIn(energy.market, from, to) - day.drawCost * day.model.drawPerOut
        pay += product.calledShare * (product.up * upPay - product.down * meanIn(energy.buy, from, to))
      }
      const column = simplex.addVariable(mostKw, (to - from) * pay)
      held[p] = column
      starting |= 1 << p
      if (column > 0) offered |= 1 << p
    }
    period.starting = starting
    period.offered = offered
  }
}
