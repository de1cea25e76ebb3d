/** Generation that a limit keeps from the grid, as it would have reached the connection. */
import type { Run } from '@engine/plant/run'
import type { StepModel } from '@engine/plant/step-model'
import { dayOfStep } from '@engine/time/calendar'

/** The part of `spareKw` that lies between two limits. */
export function heldBackKw(spareKw: number, upperKw: number, lowerKw: number): number {
  return Math.max(0, Math.min(spareKw, upperKw) - lowerKw)
}

/** What a settled step curtailed, for any reason. It sets `model` to the step. */
export function curtailedOutKw(run: Run, model: StepModel, step: number): number {
  model.setDay(dayOfStep(run.plant.calendar, step))
  model.setStep(step)
  const ceilingKw = run.operation.ceilingKw[step]
  const uncurtailedKw = model.netKw(run.generation.kw[step], run.cellsKw[step], -ceilingKw)
  return uncurtailedKw > ceilingKw ? Math.max(0, uncurtailedKw - run.netKw[step]) : 0
}
