/**
 * The steps that share a block, as a linear program in the state of charge s at their start. With the amounts r that
 * are held, the battery's flow f and the plant's net flow n, all at the connection, each period must keep
 *
 *   up:    f + Σr ≤ what the battery delivers,   n + Σr ≤ export limit,   Σ r·duration / cellsToGrid ≤ stored
 *   down:  Σr − f ≤ what the battery takes,      Σr − n ≤ import limit,   Σ r·duration · gridToCells ≤ capacity − stored
 *
 * with the energy at its start and at its end. It maximizes the pay for energy and reserves, plus the worth of what is
 * left. The cost of waking the battery is spread over its full power, as in the hull of a step without reserves.
 */
import { PARAMETER, type PiecewiseSimplex } from '@engine/dispatch/simplex/piecewise-simplex'
import { orderedOffKw } from '@engine/operation/market/curtailment-pay'
import type { HeldReserves } from '@engine/plant/run'
import { TINY_KW } from '@engine/plant/step-model'
import type { Headroom } from './headroom'
import { meanIn, NetWorth } from './net-worth'
import type { Product, ReserveMarket } from './products'

/** What a period may do: the two bits together let it charge and draw at once, which only a relaxation may. */
export const IDLE = 0
export const CHARGE = 1
export const DRAW = 2
export const EITHER = CHARGE | DRAW

/** Steps that are planned as one, and their variables. A column of 0 is a variable that is left out. */
export class Period {
  from = 0
  to = 0
  mode = EITHER
  readonly worth = new NetWorth()
  draw = 0
  gridCharge = 0
  ownCharge = 0
  sold = 0
  /** Generation that an order curtails, and that is paid for. */
  paid = 0
  /** At the connection: the generation that is left after the idle load, or what is lacking for it. */
  spareKw = 0
  baseKw = 0
  leastNetKw = 0
  /** For each product. */
  readonly held: Int32Array

  constructor(products: number) {
    this.held = new Int32Array(products)
  }
}

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class StageProgram {
  readonly periods: Period[] = []
  count = 0
  /** The least that the cells can hold in any of its steps. */
  capacity = 0
  /** Of the solution, with the worth of what is left. Only differences within one stage have a meaning. */
  gain = 0
  /** The worth of stored energy at the end of the stage: see `PiecewiseSimplex.addRow`. */
  curve = 0
  /** Added to a step to give the one whose generation it expects. */
  sunShift = 0
  /** A token cost on each kWh that flows either way. */
  toll = 0
  /** The state of charge that the program starts from. */
  stored = 0
  /** For each kW at the cells, with the cost of waking: the battery's flow, and the change in the net flow. */
  private flowPerDraw = 0
  private netPerDraw = 0
  private netPerGridCharge = 0
  private netPerOwnCharge = 0
  private columns = 0
  /** The state of charge after the periods so far, for each unit of each column. */
  private level = new Float64Array(0)
  private readonly products: Product[]

  constructor(
    private readonly market: ReserveMarket,
    private readonly headroom: Headroom,
    private readonly simplex: PiecewiseSimplex,
  ) {
    this.products = market.products
    simplex.leastRate = 1e-11 * headroom.day.signals.typical
  }

  /** Divides the steps into periods of `stride`. False if there is no battery to plan for. */
  setSteps(from: number, to: number, stride: number): boolean {
    const { headroom, periods } = this
    const { model } = headroom.day
    headroom.setStep(to - 1)
    const lastCapacity = model.capacity
    headroom.setStep(from)
    this.capacity = Math.min(model.capacity, lastCapacity)
    this.count = 0
    for (let step = from; step < to; step += stride) {
      if (this.count === periods.length) periods.push(new Period(this.products.length))
      const period = periods[this.count++]
      period.from = step
      period.to = Math.min(to, step + stride)
      period.mode = EITHER
      period.worth.set(headroom.day.signals, step, period.to)
    }
    if (this.capacity <= TINY_KW || headroom.upKw <= 0 || headroom.downKw <= 0) return false
    const wakingPerCharge = (model.activeKw - model.idleKw) / model.mostChargeKw
    this.flowPerDraw = headroom.upKw / model.mostDrawKw
    this.netPerDraw = (headroom.upKw + model.idleKw) / model.mostDrawKw
    this.netPerGridCharge = model.gridPerCharge + wakingPerCharge
    this.netPerOwnCharge = model.exportPerCharge + wakingPerCharge
    return true
  }

  /** Each variable of the solution, by its column. */
  get values(): Float64Array {
    return this.simplex.values
  }

  /** Leaves the program ready for a sweep of s. */
  buildFromEmpty(): void {
    this.stored = 0
    this.addVariables()
    this.addRows()
  }

  solve(): void {
    this.addVariables()
    this.addRows()
    this.simplex.maximize()
    this.gain += this.simplex.gain
  }

  /** The same from a sweep's path, but that `gain` also has the worth of what is stored. */
  follow(path: number, end: number): void {
    this.addVariables()
    this.simplex.follow(path, end, this.stored)
    this.gain += this.simplex.gain
  }

  chargeKw({ gridCharge, ownCharge }: Period): number {
    return this.values[gridCharge] + this.values[ownCharge]
  }

  /** Whether the solution counts on more than the period can earn, by doing two things at once. */
  isRelaxed(period: Period): boolean {
    const { values } = this
    const { worth } = period
    if (period.mode !== EITHER) return false
    if (values[period.draw] > TINY_KW && this.chargeKw(period) > TINY_KW) return true
    if (!worth.isLoose) return false
    const netKw =
      period.baseKw +
      values[period.sold] +
      this.netPerDraw * values[period.draw] -
      this.netPerGridCharge * values[period.gridCharge]
    return worth.hullAt(netKw) - worth.at(netKw) > 1e-6 * this.headroom.upKw * this.headroom.day.signals.typical
  }

  write(cellsKw: Float64Array, { heldKw }: HeldReserves): void {
    const { values } = this
    for (let k = 0; k < this.count; k++) {
      const period = this.periods[k]
      const flowKw = this.chargeKw(period) - values[period.draw]
      for (let step = period.from; step < period.to; step++) {
        cellsKw[step] = flowKw
        for (let p = 0; p < heldKw.length; p++) heldKw[p][step] = values[period.held[p]]
      }
    }
  }

  private addVariables(): void {
    const { count, periods } = this
    this.simplex.reset()
    this.gain = 0
    this.columns = 0
    for (let k = 0; k < count; k++) {
      this.headroom.setLimits(periods[k].from, periods[k].to)
      this.addFlows(periods[k])
      this.addAmounts(k)
    }
  }

  private addRows(): void {
    const { count, periods, simplex } = this
    simplex.beginRows(11 * count + 1)
    if (this.level.length <= this.columns) this.level = new Float64Array(2 * this.columns + 1)
    const { level } = this
    for (let j = 1; j <= this.columns; j++) level[j] = 0
    level[PARAMETER] = 1
    for (let k = 0; k < count; k++) {
      const period = periods[k]
      this.headroom.setLimits(period.from, period.to)
      this.addPowerLimits(period)
      if (k === 0 || this.changesAmounts(k)) this.addEnergyLimits(period, false)
      this.advanceLevel(period)
      this.addEnergyLimits(period, true)
    }
    const row = simplex.addRow(this.stored, this.curve)
    for (let j = 0; j <= this.columns; j++) simplex.numbers[row + j] = level[j]
  }

  private addVariable(most: number, gainPerKw: number): number {
    if (most <= TINY_KW) return 0
    this.columns = this.simplex.addVariable(most, gainPerKw)
    return this.columns
  }

  /** Where the net flow has one price, that goes to the variables, and spares a row. */
  private addFlows(period: Period): void {
    const { day, upKw } = this.headroom
    const { model, origin } = day
    const { from, to, mode, worth } = period
    const steps = to - from
    const generatedKw = meanIn(day.generatedKw, from + this.sunShift, to + this.sunShift)
    const besideKw = model.besideKw(generatedKw, model.idleKw)
    const spareKw = besideKw > 0 ? besideKw : 0
    const baseKw = besideKw - spareKw
    const drawKw = mode & DRAW ? model.mostDrawKw : 0
    const chargeKw = mode & CHARGE ? model.mostChargeKw : 0
    const importableKw = day.gridCharging ? Math.max(0, (day.importKw + baseKw) / this.netPerGridCharge) : 0
    // Generation goes first, unless importing is paid for.
    const lackingKw = worth.buy < 0 || !(worth.buy < worth.sell) ? chargeKw : chargeKw - spareKw / this.netPerOwnCharge
    const gridChargeKw = Math.max(0, Math.min(importableKw, lackingKw))
    period.spareKw = spareKw
    period.baseKw = baseKw
    period.leastNetKw = baseKw - gridChargeKw * this.netPerGridCharge
    const mostNetKw = besideKw + (drawKw > 0 ? upKw + model.idleKw : 0)
    worth.setHull(period.leastNetKw, Math.max(baseKw, Math.min(day.exportKw, mostNetKw)))
    if (worth.isLoose) this.gain += steps * (worth.hullAt(baseKw) - worth.at(baseKw))
    const price = worth.end === 2 ? worth.pieces[0] : 0
    const premium = origin === null ? 0 : meanIn(origin.premium, from, to) * this.flowPerDraw
    const assured = origin === null ? 0 : meanIn(origin.assured, from, to) * model.cellsToGrid
    period.draw = this.addVariable(drawKw, steps * (price * this.netPerDraw - day.drawCost - premium - this.toll))
    period.gridCharge = this.addVariable(gridChargeKw, steps * (-price * this.netPerGridCharge - this.toll))
    period.ownCharge = this.addVariable(spareKw > 0 ? chargeKw : 0, steps * (assured - this.toll))
    period.sold = this.addVariable(spareKw, steps * price)
    const pay = day.signals.curtailmentPay === null ? 0 : day.signals.curtailmentPay[from]
    period.paid = pay > 0 ? this.addVariable(orderedOffKw(day.limits, model, generatedKw, from), steps * pay) : 0
  }

  /** One variable for each block that starts in the period and pays. */
  private addAmounts(k: number): void {
    const { products, periods, headroom } = this
    const { day, year } = headroom
    const { energy } = this.market
    const { from, held } = periods[k]
    for (let p = 0; p < products.length; p++) {
      const product = products[p]
      if (k > 0 && product.startsBlock[from] === 0) {
        held[p] = periods[k - 1].held[p]
        continue
      }
      let last = k
      while (last + 1 < this.count && product.startsBlock[periods[last + 1].from] === 0) last++
      const { to } = periods[last]
      let pay = meanIn(product.listed, from, to) * product.level[year]
      const isPaid = pay > 0
      if (product.calledShare > 0) {
        const upPay = meanIn(energy.market, from, to) - day.drawCost * day.model.drawPerOut
        pay += product.calledShare * (product.up * upPay - product.down * meanIn(energy.buy, from, to))
      }
      held[p] = isPaid ? this.addVariable(product.maxShare * day.model.powerKw, (to - from) * pay) : 0
    }
  }

  private changesAmounts(k: number): boolean {
    const { periods } = this
    for (let p = 0; p < this.products.length; p++) if (periods[k].held[p] !== periods[k - 1].held[p]) return true
    return false
  }

  /** Variables that are left out write to the parameter's column, so each row clears that last. */
  private addPowerLimits(period: Period): void {
    const { day, upKw, downKw, importKw } = this.headroom
    const { model, exportKw } = day
    const { spareKw, baseKw, worth } = period
    const { simplex } = this
    this.setFlow(simplex.addLimit(0, upKw), period, 1)
    this.setFlow(simplex.addLimit(0, downKw), period, -1)
    if (baseKw + spareKw + upKw > exportKw) this.setNet(simplex.addLimit(baseKw, exportKw), period, 1, true)
    if (downKw - baseKw > importKw) {
      const mostKw = Math.max(importKw, -baseKw)
      this.setNet(simplex.addLimit(-baseKw, mostKw), period, -1, true)
    }
    const table = this.simplex.numbers
    if (worth.end > 2) {
      const steps = period.to - period.from
      const row = simplex.addCurve(baseKw, worth.pieces, worth.end, steps)
      this.setNet(row, period, 1, false)
    }
    if (period.ownCharge > 0 || period.paid > 0) {
      const row = simplex.addLimit(0, spareKw)
      table[row + period.sold] = 1
      table[row + period.paid] = 1
      table[row + period.ownCharge] = this.netPerOwnCharge
      table[row + PARAMETER] = 0
    }
    if (period.mode === EITHER) {
      // Charging and drawing at once can pay. Each for a share of the period is the nearest that is concave.
      const row = simplex.addLimit(0, model.mostChargeKw)
      table[row + period.draw] = model.mostChargeKw / model.mostDrawKw
      table[row + period.gridCharge] = 1
      table[row + period.ownCharge] = 1
      table[row + PARAMETER] = 0
    }
  }

  private setFlow(row: number, period: Period, sign: number): void {
    const table = this.simplex.numbers
    const perCharge = -sign * this.headroom.day.model.gridPerCharge
    table[row + period.draw] = sign * this.flowPerDraw
    table[row + period.gridCharge] = perCharge
    table[row + period.ownCharge] = perCharge
    this.setAmounts(row, period, sign)
    table[row + PARAMETER] = 0
  }

  private setNet(row: number, period: Period, sign: number, withAmounts: boolean): void {
    const table = this.simplex.numbers
    table[row + period.draw] = sign * this.netPerDraw
    table[row + period.gridCharge] = -sign * this.netPerGridCharge
    table[row + period.sold] = sign
    if (withAmounts) this.setAmounts(row, period, sign)
    table[row + PARAMETER] = 0
  }

  private setAmounts(row: number, { held }: Period, sign: number): void {
    const { products } = this
    const table = this.simplex.numbers
    for (let p = 0; p < products.length; p++) table[row + held[p]] = sign > 0 ? products[p].up : products[p].down
  }

  private advanceLevel(period: Period): void {
    const { level, products } = this
    const { model } = this.headroom.day
    const steps = period.to - period.from
    level[period.draw] = -steps
    level[period.gridCharge] = steps
    level[period.ownCharge] = steps
    for (let p = 0; p < products.length; p++) {
      const { calledShare, up, down } = products[p]
      if (calledShare > 0)
        level[period.held[p]] += steps * calledShare * (down * model.gridToCells - up * model.drawPerOut)
    }
    level[PARAMETER] = 1
  }

  /** At a period's end these also keep the cells between empty and full, and so are needed without any amount. */
  private addEnergyLimits({ held }: Period, isEnd: boolean): void {
    const { level, products, columns } = this
    const { run, day } = this.headroom
    const { stepsPerHour } = run.plant.calendar
    const table = this.simplex.numbers
    for (let sign = -1; sign <= 1; sign += 2) {
      const perHour = stepsPerHour * (sign < 0 ? day.model.drawPerOut : day.model.gridToCells)
      let row = isEnd ? this.addLevelLimit(sign) : -1
      for (let p = 0; p < products.length; p++) {
        const product = products[p]
        if (held[p] === 0 || (sign < 0 ? product.up : product.down) === 0) continue
        if (row < 0) row = this.addLevelLimit(sign)
        table[row + held[p]] = product.durationHours * perHour
      }
      if (row >= 0) for (let j = 0; j <= columns; j++) table[row + j] += sign * level[j]
    }
  }

  private addLevelLimit(sign: number): number {
    return this.simplex.addLimit(sign * this.stored, sign < 0 ? 0 : this.capacity)
  }
}
