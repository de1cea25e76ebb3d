/** What an hour earns on the grid for each flow of the cells, by the same paths that `settle.ts` pays. */
import type { DispatchPrices } from '../market/prices'
import type { Run } from '../simulation/run'
import type { HourModel, HourOptions } from './hour-options'

/** Corners closer than this are one. */
const GAP_KW = 1e-5

export class MarketHours implements HourModel {
  /** Per kWh out of the cells, and into them. They steer the choice and are not paid. */
  drawCost = 0
  chargeCost = 0

  private readonly sunKw: Float64Array
  private readonly sellPrices: Float64Array
  private readonly buyPrices: Float64Array
  private readonly firm: DispatchPrices['firm']
  // Each starts as a number, so that V8 keeps it unboxed.
  private readonly exportKw: number = 0
  private readonly importKw: number = 0
  private readonly chargeImportKw: number = 0
  private readonly pvToGrid: number = 1
  private readonly perPvToGrid: number = 1
  private readonly gridToCells: number = 1
  private readonly gridPerCharge: number = 1
  private readonly pvGridPerCharge: number = 1
  private readonly chargePerPvGrid: number = 1

  // Of the day.
  private pvScale = 1
  /** An active hour's auxiliary load is no cheaper than an idle one's. */
  private wakingCosts = true
  private idleKw = 0
  private activeKw = 0
  private mostKw = 0
  private mostOutKw = 0
  private cellsToGrid = 1
  private drawPerOut = 1

  // Of the hour.
  private pvKw = 0
  private sell = 0
  private buy = 0
  private firmKw = 0
  private firmValue = 0
  /** PV beyond this is curtailed, because it cannot be sold or would be sold at a loss. */
  private sellsKw = 0

  constructor(
    private readonly run: Run,
    prices: DispatchPrices,
    private readonly gridCharging: boolean,
  ) {
    const { project, efficiencies } = run.plant
    this.sunKw = run.plant.pvKw
    this.sellPrices = prices.sell
    this.buyPrices = prices.buy
    this.firm = prices.firm
    this.exportKw = project.grid.exportKw
    this.importKw = project.grid.importKw
    this.chargeImportKw = gridCharging ? this.importKw : 0
    this.pvToGrid = efficiencies.pvToGrid
    this.perPvToGrid = 1 / efficiencies.pvToGrid
    this.gridToCells = efficiencies.gridToCells
    this.gridPerCharge = 1 / efficiencies.gridToCells
    this.pvGridPerCharge = efficiencies.pvToGrid / efficiencies.pvToCells
    this.chargePerPvGrid = 1 / this.pvGridPerCharge
  }

  setDay(day: number): void {
    const { fleet, plant, powerKw } = this.run
    this.idleKw = fleet.nameplateKwh[day] * (plant.project.storage?.auxIdle ?? 0)
    this.activeKw = fleet.nameplateKwh[day] * (plant.project.storage?.auxActive ?? 0)
    this.mostKw = Math.min(powerKw, fleet.usableKwh[day])
    this.cellsToGrid = plant.efficiencies.gridToCells * fleet.roundTrip[day]
    this.pvScale = this.run.pvScale
    this.wakingCosts = this.activeKw * this.cellsToGrid >= this.idleKw
    this.drawPerOut = 1 / this.cellsToGrid
    this.mostOutKw = (this.mostKw - this.activeKw) * this.cellsToGrid
  }

  describe(hour: number, sunHour: number, options: HourOptions): boolean {
    const pvKw = this.sunKw[sunHour] * this.pvScale
    const sell = this.sellPrices[hour]
    const buy = this.buyPrices[hour]
    let mayCharge = true
    let mayDraw = true
    // Most hours can be ruled out by their prices alone.
    if (sell >= 0 && buy >= 0 && this.wakingCosts && (this.firm === null || this.firm.kw[hour] === 0)) {
      const { highValue, lowValue } = options
      mayCharge =
        (this.gridCharging && buy * this.gridPerCharge < highValue) ||
        (pvKw > 0 && (pvKw * this.pvToGrid > this.exportKw ? 0 : sell * this.pvGridPerCharge) < highValue)
      mayDraw = (buy > sell && pvKw < this.idleKw ? buy : sell) * this.cellsToGrid - this.drawCost > lowValue
      if (!mayCharge && !mayDraw) return false
    }
    this.setHour(hour, sunHour)
    options.count = 0
    options.wakesFreely = this.activeKw === 0 && this.idleKw === 0
    if (mayCharge) this.addCharging(options)
    options.idle = options.count
    options.add(0, this.worth(this.netKw(this.idleKw)))
    if (this.importPays()) this.preferImport(options)
    if (mayDraw) this.addDrawing(options)
    if (mayDraw && options.lowValue < 0) this.addDumping(options)
    return true
  }

  /** The most that the plant should put out in an hour whose flow is chosen: see `Operation.ceilingKw`. */
  ceilingKw(hour: number): number {
    this.setHour(hour, hour)
    const cellsKw = this.run.cellsKw[hour]
    if (cellsKw < 0) {
      const outKw = (-cellsKw - this.activeKw) * this.cellsToGrid + Math.min(0, this.netKw(0))
      return Math.min(this.exportKw, Math.max(this.sellsKw, outKw))
    }
    if (!this.importPays()) return this.sellsKw
    const auxKw = cellsKw > 0 ? this.activeKw : this.idleKw
    const ownSunFirst = this.worth(this.chargingNetKw(this.netKw(auxKw), cellsKw))
    return this.importFirst(cellsKw, auxKw) > ownSunFirst ? -this.importKw : this.sellsKw
  }

  private setHour(hour: number, sunHour: number): void {
    this.pvKw = this.sunKw[sunHour] * this.pvScale
    this.sell = this.sellPrices[hour]
    this.buy = this.buyPrices[hour]
    if (this.firm !== null) {
      this.firmKw = this.firm.kw[hour]
      this.firmValue = this.firm.value[hour]
    }
    this.sellsKw = this.sell < 0 ? this.firmKw : this.exportKw
  }

  /** The money for a net flow at the connection, after curtailment. */
  private worth(netKw: number): number {
    if (netKw <= 0) return (netKw > -this.importKw ? netKw : -this.importKw) * this.buy
    if (netKw <= this.firmKw) return netKw * this.firmValue
    return this.firmKw * this.firmValue + ((netKw < this.sellsKw ? netKw : this.sellsKw) - this.firmKw) * this.sell
  }

  /** At the connection, when the PV serves an auxiliary load and nothing else. */
  private netKw(auxKw: number): number {
    const { pvKw } = this
    if (pvKw >= auxKw) return (pvKw - auxKw) * this.pvToGrid
    return (pvKw >= 0 ? pvKw : pvKw * this.perPvToGrid) - auxKw
  }

  /** What is left of `netKw` when the cells take PV first and then grid energy. */
  private chargingNetKw(netKw: number, chargeKw: number): number {
    if (netKw <= 0) return netKw - chargeKw * this.gridPerCharge
    const leftKw = netKw - chargeKw * this.pvGridPerCharge
    return leftKw >= 0 ? leftKw : leftKw * this.chargePerPvGrid * this.gridPerCharge
  }

  /** The cells take PV that would be curtailed, then PV that would be sold, then the firm block's, then grid energy. */
  private addCharging(options: HourOptions): void {
    const { firmKw, sellsKw, chargeCost } = this
    const netKw = this.netKw(this.activeKw)
    const pvTopKw = netKw * this.chargePerPvGrid
    const possibleKw = (netKw > 0 ? pvTopKw : netKw * this.gridToCells) + this.chargeImportKw * this.gridToCells
    const topKw = possibleKw < this.mostKw ? possibleKw : this.mostKw
    if (topKw <= GAP_KW) return
    const leftKw = this.chargingNetKw(netKw, topKw)
    options.leastChargeGain = this.worth(netKw)
    options.add(topKw, this.worth(leftKw) - topKw * chargeCost)
    if (netKw <= GAP_KW) return
    if (leftKw < -GAP_KW) options.add(pvTopKw, -pvTopKw * chargeCost)
    if (firmKw > 0 && leftKw < firmKw - GAP_KW && netKw > firmKw + GAP_KW) {
      const chargeKw = (netKw - firmKw) * this.chargePerPvGrid
      options.add(chargeKw, firmKw * this.firmValue - chargeKw * chargeCost)
    }
    if (sellsKw > firmKw && leftKw < sellsKw - GAP_KW && netKw > sellsKw + GAP_KW) {
      const chargeKw = (netKw - sellsKw) * this.chargePerPvGrid
      options.add(chargeKw, options.leastChargeGain - chargeKw * chargeCost)
    }
  }

  /** The output covers night consumption, then the firm block, then the rest that sells. */
  private addDrawing(options: HourOptions): void {
    const { activeKw, firmKw, sellsKw, drawCost, drawPerOut } = this
    const pvKw = this.netKw(0)
    const baseKw = pvKw < sellsKw ? pvKw : sellsKw
    const reachKw = baseKw + this.mostOutKw
    const topKw = reachKw < sellsKw ? reachKw : sellsKw
    options.leastDrawKw = activeKw
    options.leastDrawGain = this.worth(baseKw) - activeKw * drawCost
    if (topKw <= baseKw + GAP_KW) return
    if (baseKw < -GAP_KW && topKw > GAP_KW && (this.buy !== this.sell || firmKw > 0)) {
      const drawKw = activeKw - baseKw * drawPerOut
      options.add(-drawKw, -drawKw * drawCost)
    }
    if (firmKw > 0 && baseKw < firmKw - GAP_KW && topKw > firmKw + GAP_KW) {
      const drawKw = activeKw + (firmKw - baseKw) * drawPerOut
      options.add(-drawKw, firmKw * this.firmValue - drawKw * drawCost)
    }
    const drawKw = activeKw + (topKw - baseKw) * drawPerOut
    options.add(-drawKw, this.worth(topKw) - drawKw * drawCost)
  }

  /** Beyond what sells, the output displaces PV and then sells at a loss, to make room for a negative price. */
  private addDumping(options: HourOptions): void {
    const { sellsKw, mostOutKw } = this
    const pvKw = this.netKw(0)
    const nightKw = pvKw < 0 ? pvKw : 0
    let lastKw = pvKw < sellsKw ? sellsKw - pvKw : 0
    for (let corner = 0; corner < 2; corner++) {
      const outKw = Math.min(mostOutKw, (corner === 0 ? sellsKw : this.exportKw) - nightKw)
      if (outKw <= lastKw + GAP_KW) continue
      lastKw = outKw
      const drawKw = this.activeKw + outKw * this.drawPerOut
      const loss = corner === 0 ? 0 : (outKw + nightKw - sellsKw) * this.sell
      options.add(-drawKw, this.worth(sellsKw) + loss - drawKw * this.drawCost)
    }
  }

  /** At a negative buying price it can pay to curtail the PV and run on the grid. */
  private importPays(): boolean {
    return this.buy < 0 && this.gridCharging && this.pvKw > 0
  }

  private importFirst(chargeKw: number, auxKw: number): number {
    return -this.buy * Math.min(this.importKw, chargeKw * this.gridPerCharge + auxKw)
  }

  /** Raises the idle and charging points to what importing first earns, and adds the corner at the import limit. */
  private preferImport(options: HourOptions): void {
    const { flowKw, gain } = options
    const limitKw = (this.importKw - this.activeKw) / this.gridPerCharge
    let at = options.idle
    while (at > 0 && flowKw[at - 1] < limitKw) at--
    if (at > 0 && limitKw > flowKw[at] + GAP_KW && limitKw < flowKw[at - 1] - GAP_KW) {
      flowKw.copyWithin(at + 1, at, options.count)
      gain.copyWithin(at + 1, at, options.count)
      flowKw[at] = limitKw
      gain[at] = this.worth(this.chargingNetKw(this.netKw(this.activeKw), limitKw)) - limitKw * this.chargeCost
      options.idle = options.count++
    }
    for (let point = 0; point <= options.idle; point++) {
      const auxKw = point === options.idle ? this.idleKw : this.activeKw
      gain[point] = Math.max(gain[point], this.importFirst(flowKw[point], auxKw) - flowKw[point] * this.chargeCost)
    }
    options.leastChargeGain = Math.max(options.leastChargeGain, this.importFirst(0, this.activeKw))
  }
}
