import type { Plant, Run } from '@engine/plant/run'
import type { TimedLimits } from '@engine/plant/service/limits'
import { StepModel } from '@engine/plant/step-model'
import type { Signals } from './signals'

/** Corners closer than this are one. */
export const GAP_KW = 1e-5

/** Sets steps of `Operation.ceilingKw` to the export limit. */
export function openCeiling(
  { project, limits }: Plant,
  ceilingKw: Float64Array,
  from = 0,
  to = ceilingKw.length,
): Float64Array {
  if (limits) ceilingKw.set(limits.exportKw.subarray(from, to), from)
  else ceilingKw.fill(project.grid.exportKw, from, to)
  return ceilingKw
}

/** What the steps of one day have in common, unless `setStep` changes it. Each figure starts as NaN, as in `StepModel`. */
export class MarketDay {
  /** Per kWh out of the cells. It steers the choice and is not paid. */
  drawCost = Number.NaN
  readonly model: StepModel
  readonly generatedKw: Float64Array
  readonly origin: Signals['origin']
  readonly limits: TimedLimits | null
  /** Whether `setStep` has anything to do. */
  readonly varies: boolean
  exportKw = Number.NaN
  importKw = Number.NaN
  /** The most that the cells may gain from the grid. */
  gridChargeKw = Number.NaN
  /** The greatest flow into the cells, and the most that a draw delivers. */
  mostKw = Number.NaN
  mostOutKw = Number.NaN
  /** An active step's auxiliary load is no cheaper than an idle one's. */
  wakingCosts = true
  wakesFreely = false

  constructor(
    run: Run,
    readonly signals: Signals,
    readonly gridCharging: boolean,
  ) {
    this.drawCost = this.mostKw = this.mostOutKw = 0
    this.model = new StepModel(run)
    this.generatedKw = run.generation.kw
    this.origin = gridCharging ? signals.origin : null
    this.limits = run.plant.limits
    this.varies = run.plant.limits !== null || run.plant.aux !== null
    this.setLimits(run.plant.project.grid.exportKw, run.plant.project.grid.importKw)
  }

  set(day: number): void {
    this.model.setDay(day)
    this.followModel()
  }

  /** Call it after `set`, for each step that is asked about. */
  setStep(step: number): void {
    if (!this.varies) return
    if (this.limits !== null) this.setLimits(this.limits.exportKw[step], this.limits.importKw[step])
    this.model.setStep(step)
    this.followModel()
  }

  setLimits(exportKw: number, importKw: number): void {
    this.exportKw = exportKw
    this.importKw = importKw
    this.gridChargeKw = this.gridCharging ? importKw * this.model.gridToCells : 0
  }

  private followModel(): void {
    const { model } = this
    this.mostKw = Math.min(model.mostChargeKw, model.capacity)
    this.mostOutKw = model.outKw(Math.min(model.mostDrawKw, model.capacity))
    this.wakingCosts = model.activeKw * model.cellsToGrid >= model.idleKw
    this.wakesFreely = model.activeKw === 0 && model.idleKw === 0
  }
}
