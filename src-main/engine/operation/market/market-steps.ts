/** What a step earns on the grid for each flow of the cells. */
import { options, type StorageProblem } from '@engine/dispatch/step-options'
import type { StepModel } from '@engine/plant/step-model'
import { GAP_KW, type MarketDay } from './market-day'
import { describeOrdinary, isOrdinary } from './ordinary-step'
import { StepTerms } from './step-terms'
import { TracedStep } from './traced-step'

export class MarketSteps implements StorageProblem {
  readonly floor = null
  private readonly model: StepModel
  private readonly terms = new StepTerms()
  private readonly traced: TracedStep | null
  /** Nothing but a negative price can make a step other than ordinary. */
  private readonly isPlain: boolean
  private isOrdinaryDay = false

  constructor(
    readonly day: MarketDay,
    readonly stepsPerDay: number,
  ) {
    this.model = day.model
    this.traced = day.model.partLoad || day.signals.curtailmentPay ? new TracedStep(day) : null
    const { firm, origin, sell, pvSell } = day.signals
    this.isPlain = !this.traced && !day.varies && !firm && !origin && sell === pvSell
  }

  setDay(day: number): number {
    this.day.set(day)
    this.isOrdinaryDay = this.isPlain && this.day.wakingCosts && this.day.signals.hasNegative[day] === 0
    options.wakesFreely = this.day.wakesFreely
    return this.model.capacity
  }

  describe(step: number, sunStep: number): boolean {
    if (this.isOrdinaryDay && options.lowValue >= 0) return describeOrdinary(this.day, step, sunStep)
    this.day.setStep(step)
    options.wakesFreely = this.day.wakesFreely
    if (this.traced?.isNeeded(step)) return this.traced.describe(step, sunStep)
    if (isOrdinary(this.day, step)) return describeOrdinary(this.day, step, sunStep)
    this.describeInFull(step, sunStep)
    return true
  }

  describeInFull(step: number, sunStep: number): void {
    this.terms.set(this.day, step, sunStep)
    options.count = 0
    this.addCharging()
    for (let point = 0; point < options.count; point++) options.gain[point] += this.storedPremium(options.flowKw[point])
    options.idle = options.count
    options.add(0, this.terms.worth(this.netKw(this.model.idleKw)))
    if (this.terms.importPays) this.preferImport()
    this.addDrawing()
    if (options.lowValue < 0) this.addDumping()
    const perDraw = this.terms.premium * this.model.cellsToGrid
    for (let point = options.idle + 1; point < options.count; point++)
      options.gain[point] += perDraw * (options.flowKw[point] + this.model.activeKw)
  }

  /** Generated energy earns its premium as it is stored, and all that leaves the cells sells without one. */
  private storedPremium(chargeKw: number): number {
    if (this.terms.assured === 0) return 0
    const fromPvKw = Math.max(0, Math.min(chargeKw, this.netKw(this.model.activeKw) * this.model.chargePerExport))
    return fromPvKw * this.model.cellsToGrid * this.terms.assured
  }

  /** The most that the plant should put out in a step whose flow is chosen: see `Operation.ceilingKw`. */
  ceilingKw(step: number, cellsKw: number): number {
    this.day.setStep(step)
    if (this.traced?.isNeeded(step)) return this.traced.ceilingKw(step, cellsKw)
    this.terms.set(this.day, step, step)
    if (cellsKw < 0) {
      const outKw = this.model.outKw(-cellsKw) + Math.min(0, this.netKw(0))
      return Math.min(this.day.exportKw, Math.max(this.terms.sellsKw, outKw))
    }
    if (!this.terms.importPays) return this.terms.sellsKw
    const auxKw = cellsKw > 0 ? this.model.activeKw : this.model.idleKw
    const ownSunFirst = this.terms.worth(this.chargingNetKw(this.netKw(auxKw), cellsKw)) + this.storedPremium(cellsKw)
    return this.importFirst(cellsKw, auxKw) > ownSunFirst ? -this.day.importKw : this.terms.sellsKw
  }

  private netKw(auxKw: number): number {
    return this.model.besideKw(this.terms.pvKw, auxKw)
  }

  /** What is left of `netKw` when the cells take PV first and then grid energy. */
  private chargingNetKw(netKw: number, chargeKw: number): number {
    return netKw - this.model.chargingKw(chargeKw, netKw > 0 ? netKw * this.model.chargePerExport : 0)
  }

  /** The cells take PV that would be curtailed, then PV that would be sold, then the firm block's, then grid energy. */
  private addCharging(): void {
    const { firmKw, sellsKw } = this.terms
    const netKw = this.netKw(this.model.activeKw)
    const pvTopKw = netKw * this.model.chargePerExport
    const possibleKw = (netKw > 0 ? pvTopKw : netKw * this.model.gridToCells) + this.day.gridChargeKw
    const topKw = possibleKw < this.day.mostKw ? possibleKw : this.day.mostKw
    if (topKw <= GAP_KW) return
    const leftKw = this.chargingNetKw(netKw, topKw)
    options.leastChargeGain = this.terms.worth(netKw)
    options.add(topKw, this.terms.worth(leftKw))
    if (netKw <= GAP_KW) return
    if (leftKw < -GAP_KW) options.add(pvTopKw, 0)
    if (firmKw > GAP_KW && leftKw < firmKw - GAP_KW && netKw > firmKw + GAP_KW) {
      const chargeKw = (netKw - firmKw) * this.model.chargePerExport
      options.add(chargeKw, firmKw * this.terms.firmValue)
    }
    if (sellsKw > firmKw + GAP_KW && leftKw < sellsKw - GAP_KW && netKw > sellsKw + GAP_KW) {
      const chargeKw = (netKw - sellsKw) * this.model.chargePerExport
      options.add(chargeKw, options.leastChargeGain)
    }
  }

  /** The output covers night consumption, then the firm block, then the rest that sells. */
  private addDrawing(): void {
    const { firmKw, sellsKw } = this.terms
    const { drawCost } = this.day
    const { model } = this
    const { activeKw } = model
    const pvKw = this.netKw(0)
    const baseKw = pvKw < sellsKw ? pvKw : sellsKw
    const reachKw = baseKw + this.day.mostOutKw
    const topKw = reachKw < sellsKw ? reachKw : sellsKw
    options.leastDrawKw = activeKw
    options.leastDrawGain = this.terms.worth(baseKw) - activeKw * drawCost
    if (topKw <= baseKw + GAP_KW) return
    if (baseKw < -GAP_KW && topKw > GAP_KW && (this.terms.buy !== this.terms.sell || firmKw > 0)) {
      const drawKw = model.drawFor(-baseKw)
      options.add(-drawKw, -drawKw * drawCost)
    }
    if (firmKw > GAP_KW && baseKw < firmKw - GAP_KW && topKw > firmKw + GAP_KW) {
      const drawKw = model.drawFor(firmKw - baseKw)
      options.add(-drawKw, firmKw * this.terms.firmValue - drawKw * drawCost)
    }
    const drawKw = model.drawFor(topKw - baseKw)
    options.add(-drawKw, this.terms.worth(topKw) - drawKw * drawCost)
  }

  /** Beyond what sells, the output displaces PV and then sells at a loss, to make room for a negative price. */
  private addDumping(): void {
    const { sellsKw } = this.terms
    const { mostOutKw } = this.day
    const pvKw = this.netKw(0)
    const nightKw = pvKw < 0 ? pvKw : 0
    let lastKw = pvKw < sellsKw ? sellsKw - pvKw : 0
    for (let corner = 0; corner < 2; corner++) {
      const outKw = Math.min(mostOutKw, (corner === 0 ? sellsKw : this.day.exportKw) - nightKw)
      if (outKw <= lastKw + GAP_KW) continue
      lastKw = outKw
      const drawKw = this.model.drawFor(outKw)
      const loss = corner === 0 ? 0 : (outKw + nightKw - sellsKw) * this.terms.sell
      options.add(-drawKw, this.terms.worth(sellsKw) + loss - drawKw * this.day.drawCost)
    }
  }

  private importFirst(chargeKw: number, auxKw: number): number {
    return -this.terms.buy * Math.min(this.day.importKw, chargeKw * this.model.gridPerCharge + auxKw)
  }

  /** Raises the idle and charging points to what importing first earns, and adds the corner at the import limit. */
  private preferImport(): void {
    const { flowKw, gain } = options
    const limitKw = (this.day.importKw - this.model.activeKw) / this.model.gridPerCharge
    let at = options.idle
    while (at > 0 && flowKw[at - 1] < limitKw) at--
    if (at > 0 && limitKw > flowKw[at] + GAP_KW && limitKw < flowKw[at - 1] - GAP_KW) {
      flowKw.copyWithin(at + 1, at, options.count)
      gain.copyWithin(at + 1, at, options.count)
      flowKw[at] = limitKw
      gain[at] =
        this.terms.worth(this.chargingNetKw(this.netKw(this.model.activeKw), limitKw)) + this.storedPremium(limitKw)
      options.idle = options.count++
    }
    for (let point = 0; point <= options.idle; point++) {
      const auxKw = point === options.idle ? this.model.idleKw : this.model.activeKw
      gain[point] = Math.max(gain[point], this.importFirst(flowKw[point], auxKw))
    }
    options.leastChargeGain = Math.max(options.leastChargeGain, this.importFirst(0, this.model.activeKw))
  }
}
