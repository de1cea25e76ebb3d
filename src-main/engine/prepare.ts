import { sharesConverter } from '@shared/model/finance-terms'
import { efficienciesOf } from '@shared/model/plant'
import { simulatedSite } from '@shared/model/simulated-step'
import type { Project } from '@shared/schema/project'
import type { Highs } from 'highs'
import { loadHighs } from './base/linear-program'
import { rememberingApart } from './base/remembering'
import { marketOperation } from './operation/market/operation'
import { plansPeaks, siteOperation } from './operation/meter/operation'
import { mixOf, pvGenerator, windGenerator } from './plant/generators'
import { withNetwork } from './plant/network/plant-network'
import { pvOutputOf } from './plant/pv/output'
import { createRun, type Plant, type Run } from './plant/run'
import { batteryServiceOf, inService } from './plant/service/availability'
import { timedLimitsOf } from './plant/service/limits'
import { auxOf } from './plant/service/temperature'
import { ageingModelOf } from './plant/storage/ageing'
import { windOutputOf } from './plant/wind/output'
import { calendarOf } from './time/calendar'
import { type Effort, type WearPricer, wearPricerOf } from './wear/price-wear'

export interface PrepareOptions {
  /** Allows an estimate where the full dispatch is too slow for live figures or a search. */
  quick?: boolean
  /** With `quick`, allows a life with reserves to plan only a sample of its days. Its noise would blur a comparison. */
  sampled?: boolean
  /** It is prepared beside another project, whose preparation stays remembered. */
  isAside?: boolean
  /** For an automatic wear cost; `full` unless `quick`. */
  wear?: Effort
  /** Multiplies each year's PV output, for good and bad years. */
  yieldByYear?: readonly number[]
  /** The same for the wind. */
  windYieldByYear?: readonly number[]
}

/** All that does not depend on the design, and the room for one simulation at a time. */
export interface Prepared {
  project: Project
  run: Run
  built: Operated
  /** With DC coupling and no block there is no converter to share: the PV has its own inverters and transformer. */
  unshared: (() => Operated) | null
  /** Sets the run's wear costs for each design. Without one, the run keeps those that it has. */
  wear?: WearPricer | null
}

type Operated = Pick<Run, 'plant' | 'operation'>

function plantOf(project: Project, { yieldByYear, windYieldByYear }: PrepareOptions, known?: Plant): Plant {
  const { pv, wind, storage, grid, load, availability } = project
  const calendar = calendarOf(simulatedSite(project))
  const solar = known?.solar ?? (pv && pvOutputOf(project, pv, calendar))
  const turbine = known?.wind ?? (wind && windOutputOf(project, wind, calendar))
  const generators = [
    ...(pv && solar ? [pvGenerator(pv, solar.kw, calendar, yieldByYear)] : []),
    ...(wind && turbine ? [windGenerator(wind, turbine.kw, calendar, windYieldByYear)] : []),
  ].map((generator) => inService(generator, availability, calendar))
  const varying = {
    service: storage && batteryServiceOf(availability, calendar),
    aux: storage?.auxTemperature ? auxOf(storage.auxTemperature, calendar, solar, turbine) : null,
    limits: !load && (grid.limits || grid.curtailment) ? timedLimitsOf(grid, grid.limits, calendar) : null,
  }
  const paths = mixOf(project, efficienciesOf(project))
  return withNetwork({ project, calendar, ...paths, solar, wind: turbine, generators, ...varying, network: null })
}

function unsharedOf(project: Project, options: PrepareOptions, highs: Highs | null): Prepared['unshared'] {
  if (!project.storage || !sharesConverter(project)) return null
  const own: Project = { ...project, storage: { ...project.storage, coupling: 'ac' } }
  let made: Operated | undefined
  return () => {
    made ??= operated(plantOf(own, options), options, highs)
    return made
  }
}

function operated(plant: Plant, { quick = false, sampled = false }: PrepareOptions, highs: Highs | null): Operated {
  return {
    plant,
    operation: plant.project.load ? siteOperation(plant, { highs, quick }) : marketOperation(plant, quick, sampled),
  }
}

/** The project's series must be embedded. Asynchronous only because a solver may have to be loaded. */
export async function prepare(project: Project, options: PrepareOptions = {}): Promise<Prepared> {
  const { quick = false } = options
  const highs = plansPeaks(project) ? await loadHighs() : null
  const build = (): Operated => operated(plantOf(project, options), options, highs)
  const built = options.isAside ? rememberingApart(build) : build()
  const run = createRun(built.plant, built.operation, ageingModelOf(built.plant))
  const wear = wearPricerOf(built.plant, options.wear ?? (quick ? 'live' : 'full'))
  if (wear && wear.effort !== 'full') built.operation.estimate = true
  return { project, run, built, unshared: unsharedOf(project, options, highs), wear }
}

/**
 * The same as `prepare`, for a project that differs from `base`'s only in its costs, price level and fade
 * adjustment. It takes over `base`'s arrays where it can, so `base` is good for nothing else afterwards.
 * It keeps the wear costs of `base`'s last run.
 */
export async function prepareAgain(base: Prepared, project: Project, options: PrepareOptions): Promise<Prepared> {
  const { operation } = base.built
  if (!operation.reprice) return prepare(project, options)
  const plant = plantOf(project, options, base.built.plant)
  operation.reprice(project.market.priceFactor)
  const run = { ...base.run, plant, operation, ageing: ageingModelOf(plant) }
  return { project, run, built: { plant, operation }, unshared: unsharedOf(project, options, null) }
}
