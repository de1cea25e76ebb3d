/** What a step costs behind the meter for each flow of the cells, and the cheapest plan through such steps. */
import { greater, lesser } from '@engine/base/sums'
import { options, type StorageProblem } from '@engine/dispatch/step-options'
import { type Horizon, planner } from '@engine/dispatch/storage-planner'
import { flowAtMeter, outlook } from './outlook'

const SLIVER_KW = 1e-9
/** As a share of the price: enough to settle a tie, and too little to cost anything. */
const TIE_BREAK = 1e-11
const LOOK_AHEAD_DAYS = 7

/** Imports to stay below, and what each kWh above them costs, for each band of demand charges. */
export interface Caps {
  kw: Float64Array
  penalty: Float64Array
}

const within = (x: number, least: number, most: number): number => (x < least ? least : x > most ? most : x)

export class MeterSteps implements StorageProblem {
  readonly stepsPerDay: number
  readonly floor: Float64Array
  private caps: Caps

  /** A plan that will be `followed`, and not only priced, breaks ties and spreads the cost of waking over its flows. */
  constructor(
    private readonly capsOn: (day: number) => Caps,
    private readonly followed: boolean,
  ) {
    this.stepsPerDay = outlook.stepsPerDay
    this.floor = outlook.floor
    this.caps = capsOn(0)
  }

  /** Writes the cheapest `flowKw` from the state of charge `start`. Returns what is left. */
  plan(
    flowKw: Float64Array,
    fromDay: number,
    toDay: number,
    start: number,
    end: Pick<Horizon, 'endValue' | 'endTarget'>,
  ): number {
    const impatience = this.followed ? TIE_BREAK * Math.abs(outlook.buyPrice[fromDay * this.stepsPerDay] || 1) : 0
    const dayAfter = (day: number): number => Math.min(toDay, day + LOOK_AHEAD_DAYS)
    planner.stored = start
    planner.planPerfect(this, flowKw, fromDay, toDay, { dayAfter, impatience, ...end })
    return planner.stored
  }

  setDay(day: number): number {
    this.caps = this.capsOn(day)
    return outlook.capacity[day * this.stepsPerDay]
  }

  describe(i: number, _sunStep: number): boolean {
    const baseKw = outlook.baseKw[i]
    const onlyBuys = baseKw > 0 && baseKw <= outlook.importKw[i] && !outlook.batteryExport
    if (!onlyBuys) this.describeAny(i)
    else if (!this.describeBuying(i)) return false
    options.wakesFreely = true
    options.leastDrawKw = 0
    options.leastChargeGain = options.gain[options.idle]
    options.leastDrawGain = options.gain[options.idle]
    return true
  }

  /** A cap that an idle battery would break takes a draw above the auxiliary load, however little is missing. */
  private wakingFlowKw(i: number, flowKw: number): number {
    const { wakeKw, leastDrawKw, cellsToGrid } = outlook
    return this.followed && -flowKw * cellsToGrid[i] > wakeKw[i] ? Math.min(flowKw, -leastDrawKw[i]) : flowKw
  }

  /** The short way for most steps: whatever the battery does, the meter imports, within its limit. */
  describeBuying(i: number): boolean {
    const { caps } = this
    const { model } = outlook
    const { flowKw, gain } = options
    const band = outlook.bandOfStep[i]
    const baseKw = outlook.baseKw[i]
    const buy = outlook.buyPrice[i]
    const ownKw = outlook.ownChargeKw[i]
    const cellsToGrid = outlook.cellsToGrid[i]
    const roomKw = lesser(caps.kw[band], outlook.importKw[i]) - baseKw
    const gridPrice = buy * model.gridPerCharge
    const ownPrice = ownKw > 0 ? buy * model.exportPerCharge : gridPrice
    const staysPut =
      gridPrice >= options.highValue && ownPrice >= options.highValue && buy * cellsToGrid < options.lowValue
    if (staysPut && roomKw >= 0 && buy >= 0 && i > 0 && outlook.floor[i] === outlook.floor[i - 1]) return false
    const wakeCost = this.followed && buy > 0 ? outlook.wakeKw[i] * buy : 0
    const highestKw = roomKw > 0 ? within(model.chargeFor(roomKw, ownKw), 0, outlook.mostChargeKw[i]) : 0
    const mostDrawKw = outlook.mostDrawKw[i]
    const lowestKw = mostDrawKw * cellsToGrid <= baseKw ? -mostDrawKw : -baseKw / cellsToGrid

    let last = 0
    let total = 0
    let atKw = highestKw
    flowKw[0] = atKw
    gain[0] = 0
    const wakePrice = highestKw > 0 ? wakeCost / highestKw : 0
    if (atKw - ownKw > SLIVER_KW) {
      total += (gridPrice + wakePrice) * (atKw - ownKw)
      atKw = ownKw
      flowKw[++last] = atKw
      gain[last] = total
    }
    if (atKw > SLIVER_KW) {
      total += (ownPrice + wakePrice) * atKw
      gain[++last] = total
    }
    atKw = 0
    flowKw[last] = 0
    options.idle = last
    if (roomKw < 0) {
      const capKw = within(this.wakingFlowKw(i, roomKw / cellsToGrid), lowestKw, 0)
      if (-capKw > SLIVER_KW) {
        total -= ((buy + caps.penalty[band]) * cellsToGrid + wakeCost / lowestKw) * capKw
        flowKw[++last] = capKw
        gain[last] = total
      }
      atKw = capKw
    }
    if (atKw - lowestKw > SLIVER_KW) {
      flowKw[++last] = lowestKw
      gain[last] = total + (buy * cellsToGrid + wakeCost / lowestKw) * (atKw - lowestKw)
    }
    options.count = last + 1
    return true
  }

  /** From the greatest charge down, the meter passes unmet load, the cap, import, export and curtailment. */
  describeAny(i: number): void {
    const { caps } = this
    const { model } = outlook
    const band = outlook.bandOfStep[i]
    const baseKw = outlook.baseKw[i]
    const limitKw = outlook.importKw[i]
    const buy = outlook.buyPrice[i]
    const ownKw = outlook.ownChargeKw[i]
    const capped = caps.kw[band] < limitKw
    const atZero = flowAtMeter(i, 0)
    // Most steps cannot reach an export at all.
    const atCurtail = baseKw < 0 || outlook.batteryExport ? flowAtMeter(i, -outlook.exportKw[i]) : atZero
    const atCap = this.wakingFlowKw(i, flowAtMeter(i, capped ? caps.kw[band] : limitKw))
    const lowestKw = within(outlook.batteryExport ? atCurtail : atZero, -outlook.mostDrawKw[i], 0)
    const highestKw = within(atCap, 0, outlook.mostChargeKw[i])
    const wakeCost = this.followed ? outlook.wakeKw[i] * Math.max(0, baseKw > 0 ? buy : outlook.sellPrice[i]) : 0

    let gain = 0
    options.count = 0
    options.idle = 0
    options.add(highestKw, 0)
    for (let flowKw = highestKw; flowKw > lowestKw; ) {
      let endKw = lowestKw
      let price = 0
      if (flowKw > atCap) {
        const atLimit = flowAtMeter(i, limitKw)
        price = capped ? buy + caps.penalty[band] : buy
        endKw = flowKw > atLimit ? atLimit : atCap
        if (flowKw > atLimit && price < outlook.unmetPrice) price = outlook.unmetPrice
      } else if (flowKw > atZero) {
        price = buy
        endKw = atZero
      } else if (flowKw > atCurtail) {
        price = outlook.sellPrice[i]
        endKw = atCurtail
      }
      const charging = flowKw > 0
      const leastKw = !charging ? lowestKw : flowKw > ownKw ? ownKw : 0
      if (endKw < leastKw) endKw = leastKw
      if (!charging) price = price * outlook.cellsToGrid[i] + wakeCost / lowestKw
      else price = price * (flowKw > ownKw ? model.gridPerCharge : model.exportPerCharge) + wakeCost / highestKw
      if (flowKw - endKw > SLIVER_KW) {
        gain += price * (flowKw - endKw)
        options.add(endKw, gain)
      } else if (endKw === 0) options.flowKw[options.count - 1] = 0
      if (charging) options.idle = options.count - 1
      flowKw = endKw
    }
  }
}

/** What a step costs for an hour, with this flow at the meter. */
export function meterCost(i: number, caps: Caps, meterKw: number): number {
  if (meterKw < 0) return outlook.sellPrice[i] * greater(meterKw, -outlook.exportKw[i])
  const band = outlook.bandOfStep[i]
  const buy = outlook.buyPrice[i]
  const limitKw = outlook.importKw[i]
  if (meterKw <= limitKw && meterKw <= caps.kw[band]) return buy * meterKw
  const penalty = caps.kw[band] < limitKw ? caps.penalty[band] : 0
  const importKw = Math.min(meterKw, limitKw)
  const unmetCost = (meterKw - importKw) * Math.max(buy + penalty, outlook.unmetPrice)
  return buy * importKw + penalty * Math.max(0, importKw - caps.kw[band]) + unmetCost
}
