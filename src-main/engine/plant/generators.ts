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
  /** What faults and outages have taken from that, if anything. */
  unavailableKwhByYear?: number[]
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

/** How PV and wind make one sum. All figures are 1 unless the PV is on the battery's DC bus. */
export interface Mix {
  /** What a kW of each counts: 1 for the source that loses less on its way to the connection, and less for the other. */
  pvWeight: number
  windWeight: number
  /** How much further the PV's part of the sum goes into the cells than the wind's. */
  pvLead: number
}

/**
 * The paths of the sum, under the PV's names. Its way into the cells is the wind's, the longer one, so that every
 * planned charge is possible whichever source gives it. The settlement gives the PV its own.
 */
export function mixOf({ pv, wind }: Project, paths: Efficiencies): { efficiencies: Efficiencies; mix: Mix } {
  const alike = { pvWeight: 1, windWeight: 1, pvLead: 1 }
  if (!wind || (pv && wind.turbines === 0)) return { efficiencies: paths, mix: alike }
  if (!pv) return { efficiencies: { ...paths, pvToGrid: paths.windToGrid, pvToCells: paths.windToCells }, mix: alike }
  const pvToGrid = Math.max(paths.pvToGrid, paths.windToGrid)
  const [pvWeight, windWeight] = [paths.pvToGrid / pvToGrid, paths.windToGrid / pvToGrid]
  const pvToCells = paths.windToCells / windWeight
  const pvLead = paths.pvToCells / pvWeight / pvToCells
  return { efficiencies: { ...paths, pvToGrid, pvToCells }, mix: { pvWeight, windWeight, pvLead } }
}

/** A source's part of the sum. Its own consumption comes the other way, and bears the loss too. */
export function weighed(kw: number, weight: number): number {
  return kw > 0 ? kw * weight : kw / weight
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
        setScaled(own, kw, factorByYear[year] * scales[i], ...yearSteps(calendar, year))
        this.kwhByKind[kind][year] = kwhByYear[year] * scales[i]
        this.kwhByYear[year] += kwhByYear[year] * scales[i]
      }
    })
    if (byKind.pv && byKind.wind) setSum(this.kw, byKind.pv, byKind.wind, mix)
  }
}

function setScaled(into: Float64Array, kw: Float64Array, factor: number, from: number, to: number): void {
  // Adding 0 turns -0 into 0.
  for (let step = from; step < to; step++) into[step] = kw[step] * factor + 0
}

function setSum(sum: Float64Array, pvKw: Float64Array, windKw: Float64Array, { pvWeight, windWeight }: Mix): void {
  for (let step = 0; step < sum.length; step++)
    sum[step] = weighed(pvKw[step], pvWeight) + weighed(windKw[step], windWeight)
}
