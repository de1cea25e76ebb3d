/** Net metering: each energy period banks its month's surplus kWh, and a true-up empties the bank once a year. */

import { sumOf } from '@engine/base/sums'
import { monthOfLife } from '@engine/time/calendar'
import { monthOfYear } from '@shared/model/years'
import type { NetMetering } from '@shared/schema/tariff'
import type { Reading } from './meter'
import type { Rates } from './rates'

export interface NettedMonth {
  /** What is left to bill. */
  kwhByPeriod: Float64Array
  /** After the month, and after its true-up. */
  bankedKwh: number
  /** At the true-up. The rest of the bank lapses. */
  paidKwh: number
  lapsedKwh: number
}

/** Import less export. */
export function netKwhOf({ kwhByPeriod, exportKwhByPeriod }: Reading): Float64Array {
  return kwhByPeriod.map((kwh, period) => kwh - exportKwhByPeriod[period])
}

/**
 * Takes a year's net kWh by month and period. After the first year, the months since last year's true-up are taken
 * from the same year, so that no year's bill depends on another's dispatch.
 */
export function nettedYear(
  rates: Rates,
  { trueUpMonth }: NetMetering,
  year: number,
  netKwh: readonly Float64Array[],
): NettedMonth[] {
  const { energy, rolloverPeriods } = rates
  const trueUp = monthOfLife(rates, 0, trueUpMonth - 1)
  const months: NettedMonth[] = new Array(12)
  const periods = energy.length
  const billed = new Float64Array(12 * periods)
  const bank = new Float64Array(periods)
  // The true-up pays for the surplus of all periods together, less what any of them has imported since.
  let surplusKwh = 0
  for (let i = 0, month = year === 0 ? 0 : (trueUp + 1) % 12; i < 12; i++, month = (month + 1) % 12) {
    const kwhByPeriod = billed.subarray(month * periods, (month + 1) * periods)
    const heirs = rolloverPeriods[monthOfYear(rates, month)]
    for (let period = 0; period < periods; period++) kwhByPeriod[heirs[period]] -= bank[period]
    for (let period = 0; period < periods; period++) {
      const kwh = kwhByPeriod[period] + netKwh[month][period]
      kwhByPeriod[period] = kwh > 0 ? kwh : 0
      bank[period] = kwh < 0 ? -kwh : 0
    }
    const bankedKwh = sumOf(bank)
    surplusKwh = Math.min(bankedKwh, Math.max(0, surplusKwh - sumOf(netKwh[month])))
    if (month !== trueUp) {
      months[month] = { kwhByPeriod, bankedKwh, paidKwh: 0, lapsedKwh: 0 }
      continue
    }
    months[month] = { kwhByPeriod, bankedKwh: 0, paidKwh: surplusKwh, lapsedKwh: bankedKwh - surplusKwh }
    bank.fill(0)
    surplusKwh = 0
  }
  return months
}
