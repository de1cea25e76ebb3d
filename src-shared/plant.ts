/** What follows from a project's inputs without a simulation. */
import { healthTableOf } from './schema/ageing'
import type { Project } from './schema/project'
import type { Install, Storage } from './schema/storage'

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
}

export function efficienciesOf({ losses, storage }: Project): Efficiencies {
  const grid = 1 - losses.gridTransformer
  const pcs = 1 - losses.pcs
  if (storage?.coupling === 'dc') {
    const dcDc = 1 - losses.dcDc
    return { pvToGrid: pcs * grid, pvToCells: dcDc, gridToCells: dcDc * pcs * grid }
  }
  const pv = 1 - losses.pvTransformer
  const battery = (1 - losses.batteryTransformer) * pcs
  return { pvToGrid: pv * grid, pvToCells: pv * battery, gridToCells: battery * grid }
}

/** A table by year keeps its last value beyond its end. */
export function atYear(table: readonly number[], year: number): number {
  return table[Math.min(year, table.length - 1)]
}

function planForHours(project: Project, storage: Storage, hours: number, augment: boolean): Install[] {
  const health = (age: number): number => atYear(healthTableOf(storage.ageing), age)
  const deliverable =
    storage.roundTrip[0] * efficienciesOf(project).gridToCells * storage.depthOfDischarge[0] * health(0)
  const energyKwh = deliverable > 0 ? (hours * project.grid.exportKw) / deliverable : 0
  const blocks = Math.floor((energyKwh * (1 + 1.1 * storage.auxActive * (hours + 1))) / storage.blockKwh)
  if (!augment) return [{ month: 0, blocks }]
  const fadeAt8 = (1 - health(8)) * blocks
  return [
    { month: 0, blocks },
    { month: 96, blocks: Math.floor(fadeAt8) },
    { month: 192, blocks: Math.floor((1 - health(16)) * blocks - health(8) * fadeAt8) },
  ].filter(({ month }) => month < project.site.years * 12)
}

/** The project's installs by date, with those of one month as one. */
export function planOf(project: Project): Install[] {
  const { storage } = project
  if (!storage) return []
  const { plan } = storage
  const installs = Array.isArray(plan) ? plan : planForHours(project, storage, plan.hours, plan.augment)
  const blocksByMonth = new Map<number, number>()
  for (const { month, blocks } of installs) {
    if (blocks > 0) blocksByMonth.set(month, (blocksByMonth.get(month) ?? 0) + blocks)
  }
  return [...blocksByMonth].map(([month, blocks]) => ({ month, blocks })).sort((a, b) => a.month - b.month)
}

export function designOf(project: Project): Design {
  return { plan: planOf(project), pvScale: project.pv?.scale ?? 1, powerKw: project.storage?.powerKw ?? 'auto' }
}

export function withDesign(project: Project, { plan, pvScale, powerKw }: Design): Project {
  const { pv, storage } = project
  return { ...project, pv: pv && { ...pv, scale: pvScale }, storage: storage && { ...storage, plan, powerKw } }
}

/** The inputs on which a simulation's figures depend. */
export function resultInputs({ name, notes, optimizer, study, ...inputs }: Project): unknown {
  return inputs
}

export function totalBlocks(plan: readonly Install[]): number {
  let blocks = 0
  for (let i = 0; i < plan.length; i++) blocks += plan[i].blocks
  return blocks
}

/** The battery's power at the cells; 0 without installs. "auto" is what fills the export limit, at most 1 C. */
export function batteryPowerKw(project: Project, { plan, powerKw }: Design): number {
  const { storage, grid } = project
  if (!storage || plan.length === 0) return 0
  if (powerKw !== 'auto') return powerKw
  const nameplateKwh = totalBlocks(plan) * storage.blockKwh
  const fillingKw = grid.exportKw / (storage.roundTrip[0] * efficienciesOf(project).gridToCells)
  return Math.min(nameplateKwh, fillingKw + 2 * nameplateKwh * storage.auxActive)
}
