import { healthTableOf } from '@shared/schema/ageing'
import type { Project } from '@shared/schema/project'
import type { Install, Storage } from '@shared/schema/storage'
import { converterLossOf } from './converter'
import { healthAtAge } from './health-tables'
import { flatLossesOf } from './network/flat-losses'
import { uncertainSourcesOf, YIELD_SPREADS } from './sizing-cases'

/** What the optimizer varies. */
export interface Design {
  /** In order of month, each with at least one block. */
  plan: Install[]
  pvScale: number
  powerKw: number | 'auto'
}

/** The share of energy that is left at the end of each path. */
export interface Efficiencies {
  pvToGrid: number
  pvToCells: number
  /** Either way, without the cells' round trip. */
  gridToCells: number
  /** Wind is AC whatever the coupling, and has a transformer like the PV's. */
  windToGrid: number
  windToCells: number
}

export function efficienciesOf(project: Project): Efficiencies {
  const { storage } = project
  const losses = flatLossesOf(project)
  const grid = 1 - losses.gridTransformer
  const pcs = 1 - converterLossOf(project)
  const pv = 1 - losses.pvTransformer
  const windToGrid = pv * grid
  if (storage?.coupling === 'dc') {
    const dcDc = 1 - losses.dcDc
    return {
      pvToGrid: pcs * grid,
      pvToCells: dcDc,
      gridToCells: dcDc * pcs * grid,
      windToGrid,
      windToCells: pv * pcs * dcDc,
    }
  }
  const battery = (1 - losses.batteryTransformer) * pcs
  return {
    pvToGrid: pv * grid,
    pvToCells: pv * battery,
    gridToCells: battery * grid,
    windToGrid,
    windToCells: pv * battery,
  }
}

/** A table by year keeps its last value beyond its end. */
export function atYear(table: readonly number[], year: number): number {
  return table[Math.min(year, table.length - 1)]
}

/** A share of the battery's energy beyond which rounding its blocks down gives another battery than was asked for. */
const MOST_ROUNDED_OFF = 0.1

/** All blocks together, on one day. */
export interface Cells {
  usableKwh: number
  nameplateKwh: number
  roundTrip: number
}

export function newCells(storage: Storage, blocks: number): Cells {
  const nameplateKwh = blocks * storage.blockKwh
  const usableKwh = nameplateKwh * storage.depthOfDischarge[0] * healthTableOf(storage.ageing)[0]
  return { usableKwh, nameplateKwh, roundTrip: storage.roundTrip[0] }
}

/** The most that reaches the connection, given the battery's power where it is rated. */
export function deliveredKw(project: Project, { nameplateKwh, roundTrip }: Cells, powerKw: number): number {
  if (project.storage?.ratedAt !== 'cells') return powerKw
  const auxKw = nameplateKwh * project.storage.auxActive
  return Math.max(0, powerKw - auxKw) * efficienciesOf(project).gridToCells * roundTrip
}

/** What reaches the connection from full to empty at full power, with the auxiliary load fed meanwhile. */
export function deliveredKwh(project: Project, cells: Cells, powerKw: number): number {
  const outKw = deliveredKw(project, cells, powerKw)
  const cellsToGrid = efficienciesOf(project).gridToCells * cells.roundTrip
  const drawKw = outKw / cellsToGrid + cells.nameplateKwh * (project.storage?.auxActive ?? 0)
  return drawKw > 0 ? (outKw * cells.usableKwh) / drawKw : 0
}

/** The battery's energy where it is rated, and so where a guarantee measures it. */
export function ratedKwh(project: Project, cells: Cells, powerKw: number): number {
  return project.storage?.ratedAt === 'connection' ? deliveredKwh(project, cells, powerKw) : cells.usableKwh
}

/** The name of that energy. */
export function ratedEnergyName({ storage }: Project): 'Usable energy' | 'Delivered energy' {
  return storage?.ratedAt === 'connection' ? 'Delivered energy' : 'Usable energy'
}

/**
 * What `cells` add towards `targetKwh` of `ratedKwh`. It is linear in the blocks, as a program needs, and a fleet's
 * sum reaches the target exactly when its `ratedKwh` does.
 */
export function kwhTowards(project: Project, cells: Cells, powerKw: number, targetKwh: number): number {
  if (project.storage?.ratedAt !== 'connection') return cells.usableKwh
  if (powerKw === 0) return 0
  const auxKwh = (cells.nameplateKwh * project.storage.auxActive * targetKwh) / powerKw
  return (cells.usableKwh - auxKwh) * efficienciesOf(project).gridToCells * cells.roundTrip
}

/** From the connection and back, for one full cycle a day at full power, with the whole day's auxiliary load. */
export function connectionRoundTrip(project: Project, cells: Cells, powerKw: number): number {
  const { storage } = project
  const outKwh = deliveredKwh(project, cells, powerKw)
  if (!storage || outKwh === 0) return 0
  const { gridToCells } = efficienciesOf(project)
  const auxKw = cells.nameplateKwh * storage.auxActive
  const chargeHours = cells.usableKwh / (storage.ratedAt === 'cells' ? powerKw : (powerKw - auxKw) * gridToCells)
  if (chargeHours < 0) return 0
  const idleHours = Math.max(0, 24 - chargeHours - outKwh / deliveredKw(project, cells, powerKw))
  const inKwh = cells.usableKwh / gridToCells + auxKw * chargeHours + cells.nameplateKwh * storage.auxIdle * idleHours
  return outKwh / inKwh
}

/** The fewest new blocks that hold `energyKwh` where the battery is rated. */
export function blocksFor(project: Project, storage: Storage, energyKwh: number): number {
  if (energyKwh === 0) return 0
  const powerKw = storage.powerKw === 'auto' ? Math.min(project.grid.exportKw, energyKwh) : storage.powerKw
  const perBlockKwh = kwhTowards(project, newCells(storage, 1), powerKw, energyKwh)
  return perBlockKwh > 0 ? Math.ceil(energyKwh / perBlockKwh - 1e-9) : 0
}

/** The power that a size in hours refers to. */
export function sizingPowerKw({ grid }: Project, { ratedAt, powerKw }: Storage): number {
  return ratedAt === 'connection' && powerKw !== 'auto' ? powerKw : grid.exportKw
}

/** OptiBESS's rule, which rounds down. Blocks so large that this would lose much are rounded to the nearest. */
function blocksToFillExport(project: Project, storage: Storage, hours: number): number {
  const blockKwh = newCells(storage, 1).usableKwh * storage.roundTrip[0] * efficienciesOf(project).gridToCells
  if (blockKwh === 0) return 0
  const exact = (hours * project.grid.exportKw * (1 + 1.1 * storage.auxActive * (hours + 1))) / blockKwh
  return Math.floor(exact) >= exact * (1 - MOST_ROUNDED_OFF) ? Math.floor(exact) : Math.max(1, Math.round(exact))
}

function planForHours(project: Project, storage: Storage, hours: number, augment: boolean): Install[] {
  const blocks =
    storage.ratedAt === 'connection'
      ? blocksFor(project, storage, hours * sizingPowerKw(project, storage))
      : blocksToFillExport(project, storage, hours)
  if (!augment) return [{ month: 0, blocks }]
  const health = (age: number): number => healthAtAge(healthTableOf(storage.ageing), age)
  const fadeAt8 = (1 - health(8)) * blocks
  return [
    { month: 0, blocks },
    { month: 96, blocks: Math.floor(fadeAt8) },
    { month: 192, blocks: Math.floor((1 - health(16)) * blocks - health(8) * fadeAt8) },
  ].filter(({ month }) => month < project.site.years * 12)
}

function installsOf(project: Project, storage: Storage): Install[] {
  const { plan } = storage
  if (Array.isArray(plan)) return plan
  if ('energyKwh' in plan) return [{ month: 0, blocks: blocksFor(project, storage, plan.energyKwh) }]
  return planForHours(project, storage, plan.hours, plan.augment)
}

/** The project's installs by date, with those of one month as one. */
export function planOf(project: Project): Install[] {
  const { storage } = project
  if (!storage) return []
  const blocksByMonth = new Map<number, number>()
  for (const { month, blocks } of installsOf(project, storage)) {
    if (blocks > 0) blocksByMonth.set(month, (blocksByMonth.get(month) ?? 0) + blocks)
  }
  return [...blocksByMonth].map(([month, blocks]) => ({ month, blocks })).sort((a, b) => a.month - b.month)
}

export function designOf(project: Project): Design {
  return { plan: planOf(project), pvScale: project.pv?.scale ?? 1, powerKw: project.storage?.powerKw ?? 'auto' }
}

export function isSameDesign(a: Design, b: Design): boolean {
  if (a.pvScale !== b.pvScale || a.powerKw !== b.powerKw || a.plan.length !== b.plan.length) return false
  for (let i = 0; i < a.plan.length; i++)
    if (a.plan[i].month !== b.plan[i].month || a.plan[i].blocks !== b.plan[i].blocks) return false
  return true
}

export function withDesign(project: Project, { plan, pvScale, powerKw }: Design): Project {
  const { pv, storage } = project
  return { ...project, pv: pv && { ...pv, scale: pvScale }, storage: storage && { ...storage, plan, powerKw } }
}

/** The inputs on which a simulation's figures depend. */
export function resultInputs(project: Project): unknown {
  const { name, notes, sizing, optimizer, study, placeholders, ...inputs } = project
  const spreads = uncertainSourcesOf(project).flatMap((source) => YIELD_SPREADS[source])
  return { ...inputs, spreads: spreads.map((key) => study.uncertainty[key]) }
}

export function totalBlocks(plan: readonly Install[]): number {
  let blocks = 0
  for (let i = 0; i < plan.length; i++) blocks += plan[i].blocks
  return blocks
}

/** The battery's power where it is rated; 0 without installs. "auto" is what fills the export limit, at most 1 C. */
export function batteryPowerKw(project: Project, { plan, powerKw }: Design): number {
  const { storage, grid } = project
  if (!storage || plan.length === 0) return 0
  if (powerKw !== 'auto') return powerKw
  const nameplateKwh = totalBlocks(plan) * storage.blockKwh
  const cellsToGrid = storage.roundTrip[0] * efficienciesOf(project).gridToCells
  if (storage.ratedAt === 'connection') return Math.min(nameplateKwh * cellsToGrid, grid.exportKw)
  return Math.min(nameplateKwh, grid.exportKw / cellsToGrid + 2 * nameplateKwh * storage.auxActive)
}
