/**
 * Where generated and grid energy earn differently, the cells hold two goods and one value curve cannot price both.
 * So a span is planned twice, with and without grid charging, and the plan that is truly paid more is kept.
 */

import { arraysFor } from '@engine/base/arrays'
import { type Dispatch, heldArrays, type Run, resoldAt, TOTAL_NAMES, wearCostOn } from '@engine/plant/run'
import { settle } from '@engine/plant/settle/settle'
import { daySteps } from '@engine/time/calendar'
import { sumOfCurtailed } from './curtailment-pay'
import type { Signals } from './signals'

const SCRATCH = arraysFor(TOTAL_NAMES, 1)

/** What the planned days' energy earns, as a dispatch weighs it. */
export function payOf(run: Run, signals: Signals, fromDay: number, toDay: number): number {
  const { sell, buy, firm, origin, curtailmentPay } = signals
  const { netKw, cellsKw } = run
  settle({ ...run, totals: SCRATCH, flows: null }, 0, fromDay, toDay)
  const wearCostPerKwh = wearCostOn(run, fromDay)
  let pay = 0
  const [from, to] = daySteps(run.plant.calendar, fromDay, toDay)
  for (let step = from; step < to; step++) {
    const net = netKw[step]
    pay += net * (net > 0 ? sell[step] : buy[step])
    if (firm && net > 0) pay += Math.min(net, firm.kw[step]) * (firm.value[step] - sell[step])
    if (cellsKw[step] < 0) pay += cellsKw[step] * wearCostPerKwh - resoldAt(run, step) * (origin?.premium[step] ?? 0)
  }
  return curtailmentPay ? pay + sumOfCurtailed(run, [from, to], false, (step) => curtailmentPay[step]) : pay
}

/** What else a plan earns, and the step up to which it writes for a span that ends at `to`. */
export interface Besides {
  pay: (run: Run, fromDay: number, toDay: number) => number
  endOf: (to: number) => number
}

export function betterOf(first: Dispatch, second: Dispatch, signals: Signals, besides?: Besides): Dispatch {
  const allPay: Besides['pay'] = (run, fromDay, toDay) =>
    payOf(run, signals, fromDay, toDay) + (besides?.pay(run, fromDay, toDay) ?? 0)
  return (run, fromDay, toDay) => {
    const [from, to] = daySteps(run.plant.calendar, fromDay, toDay)
    const { ceilingKw, reserves } = run.operation
    const chosen = [run.cellsKw, ceilingKw, ...(reserves ? heldArrays(reserves) : [])]
    first(run, fromDay, toDay)
    const firstPay = allPay(run, fromDay, toDay)
    const kept = chosen.map((byStep) => byStep.slice(from, besides?.endOf(to) ?? to))
    second(run, fromDay, toDay)
    if (allPay(run, fromDay, toDay) >= firstPay) return
    for (const [i, byStep] of chosen.entries()) byStep.set(kept[i], from)
  }
}
