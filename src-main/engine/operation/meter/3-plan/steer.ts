/** Runs the battery step by step within every limit: by the self-consumption rule, or along a plan. */

import { lesser } from '@engine/base/sums'
import type { Metered } from '@engine/operation/meter/2-tariff/meter'
import type { Run } from '@engine/plant/run'
import { StepModel, TINY_KW } from '@engine/plant/step-model'

export interface Policy {
  /** The share of usable energy that only an outage may draw. */
  reserve: number
  gridCharging: boolean
  batteryExport: boolean
  foreseesOutages: boolean
  /** Plans on the means of demand intervals that span several steps. */
  averagesIntervals: boolean
}

/** A spread would give it a shape of its own, and V8 would compile the loops that read it again. */
export function withoutFreedom(policy: Policy, freedom: Exclude<keyof Policy, 'reserve'>): Policy {
  return {
    reserve: policy.reserve,
    gridCharging: policy.gridCharging && freedom !== 'gridCharging',
    batteryExport: policy.batteryExport && freedom !== 'batteryExport',
    foreseesOutages: policy.foreseesOutages && freedom !== 'foreseesOutages',
    averagesIntervals: policy.averagesIntervals && freedom !== 'averagesIntervals',
  }
}

/** For each step from the first of the span. */
export interface Plan {
  flowKw: Float64Array
  /** The state of charge at the end of the step, in kW-steps. */
  stored: Float64Array
  /** The import to stay below. */
  capKw: Float64Array
}

/** Less than this over a cap is rounding. */
export const CAP_SLACK_KW = 1e-5

const REFILL_HOURS = 12

/** A backup reserve is filled gently, so as not to set a peak, but fast enough to be worth the auxiliary load. */
export function refillKw(reserveKwh: number, auxKw: number): number {
  return Math.max(reserveKwh / REFILL_HOURS, 4 * auxKw)
}

/**
 * Writes `run.cellsKw`, and into `run.netKw` what the plant would put out before it is settled. In an outage
 * the rule holds whatever the plan, without the reserve; afterwards the battery makes its way back to the plan.
 * Beyond `lastFleetDay` the battery stays as it is on that day.
 */
export function steer(
  run: Run,
  { calendar, steps, rates }: Metered,
  policy: Policy,
  plan: Plan | null,
  fromDay: number,
  toDay: number,
  lastFleetDay = toDay,
): void {
  const { cellsKw, netKw } = run
  const generation = run.generation.kw
  const { stepsPerDay, stepHours } = calendar
  const { demandKw: demand, importKw, exportKw } = steps.actual
  const { down } = steps
  const model = new StepModel(run)
  const first = fromDay * stepsPerDay
  let stored = run.storedKwh * calendar.stepsPerHour

  for (let day = fromDay; day < toDay; day++) {
    model.setDay(Math.min(day, lastFleetDay))
    const { capacity } = model
    const reserve = capacity * policy.reserve
    if (stored > capacity) stored = capacity

    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      model.setStep(step)
      const { idleKw, activeKw } = model
      const generatedKw = generation[step]
      const demandKw = demand[step]
      const isDown = down[step] === 1
      const idlePlantKw = model.besideKw(generatedKw, idleKw)
      const kept = isDown ? 0 : reserve
      let boundKw = importKw[step]
      let charge = 0
      let draw = 0

      if (plan === null || isDown) {
        if (demandKw < model.besideKw(generatedKw, activeKw)) charge = model.chargeTo(generatedKw, demandKw)
        else if (stored - kept > activeKw && demandKw > model.besideKw(generatedKw, 0))
          draw = model.drawTo(generatedKw, demandKw)
        if (stored < kept) charge = Math.max(charge, Math.min(kept - stored, refillKw(kept * stepHours, activeKw)))
      } else {
        const capKw = plan.capKw[step - first]
        const flowKw = plan.flowKw[step - first]
        const gapKw = plan.stored[step - first] - stored
        if (capKw < boundKw) boundKw = capKw
        // A small drift from the plan is not worth waking for.
        if (flowKw > TINY_KW || gapKw > 2 * activeKw + TINY_KW) charge = gapKw
        else if (flowKw < 0) draw = -gapKw
        const lackKw = demandKw - model.besideKw(generatedKw, 0)
        if (lackKw > boundKw || demandKw - idlePlantKw > capKw + CAP_SLACK_KW)
          draw = Math.max(draw, model.drawTo(generatedKw, demandKw - boundKw), model.drawFor(CAP_SLACK_KW))
        if (draw > 0) {
          const sellableKw = policy.batteryExport && rates.exportPrice[step] >= 0 ? exportKw[step] : 0
          draw = lesser(draw, model.drawTo(generatedKw, demandKw + sellableKw))
        }
      }

      let cells = 0
      if (draw > 0) {
        draw = lesser(lesser(draw, model.mostDrawKw), stored - kept)
        if (draw > activeKw + TINY_KW) cells = -draw
      }
      if (cells === 0 && charge > 0) {
        const ownKw = model.ownChargeKw(generatedKw)
        charge = lesser(charge, model.chargeTo(generatedKw, demandKw - boundKw))
        charge = lesser(charge, lesser(model.mostChargeKw, capacity - stored))
        if (!policy.gridCharging && charge > ownKw) charge = ownKw
        if (charge > TINY_KW) cells = charge
      }
      cellsKw[step] = cells
      netKw[step] = cells === 0 ? idlePlantKw : model.netKw(generatedKw, cells, 0)
      stored += cells
    }
  }
}
