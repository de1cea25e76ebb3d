/**
 * A span of steps as a plan sees them. The battery counts as always awake, which makes every step convex and errs
 * on the safe side of each cap; `steer` then follows the plan with the true auxiliary loads. A converter's curve counts
 * as its straight line, with the most that part load loses beyond that as one more auxiliary load.
 */

import { arraysFor } from '@engine/base/arrays'
import { greater, meanOf } from '@engine/base/sums'
import type { Metered } from '@engine/operation/meter/2-tariff/meter'
import type { Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { daySteps, MOST_STEPS_PER_DAY, slotParts } from '@engine/time/calendar'
import { CAP_SLACK_KW, type Policy, refillKw } from './steer'

const BY_STEP = [
  /** The flow at the meter, into the site, with the battery awake and at rest: its mean over the demand interval. */
  'baseKw',
  /** How far the step itself lies above that mean. */
  'rippleKw',
  'ownChargeKw',
  /** The greatest charge that power and source allow. */
  'mostChargeKw',
  'mostDrawKw',
  /** A smaller draw would not cover the auxiliary load. */
  'leastDrawKw',
  'cellsToGrid',
  /** The extra auxiliary load of being awake. */
  'wakeKw',
  /** The state of charge, in kW-steps, stays between these at the end of the step. */
  'floor',
  'capacity',
  'importKw',
  'exportKw',
  /** Of one more kWh imported, and exported. Set by the objective. */
  'buyPrice',
  'sellPrice',
  /** The cheapest plan last found, and the worth of a stored kWh along it. */
  'flowKw',
  'worth',
] as const

/** A span is at most a year. */
export const MOST_SPAN_STEPS = 366 * MOST_STEPS_PER_DAY

/**
 * Steps and days count from the first of the span. A dispatch never yields, so one serves all on a thread. Used as this
 * constant, and not passed on, its arrays are several times as quick to read.
 */
export const outlook = {
  ...arraysFor(BY_STEP, MOST_SPAN_STEPS),
  bandOfStep: new Uint16Array(MOST_SPAN_STEPS),
  stepsPerDay: 0,
  stepHours: Number.NaN,
  /** `lookAhead` sets it. */
  model: null as unknown as StepModel,
  /** Of the first day; 0 is Sunday. */
  weekday: 0,
  batteryExport: false,
  gridCharging: false,
  unmetPrice: Number.NaN,
}

/** The flow into the cells at which the meter reads `meterKw`. */
export function flowAtMeter(i: number, meterKw: number): number {
  const roomKw = meterKw - outlook.baseKw[i]
  return roomKw < 0 ? roomKw / outlook.cellsToGrid[i] : outlook.model.chargeFor(roomKw, outlook.ownChargeKw[i])
}

export function meterAtFlow(i: number, flowKw: number): number {
  if (flowKw < 0) return outlook.baseKw[i] + flowKw * outlook.cellsToGrid[i]
  return outlook.baseKw[i] + outlook.model.chargingKw(flowKw, outlook.ownChargeKw[i])
}

/** The rise at the meter for one more kWh into the cells. */
export function meterPerFlow(i: number, flowKw: number): number {
  if (flowKw < 0) return outlook.cellsToGrid[i]
  return flowKw < outlook.ownChargeKw[i] ? outlook.model.exportPerCharge : outlook.model.gridPerCharge
}

/**
 * A peak is the mean of its interval, so the battery need not chase what happens within one. The import limit and the
 * turn to export do hold for each step, so an interval that meets either stays as it is.
 */
function smooth(steps: number, intervalSteps: number): void {
  const { baseKw, rippleKw, importKw } = outlook
  rippleKw.fill(0, 0, steps)
  for (let from = 0; from < steps && intervalSteps > 1; from += intervalSteps) {
    let isPlain = true
    for (let i = from; i < from + intervalSteps; i++) isPlain &&= baseKw[i] >= 0 && baseKw[i] <= importKw[i]
    if (!isPlain) continue
    const meanKw = meanOf(baseKw, from, from + intervalSteps)
    for (let i = from; i < from + intervalSteps; i++) {
      rippleKw[i] = baseKw[i] - meanKw
      baseKw[i] = meanKw
      importKw[i] -= rippleKw[i]
    }
  }
}

function followBattery(run: Run, demandKw: Float64Array, policy: Policy, fromDay: number, toDay: number): void {
  const { calendar } = run.plant
  const { model, stepsPerDay } = outlook
  const generation = run.generation.kw
  const first = fromDay * stepsPerDay
  let floor = run.storedKwh * calendar.stepsPerHour
  for (let day = fromDay; day < toDay; day++) {
    model.setDay(day)
    const { capacity, partLoad } = model
    const partLoadKw = partLoad && capacity > 0 ? partLoad.mostExtraLoss * partLoad.ratedKw : 0
    const reserve = capacity * policy.reserve
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      const i = step - first
      model.setStep(step)
      const { activeKw, mostChargeKw } = model
      const generatedKw = generation[step]
      const ownKw = model.straightOwnChargeKw(generatedKw - partLoadKw)
      outlook.baseKw[i] = demandKw[step] - model.straightBesideKw(generatedKw, activeKw + partLoadKw)
      outlook.ownChargeKw[i] = ownKw
      outlook.mostChargeKw[i] = policy.gridCharging || mostChargeKw < ownKw ? mostChargeKw : ownKw
      outlook.mostDrawKw[i] = model.mostDrawKw
      outlook.leastDrawKw[i] = activeKw > 0 ? activeKw + 2 * CAP_SLACK_KW : 0
      outlook.cellsToGrid[i] = model.cellsToGrid
      outlook.wakeKw[i] = greater(activeKw - model.idleKw, 0) + partLoadKw
      outlook.capacity[i] = capacity
      if (floor < reserve) {
        const mostKw = Math.min(outlook.mostChargeKw[i], flowAtMeter(i, outlook.importKw[i]))
        floor += Math.max(0, Math.min(mostKw, refillKw(reserve * calendar.stepHours, activeKw)))
      }
      if (floor > reserve) floor = reserve
      outlook.floor[i] = floor
    }
  }
}

/** Fills all but the prices and the plan. */
export function lookAhead(
  run: Run,
  { calendar, steps, rates }: Metered,
  policy: Policy,
  fromDay: number,
  toDay: number,
): void {
  const { stepsPerDay } = calendar
  const { demandKw, importKw, exportKw } = policy.foreseesOutages ? steps.actual : steps.up
  const [first, last] = daySteps(calendar, fromDay, toDay)
  outlook.stepsPerDay = stepsPerDay
  outlook.stepHours = calendar.stepHours
  outlook.model = new StepModel(run)
  outlook.weekday = slotParts(calendar.clockSlot[first + stepsPerDay / 2]).weekday
  outlook.batteryExport = policy.batteryExport
  outlook.gridCharging = policy.gridCharging
  outlook.bandOfStep.set(rates.bandOfStep.subarray(first, last))
  outlook.importKw.set(importKw.subarray(first, last))
  outlook.exportKw.set(exportKw.subarray(first, last))
  followBattery(run, demandKw, policy, fromDay, toDay)
  smooth(last - first, policy.averagesIntervals ? rates.intervalSteps : 1)
}
