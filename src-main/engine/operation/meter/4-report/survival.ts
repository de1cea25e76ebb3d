/** How long the critical load would run on the plant alone, from each hour of one year. */

import { type Run, recordedFlows } from '@engine/plant/run'
import { StepModel, servingKwh } from '@engine/plant/step-model'
import { dayOfStep, HOURS_PER_DAY, meansByMonthHour, yearSteps } from '@engine/time/calendar'
import type { Survival } from '@shared/results/site'
import type { Load } from '@shared/schema/load'

const LIMIT_HOURS = 14 * HOURS_PER_DAY
const ROUNDING = 1e-6

/** For each step: the charge that spare generation gives, or the draw that the load needs, which may be impossible. */
function islandFlows(run: Run, criticalKw: (step: number) => number, from: number, to: number): Float64Array {
  const model = new StepModel(run)
  return new Float64Array(to - from).map((_, i) => {
    model.setDay(dayOfStep(run.plant.calendar, from + i))
    model.setStep(from + i)
    const generatedKw = Math.max(0, run.generation.kw[from + i])
    const lackKw = criticalKw(from + i) - model.besideKw(generatedKw, 0)
    const drawKw = model.drawTo(generatedKw, criticalKw(from + i))
    if (lackKw > 0) return drawKw > model.mostDrawKw + ROUNDING ? -Infinity : -drawKw
    return Math.min(model.mostChargeKw, Math.max(0, model.chargeTo(generatedKw, criticalKw(from + i))))
  })
}

/** Each outage starts with what the dispatch had stored. One that outlasts the year goes on into its start. */
export function survivalOf(run: Run, { backup }: Load, loadKw: Float64Array): Survival {
  const { calendar } = run.plant
  const { stepsPerHour, stepHours } = calendar
  const { storedKwh } = recordedFlows(run)
  const year = backup.survivalYear - 1
  const [from, to] = yearSteps(calendar, year)
  const flowKw = islandFlows(run, (step) => loadKw[step] * backup.criticalShare, from, to)
  const hours = Array.from({ length: flowKw.length / stepsPerHour }, (_, hour) => {
    const start = hour * stepsPerHour
    const capacityKwh = servingKwh(run, dayOfStep(calendar, from + start))
    let levelKwh = Math.min(capacityKwh, from + start > 0 ? storedKwh[from + start - 1] : 0)
    for (let survived = 0, i = start; survived < LIMIT_HOURS * stepsPerHour; survived++, i++) {
      if (i === flowKw.length) i = 0
      levelKwh += flowKw[i] * stepHours
      if (levelKwh < -ROUNDING) return Math.floor(survived / stepsPerHour)
      if (levelKwh > capacityKwh) levelKwh = capacityKwh
    }
    return LIMIT_HOURS
  })
  const byStep = flowKw.map((_, i) => hours[Math.floor(i / stepsPerHour)])
  const byMonthHour = meansByMonthHour(calendar, byStep, year, year + 1, from)
  return { year: calendar.startYear + year, hours, limitHours: LIMIT_HOURS, byMonthHour }
}
