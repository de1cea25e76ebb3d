import type { WaterfallStep } from './solar'

/** All of the first year. Lists by month run from January. */
export interface WindReport {
  /** Where the output comes from, in words. */
  source: string
  /** Of all turbines. */
  ratedKw: number
  /** The output at the terminals over that of a year at the rating. */
  capacityFactor: number
  monthlyKwh: number[]
  /** Mean output by month and then hour of standard time. */
  meanKw: number[][]
  /** Null for an output file. */
  resource: {
    /** Mean speeds in m/s. */
    hubSpeed: number
    monthlyHubSpeed: number[]
    /** The mean in kg/m³; null without the correction. */
    airDensity: number | null
    /** For each whole m/s at the hub: the hours nearest to it, and the power curve there. */
    hoursBySpeed: number[]
    kwBySpeed: number[]
  } | null
  /** Each total is the one before it plus the changes between them. */
  waterfall: WaterfallStep[]
  /** Those of the result's warnings that concern the wind. */
  warnings: string[]
}
