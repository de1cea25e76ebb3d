/**
 * Nearly every step has no negative price and no firm block. This is what `MarketSteps` finds for
 * such a step, in straight lines of code: the dispatch spends a third of its time here.
 */
import { options } from '@engine/dispatch/step-options'
import { GAP_KW, type MarketDay } from './market-day'

function worth(day: MarketDay, netKw: number, sell: number, buy: number): number {
  if (netKw > 0) return (netKw < day.exportKw ? netKw : day.exportKw) * sell
  return netKw * buy
}

export function isOrdinary(day: MarketDay, step: number): boolean {
  const { signals } = day
  const pricesAreSimple =
    signals.sell[step] >= 0 && signals.buy[step] >= 0 && (signals.firm === null || signals.firm.kw[step] === 0)
  const originMatters = day.origin !== null && (day.origin.premium[step] !== 0 || day.origin.assured[step] !== 0)
  return pricesAreSimple && !originMatters && signals.pvSell[step] >= 0 && day.wakingCosts && options.lowValue >= 0
}

/** False if the prices alone show that idle is best. */
export function describeOrdinary(day: MarketDay, step: number, sunStep: number): boolean {
  const { exportKw, drawCost, model, signals } = day
  const { activeKw } = model
  const { flowKw, gain, highValue, lowValue } = options
  const pvKw = day.generatedKw[sunStep]
  const sell = signals.sell[step]
  const buy = signals.buy[step]
  const pvNetKw = model.besideKw(pvKw, 0)
  const mayCharge =
    (day.gridCharging && buy * model.gridPerCharge < highValue) ||
    (pvKw > 0 && (pvNetKw > exportKw ? 0 : sell * model.exportPerCharge) < highValue)
  const mayDraw = (buy > sell && pvKw < model.idleKw ? buy : sell) * model.cellsToGrid - drawCost > lowValue
  if (!mayCharge && !mayDraw) return false

  let count = 0
  const netKw = model.besideKw(pvKw, activeKw)
  const sunChargeKw = netKw * (netKw > 0 ? model.chargePerExport : model.gridToCells)
  const topKw = sunChargeKw + day.gridChargeKw < day.mostKw ? sunChargeKw + day.gridChargeKw : day.mostKw
  if (mayCharge && topKw > GAP_KW) {
    const leastGain = worth(day, netKw, sell, buy)
    const leftKw = (sunChargeKw - topKw) * (topKw > sunChargeKw ? model.gridPerCharge : model.exportPerCharge)
    options.leastChargeGain = leastGain
    flowKw[0] = topKw
    gain[count++] = worth(day, leftKw, sell, buy)
    if (leftKw < -GAP_KW && sunChargeKw > GAP_KW) {
      flowKw[count] = sunChargeKw
      gain[count++] = 0
    }
    if (netKw > exportKw + GAP_KW && leftKw < exportKw - GAP_KW && exportKw > GAP_KW) {
      const spareKw = (netKw - exportKw) * model.chargePerExport
      flowKw[count] = spareKw
      gain[count++] = leastGain
    }
  }

  options.idle = count
  flowKw[count] = 0
  gain[count++] = worth(day, model.besideKw(pvKw, model.idleKw), sell, buy)

  const reachKw = pvNetKw + day.mostOutKw < exportKw ? pvNetKw + day.mostOutKw : exportKw
  if (mayDraw && reachKw > pvNetKw + GAP_KW) {
    options.leastDrawKw = activeKw
    options.leastDrawGain = worth(day, pvNetKw, sell, buy) - activeKw * drawCost
    if (buy !== sell && pvNetKw < -GAP_KW && reachKw > GAP_KW) {
      const nightDrawKw = model.drawFor(-pvNetKw)
      flowKw[count] = -nightDrawKw
      gain[count++] = -nightDrawKw * drawCost
    }
    const drawKw = model.drawFor(reachKw - pvNetKw)
    flowKw[count] = -drawKw
    gain[count++] = worth(day, reachKw, sell, buy) - drawKw * drawCost
  }
  options.count = count
  return true
}
