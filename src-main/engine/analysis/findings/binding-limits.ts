/** What each limit costs: the difference between two whole lives, one with the limit and one with it eased. */

import { maxOf, sumOf } from '@engine/base/sums'
import { recordedFlows } from '@engine/plant/run'
import type { Simulation } from '@engine/simulate'
import { VoltageCollapse } from '@shared/model/network/power-flow'
import { batteryPowerKw, designOf } from '@shared/model/plant'
import { isEstimatedFromHours } from '@shared/model/simulated-step'
import type { BindingLimit } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { asBuilt, type EasedLimit, easedContractLimits, easedDesignLimits, type PeaksKw } from './eased-limits'
import type { LifeByLife } from './life-by-life'
import { sideRun } from './side-run'

/** A smaller gain, as a share of net revenue, is within the accuracy of the dispatch. */
const LEAST_GAIN = 5e-4
/** The tolerance of a dispatch with reserves. */
const LEAST_GAIN_WITH_RESERVES = 2.5e-3
/** A limit that costs this share of the construction cost, in NPV, gets a warning. */
const COSTLY_SHARE = 0.02
const POWER_FACTORS = [1.25, 1.5, 2, 3, 5, 8]

/** What is needed of the plant's own simulation, without its flows, which are too large to hold on to. */
export interface Baseline {
  result: Simulation['result']
  peaksKw: PeaksKw
}

interface Outcome {
  lifeRevenue: number
  npv: number
  irr: number | null
  estimate: boolean
}

/** The plant with all its limits. */
interface Base extends Outcome {
  years: number
  constructionCost: number
  /** A smaller share of the revenue is no gain. */
  leastGain: number
}

type Gain = Omit<BindingLimit, 'name' | 'value' | 'raisedTo'>

/** Behind a meter, and with reserves, a full run takes seconds, so both sides of each difference are estimates. */
function isSlow({ load, reserves }: Project): boolean {
  return load !== null || reserves.length > 0
}

async function* outcomeOf(project: Project, design = designOf(project)): LifeByLife<Outcome> {
  yield
  const { run, metrics, estimate } = await sideRun(project, design, isSlow(project))
  return { lifeRevenue: sumOf(run.totals.netRevenue), npv: metrics.npv, irr: metrics.irr, estimate }
}

/** `null` where the plant's network could not carry the eased plant at all. */
async function* gainOf(base: Base, project: Project, design = designOf(project)): LifeByLife<Gain | null> {
  try {
    return gainOver(base, yield* outcomeOf(project, design))
  } catch (error) {
    if (error instanceof VoltageCollapse) return null
    throw error
  }
}

async function* baseOf(
  project: Project,
  { result: { metrics, operatingYears: years, finance } }: Baseline,
): LifeByLife<Base> {
  const lifeRevenue = sumOf(years.map(({ netRevenue }) => netRevenue))
  const outcome =
    isSlow(project) || isEstimatedFromHours(project)
      ? yield* outcomeOf(project)
      : { lifeRevenue, npv: metrics.npv, irr: metrics.irr, estimate: false }
  const leastGain = project.reserves.length > 0 ? LEAST_GAIN_WITH_RESERVES : LEAST_GAIN
  return { ...outcome, years: project.site.years, constructionCost: finance.constructionCost, leastGain }
}

/** `null` where the limit does not bind. */
function gainOver(base: Base, eased: Outcome): Gain | null {
  const revenueGain = eased.lifeRevenue - base.lifeRevenue
  if (revenueGain <= base.leastGain * Math.abs(eased.lifeRevenue)) return null
  const npvGain = eased.npv - base.npv
  return {
    yearlyRevenueGain: revenueGain / base.years,
    npvGain,
    irrGain: base.irr === null || eased.irr === null ? null : eased.irr - base.irr,
    costly: npvGain > COSTLY_SHARE * base.constructionCost,
    estimate: base.estimate,
  }
}

/** A larger converter has a price, so power is raised in steps for as long as that pays, and to at most 1 C. */
async function* batteryPower(project: Project, base: Base): LifeByLife<BindingLimit[]> {
  const design = designOf(project)
  const value = batteryPowerKw(project, design)
  const mostKw = (design.plan[0]?.blocks ?? 0) * (project.storage?.blockKwh ?? 0)
  if (value >= mostKw) return []
  let best: BindingLimit | null = null
  for (const factor of POWER_FACTORS) {
    const raisedTo = Math.min(mostKw, value * factor)
    const gain = yield* gainOf(base, project, { ...design, powerKw: raisedTo })
    if (!gain || (best && gain.npvGain <= best.npvGain)) break
    best = { name: 'batteryPower', value, raisedTo, ...gain }
    if (gain.npvGain <= 0 || raisedTo === mostKw) break
  }
  return best ? [best] : []
}

async function* priced(limits: EasedLimit[], base: Base): LifeByLife<BindingLimit[]> {
  const binding: BindingLimit[] = []
  for (const { project, ...limit } of limits) {
    const gain = yield* gainOf(base, project)
    if (gain) binding.push({ ...limit, ...gain })
  }
  return binding
}

export function baselineOf({ run, result }: Simulation): Baseline {
  const { importKw, exportKw } = recordedFlows(run)
  return { result, peaksKw: { import: maxOf(importKw), export: maxOf(exportKw) } }
}

const costliestFirst = (a: BindingLimit, b: BindingLimit): number => b.npvGain - a.npvGain

/** The import, export and cycle limits alone. */
export async function* contractLimits(given: Project, baseline: Baseline): LifeByLife<BindingLimit[]> {
  const project = asBuilt(given)
  const eased = easedContractLimits(project, baseline.peaksKw)
  return eased.length > 0 ? (yield* priced(eased, yield* baseOf(project, baseline))).sort(costliestFirst) : []
}

export async function* bindingLimits(given: Project, baseline: Baseline): LifeByLife<BindingLimit[]> {
  const project = asBuilt(given)
  const base = yield* baseOf(project, baseline)
  const eased = [...easedContractLimits(project, baseline.peaksKw), ...easedDesignLimits(project)]
  return [...(yield* batteryPower(project, base)), ...(yield* priced(eased, base))].sort(costliestFirst)
}
