/**
 * The rows of a stage's program. With the amounts r that are held, the battery's flow f and the plant's net flow n, all
 * at the connection, each period must keep
 *
 *   up:    f + Σr ≤ what the battery delivers,   n + Σr ≤ export limit,   Σ r·duration / cellsToGrid ≤ stored
 *   down:  Σr − f ≤ what the battery takes,      Σr − n ≤ import limit,   Σ r·duration · gridToCells ≤ capacity − stored
 *
 * with the energy at its start and at its end. Most stages differ from the last only in their prices and their sun, so
 * the coefficients are written only when the stage's shape changes.
 */
import { PARAMETER, type PiecewiseSimplex } from '@engine/dispatch/simplex/piecewise-simplex'
import type { Product } from './products'
import { EITHER, type Period, type Stage } from './stage'

/** The rows that not every period needs. */
const EXPORT = 1
const IMPORT = 2
const WORTH = 4
const SPARE = 8
const SHARES = 16
const MOST_ROWS_PER_PERIOD = 11

export class StageRows {
  /** What the coefficients were written for: three numbers for each period. */
  private readonly shape: number[] = []
  private count = 0
  private battery = 0
  /** For each period: its first row that `setLimits` sets. */
  private readonly firstRows: number[] = []
  /** The rows that hold the capacity. */
  private readonly fullRows: number[] = []
  private fullCount = 0
  private capacity = 0
  private curveRow = 0
  /** The state of charge after the periods so far, for each unit of each column. */
  private level = new Float64Array(0)

  constructor(
    private readonly stage: Stage,
    private readonly products: Product[],
    private readonly simplex: PiecewiseSimplex,
  ) {}

  /** Call it after the variables. `curve` is the worth of stored energy at the end: see `PiecewiseSimplex.setPieces`. */
  write(curve: number): void {
    const { stage, simplex, shape } = this
    const { count, periods, battery, capacity } = stage
    let isSame = count === this.count && battery === this.battery
    for (let k = 0; k < count; k++) {
      const period = periods[k]
      const kind = this.rowsOf(period) | (flowsOf(period) << 5) | ((period.to - period.from) << 10)
      if (
        isSame &&
        shape[3 * k] === kind &&
        shape[3 * k + 1] === period.starting &&
        shape[3 * k + 2] === period.offered
      )
        continue
      isSame = false
      shape[3 * k] = kind
      shape[3 * k + 1] = period.starting
      shape[3 * k + 2] = period.offered
    }
    if (!isSame) this.writeCoefficients()
    if (!isSame || capacity !== this.capacity) {
      this.capacity = capacity
      for (let i = 0; i < this.fullCount; i++) simplex.setLimit(this.fullRows[i], 0, capacity)
    }
    for (let k = 0; k < count; k++)
      if (shape[3 * k] & (EXPORT | IMPORT | WORTH | SPARE)) this.setLimits(periods[k], shape[3 * k], this.firstRows[k])
    simplex.setPieces(this.curveRow, curve)
  }

  private rowsOf(period: Period): number {
    const { upKw, downKw } = this.stage.headroom
    return (
      (period.baseKw + period.spareKw + upKw > period.exportKw ? EXPORT : 0) |
      (downKw - period.baseKw > period.importKw ? IMPORT : 0) |
      (period.worth.end > 2 ? WORTH : 0) |
      (period.ownCharge > 0 || period.paid > 0 ? SPARE : 0) |
      (period.mode === EITHER ? SHARES : 0)
    )
  }

  private setLimits(period: Period, rows: number, first: number): void {
    const { simplex } = this
    const { baseKw, worth } = period
    let row = first
    if (rows & EXPORT) simplex.setLimit(row++, baseKw, period.exportKw)
    if (rows & IMPORT) simplex.setLimit(row++, -baseKw, Math.max(period.importKw, -baseKw))
    if (rows & WORTH) simplex.setCurve(row++, baseKw, worth.pieces, worth.end, period.to - period.from)
    if (rows & SPARE) simplex.setLimit(row, 0, period.spareKw)
  }

  private writeCoefficients(): void {
    const { stage, simplex } = this
    const { count, periods } = stage
    const { columns } = simplex
    this.count = count
    this.battery = stage.battery
    this.fullCount = 0
    simplex.clearRows(MOST_ROWS_PER_PERIOD * count + 1)
    if (this.level.length < columns) this.level = new Float64Array(2 * columns)
    const { level } = this
    for (let j = 1; j < columns; j++) level[j] = 0
    level[PARAMETER] = 1
    for (let k = 0; k < count; k++) {
      const period = periods[k]
      this.addPowerRows(period, this.shape[3 * k])
      this.firstRows[k] = simplex.rows
      this.addNetRows(period, this.shape[3 * k])
      if (k === 0 || period.offered !== 0) this.addEnergyRows(period, false)
      this.advanceLevel(period)
      this.addEnergyRows(period, true)
    }
    this.curveRow = simplex.rows
    const at = simplex.addRow(0)
    for (let j = 0; j < columns; j++) simplex.numbers[at + j] = level[j]
  }

  /** Variables that are left out write to the parameter's column, so each row clears that last. */
  private addPowerRows(period: Period, rows: number): void {
    const { simplex, stage } = this
    const { numbers } = simplex
    const { upKw, downKw, day } = stage.headroom
    const { model } = day
    for (let sign = 1; sign >= -1; sign -= 2) {
      const at = simplex.addRow(sign > 0 ? upKw : downKw)
      numbers[at + period.draw] = sign * stage.flowPerDraw
      numbers[at + period.gridCharge] = -sign * model.gridPerCharge
      numbers[at + period.ownCharge] = -sign * model.gridPerCharge
      this.setAmounts(at, period, sign)
    }
    if (rows & SHARES) {
      // Charging and drawing at once can pay. Each for a share of the period is the nearest that is concave.
      const at = simplex.addRow(model.mostChargeKw)
      numbers[at + period.draw] = model.mostChargeKw / model.mostDrawKw
      numbers[at + period.gridCharge] = 1
      numbers[at + period.ownCharge] = 1
      numbers[at + PARAMETER] = 0
    }
  }

  /** In the order of `setLimits`. */
  private addNetRows(period: Period, rows: number): void {
    if (rows & EXPORT) this.setAmounts(this.addNetRow(period, 1), period, 1)
    if (rows & IMPORT) this.setAmounts(this.addNetRow(period, -1), period, -1)
    if (rows & WORTH) this.addNetRow(period, 1)
    if (rows & SPARE) {
      const { numbers } = this.simplex
      const at = this.simplex.addRow(0)
      numbers[at + period.sold] = 1
      numbers[at + period.paid] = 1
      numbers[at + period.ownCharge] = this.stage.netPerOwnCharge
      numbers[at + PARAMETER] = 0
    }
  }

  private addNetRow(period: Period, sign: number): number {
    const { numbers } = this.simplex
    const at = this.simplex.addRow(0)
    numbers[at + period.draw] = sign * this.stage.netPerDraw
    numbers[at + period.gridCharge] = -sign * this.stage.netPerGridCharge
    numbers[at + period.sold] = sign
    numbers[at + PARAMETER] = 0
    return at
  }

  private setAmounts(at: number, { held }: Period, sign: number): void {
    const { products } = this
    const { numbers } = this.simplex
    for (let p = 0; p < products.length; p++) numbers[at + held[p]] = sign > 0 ? products[p].up : products[p].down
    numbers[at + PARAMETER] = 0
  }

  private advanceLevel(period: Period): void {
    const { level, products } = this
    const { model } = this.stage.headroom.day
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
  private addEnergyRows({ held }: Period, isEnd: boolean): void {
    const { level, products } = this
    const { run, day } = this.stage.headroom
    const { stepsPerHour } = run.plant.calendar
    const { numbers, columns } = this.simplex
    for (let sign = -1; sign <= 1; sign += 2) {
      const perHour = stepsPerHour * (sign < 0 ? day.model.drawPerOut : day.model.gridToCells)
      let at = isEnd ? this.addLevelRow(sign) : -1
      for (let p = 0; p < products.length; p++) {
        const product = products[p]
        if (held[p] === 0 || (sign < 0 ? product.up : product.down) === 0) continue
        if (at < 0) at = this.addLevelRow(sign)
        numbers[at + held[p]] = product.durationHours * perHour
      }
      if (at >= 0) for (let j = 0; j < columns; j++) numbers[at + j] += sign * level[j]
    }
  }

  private addLevelRow(sign: number): number {
    if (sign > 0) this.fullRows[this.fullCount++] = this.simplex.rows
    return this.simplex.addRow(0)
  }
}

function flowsOf({ draw, gridCharge, ownCharge, sold, paid }: Period): number {
  return (
    (draw > 0 ? 1 : 0) | (gridCharge > 0 ? 2 : 0) | (ownCharge > 0 ? 4 : 0) | (sold > 0 ? 8 : 0) | (paid > 0 ? 16 : 0)
  )
}
