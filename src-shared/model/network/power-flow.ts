/**
 * The balanced AC power flow of a radial network, by backward and forward sweeps of the branch flow equations, which
 * are exact on a tree. Powers are in kW and kvar towards the grid, and voltages in per unit of each bus's nominal.
 */
import { InputError } from '@shared/errors'
import { formatPower } from '@shared/format'
import { sum } from '@shared/lists'
import { branchName, type Network } from '@shared/schema/network'
import { type Limb, pathFrom, treeOf } from './tree'

/** In squared voltage. Each sweep gains about two digits, and far fewer close to a collapse. */
const SETTLED = 1e-13
const MAX_SWEEPS = 300

export class VoltageCollapse extends InputError {}

/** Per unit of 1 kVA. `iron` is drawn at each end, and `tap` is the square of the ideal ratio. */
function circuitOf({ branch, fromKv }: Limb): { r: number; x: number; iron: number; tap: number } {
  if (branch.kind === 'cable') {
    const perOhmPerKm = branch.lengthKm / branch.parallel / (1000 * fromKv ** 2)
    return { r: branch.ohmPerKm * perOhmPerKm, x: branch.reactanceOhmPerKm * perOhmPerKm, iron: 0, tap: 1 }
  }
  const r = branch.loadLossKw / branch.ratedKva
  const x = Math.sqrt(Math.max(0, branch.impedance ** 2 - r ** 2))
  const tap = (fromKv / branch.fromKv) ** 2
  return { r: r / branch.ratedKva, x: x / branch.ratedKva, iron: branch.noLoadLossKw / 2, tap }
}

/** Its arrays go by limb, and hold the last solution. */
export class PowerFlow {
  readonly limbs: Limb[]
  /** For each of `PARTS`: the limbs from its bus to the meter. */
  readonly paths: number[][]
  readonly r: Float64Array
  readonly x: Float64Array
  readonly lossKw: Float64Array
  /** Of the far bus. One more entry, the last, is the meter's. */
  readonly voltageSquared: Float64Array
  meterKw = 0
  meterKvar = 0
  private readonly iron: Float64Array
  private readonly tap: Float64Array
  private readonly parent: Int32Array
  private readonly feeds: Int32Array
  /** What arrives at the far bus. */
  private readonly kw: Float64Array
  private readonly kvar: Float64Array
  private readonly gridSquared: number

  /** `buses` has the bus of each of `PARTS`. */
  constructor(network: Network, buses: readonly string[]) {
    this.limbs = treeOf(network)
    const count = this.limbs.length
    const circuits = this.limbs.map(circuitOf)
    this.paths = buses.map((bus) => pathFrom(this.limbs, bus))
    this.r = Float64Array.from(circuits, ({ r }) => r)
    this.x = Float64Array.from(circuits, ({ x }) => x)
    this.iron = Float64Array.from(circuits, ({ iron }) => iron)
    this.tap = Float64Array.from(circuits, ({ tap }) => tap)
    this.parent = Int32Array.from(this.limbs, ({ parent }) => (parent < 0 ? count : parent))
    this.feeds = Int32Array.from(this.paths, (path) => path[0] ?? count)
    this.lossKw = new Float64Array(count)
    this.voltageSquared = new Float64Array(count + 1)
    this.kw = new Float64Array(count + 1)
    this.kvar = new Float64Array(count + 1)
    this.gridSquared = network.gridVoltagePu ** 2
  }

  /** False if no voltage lets the network carry these injections. */
  solve(pvKw: number, windKw: number, storageKw: number, settled = SETTLED): boolean {
    const { r, x, iron, tap, parent, feeds, kw, kvar, lossKw, voltageSquared: u } = this
    const count = r.length
    u[count] = this.gridSquared
    for (let i = 0; i < count; i++) u[i] = u[parent[i]] * tap[i]
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      for (let i = 0; i <= count; i++) kw[i] = kvar[i] = 0
      kw[feeds[0]] += pvKw
      kw[feeds[1]] += windKw
      kw[feeds[2]] += storageKw
      for (let i = count - 1; i >= 0; i--) {
        const p = kw[i] - iron[i] * u[i]
        const current = (p * p + kvar[i] * kvar[i]) / u[i]
        lossKw[i] = r[i] * current + iron[i] * (u[i] + u[parent[i]] * tap[i])
        kw[parent[i]] += kw[i] - lossKw[i]
        kvar[parent[i]] += kvar[i] - x[i] * current
      }
      let moved = 0
      for (let i = 0; i < count; i++) {
        const p = kw[i] - iron[i] * u[i]
        const q = kvar[i]
        const half = 0.5 * u[parent[i]] * tap[i] + r[i] * p + x[i] * q
        const next = half + Math.sqrt(half * half - (r[i] * r[i] + x[i] * x[i]) * (p * p + q * q))
        if (!(next > 0)) return false
        moved += Math.abs(next - u[i])
        u[i] = next
      }
      this.meterKw = kw[count]
      this.meterKvar = kvar[count]
      if (moved <= settled) return true
    }
    return false
  }

  /** The square of the greater of its two currents, each over its rated current. */
  loadingSquared(limb: number): number {
    const { kw, kvar, voltageSquared: u } = this
    const p = kw[limb] - this.iron[limb] * u[limb]
    const sentKw = kw[limb] - this.lossKw[limb]
    const sentKvar = kvar[limb] - (this.x[limb] * (p * p + kvar[limb] * kvar[limb])) / u[limb]
    const far = (kw[limb] * kw[limb] + kvar[limb] * kvar[limb]) / u[limb]
    const near = (sentKw * sentKw + sentKvar * sentKvar) / (u[this.parent[limb]] * this.tap[limb])
    const { ratedKva } = this.limbs[limb]
    return Math.max(far, near) / (ratedKva * ratedKva)
  }

  /** What a limb would carry without losses. */
  private carriedKw(limb: number, injectedKw: readonly number[]): number {
    return Math.abs(sum(this.paths.map((path, part) => (path.includes(limb) ? injectedKw[part] : 0))))
  }

  /** The limb that would have the most voltage across it. */
  mostStrained(injectedKw: readonly number[]): number {
    const { r, x, iron } = this
    const across = this.limbs.map((_, i) => Math.hypot(r[i], x[i]) * (this.carriedKw(i, injectedKw) + 1 + iron[i]))
    return across.indexOf(Math.max(...across))
  }

  /** For injections that `solve` could not carry. */
  failure(injectedKw: readonly number[]): VoltageCollapse {
    const limb = this.mostStrained(injectedKw)
    const { branch, index } = this.limbs[limb]
    const carried = formatPower(this.carriedKw(limb, injectedKw), 'en-US')
    const message = `The power flow does not converge: the voltage collapses when "${branchName(branch, index)}" carries about ${carried}. Check its rating, impedance, length and voltage.`
    return new VoltageCollapse(message, [{ path: ['network', 'branches', index], message }])
  }
}
