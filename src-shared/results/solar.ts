/** A total stands on zero; a change is a gain or, if negative, a loss. */
export interface WaterfallStep {
  label: string
  kind: 'total' | 'change'
  kwh: number
}

/** All of the first year. */
export interface SolarReport {
  /** Where the output comes from, in words. */
  source: string
  /** The hours were made up from monthly means. Say so wherever they show. */
  synthetic: boolean
  /** At the PV's own terminals. */
  specificYieldKwhPerKw: number
  /** Specific yield over the irradiation in the plane of the modules; null where that is not known. */
  performanceRatio: number | null
  /** By month, each null where the source does not have it. */
  horizontalKwhPerM2: number[] | null
  planeKwhPerM2: number[] | null
  airCelsius: number[] | null
  /** Mean output by month and then hour of standard time. */
  meanKw: number[][]
  /** Each total is the one before it plus the changes between them. */
  waterfall: WaterfallStep[]
  /** Those of the result's warnings that concern the PV. */
  warnings: string[]
}
