/** Which mixes of wind and PV are tried, and which of them give the best P50 for their P90. */

import { InputError } from '@shared/errors'
import type { Mix, MixMap, MixResult } from '@shared/results/mixes'
import type { Project } from '@shared/schema/project'
import { MAX_TURBINES } from '@shared/schema/wind'

export type MixSize = Pick<Mix, 'turbines' | 'pvScale'>
export type RatedMix = Omit<Mix, 'efficient'>

const SHARES = [0, 0.5, 1, 1.5, 2]
/** With no PV to vary, there is time for more counts. */
const WIND_ALONE_SHARES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2]

const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b)

export function mixGrid({ wind, pv, sizing }: Project): Omit<MixMap, 'mixes'> & { sizes: MixSize[] } {
  if (!wind) throw new InputError('This project has no wind to size. Add wind first.')
  const { turbines: counts, pvSizesKw } = sizing.mixes
  const usual = (pv ? SHARES : WIND_ALONE_SHARES).map((share) => Math.round(share * Math.max(2, wind.turbines)))
  const turbines = rising(counts ?? [...usual.filter((count) => count <= MAX_TURBINES), wind.turbines])
  const scales = pv && (pvSizesKw?.map((kw) => kw / pv.peakKw) ?? SHARES.map((share) => share * (pv.scale || 1)))
  const pvScales = rising(scales ?? [0])
  const sizes = turbines
    .flatMap((count) => pvScales.map((pvScale) => ({ turbines: count, pvScale })))
    .filter((size) => size.turbines > 0 || size.pvScale > 0)
  if (sizes.length === 0) throw new InputError('No mix has any turbines or PV. Add a size above 0.')
  return { turbines, pvScales, sizes }
}

const levelOf = (mix: RatedMix, level: 'p50' | 'p90'): number => mix[level].value ?? Number.NEGATIVE_INFINITY

export function withFrontier(mixes: readonly RatedMix[]): Mix[] {
  const beats = (a: RatedMix, b: RatedMix): boolean => {
    const [a50, a90, b50, b90] = [levelOf(a, 'p50'), levelOf(a, 'p90'), levelOf(b, 'p50'), levelOf(b, 'p90')]
    return a50 >= b50 && a90 >= b90 && (a50 > b50 || a90 > b90)
  }
  return mixes.map((mix) => ({
    ...mix,
    efficient: mix.p50.value !== null && !mixes.some((other) => beats(other, mix)),
  }))
}

export function mixOutcome(map: MixMap, total: number): Omit<MixResult, 'seconds'> {
  const { mixes, turbines, pvScales } = map
  const highest = (level: 'p50' | 'p90'): Mix | null =>
    mixes
      .filter((mix) => mix.efficient && mix[level].value !== null)
      .sort((a, b) => levelOf(b, level) - levelOf(a, level))[0] ?? null
  const best = highest('p50')
  const isEnd = (values: number[], value?: number): boolean => values.length > 1 && value === values.at(-1)
  const edges = [
    isEnd(turbines, best?.turbines) && 'the most turbines',
    isEnd(pvScales, best?.pvScale) && 'the largest PV size',
  ]
  const complete = mixes.length === total
  const warnings = [
    !complete && `It was cancelled after ${mixes.length} of ${total} mixes.`,
    edges.some(Boolean) &&
      `The mix with the best P50 has ${edges.filter(Boolean).join(' and ')} on the map. A larger one may do better.`,
  ]
  return { ...map, best, safest: highest('p90'), complete, warnings: warnings.filter((warning) => warning !== false) }
}
