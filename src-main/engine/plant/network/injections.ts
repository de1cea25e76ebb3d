/** The three injections of one step, moved until the meter and the network's own limits are kept. */
import { windPartKw } from '@engine/plant/curtailment'
import type { SourceKind } from '@engine/plant/generators'
import { type FlowTable, QUADRATIC } from './flow-table'
import type { Limit } from './limits'

export const PV = 0
export const WIND = 1
export const STORAGE = 2

/** Newton's method stops at a step of this share of the flow. It then misses by the square of that, times the loss. */
const CLOSE = 0.01
const MAX_NEWTON_STEPS = 30
/** Each moves half a cell. */
const MAX_RELIEFS = 2000
/** The first guess of the loss at the meter's limit, as a share of it. */
const TYPICAL_LOSS = 0.015

/** What `hold` may do with the battery: nothing, cut it before any generation, or cut it last. */
export type BatteryTurn = 'never' | 'first' | 'last'
/** Its cost over the price, where a voltage weighs it against generation. What is not drawn stays in the cells. */
const BATTERY_COST = { first: 0.3, last: 30 }

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class Injections {
  /** At the parts' terminals. */
  readonly kw: Float64Array
  /** Set by `measure`, and by what moves the meter. */
  lossKw = 0
  meterKw = 0
  /** The reading that `curtail` and `moveBattery` aim at. */
  targetKw = 0
  /** The source that gives way first, and what a kWh of each source loses. */
  first: SourceKind | null = null
  readonly cost = new Float64Array(2)
  /** What a cut takes from each part, per kW. */
  private readonly way = new Float64Array(3)

  constructor(readonly table: FlowTable) {
    this.kw = table.kw
  }

  /** False if the network cannot carry the injections. */
  tryToMeasure(): boolean {
    const { table, kw } = this
    if (!table.locate()) return false
    this.lossKw = table.lossKw
    this.meterKw = kw[PV] + kw[WIND] + kw[STORAGE] - table.lossKw
    return true
  }

  measure(): void {
    if (!this.tryToMeasure()) this.collapse()
  }

  private collapse(): never {
    throw this.table.flow.failure([...this.kw])
  }

  /** Curtails, as far as there is generation, until the meter reads no more than the target. */
  curtail(): void {
    const { kw } = this
    if (kw[PV] + kw[WIND] + kw[STORAGE] <= this.targetKw) this.measure()
    else this.curtailSurplus()
  }

  private curtailSurplus(): void {
    const { table, kw, targetKw, first } = this
    const allKw = kw[PV] + kw[WIND] + kw[STORAGE]
    const pvKw = kw[PV]
    const windKw = kw[WIND]
    const sunKw = Math.max(pvKw, 0)
    const mostKw = sunKw + Math.max(windKw, 0)
    // The uncurtailed flow is never looked up, since the network need not be able to carry it.
    let cutKw = Math.max(0, Math.min(mostKw, allKw - targetKw - TYPICAL_LOSS * Math.abs(targetKw)))
    for (let steps = 0, isClose = false; ; steps++) {
      const windCutKw = windPartKw(cutKw, sunKw, mostKw - sunKw, first)
      kw[PV] = pvKw - (cutKw - windCutKw)
      kw[WIND] = windKw - windCutKw
      if (isClose) break
      this.measure()
      let slope = table.slopeOf(table.cell, PV)
      if (windKw > 0) {
        const nudgeKw = 1e-6 * mostKw
        const windShare = (windPartKw(cutKw + nudgeKw, sunKw, windKw, first) - windCutKw) / nudgeKw
        slope += windShare * (table.slopeOf(table.cell, WIND) - slope)
      }
      const wantedKw = cutKw + (this.meterKw - targetKw) / (1 - slope)
      const nextKw = wantedKw < 0 ? 0 : Math.min(wantedKw, mostKw)
      if (nextKw === cutKw) return
      isClose =
        (nextKw === wantedKw && Math.abs(nextKw - cutKw) <= CLOSE * (mostKw - nextKw)) || steps === MAX_NEWTON_STEPS
      cutKw = nextKw
    }
    this.meterKw = targetKw
    this.lossKw = allKw - cutKw - targetKw
  }

  /** After `measure`: moves the battery's injection until the meter reads the target, whatever it can give. */
  moveBattery(): void {
    const { table, kw } = this
    for (let steps = 0; steps < MAX_NEWTON_STEPS; steps++) {
      const stepKw = (this.targetKw - this.meterKw) / (1 - table.slopeOf(table.cell, STORAGE))
      kw[STORAGE] += stepKw
      if (Math.abs(stepKw) <= CLOSE * Math.abs(kw[STORAGE]) || !this.tryToMeasure()) return
    }
  }

  /** Cuts the injections until no held limit is broken, each limit at the least cost. */
  hold(battery: BatteryTurn): void {
    const { table, kw } = this
    for (let reliefs = 0; reliefs < MAX_RELIEFS; reliefs++) {
      if (!table.locate()) {
        const limb = table.flow.mostStrained([...kw])
        for (let part = PV; part <= (battery === 'never' ? WIND : STORAGE); part++)
          if (table.flow.paths[part].includes(limb)) kw[part] *= 0.9
        continue
      }
      let relieved = false
      for (let i = table.limitCount(), at = table.cell + QUADRATIC; i > 0 && !relieved; i--, at += QUADRATIC) {
        const limit = table.limitAt(at)
        relieved = table.valueAt(at) > limit.slack && this.chooseWay(at, limit, battery)
        if (relieved) this.relieve(at)
      }
      if (!relieved) return
    }
  }

  /** False if nothing is left to cut. */
  private chooseWay(at: number, { kind, cuts }: Limit, battery: BatteryTurn): boolean {
    const { table, kw, way, cost } = this
    const pvKw = cuts[PV] && kw[PV] > 0 ? kw[PV] : 0
    const windKw = cuts[WIND] && kw[WIND] > 0 ? kw[WIND] : 0
    const storageKw = cuts[STORAGE] && battery !== 'never' ? kw[STORAGE] : 0
    const byPv = pvKw > 0 ? table.slopeOf(at, PV) : 0
    const byWind = windKw > 0 ? table.slopeOf(at, WIND) : 0
    const byStorage = table.slopeOf(at, STORAGE) * Math.sign(storageKw)
    way[PV] = way[WIND] = way[STORAGE] = 0
    if (kind === 'loading') {
      // Every kW behind a branch relieves it alike, so the order is that of the meter.
      if (byStorage > 0 && (battery === 'first' || (byPv <= 0 && byWind <= 0))) way[STORAGE] = Math.sign(storageKw)
      else if (byPv > 0 || byWind > 0) {
        const leastKw = Math.min(pvKw || windKw, windKw || pvKw)
        way[WIND] = windPartKw(leastKw, pvKw, windKw, this.first) / leastKw
        way[PV] = pvKw > 0 ? 1 - way[WIND] : 0
      } else return false
      return true
    }
    const pvWorth = byPv / cost[PV]
    const windWorth = byWind / cost[WIND]
    const storageWorth = battery === 'never' ? 0 : byStorage / (BATTERY_COST[battery] * Math.min(cost[PV], cost[WIND]))
    const best = Math.max(pvWorth, windWorth, storageWorth)
    if (best > 0) {
      const part = best === pvWorth ? PV : best === windWorth ? WIND : STORAGE
      way[part] = Math.sign(kw[part])
      return true
    }
    // Across a reactance the voltage peaks at part load, and must be taken over that peak.
    const allKw = pvKw + windKw + Math.abs(storageKw)
    if (allKw === 0) return false
    way[PV] = pvKw / allKw
    way[WIND] = windKw / allKw
    way[STORAGE] = storageKw / allKw
    return true
  }

  /** Goes the way until the limit is met, a part runs out or the cell's quadratic no longer holds. */
  private relieve(at: number): void {
    const { table, kw, way } = this
    const { offKw, widthKw } = table
    let mostKw = Number.POSITIVE_INFINITY
    let slope = 0
    for (let part = PV; part <= STORAGE; part++) {
      if (way[part] === 0) continue
      mostKw = Math.min(mostKw, kw[part] / way[part], widthKw[part] / 2 / Math.abs(way[part]))
      slope += way[part] * table.slopeOf(at, part)
    }
    const excess = table.valueAt(at)
    for (let part = PV; part <= STORAGE; part++) offKw[part] -= way[part] * mostKw
    const left = table.valueAt(at)
    let cutKw = mostKw
    if (left < 0) {
      const bend = (left - excess + slope * mostKw) / (mostKw * mostKw)
      cutKw = (2 * excess) / (slope + Math.sqrt(slope * slope - 4 * bend * excess))
    }
    for (let part = PV; part <= STORAGE; part++) {
      const leftKw = kw[part] - way[part] * cutKw
      kw[part] = way[part] !== 0 && Math.abs(leftKw) < 1e-9 ? 0 : leftKw
    }
  }
}
