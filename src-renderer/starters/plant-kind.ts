/** The kinds of plant, and what a project needs to become another of them. */

import { withStarterAmounts } from '@renderer/currency/proposed-amounts'
import { withoutBattery } from '@shared/analysis/without-battery'
import { windWeatherOf } from '@shared/model/wind'
import { costs } from '@shared/schema/costs'
import { load } from '@shared/schema/load'
import { mount } from '@shared/schema/mount'
import { type Project, projectSchema } from '@shared/schema/project'
import type { Pv } from '@shared/schema/pv'
import type { Storage } from '@shared/schema/storage'
import { pvSizeKw } from '@shared/units'
import { newArray, newBattery, rounded } from './equipment'
import { newProject, SIZES } from './new-project'

export type PlantKind = 'hybrid' | 'battery' | 'solar' | 'wind' | 'site'

const ROOF_KWP = 500
/** A load that uses most of what the PV makes. */
const LOAD_KWH_PER_KWP = 4000
const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri']
/** For the US. docs/new-projects.md gives the sources. */
const COMMERCIAL_COSTS = {
  pv: { capexPerKw: 1920, opexPerKw: 20 },
  battery: { capexPerKwh: 253, opexPerKwh: 6.3 },
  pcs: { capexPerKw: 968, opexPerKw: 24 },
}

export function kindOf({ load, pv, storage }: Project): PlantKind {
  if (load) return 'site'
  return pv && storage ? 'hybrid' : pv ? 'solar' : storage ? 'battery' : 'wind'
}

/** A battery that suits the rest of the plant. */
export function batteryFor(project: Project): Storage {
  if (project.load) return newBattery(rounded(0.42 * (pvSizeKw(project) || ROOF_KWP)), 2)
  const shareOfExport = SIZES.batteryKw / SIZES.exportKw
  return newBattery(rounded(shareOfExport * (project.grid.exportKw || SIZES.exportKw)))
}

/** PV that suits the rest of the plant. */
export function arrayFor({ load, grid }: Project): Pv {
  if (load) return newArray(ROOF_KWP, 'fixed')
  const peakKw = (SIZES.pvKw / SIZES.exportKw) * (grid.exportKw || SIZES.exportKw)
  return newArray(Math.min(1e8, Math.max(1, rounded(peakKw))), 'tracker')
}

/** Only then does the output follow the peak power that is typed. */
function canResize({ source }: Pv): boolean {
  return 'model' in source ? source.model.kind === 'simple' : source.kind === 'pvgis'
}

function resized(pv: Project['pv'], peakKw: number, kind: 'fixed' | 'tracker'): Project['pv'] {
  if (!pv || !canResize(pv)) return pv
  const source = 'model' in pv.source ? { ...pv.source, mount: mount.parse({ kind }) } : pv.source
  return { ...pv, peakKw, scale: 1, source }
}

/** The battery keeps its cells, and takes the size that suits the plant. */
function withResizedBattery(project: Project): Project {
  const { ratedAt, blockKwh, powerKw, plan, guarantee } = batteryFor(project)
  return { ...project, storage: project.storage && { ...project.storage, ratedAt, blockKwh, powerKw, plan, guarantee } }
}

/** A PV plant that cannot be resized, such as one from a file, stays as it is, and the site is sized to it. */
export function asSite(project: Project): Project {
  const pv = resized(project.pv, ROOF_KWP, 'fixed')
  const sizeKw = pvSizeKw({ pv }) || ROOF_KWP
  const peak = [{ days: WORKDAYS, hours: [16, 21] }]
  const fresh = projectSchema.parse({
    format: project.format,
    grid: { exportKw: rounded(sizeKw), importKw: Math.min(1e8, rounded(4 * sizeKw)) },
    dispatch: { kind: 'lowest-bill' },
    market: {
      kind: 'retail',
      name: 'Illustrative commercial tariff',
      energyPrice: 0.13,
      periods: [{ name: 'Peak', price: 0.24, windows: peak }],
      demandCharges: [
        { name: 'Any hour', price: 16 },
        { name: 'Peak', price: 12, windows: peak },
      ],
      fixedPerMonth: 150,
      exportCredit: { kind: 'feed-in' },
    },
  })
  const { grid, dispatch, market, contracts, study } = fresh
  const site = withResizedBattery({
    ...project,
    ...{ pv, grid, dispatch, market, contracts, study },
    network: null,
    reserves: [],
    optimizer: newProject().optimizer,
    load: load.parse({ source: { kind: 'building', type: 'hotel', kwh: rounded(sizeKw * LOAD_KWH_PER_KWP) } }),
    costs: costs.parse({ ...COMMERCIAL_COSTS, land: { unit: 'hectare' } }),
  })
  return withStarterAmounts(site, ['market', 'costs', 'load'])
}

export function asGridPlant(project: Project): Project {
  const fresh = newProject()
  const { market, contracts, optimizer, study, costs, dispatch } = fresh
  const pv = resized(project.pv, SIZES.pvKw, 'tracker')
  const keptKw = pv && !canResize(pv) ? rounded((SIZES.exportKw / SIZES.pvKw) * pvSizeKw({ pv })) : 0
  const plant = withResizedBattery({
    ...project,
    ...{ pv, market, contracts, optimizer, study, costs, dispatch },
    load: null,
    grid: keptKw > 0 ? { ...fresh.grid, exportKw: keptKw, importKw: keptKw } : fresh.grid,
  })
  return withStarterAmounts(plant, ['market', 'costs'])
}

/** A battery on its own has nothing else to charge from. */
export function withGridCharging(project: Project): Project {
  const { dispatch } = project
  return 'gridCharging' in dispatch ? { ...project, dispatch: { ...dispatch, gridCharging: true } } : project
}

/** Wind that ran on the PV's weather keeps it. Without wind, the battery is left to charge from the grid. */
export function withoutPv(project: Project, pv = project.pv): Project {
  const { wind } = project
  if (!wind) return withGridCharging({ ...project, pv: null })
  const { source } = wind
  const kept = source.kind === 'weather' ? { ...source, weather: windWeatherOf({ wind, pv }) } : source
  return { ...project, pv: null, wind: { ...wind, source: kept } }
}

/** Among plants on the grid, only the PV or the battery comes or goes. `kept` holds those that went before. */
export function asKind(
  project: Project,
  kind: PlantKind,
  kept: Partial<Pick<Project, 'pv' | 'storage'>> = {},
): Project {
  if (kind === kindOf(project)) return project
  const base = project.load ? asGridPlant(project) : project
  const pv = base.pv ?? kept.pv ?? arrayFor(base)
  const storage = base.storage ?? kept.storage ?? batteryFor(base)
  if (kind === 'solar') return withoutBattery({ ...base, pv })
  if (kind === 'wind') return withoutBattery(withoutPv(base))
  if (kind === 'battery') return withoutPv({ ...base, storage })
  return kind === 'site' ? asSite({ ...base, pv, storage }) : { ...base, pv, storage }
}
