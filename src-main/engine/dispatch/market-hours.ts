/** What an hour earns on the grid for each flow of the cells, by the same paths that `settle.ts` pays. */
import type { DispatchPrices } from '../market/prices'
import { mostChargeKw, pvAtGridKw, TINY_KWH } from '../simulation/limits'
import type { Run } from '../simulation/run'
import type { HourModel, HourOptions } from './hour-options'

/** Corners closer than this are one. */
const GAP_KW = 100 * TINY_KWH

export class MarketHours implements HourModel {
  /** Per kWh out of the cells, and into them. They steer the choice and are not paid. */
  drawCost = 0
  chargeCost = 0

  private readonly exportKw: number
  private readonly importKw: number
  private readonly chargeImportKw: number
  /** Room in the cells is worth paying for only if filling it can earn money. */
  private readonly makesRoom: boolean
  private readonly pvToGrid: number
  private readonly gridPerPvCharge: number
  private readonly gridPerCharge: number

  // Of the day.
  private idleKw = 0
  private activeKw = 0
  private mostKw = 0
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
    private readonly prices: DispatchPrices,
    private readonly gridCharging: boolean,
  ) {
    const { project, efficiencies } = run.plant
    this.exportKw = project.grid.exportKw
    this.importKw = project.grid.importKw
    this.chargeImportKw = gridCharging ? this.importKw : 0
    this.makesRoom = gridCharging && prices.negativeHours.some((hour) => prices.buy[hour] < 0)
    this.pvToGrid = efficiencies.pvToGrid
    this.gridPerPvCharge = efficiencies.pvToGrid / efficiencies.pvToCells
    this.gridPerCharge = 1 / efficiencies.gridToCells
  }

  setDay(day: number): void {
    const { fleet, plant, powerKw } = this.run
    this.idleKw = fleet.nameplateKwh[day] * (plant.project.storage?.auxIdle ?? 0)
    this.activeKw = fleet.nameplateKwh[day] * (plant.project.storage?.auxActive ?? 0)
    this.mostKw = Math.min(powerKw, fleet.usableKwh[day])
    this.cellsToGrid = plant.efficiencies.gridToCells * fleet.roundTrip[day]
    this.drawPerOut = 1 / this.cellsToGrid
  }

  describe(hour: number, sunHour: number, options: HourOptions): void {
    this.setHour(hour, sunHour)
    options.count = 0
    this.addCharging(options)
    options.idle = options.count
    options.add(0, this.worth(this.netKw(this.idleKw)))
    if (this.importPays()) this.preferImport(options)
    this.addDrawing(options)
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
    const { run, prices } = this
    this.pvKw = run.plant.pvKw[sunHour] * run.pvScale
    this.sell = prices.sell[hour]
    this.buy = prices.buy[hour]
    if (prices.firm !== null) {
      this.firmKw = prices.firm.kw[hour]
      this.firmValue = prices.firm.value[hour]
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
    return (pvKw >= 0 ? pvKw : pvAtGridKw(pvKw, this.pvToGrid)) - auxKw
  }

  /** What is left of `netKw` when the cells take PV first and then grid energy. */
  private chargingNetKw(netKw: number, chargeKw: number): number {
    if (netKw <= 0) return netKw - chargeKw * this.gridPerCharge
    const leftKw = netKw - chargeKw * this.gridPerPvCharge
    return leftKw >= 0 ? leftKw : (leftKw / this.gridPerPvCharge) * this.gridPerCharge
  }

  private addCharging(options: HourOptions): void {
    const possibleKw = mostChargeKw(this.pvKw, this.chargeImportKw, this.activeKw, this.run.plant.efficiencies)
    const topKw = possibleKw < this.mostKw ? possibleKw : this.mostKw
    if (topKw <= GAP_KW) return
    const netKw = this.netKw(this.activeKw)
    options.leastChargeGain = this.worth(netKw)
    options.add(topKw, this.worth(this.chargingNetKw(netKw, topKw)) - topKw * this.chargeCost)
    // The price changes where the export passes nothing, the firm block and the most that is sold.
    for (let corner = 0; corner < 3; corner++) {
      const exportKw = corner === 0 ? 0 : corner === 1 ? this.firmKw : this.sellsKw
      if (exportKw >= netKw) return
      const chargeKw = (netKw - exportKw) / this.gridPerPvCharge
      if (chargeKw > GAP_KW && chargeKw < options.flowKw[options.count - 1] - GAP_KW) {
        options.add(chargeKw, this.worth(exportKw) - chargeKw * this.chargeCost)
      }
    }
  }

  private addDrawing(options: HourOptions): void {
    const { activeKw, sellsKw, drawCost } = this
    const pvKw = this.netKw(0)
    const baseKw = pvKw < sellsKw ? pvKw : sellsKw
    const nightKw = pvKw < 0 ? pvKw : 0
    const roomKw = this.makesRoom ? this.exportKw - nightKw : sellsKw - baseKw
    const possibleKw = (this.mostKw - activeKw) * this.cellsToGrid
    const topKw = possibleKw < roomKw ? possibleKw : roomKw
    if (topKw <= GAP_KW) return
    options.leastDrawKw = activeKw
    options.leastDrawGain = this.worth(baseKw) - activeKw * drawCost
    // The output covers night consumption, the firm block and the rest that sells. Then it displaces PV, and last sells at a loss.
    let lastKw = 0
    for (let corner = 0; lastKw < topKw - GAP_KW; corner++) {
      let outKw = topKw
      if (corner < 2) outKw = corner === 0 ? -nightKw : this.firmKw - baseKw
      else if (corner < 4) outKw = sellsKw - (corner === 2 ? baseKw : nightKw)
      if (outKw <= lastKw + GAP_KW) continue
      lastKw = outKw < topKw ? outKw : topKw
      const drawKw = lastKw * this.drawPerOut + activeKw
      const atLossKw = lastKw + nightKw - sellsKw
      const loss = atLossKw > 0 ? atLossKw * this.sell : 0
      options.add(-drawKw, this.worth(baseKw + lastKw) + loss - drawKw * drawCost)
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
