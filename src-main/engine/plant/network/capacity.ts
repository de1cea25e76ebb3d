/** What held limits let a network carry, as constants that a dispatch can plan with. Settlement holds the true ones. */
import { PowerFlow } from '@shared/model/network/power-flow'
import type { Network } from '@shared/schema/network'
import { PV, STORAGE, WIND } from './injections'
import { heldLimits } from './limits'

/** Infinite where no limit binds. */
export interface Capacity {
  /** At each source's terminals: through the branches that the battery cannot relieve. */
  pvKw: number
  windKw: number
  /** At the battery's terminals. */
  deliverKw: number
  takeKw: number
  /** At the meter: through the branches that the whole plant shares. */
  exportKw: number
  importKw: number
}

/** As a multiple of the largest rating. */
const BEYOND_ALL = 8
const HALVINGS = 40

export function capacityOf(network: Network, buses: readonly string[], sources: readonly number[]): Capacity {
  const flow = new PowerFlow(network, buses)
  const limits = heldLimits(network, flow)
  const { paths, limbs } = flow

  /** The greatest multiple of `way` that the limits of these limbs allow. It leaves that flow solved. */
  function most(way: number[], among: number[]): number {
    const own = limits.filter(({ limb }) => among.includes(limb))
    if (own.length === 0) return Number.POSITIVE_INFINITY
    const fits = (kw: number): boolean =>
      flow.solve(way[PV] * kw, way[WIND] * kw, way[STORAGE] * kw) && own.every(({ excess }) => excess() <= 0)
    let low = 0
    let high = BEYOND_ALL * Math.max(...among.map((limb) => limbs[limb].ratedKva))
    for (let i = 0; i < HALVINGS; i++) {
      if (fits((low + high) / 2)) low = (low + high) / 2
      else high = (low + high) / 2
    }
    fits(low)
    return low
  }
  const atMeter = (kw: number): number => (Number.isFinite(kw) ? Math.abs(flow.meterKw) : kw)
  const offBattery = (part: number): number[] => paths[part].filter((limb) => !paths[STORAGE].includes(limb))
  const trunk = paths[STORAGE].filter((limb) => sources.every((part) => paths[part].includes(limb)))
  const batteryOnly = paths[STORAGE].filter((limb) => !sources.some((part) => paths[part].includes(limb)))
  const ratings = paths.map((path, part) =>
    path.length > 0 && (sources.length === 0 || part !== STORAGE) ? limbs[path[0]].ratedKva : 0,
  )
  const together = ratings.map((kva) => kva / Math.max(...ratings, 1))
  return {
    pvKw: most([1, 0, 0], offBattery(PV)),
    windKw: most([0, 1, 0], offBattery(WIND)),
    deliverKw: most([0, 0, 1], paths[STORAGE]),
    takeKw: most([0, 0, -1], batteryOnly),
    exportKw: atMeter(most(together, trunk)),
    importKw: atMeter(most([0, 0, -1], trunk)),
  }
}
