/** Reads the meter for a month. All that prices a bill starts from these readings, and knows nothing of steps. */

import { maxOf, sumOf } from '@engine/base/sums'
import type { SiteSteps } from '@engine/operation/meter/1-site/connection'
import { type Calendar, monthSteps } from '@engine/time/calendar'
import { firstTierPrice, type Rates } from './rates'

export interface Metered {
  calendar: Calendar
  steps: SiteSteps
  rates: Rates
}

export interface Reading {
  /** From the start of operation. */
  month: number
  /** The import, and `ownUseKwh`. */
  kwhByPeriod: Float64Array
  exportKwhByPeriod: Float64Array
  peakByCharge: Float64Array
  peakKw: number
  importKwh: number
  exportKwh: number
  /** At each step's export price. */
  exportCredit: number
  unmetKwh: number
  /** The plant's own consumption beyond the import limit while the grid is up, which is billed all the same. */
  ownUseKwh: number
  ownUseCost: number
}

/** The flow at the meter, into the site if positive. */
export function meterKw(needKw: number, importLimitKw: number, exportLimitKw: number): number {
  if (needKw >= 0) return needKw < importLimitKw ? needKw : importLimitKw
  return needKw > -exportLimitKw ? needKw : -exportLimitKw
}

/** The load comes before the plant's own consumption. */
export function unmetKw(loadKw: number, demandKw: number, plantKw: number, importLimitKw: number): number {
  const shortKw = demandKw - (plantKw > 0 ? plantKw : 0) - importLimitKw
  return loadKw - demandKw + (shortKw > 0 ? shortKw : 0)
}

/** `plantKw` is what the plant puts out in each step; null reads the meter as it would be without one. */
export function readMeter({ calendar, steps, rates }: Metered, month: number, plantKw: Float64Array | null): Reading {
  const { demandKw, importKw, exportKw } = steps.actual
  const { loadKw, down } = steps
  const { periodOfStep, bandOfStep, exportPrice, intervalSteps } = rates
  const kwhByPeriod = new Float64Array(rates.energy.length)
  const exportKwhByPeriod = new Float64Array(rates.energy.length)
  const peakByBand = new Float64Array(rates.bands.length)
  let exportKwh = 0
  let exportCredit = 0
  let unmetKwh = 0
  let ownUseKwh = 0
  let ownUseCost = 0
  const { stepHours } = calendar
  let intervalKw = 0
  let stepsLeft = intervalSteps
  const [from, to] = monthSteps(calendar, month)
  let period = periodOfStep[from]
  let periodKwh = 0
  for (let step = from; step < to; step++) {
    const plant = plantKw === null ? 0 : plantKw[step]
    const needKw = demandKw[step] - plant
    if (periodOfStep[step] !== period) {
      kwhByPeriod[period] = periodKwh
      period = periodOfStep[step]
      periodKwh = kwhByPeriod[period]
    }
    // Most steps import within the limit, which is 0 in an outage, and leave nothing unmet.
    if (needKw > 0 && needKw < importKw[step]) {
      periodKwh += needKw * stepHours
      intervalKw += needKw
    } else {
      const kw = meterKw(needKw, importKw[step], exportKw[step])
      unmetKwh += unmetKw(loadKw[step], demandKw[step], plant, importKw[step]) * stepHours
      if (plant < 0 && needKw > kw && !down[step]) {
        const beyondKwh = Math.min(-plant, needKw - kw) * stepHours
        ownUseKwh += beyondKwh
        ownUseCost += beyondKwh * firstTierPrice(rates, period, month)
        periodKwh += beyondKwh
      }
      if (kw > 0) {
        periodKwh += kw * stepHours
        intervalKw += kw
      } else {
        exportKwh -= kw * stepHours
        exportKwhByPeriod[period] -= kw * stepHours
        exportCredit -= kw * stepHours * exportPrice[step]
      }
    }
    if (--stepsLeft > 0) continue
    const band = bandOfStep[step]
    if (intervalKw > peakByBand[band]) peakByBand[band] = intervalKw
    intervalKw = 0
    stepsLeft = intervalSteps
  }
  kwhByPeriod[period] = periodKwh
  const peakByCharge = new Float64Array(rates.demandCharges.length)
  rates.bands.forEach((charges, band) => {
    for (const charge of charges)
      peakByCharge[charge] = Math.max(peakByCharge[charge], peakByBand[band] / intervalSteps)
  })
  const importKwh = Math.max(0, sumOf(kwhByPeriod) - ownUseKwh)
  return {
    month,
    kwhByPeriod,
    exportKwhByPeriod,
    peakByCharge,
    peakKw: maxOf(peakByBand) / intervalSteps,
    importKwh,
    exportKwh,
    exportCredit,
    unmetKwh,
    ownUseKwh,
    ownUseCost,
  }
}
