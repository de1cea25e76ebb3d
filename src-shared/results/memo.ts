/** What the memo needs beyond a simulation. */
import type { Assessment } from './assessment'
import type { Metrics } from './finance'
import type { PlannerResult } from './planner'
import type { SimulationResult } from './simulation'
import type { StudyResult } from './study'

/** By how much each driver turns against the plant. Prices turn the other way for one that gains from low prices. */
export const DOWNSIDES = { prices: -0.1, yield: -0.1, capex: 0.1, opex: 0.1, fade: 0.2 }
export type Driver = keyof typeof DOWNSIDES
export type Changes = Partial<Record<Driver, number>>

export interface DownsideCase {
  /** `together` has all the drivers that lower this plant's NPV. */
  name: Driver | 'together'
  changes: Changes
  metrics: Metrics
  /** By year. */
  ratedKwhMin: number[]
  /** True when its difference from the base case came from a short cut. */
  estimate: boolean
}

export interface Amount {
  label: string
  amount: number
}

/** At construction. Both sides have the same sum. */
export interface Funding {
  uses: Amount[]
  debt: number
  grant: number
  equity: number
}

export interface MemoFacts {
  result: SimulationResult
  assessment: Assessment
  funding: Funding
  downside: DownsideCase[]
  planner?: PlannerResult
  study?: StudyResult
  /** Of Sunledger. */
  version: string
  date: Date
}
