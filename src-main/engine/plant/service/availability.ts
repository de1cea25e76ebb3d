/** How much of each part of the plant is in service, day by day. */
import { remembering } from '@engine/base/remembering'
import type { Generator } from '@engine/plant/generators'
import { type Calendar, kwhOf, yearSteps } from '@engine/time/calendar'
import { daysOfDate } from '@engine/time/dates'
import type { Asset, Availability } from '@shared/schema/availability'

/** For each day, the shares that are in service. */
export interface BatteryService {
  power: Float64Array
  /** A battery that is out as a whole keeps what it holds. */
  energy: Float64Array
  /** The part of both that is owed to faults of single blocks. */
  unfaulted: number
}

/** Outages that overlap take out different units, up to all. Null if none names the asset. */
function afterOutages({ outages }: Availability, asset: Asset, calendar: Calendar): Float64Array | null {
  const own = outages.filter(({ of }) => of === asset || of === 'plant')
  if (own.length === 0) return null
  const shares = new Float64Array(calendar.days).fill(1)
  for (const outage of own) {
    for (const first of daysOfDate(calendar, outage)) {
      for (let day = Math.max(0, first); day < Math.min(calendar.days, first + outage.days); day++)
        shares[day] = shares[day] - outage.share > 1e-9 ? shares[day] - outage.share : 0
    }
  }
  return shares
}

/**
 * One day of each equal stretch of the life. Its place in the stretch moves by the golden ratio, so that the days favour
 * no weekday or date, whatever the stretch's length.
 */
function takeOutDays(shares: Float64Array, outShare: number): void {
  for (let k = 0; k < outShare * shares.length; k++) {
    const [from, to] = [Math.round(k / outShare), Math.round((k + 1) / outShare)]
    const day = from + Math.floor(((0.5 + k * 0.618033988749895) % 1) * (to - from))
    if (day < shares.length) shares[day] = 0
  }
}

export function batteryServiceOf(availability: Availability | null, calendar: Calendar): BatteryService | null {
  const planned = availability && afterOutages(availability, 'storage', calendar)
  if (!availability || (!planned && availability.storage === 1)) return null
  const shares = planned ?? new Float64Array(calendar.days).fill(1)
  const byDays = availability.storageFaults === 'days'
  if (byDays) takeOutDays(shares, 1 - availability.storage)
  const unfaulted = byDays ? 1 : availability.storage
  return {
    power: shares.map((share) => share * unfaulted),
    energy: shares.map((share) => (share || 1) * unfaulted),
    unfaulted,
  }
}

/** Consumption at night goes on. */
function availableKw(kw: Float64Array, availability: Availability, asset: Asset, calendar: Calendar): Float64Array {
  const planned = afterOutages(availability, asset, calendar)
  if (!planned && availability[asset] === 1) return kw
  const available = new Float64Array(kw.length)
  for (let day = 0, step = 0; day < calendar.days; day++) {
    const share = availability[asset] * (planned ? planned[day] : 1)
    for (const end = step + calendar.stepsPerDay; step < end; step++)
      available[step] = kw[step] > 0 ? kw[step] * share : kw[step]
  }
  return available
}

const availableKwOf = { pv: remembering(availableKw), wind: remembering(availableKw) }

/** The generator, less what its faults and outages take. */
export function inService(generator: Generator, availability: Availability | null, calendar: Calendar): Generator {
  const { kind, factorByYear } = generator
  const kw = availability ? availableKwOf[kind](generator.kw, availability, kind, calendar) : generator.kw
  if (kw === generator.kw) return generator
  const kwhByYear = factorByYear.map((factor, year) => factor * kwhOf(calendar, kw, yearSteps(calendar, year)))
  const unavailableKwhByYear = kwhByYear.map((kwh, year) => generator.kwhByYear[year] - kwh)
  return { ...generator, kw, kwhByYear, unavailableKwhByYear }
}
