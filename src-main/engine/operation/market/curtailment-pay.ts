/** Energy that the grid operator's orders keep from being sold, and its pay. */
import type { Run } from '@engine/plant/run'
import { HeldBack, heldBackKw } from '@engine/plant/service/held-back'
import type { TimedLimits } from '@engine/plant/service/limits'
import type { StepModel } from '@engine/plant/step-model'
import { type Calendar, type Steps, yearSteps } from '@engine/time/calendar'
import type { Project } from '@shared/schema/project'
import { escalated, type Prices } from './prices'

/** What the generators alone would deliver without the order, beyond what they may with it. */
export function orderedOffKw(limits: TimedLimits | null, model: StepModel, generatedKw: number, step: number): number {
  if (limits === null) return 0
  return heldBackKw(model.besideKw(generatedKw, 0), limits.unorderedExportKw[step], limits.exportKw[step])
}

/**
 * Sums the kW that orders curtailed in settled steps, at the connection, each times its `weight`. What the battery stores is not
 * curtailed, unless the generators are paid as if they stood `alone`.
 */
export function sumOfCurtailed(run: Run, [from, to]: Steps, alone: boolean, weight: (step: number) => number): number {
  const { limits } = run.plant
  if (limits === null) return 0
  const heldBack = new HeldBack(run, from)
  let sum = 0
  for (let step = from; step < to; step++) {
    if (limits.exportKw[step] >= limits.unorderedExportKw[step]) continue
    heldBack.setStep(step)
    const orderedKw = heldBackKw(heldBack.aloneKw(step), limits.unorderedExportKw[step], limits.exportKw[step])
    sum += (alone ? orderedKw : Math.min(orderedKw, heldBack.curtailedKw(step))) * weight(step)
  }
  return sum
}

/**
 * Fills a year with the pay for a kWh curtailed by order, without the market's escalation. Energy that would not have
 * been sold anyway, as `pvSell` is negative, earns none.
 */
export function fillCurtailmentPay(
  byStep: Float64Array,
  { grid }: Project,
  { exportKw, unorderedExportKw }: TimedLimits,
  { sell, index }: Prices,
  pvSell: Float64Array,
  calendar: Calendar,
  year: number,
): void {
  const pay = grid.curtailment?.pay
  if (!pay || year >= pay.years) return
  const price = pay.price === null ? null : (pay.price * escalated(pay, year)) / index(year)
  const [from, to] = yearSteps(calendar, year)
  for (let step = from; step < to; step++) {
    const isPaid = exportKw[step] < unorderedExportKw[step] && pvSell[step] >= 0
    byStep[step] = isPaid ? pay.share * (price ?? Math.max(0, sell[step])) : 0
  }
}

/** Sets the pay for settled steps of a year. */
export function closeCurtailment(
  run: Run,
  prices: Prices,
  byStep: Float64Array,
  year: number,
  steps: Steps,
  alone: boolean,
): void {
  const { project, calendar } = run.plant
  const { ppa } = project.contracts
  const { ppaPrice } = prices
  const pay = project.grid.curtailment?.pay
  const money = (price: (step: number) => number): number =>
    sumOfCurtailed(run, steps, alone, price) * calendar.stepHours
  if (pay?.price !== null || !ppa || !ppaPrice || year >= ppa.years) {
    run.totals.curtailmentPayments[year] = money((step) => byStep[step]) * prices.index(year)
    return
  }
  const paidAt = (price: Float64Array): number => pay.share * money((step) => (byStep[step] > 0 ? price[step] : 0))
  run.totals.deemedSales[year] = ppa.share * paidAt(ppaPrice)
  run.totals.curtailmentPayments[year] = (1 - ppa.share) * paidAt(prices.market) * prices.index(year)
}
