/** What the reserves that were held are paid. */

import { sumOf } from '@engine/base/sums'
import { type HeldReserves, heldIn, type Run, recordedFlows, wearCostOn } from '@engine/plant/run'
import { daySteps, kwhOf, type Steps, yearOfDay, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import type { ReserveResult } from '@shared/results/revenue'
import { reserveName } from '@shared/schema/reserves'
import type { ReserveMarket } from './products'

function sumOfProducts(kw: Float64Array, price: Float64Array, from: number, to: number): number {
  let sum = 0
  for (let step = from; step < to; step++) sum += kw[step] * price[step]
  return sum
}

function paymentOf(
  { plant }: Run,
  market: ReserveMarket,
  { heldKw }: HeldReserves,
  p: number,
  year: number,
  steps = yearSteps(plant.calendar, year),
): number {
  const { listed, level } = market.products[p]
  const pay = sumOfProducts(heldKw[p], listed, ...steps)
  return pay * level[year] * plant.calendar.stepHours * market.energy.index(year)
}

/** What the energy called upwards sells for, and what that called downwards costs. */
function activationMoney(
  { products, energy }: ReserveMarket,
  kw: Float64Array,
  p: number,
  from: number,
  to: number,
): { sold: number; bought: number } {
  const { up, down, calledShare } = products[p]
  if (calledShare === 0) return { sold: 0, bought: 0 }
  return {
    sold: calledShare * up * sumOfProducts(kw, energy.market, from, to),
    bought: calledShare * down * sumOfProducts(kw, energy.buy, from, to),
  }
}

/** As a dispatch weighs it: per hour, without escalation, and less the wear of activation. */
export function reservePay(run: Run, market: ReserveMarket, fromDay: number, toDay: number): number {
  const { calendar } = run.plant
  const { heldKw, called } = heldIn(run)
  const [from, to] = daySteps(calendar, fromDay, toDay)
  let pay = called ? -wearCostOn(run, fromDay) * sumOf(called.drawKw, from, to) : 0
  for (const [p, { listed, level }] of market.products.entries()) {
    pay += sumOfProducts(heldKw[p], listed, from, to) * level[yearOfDay(calendar, fromDay)]
    const { sold, bought } = activationMoney(market, heldKw[p], p, from, to)
    pay += sold - bought
  }
  return pay
}

/** Sets a settled year's reserve totals, and its reserve flows if they are recorded. */
export function closeReserves(run: Run, market: ReserveMarket, year: number, steps: Steps): void {
  const { totals, flows, plant } = run
  const held = heldIn(run)
  const [from, to] = steps
  for (const [p, { up, down }] of market.products.entries()) {
    const kw = held.heldKw[p]
    totals.reservePayments[year] += paymentOf(run, market, held, p, year, steps)
    const { sold, bought } = activationMoney(market, kw, p, from, to)
    const scale = plant.calendar.stepHours * market.energy.index(year)
    totals.activationSales[year] += sold * scale
    // Among the purchases, because the LCOE counts the energy that it later delivers.
    totals.purchases[year] += bought * scale
    if (!flows) continue
    const { reserveUpKw, reserveDownKw } = recordedFlows(run)
    for (let step = from; step < to; step++) {
      reserveUpKw[step] += up * kw[step]
      reserveDownKw[step] += down * kw[step]
    }
  }
}

export function reserveResults(run: Run, market: ReserveMarket | null): ReserveResult[] {
  const { project, calendar } = run.plant
  const held = run.operation.reserves
  if (!market || !held) return []
  const years = range(0, calendar.years)
  const payments = project.reserves.map((_, p) => years.map((year) => paymentOf(run, market, held, p, year)))
  // The flows of an estimate give only each product's share.
  const scales = years.map((year) => {
    const all = sum(payments.map((byYear) => byYear[year]))
    return run.operation.estimateLife && all > 0 ? run.totals.reservePayments[year] / all : 1
  })
  return project.reserves.map((reserve, p) => ({
    name: reserveName(reserve, p),
    payments: payments[p].map((payment, year) => payment * scales[year]),
    meanOfferKw: years.map((year) => {
      const [from, to] = yearSteps(calendar, year)
      return kwhOf(calendar, held.heldKw[p], [from, to]) / ((to - from) * calendar.stepHours)
    }),
  }))
}
