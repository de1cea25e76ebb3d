import type { MarketDay } from './market-day'

/** The sun and the prices of the step in hand. Each figure starts as a number, so that V8 keeps it unboxed. */
export class StepTerms {
  pvKw = 0
  sell = 0
  buy = 0
  /** As much of the block as the connection allows. */
  firmKw = 0
  firmValue = 0
  premium = 0
  assured = 0
  /** PV beyond this is curtailed, because it cannot be sold or would be sold at a loss. */
  sellsKw = 0
  /** At a negative buying price it can pay to curtail the PV and run on the grid. */
  importPays = false

  /** `day` must be set to the step. */
  set(day: MarketDay, step: number, sunStep: number): void {
    const { signals, origin, exportKw } = day
    this.pvKw = day.generatedKw[sunStep]
    this.sell = signals.sell[step]
    this.buy = signals.buy[step]
    if (signals.firm !== null) {
      this.firmKw = Math.min(signals.firm.kw[step], exportKw)
      this.firmValue = signals.firm.value[step]
    }
    if (origin !== null) {
      this.premium = origin.premium[step]
      this.assured = origin.assured[step]
    }
    const pvSell = signals.pvSell[step]
    // Under a toll the PV's owner is paid for it, and the battery's trader may not switch it off.
    const keepsPv = pvSell > 0 && pvSell !== this.sell
    this.importPays = this.buy < 0 && day.gridCharging && this.pvKw > 0 && !keepsPv
    this.sellsKw = pvSell < 0 ? this.firmKw : exportKw
  }

  /** The money for a net flow at the connection, after curtailment. */
  worth(netKw: number): number {
    if (netKw <= 0) return netKw * this.buy
    if (netKw <= this.firmKw) return netKw * this.firmValue
    return this.firmKw * this.firmValue + ((netKw < this.sellsKw ? netKw : this.sellsKw) - this.firmKw) * this.sell
  }
}
