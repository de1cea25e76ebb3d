import { z } from 'zod'
import type { Metrics } from './finance'

export type LimitName =
  | 'import'
  | 'export'
  | 'orders'
  | 'batteryPower'
  | 'cycles'
  | 'gridCharging'
  | 'gridChargingAndImport'
  | 'batteryExport'
  | 'backupReserve'
  | 'pvInverters'
  | 'network'

/** A limit that holds back revenue, and what the same plant would gain if it alone were eased. */
export interface BindingLimit {
  name: LimitName
  /** In kW, cycles a year or a share. `null` for a rule that has no size. */
  value: number | null
  /** `null` where it was lifted altogether. */
  raisedTo: number | null
  /** Net revenue, as a mean over the years of the life. */
  yearlyRevenueGain: number
  /** Only battery power is net of its cost, and so may be negative. */
  npvGain: number
  irrGain: number | null
  /** The gain is large enough for a warning. */
  costly: boolean
  /** True when a short cut stood in for the full dispatch. */
  estimate: boolean
}

export interface WithoutBattery {
  metrics: Metrics
  /** The battery's own return: the IRR of the cash flow that it adds, before tax and debt. */
  incrementalIrr: number | null
  /** True when hours stood in for shorter steps. */
  estimate: boolean
}

/** What takes further simulations to say about a plant. */
export interface Assessment {
  /** `null` unless the plant has both PV and a battery. */
  withoutBattery: WithoutBattery | null
  /** The greatest NPV gain first. */
  limits: BindingLimit[]
}

/** A schema as well as a type, because it comes back from the window to go into the workbook. */
export const couplingResult = z.strictObject({
  coupling: z.enum(['ac', 'dc']),
  /** Of the first install. */
  blocks: z.number(),
  /** In the first year. */
  deliveredKwh: z.number(),
  netRevenue: z.number(),
  irr: z.number().nullable(),
  npv: z.number(),
})
export type CouplingResult = z.output<typeof couplingResult>
