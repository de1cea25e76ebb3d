/** A network's branches in order from the meter, and where the plant's parts feed it. */
import { type Branch, busNames, GRID_BUS, type Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'

export const PARTS = ['pv', 'wind', 'storage'] as const
export type Part = (typeof PARTS)[number]

/** A branch, and the bus at its far end. */
export interface Limb {
  branch: Branch
  /** In `network.branches`. */
  index: number
  /** The limb that feeds it, which comes earlier; -1 at the meter. */
  parent: number
  /** The nominal voltages of its two buses. */
  fromKv: number
  toKv: number
  /** What it carries at rated current and nominal voltage. */
  ratedKva: number
}

/** Depth first. A branch that the meter does not reach, or that would close a loop, is left out. */
export function treeOf({ branches, gridKv }: Network): Limb[] {
  const limbs: Limb[] = []
  const reached = new Set([GRID_BUS])
  const grow = (bus: string, parent: number, fromKv: number): void => {
    for (const [index, branch] of branches.entries()) {
      if (branch.from !== bus || reached.has(branch.to)) continue
      reached.add(branch.to)
      const isCable = branch.kind === 'cable'
      const toKv = isCable ? fromKv : branch.toKv
      const ratedKva = isCable ? Math.sqrt(3) * fromKv * branch.ratedA * branch.parallel : branch.ratedKva
      grow(branch.to, limbs.push({ branch, index, parent, fromKv, toKv, ratedKva }) - 1, toKv)
    }
  }
  grow(GRID_BUS, -1, gridKv)
  return limbs
}

/** The limbs between a bus and the meter, from the bus on. */
export function pathFrom(limbs: readonly Limb[], bus: string): number[] {
  const path: number[] = []
  for (let at = limbs.findIndex(({ branch }) => branch.to === bus); at >= 0; at = limbs[at].parent) path.push(at)
  return path
}

export function partsOf(project: Project): Part[] {
  return PARTS.filter((part) => project[part] !== null)
}

/** The entry of `at` that holds for a part. With DC coupling, PV and battery feed in through one converter. */
export function busFieldOf({ pv, storage }: Project, { at }: Network, part: Part): Part {
  if (part === 'wind' || !pv || storage?.coupling !== 'dc') return part
  return at.pv === '' && at.storage !== '' ? 'storage' : 'pv'
}

/**
 * For each of `PARTS`. One that the plant lacks is at the meter, where it changes nothing. A DC-coupled project may name
 * one bus for PV and battery, which then holds for its AC-coupled variants too.
 */
export function busesOf(project: Project, network: Network): string[] {
  const { at } = network
  const known = (bus: string): boolean => busNames(network).includes(bus)
  return PARTS.map((part) => {
    if (!project[part]) return GRID_BUS
    return [at[busFieldOf(project, network, part)], at.pv, at.storage].find(known) ?? GRID_BUS
  })
}

/** Without the branches that lead to the battery alone, and their no-load losses. */
export function withoutBatteryBranches(project: Project, network: Network): Network {
  const limbs = treeOf(network)
  const [pv, wind, storage] = busesOf(project, network)
  const kept = [...pathFrom(limbs, pv), ...pathFrom(limbs, wind)]
  const head =
    pathFrom(limbs, storage)
      .filter((limb) => !kept.includes(limb))
      .at(-1) ?? -1
  const gone = limbs.filter(({ branch }) => pathFrom(limbs, branch.to).includes(head))
  const branches = network.branches.filter((_, i) => !gone.some(({ index }) => index === i))
  const at = { ...network.at, pv: project.pv ? pv : network.at.pv }
  return branches.length > 0 ? { ...network, branches, at } : { ...network, at }
}
