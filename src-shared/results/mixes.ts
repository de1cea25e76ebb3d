/** Schemas as well as types, because a result comes back from the window to go into the workbook. */
import { z } from 'zod'
import { metrics } from './planner'

/** `value` is the figure that `sizing.mixes.figure` names, and `meanYearKwh` the energy delivered in a mean year. */
const level = z.object({ value: z.number().nullable(), meanYearKwh: z.number() })

/** A number of turbines and a PV size, with the rest of the plant as it is. */
const mix = z.object({
  turbines: z.int().min(0),
  pvScale: z.number().min(0),
  /** Of the base case. */
  metrics,
  /** Of all generation over the life. */
  curtailedShare: z.number(),
  p50: level,
  p90: level,
  /** No other mix is as good at both levels, and better at one. */
  efficient: z.boolean(),
})
export type Mix = z.output<typeof mix>

/** As much of the map as is known. */
const mixMap = z.object({
  turbines: z.array(z.number()),
  pvScales: z.array(z.number()),
  /** By turbines, then PV size. A plant without either is left out. */
  mixes: z.array(mix).max(200),
})
export type MixMap = z.output<typeof mixMap>

export const mixResult = mixMap.extend({
  /** With the highest P50, and with the highest P90. Null if no mix has that figure. */
  best: mix.nullable(),
  safest: mix.nullable(),
  /** False after a cancel. */
  complete: z.boolean(),
  seconds: z.number(),
  warnings: z.array(z.string()),
})
export type MixResult = z.output<typeof mixResult>
