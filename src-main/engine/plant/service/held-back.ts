/** Generation that a limit keeps from the grid, as it would have reached the connection. */
import { aloneKw, Wires } from '@engine/plant/network/wires'
import type { Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { dayOfStep, yearOfDay } from '@engine/time/calendar'

/** The part of `spareKw` that lies between two limits. */
export function heldBackKw(spareKw: number, upperKw: number, lowerKw: number): number {
  return Math.max(0, Math.min(spareKw, upperKw) - lowerKw)
}

/** For settled steps of the year that holds `firstStep`. Call `setStep` first. */
export class HeldBack {
  private readonly model: StepModel
  private readonly wires: Wires | null

  constructor(
    private readonly run: Run,
    firstStep: number,
  ) {
    const { network, calendar } = run.plant
    this.model = new StepModel(run)
    this.wires = network && new Wires(run, network, yearOfDay(calendar, dayOfStep(calendar, firstStep)))
  }

  setStep(step: number): void {
    const day = dayOfStep(this.run.plant.calendar, step)
    this.model.setDay(day)
    this.model.setStep(step)
    this.wires?.model.setDay(day)
    this.wires?.model.setStep(step)
  }

  /** What the generators alone would deliver, at least as far as the connection's own limit. */
  aloneKw(step: number): number {
    const { run, model } = this
    const { network, project } = run.plant
    if (network) return aloneKw(run, network, model, step, project.grid.exportKw)
    return model.besideKw(run.generation.kw[step], 0)
  }

  /** What the meter's ceiling curtailed, at least as far as the connection's own limit. */
  curtailedKw(step: number): number {
    const { run, model, wires } = this
    if (wires) {
      wires.routeUnder(step, run.plant.project.grid.exportKw)
      return Math.max(0, wires.meterKw - run.netKw[step])
    }
    const ceilingKw = run.operation.ceilingKw[step]
    const uncurtailedKw = model.netKw(run.generation.kw[step], run.cellsKw[step], -ceilingKw)
    return uncurtailedKw > ceilingKw ? Math.max(0, uncurtailedKw - run.netKw[step]) : 0
  }
}
