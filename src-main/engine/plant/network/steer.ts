/**
 * The plant's controller. A dispatch plans on flat losses, so this fits its flows to the true meter: a flow that was
 * planned to a limit goes to that limit, and none goes beyond one. What the cells gain or lose by that is made good in
 * the next steps that have room for it.
 */
import type { PlantNetwork, Run } from '@engine/plant/run'
import { StepModel, TINY_KW } from '@engine/plant/step-model'
import { PV, STORAGE, WIND } from './injections'
import { Wires } from './wires'

/** As a share of the battery's power: a plan this near to a limit meant it. */
const MEANT = 1e-6
/** Flat losses err by less than these shares of the flows and of the capacity. More than that is no error to mend. */
const MOST_RAISED = 0.05
const MOST_MADE_GOOD = 0.02
const MAX_PASSES = 5

/** Energy is in kW-steps. Each figure starts as a number, so that V8 keeps it unboxed. */
class Controller {
  private readonly wires: Wires
  private readonly flat: StepModel
  private readonly isRatedAtCells: boolean
  private stored = 0
  private plannedStored = 0
  /** What a cycle limit still allows to be drawn. */
  private drawsLeft = Number.POSITIVE_INFINITY
  /** The power in service, and what that is at the terminals each way. */
  private ratedKw = -1
  private outKw = 0
  private inKw = 0
  /** The same at the cells. */
  private mostDrawKw = 0
  private mostChargeKw = 0

  // Of the step in hand. Sizes are at the cells, whichever way they flow.
  private flatKw = 0
  private sizeKw = 0
  private mostKw = 0
  private targetKw = 0
  private follows = false
  private isHeld = false
  private downKw = 0

  constructor(
    private readonly run: Run,
    private readonly planned: Run,
    private readonly network: PlantNetwork,
    year: number,
  ) {
    this.wires = new Wires(run, network, year)
    this.flat = new StepModel(planned)
    this.isRatedAtCells = run.plant.project.storage?.ratedAt === 'cells'
    this.stored = run.storedKwh * run.plant.calendar.stepsPerHour
    this.plannedStored = this.stored
  }

  keepDrawsOf(from: number, to: number): void {
    const { cellsKw } = this.run
    this.drawsLeft = 0
    for (let step = from; step < to; step++) if (cellsKw[step] < 0) this.drawsLeft -= cellsKw[step]
  }

  steerDay(day: number): void {
    const { cellsKw, operation, plant } = this.run
    const { stepsPerDay } = plant.calendar
    const called = operation.reserves?.called ?? null
    this.setDay(day)
    const { capacity } = this.flat
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      const plannedKw = cellsKw[step]
      if (plannedKw === 0 && called === null) continue
      const calledKw = called === null ? 0 : called.chargeKw[step] - called.drawKw[step]
      this.stored += calledKw
      this.plannedStored += calledKw
      if (plannedKw !== 0) this.steerStep(step)
      this.stored += cellsKw[step]
      this.plannedStored = Math.max(0, Math.min(capacity, this.plannedStored + plannedKw))
      if (called === null || (this.stored >= 0 && this.stored <= capacity)) continue
      if (this.stored < 0) called.drawKw[step] = Math.max(0, called.drawKw[step] + this.stored)
      else called.chargeKw[step] = Math.max(0, called.chargeKw[step] - (this.stored - capacity))
      this.stored = this.stored < 0 ? 0 : capacity
    }
  }

  private setDay(day: number): void {
    const { flat } = this
    flat.setDay(day)
    this.wires.model.setDay(day)
    if (this.stored > flat.capacity) this.stored = flat.capacity
    if (this.plannedStored > flat.capacity) this.plannedStored = flat.capacity
    if (!this.isRatedAtCells && flat.powerKw !== this.ratedKw) {
      const [outKw, inKw] = this.network.atTerminalsKw(flat.powerKw)
      this.ratedKw = flat.powerKw
      this.outKw = outKw
      this.inKw = inKw
    }
    this.rate()
  }

  private rate(): void {
    const { model } = this.wires
    this.mostDrawKw = this.isRatedAtCells ? model.powerKw : model.drawFor(this.outKw)
    this.mostChargeKw = this.isRatedAtCells ? model.powerKw : model.chargeTo(0, this.inKw)
  }

  private steerStep(step: number): void {
    const { wires, flat, run } = this
    const { model } = wires
    const plannedKw = run.cellsKw[step]
    const draws = plannedKw < 0
    const plannedSizeKw = Math.abs(plannedKw)
    flat.setStep(step)
    model.setStep(step)
    this.flatKw = flat.netKw(this.planned.generation.kw[step], plannedKw, 0)
    this.noteReserves(step)
    this.aim(step)

    if (this.run.plant.aux !== null) this.rate()
    const ratedKw = draws ? this.mostDrawKw : this.mostChargeKw
    const roomKw = draws ? Math.min(this.stored, this.drawsLeft) : flat.capacity - this.stored
    const mostGoodKw = MOST_MADE_GOOD * flat.capacity
    const owedKw = Math.max(-mostGoodKw, Math.min(mostGoodKw, (this.stored - this.plannedStored) * (draws ? 1 : -1)))
    const raisedKw = MOST_RAISED * (plannedSizeKw + Math.abs(this.flatKw))
    const isFull = plannedSizeKw >= (draws ? flat.mostDrawKw : flat.mostChargeKw) - MEANT * flat.powerKw
    // What is held in reserve leaves no room to raise a flow.
    const wantedKw = plannedSizeKw + (this.isHeld ? 0 : isFull || this.follows ? raisedKw : mostGoodKw)
    this.mostKw = Math.min(ratedKw, roomKw, wantedKw)
    this.sizeKw = Math.min(this.mostKw, isFull ? wantedKw : this.follows ? plannedSizeKw : plannedSizeKw + owedKw)

    const leastKw = (draws ? model.activeKw : 0) + 10 * TINY_KW
    const passes =
      this.sizeKw > leastKw && this.fitsAsItIs(step, draws) ? 0 : wires.isShared || wires.holdsLimits ? MAX_PASSES : 1
    for (let pass = 0, lastKw = -1; pass < passes && this.sizeKw > leastKw; pass++) {
      if (Math.abs(this.sizeKw - lastKw) <= 1e-9 * lastKw) break
      lastKw = this.sizeKw
      this.fit(step, draws)
    }
    if (this.sizeKw <= leastKw) run.cellsKw[step] = 0
    else run.cellsKw[step] = draws ? -this.sizeKw : this.sizeKw
    if (draws) this.drawsLeft += run.cellsKw[step]
  }

  private noteReserves(step: number): void {
    const held = this.run.operation.reserves
    if (!held) return
    const { reserves } = this.run.plant.project
    this.isHeld = false
    this.downKw = 0
    for (let p = 0; p < reserves.length; p++) {
      if (held.heldKw[p][step] > 0) this.isHeld = true
      if (reserves[p].direction !== 'up') this.downKw += held.heldKw[p][step]
    }
  }

  /** Sets the reading that the flow must not pass, and whether the plan meant to reach it. */
  private aim(step: number): void {
    const { ceilingKw, importLimitKw, owedKw } = this.run.operation
    const { flatKw } = this
    const nearKw = MEANT * this.flat.powerKw
    const floorKw = Math.min(0, this.downKw - importLimitKw[step])
    this.follows = true
    if (Math.abs(flatKw - ceilingKw[step]) <= nearKw) this.targetKw = ceilingKw[step]
    else if (owedKw && Math.abs(flatKw - owedKw[step]) <= nearKw) this.targetKw = owedKw[step]
    else if (Math.abs(flatKw) <= nearKw) this.targetKw = 0
    else {
      const draws = this.run.cellsKw[step] < 0
      this.targetKw = draws ? ceilingKw[step] : flatKw < 0 ? floorKw : 0
      this.follows = !draws && Math.abs(flatKw - floorKw) <= nearKw
    }
  }

  private fitsAsItIs(step: number, draws: boolean): boolean {
    const { wires } = this
    if (this.follows) return false
    // Even without any loss, this draw would stay under the ceiling.
    if (draws && !wires.holdsLimits && this.run.generation.kw[step] + this.sizeKw <= this.targetKw) return true
    wires.cellsKw = draws ? -this.sizeKw : this.sizeKw
    wires.ceilingKw = this.run.operation.ceilingKw[step]
    return wires.passesPlainly(step) && (draws || wires.terminalKw - wires.lossKw >= this.targetKw)
  }

  /** Moves `sizeKw` to what the meter and the held limits ask. */
  private fit(step: number, draws: boolean): void {
    const { wires } = this
    const { injections, model } = wires
    const { kw } = injections
    wires.cellsKw = draws ? -this.sizeKw : this.sizeKw
    wires.inject(step)
    const triedKw = kw[STORAGE]
    // A draw above the ceiling was planned to displace generation.
    if (draws && this.flatKw > this.targetKw + MEANT * this.flat.powerKw) {
      if (kw[PV] > 0) kw[PV] = 0
      if (kw[WIND] > 0) kw[WIND] = 0
    }
    if (wires.holdsLimits) wires.hold(step, draws ? 'first' : 'last')
    if (kw[STORAGE] !== triedKw) this.follows = false
    // What cannot be carried here may be, once it is curtailed.
    if (!injections.tryToMeasure()) return
    injections.targetKw = this.targetKw
    const isBeyond = draws ? injections.meterKw > this.targetKw : injections.meterKw < this.targetKw
    if (isBeyond || (this.follows && this.sizeKw < this.mostKw)) injections.moveBattery()
    else if (wires.holdsLimits) {
      // Curtailment at the meter moves the voltages, and with them the battery's current.
      injections.targetKw = this.run.operation.ceilingKw[step]
      injections.curtail()
      wires.hold(step, 'last')
      if (kw[STORAGE] !== triedKw) this.follows = false
    }
    if (kw[STORAGE] === triedKw) return
    const terminalKw = wires.terminalKw + kw[STORAGE] - triedKw
    const sizeKw = draws ? model.drawTo(wires.generatedKw, terminalKw) : model.chargeTo(wires.generatedKw, terminalKw)
    this.sizeKw = Math.min(this.mostKw, sizeKw)
  }
}

/** Rewrites `run.cellsKw`, which a dispatch has just chosen for `planned`. */
export function steer(run: Run, planned: Run, year: number, fromDay: number, toDay: number): void {
  const { network, project, calendar } = run.plant
  if (!network || run.powerKw === 0) return
  const controller = new Controller(run, planned, network, year)
  if (project.dispatch.kind === 'optimal' && project.dispatch.maxCyclesPerYear !== null)
    controller.keepDrawsOf(fromDay * calendar.stepsPerDay, toDay * calendar.stepsPerDay)
  for (let day = fromDay; day < toDay; day++) controller.steerDay(day)
}
