/** The flat transformer losses that stand for a network wherever a plant is planned or sized, and not settled. */
import { sum } from '@shared/lists'
import type { Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import { PowerFlow } from './power-flow'
import { busesOf, PARTS, type Part } from './tree'

type Losses = Project['losses']
const MOST_LOSS = 0.5

/**
 * By limb, what a part loses when it alone feeds `kw`; null if the network cannot carry that. As with the PV's own
 * consumption, the no-load losses on the generators' paths are there anyway, and are no loss of a flow.
 */
export function ownLossesKw(flow: PowerFlow, part: Part, kw: number): number[] | null {
  const [pvPath, windPath] = flow.paths
  if (!flow.solve(0, 0, 0)) return null
  const anywayKw = flow.lossKw.map((idleKw, limb) => (pvPath.includes(limb) || windPath.includes(limb) ? idleKw : 0))
  if (!flow.solve(part === 'pv' ? kw : 0, part === 'wind' ? kw : 0, part === 'storage' ? kw : 0)) return null
  return flow.limbs.map((_, limb) => flow.lossKw[limb] - anywayKw[limb])
}

/**
 * The shares lost in all, and in the `shared` limbs, at the most that the part's path and the connection carry.
 * It does not depend on the design, so that a search and a single run plan alike.
 */
function sharesLost({ grid }: Project, flow: PowerFlow, part: Part, shared: number[]): [all: number, shared: number] {
  const path = flow.paths[PARTS.indexOf(part)]
  const mostKw = Math.min(grid.exportKw || grid.importKw || 1, ...path.map((limb) => flow.limbs[limb].ratedKva))
  for (let kw = mostKw; kw >= 1; kw /= 2) {
    const lostKw = ownLossesKw(flow, part, kw)
    const share = (limbs: number[]): number =>
      Math.max(0, Math.min(MOST_LOSS, sum(limbs.map((limb) => lostKw?.[limb] ?? 0)) / kw))
    if (lostKw) return [share(path), share(shared)]
  }
  return [0, 0]
}

function standIns(project: Project, network: Network): Losses {
  const { losses, pv, storage } = project
  const flow = new PowerFlow(network, busesOf(project, network))
  const source = pv ? 'pv' : 'wind'
  const shared = flow.paths[PARTS.indexOf(source)].filter((limb) => flow.paths[2].includes(limb))
  const [generated, generatedShared] = sharesLost(project, flow, source, shared)
  const [stored, storedShared] = sharesLost(project, flow, 'storage', shared)
  if (storage?.coupling === 'dc') return { ...losses, pvTransformer: 0, batteryTransformer: 0, gridTransformer: stored }
  const gridTransformer = Math.min(generatedShared, storedShared, generated, stored)
  const rest = (all: number): number => 1 - (1 - all) / (1 - gridTransformer)
  return { ...losses, pvTransformer: rest(generated), batteryTransformer: rest(stored), gridTransformer }
}

const known = new WeakMap<Project, Losses>()

export function flatLossesOf(project: Project): Losses {
  if (!project.network) return project.losses
  const losses = known.get(project) ?? standIns(project, project.network)
  known.set(project, losses)
  return losses
}

/** The plant up to the terminals at which it feeds its network. */
export function atTerminals(project: Project): Project {
  const losses = { ...project.losses, pvTransformer: 0, batteryTransformer: 0, gridTransformer: 0 }
  return { ...project, network: null, losses }
}
