/** The least demand that is billed, from the peaks of earlier months. */
import { monthOfYear } from '@shared/model/years'
import type { Reading } from './meter'
import type { Rates } from './rates'

/**
 * The months whose peaks a ratchet looks back on; negative ones are before the plant. After the first year, a
 * month of the year before is taken from the same year, so that no year's bill depends on another's dispatch.
 */
export function lookbackMonths(rates: Rates, charge: number, month: number): number[] {
  const { ratchet } = rates.demandCharges[charge]
  if (!ratchet?.share) return []
  const yearStart = month - (month % 12)
  const months: number[] = []
  for (let earlier = month - ratchet.lookbackMonths; earlier < month; earlier++) {
    if (ratchet.peakMonths && !ratchet.peakMonths.includes(monthOfYear(rates, earlier) + 1)) continue
    months.push(earlier < yearStart && yearStart > 0 ? earlier + 12 : earlier)
  }
  return months
}

/** A demand charge's peak in a month, or 0 where it is not yet known. */
export type PeakHistory = (month: number, charge: number) => number

/** `before` are the first year's readings without the plant, which stand for the year before it too. */
export function historyOf(readings: readonly Reading[], before: readonly Reading[]): PeakHistory {
  return (month, charge) =>
    (month < 0 ? before[month + 12] : readings[month - readings[0]?.month])?.peakByCharge[charge] ?? 0
}

/** The least demand that is billed in a month. */
export function ratchetKw(rates: Rates, charge: number, month: number, history: PeakHistory): number {
  let peakKw = 0
  for (const earlier of lookbackMonths(rates, charge, month)) peakKw = Math.max(peakKw, history(earlier, charge))
  return (rates.demandCharges[charge].ratchet?.share ?? 0) * peakKw
}

/** What tiers per kW are sized on: the month's peak, or the highest floor that a ratchet sets in it. */
export function billingDemandKw(rates: Rates, { month, peakKw }: Reading, history: PeakHistory): number {
  const charges = rates.chargesOfMonth[monthOfYear(rates, month)]
  return Math.max(peakKw, ...charges.map((charge) => ratchetKw(rates, charge, month, history)))
}
