/** The steps that share a block, in periods, with the battery that they have. */
import { TINY_KW } from '@engine/plant/step-model'
import type { Headroom } from './headroom'
import { NetWorth } from './net-worth'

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
  /** For each product. */
  readonly held: Int32Array
  /** A bit for each product: whether a block starts here, and whether that has a variable. */
  starting = 0
  offered = 0
  /** At the connection: the generation that is left after the idle load, or what is lacking for it. */
  spareKw = 0
  baseKw = 0
  /** The limits on the net flow, if all reserve is called. */
  exportKw = 0
  importKw = 0

  constructor(products: number) {
    this.held = new Int32Array(products)
  }
}

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class Stage {
  readonly periods: Period[] = []
  count = 0
  /** The least that the cells can hold in any of its steps. */
  capacity = 0
  /** For each kW at the cells, with the cost of waking: the battery's flow, and the change in the net flow. */
  flowPerDraw = 0
  netPerDraw = 0
  netPerGridCharge = 0
  netPerOwnCharge = 0
  /** Whether the hull of any period's net flow lies above its worth. */
  isLoose = false
  /** Changes whenever the battery's powers or losses do. */
  battery = 0
  private upKw = 0
  private downKw = 0
  private idleKw = 0
  private activeKw = 0
  private cellsToGrid = 0

  constructor(
    readonly headroom: Headroom,
    private readonly products: number,
  ) {}

  /** Divides the steps into periods of `stride`. False if there is no battery to plan for. */
  set(from: number, to: number, stride: number): boolean {
    const { headroom, periods } = this
    const { model } = headroom.day
    headroom.setStep(to - 1)
    const lastCapacity = model.capacity
    headroom.setStep(from)
    this.capacity = model.capacity < lastCapacity ? model.capacity : lastCapacity
    let count = 0
    for (let step = from; step < to; step += stride) {
      if (count === periods.length) periods.push(new Period(this.products))
      const period = periods[count++]
      period.from = step
      period.to = step + stride < to ? step + stride : to
      period.mode = EITHER
    }
    this.count = count
    if (this.capacity <= TINY_KW || headroom.upKw <= 0 || headroom.downKw <= 0) return false
    const hasSameLoads = model.idleKw === this.idleKw && model.activeKw === this.activeKw
    const hasSamePowers = headroom.upKw === this.upKw && headroom.downKw === this.downKw
    if (!hasSameLoads || !hasSamePowers || model.cellsToGrid !== this.cellsToGrid) this.followBattery()
    return true
  }

  /** Notes the columns that a plan is read from, at `from` in `list`. Returns where they end. */
  noteColumns(list: number[], from: number): number {
    let at = from
    for (let k = 0; k < this.count; k++) {
      const { draw, gridCharge, ownCharge, held } = this.periods[k]
      list[at++] = draw
      list[at++] = gridCharge
      list[at++] = ownCharge
      for (let p = 0; p < this.products; p++) list[at++] = held[p]
    }
    return at
  }

  takeColumns(list: number[], from: number): void {
    for (let k = 0, at = from; k < this.count; k++) {
      const period = this.periods[k]
      const { held } = period
      period.draw = list[at++]
      period.gridCharge = list[at++]
      period.ownCharge = list[at++]
      period.worth.isLoose = false
      for (let p = 0; p < this.products; p++) held[p] = list[at++]
    }
  }

  private followBattery(): void {
    const { upKw, downKw, day } = this.headroom
    const { model } = day
    this.battery++
    this.upKw = upKw
    this.downKw = downKw
    this.idleKw = model.idleKw
    this.activeKw = model.activeKw
    this.cellsToGrid = model.cellsToGrid
    const wakingPerCharge = (model.activeKw - model.idleKw) / model.mostChargeKw
    this.flowPerDraw = upKw / model.mostDrawKw
    this.netPerDraw = (upKw + model.idleKw) / model.mostDrawKw
    this.netPerGridCharge = model.gridPerCharge + wakingPerCharge
    this.netPerOwnCharge = model.exportPerCharge + wakingPerCharge
  }
}
