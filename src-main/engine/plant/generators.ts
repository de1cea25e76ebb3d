import { type Calendar, kwhOf, yearSteps } from '@engine/time/calendar'
import type { Design, Efficiencies } from '@shared/model/plant'
import type { Project } from '@shared/schema/project'
import type { Pv } from '@shared/schema/pv'
import type { Wind } from '@shared/schema/wind'

export type SourceKind = 'pv' | 'wind'

/** A source of energy, at its own terminals. Its output is `kw[step] × factorByYear[year] × scaleIn(design)`. */
export interface Generator {
  kind: SourceKind
  /** Read only: it is shared between projects. */
  kw: Float64Array
  factorByYear: number[]
  /** At a scale of 1. */
  kwhByYear: number[]
  scaleIn: (design: Design) => number
}

/** Makes good and bad years. */
type YieldByYear = readonly number[] | undefined

function aged(
  { yieldFactor, degradation }: Pv | Wind,
  kw: Float64Array,
  calendar: Calendar,
  yieldByYear: YieldByYear,
): Omit<Generator, 'kind' | 'scaleIn'> {
  const factorByYear = Array.from(
    { length: calendar.years },
    (_, year) => yieldFactor * (yieldByYear?.[year] ?? 1) * (1 - degradation) ** year,
  )
  const kwhByYear = factorByYear.map((factor, year) => factor * kwhOf(calendar, kw, yearSteps(calendar, year)))
  return { kw, factorByYear, kwhByYear }
}

export function pvGenerator(pv: Pv, kw: Float64Array, calendar: Calendar, yieldByYear?: YieldByYear): Generator {
  return { kind: 'pv', ...aged(pv, kw, calendar, yieldByYear), scaleIn: ({ pvScale }) => pvScale }
}

export function windGenerator(wind: Wind, kw: Float64Array, calendar: Calendar, yieldByYear?: YieldByYear): Generator {
  return { kind: 'wind', ...aged(wind, kw, calendar, yieldByYear), scaleIn: () => wind.turbines }
}

/** How PV and wind make one sum. Both figures are 1 unless the PV is on the battery's DC bus. */
export interface Mix {
  /** The kW of PV that deliver as much as a kW of wind. */
  windWeight: number
  /** How much further a kW of PV goes into the cells than a kW of the sum. */
  pvLead: number
}

/**
 * The paths of the sum, under the PV's names. Its way into the cells is the wind's, the longer one, so that every
 * planned charge is possible whichever source gives it. The settlement gives the PV its own.
 */
export function mixOf({ pv, wind }: Project, paths: Efficiencies): { efficiencies: Efficiencies; mix: Mix } {
  const alike = { windWeight: 1, pvLead: 1 }
  if (!wind || (pv && wind.turbines === 0)) return { efficiencies: paths, mix: alike }
  if (!pv) return { efficiencies: { ...paths, pvToGrid: paths.windToGrid, pvToCells: paths.windToCells }, mix: alike }
  const windWeight = paths.windToGrid / paths.pvToGrid
  const pvToCells = paths.windToCells / windWeight
  return { efficiencies: { ...paths, pvToCells }, mix: { windWeight, pvLead: paths.pvToCells / pvToCells } }
}

/** What all generators give in each step. */
export class Generation {
  /** Their sum, as a `Mix` weighs it. */
  readonly kw: Float64Array
  readonly kwhByYear: Float64Array
  /** Each at its own terminals; null if the plant lacks it. A lone source's array is `kw`. */
  readonly byKind: Record<SourceKind, Float64Array | null> = { pv: null, wind: null }
  readonly kwhByKind: Record<SourceKind, Float64Array>
  private summed: { generators: readonly Generator[]; scales: number[] } | null = null

  constructor(private readonly calendar: Calendar) {
    this.kw = new Float64Array(calendar.steps)
    this.kwhByYear = new Float64Array(calendar.years)
    this.kwhByKind = { pv: new Float64Array(calendar.years), wind: new Float64Array(calendar.years) }
  }

  /** Most designs of a search differ in their battery alone, and cost nothing here. */
  sum({ generators, mix }: { generators: readonly Generator[]; mix: Mix }, design: Design): void {
    const { calendar, summed, byKind } = this
    const scales = generators.map(({ scaleIn }) => scaleIn(design))
    if (summed?.generators === generators && scales.every((scale, i) => scale === summed.scales[i])) return
    this.summed = { generators, scales }
    this.kwhByYear.fill(0)
    generators.forEach(({ kind, kw, factorByYear, kwhByYear }, i) => {
      const own = byKind[kind] ?? (generators.length === 1 ? this.kw : new Float64Array(calendar.steps))
      byKind[kind] = own
      for (let year = 0; year < calendar.years; year++) {
        addScaled(own, false, kw, factorByYear[year] * scales[i], ...yearSteps(calendar, year))
        this.kwhByKind[kind][year] = kwhByYear[year] * scales[i]
        this.kwhByYear[year] += kwhByYear[year] * scales[i]
      }
      if (own !== this.kw) addScaled(this.kw, i > 0, own, kind === 'wind' ? mix.windWeight : 1, 0, calendar.steps)
    })
  }
}

function addScaled(sum: Float64Array, keep: boolean, kw: Float64Array, factor: number, from: number, to: number): void {
  for (let step = from; step < to; step++) sum[step] = (keep ? sum[step] : 0) + kw[step] * factor
}
