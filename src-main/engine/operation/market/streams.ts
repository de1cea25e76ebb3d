/** Splits a settled year's money by stream. */

import { aloneKw } from '@engine/plant/network/wires'
import { type Run, resoldAt } from '@engine/plant/run'
import { StepModel, servingKwh } from '@engine/plant/step-model'
import { dayOfStep, type Months, type Steps, yearMonths, yearStartDay } from '@engine/time/calendar'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import type { CapacityContract } from '@shared/schema/contracts'
import type { Project } from '@shared/schema/project'
import { closeCurtailment } from './curtailment-pay'
import { escalated, type Prices } from './prices'
import { isTolled, type MarketSignals, refusesGridEnergy, type Signals } from './signals'

/** The net flow of the same plant without its battery. Only an optimal dispatch curtails at a negative price. */
export function pvAloneKw(run: Run, model: StepModel, { pvSell, firm }: Signals, step: number): number {
  const { plant, generation } = run
  const { grid, dispatch } = plant.project
  const curtails = dispatch.kind === 'optimal' && pvSell[step] < 0
  const limitKw = plant.limits ? plant.limits.exportKw[step] : grid.exportKw
  const mostKw = curtails ? Math.min(limitKw, firm?.kw[step] ?? 0) : limitKw
  if (plant.network) return aloneKw(run, plant.network, model, step, mostKw)
  return Math.min(mostKw, model.besideKw(generation.kw[step], 0))
}

/** Under a toll the PV is paid as if it stood alone, so storing it gives up nothing. Bought energy still costs. */
function gridChargingCost(run: Run, [from, to]: Steps): number {
  const { cellsKw, generation, operation, plant } = run
  const model = new StepModel(run)
  let cost = 0
  for (let step = from; step < to; step++) {
    if (cellsKw[step] <= 0) continue
    model.setDay(dayOfStep(plant.calendar, step))
    model.setStep(step)
    model.netKw(generation.kw[step], cellsKw[step], -operation.ceilingKw[step])
    cost += model.gridInKw * operation.buyPrice[step]
  }
  return cost * plant.calendar.stepHours
}

/**
 * Export goes to the firm block, grid energy first, and the rest to the PPA and the market by their shares. Grid
 * energy that the PPA refuses goes to the market whole.
 */
function splitEnergy(run: Run, prices: Prices, signals: Signals, year: number, [from, to]: Steps): void {
  const { totals, netKw, operation } = run
  const { project, calendar } = run.plant
  const { ppa, firm } = project.contracts
  const firmKw = prices.firm?.kw
  const { market, ppaPrice } = prices
  const { buyPrice } = operation
  const tolled = isTolled(project, year)
  const refuses = refusesGridEnergy(project, year) && !tolled
  const model = new StepModel(run)
  const { stepHours } = calendar
  const index = prices.index(year)
  let atMarket = 0
  let atPpa = 0
  let refused = 0
  let purchases = 0
  let delivered = 0
  let owed = 0
  for (let step = from; step < to; step++) {
    const net = tolled ? pvAloneKw(run, model, signals, step) : netKw[step]
    const owedKw = firmKw ? firmKw[step] : 0
    owed += owedKw
    if (net <= 0) purchases -= net * buyPrice[step]
    else if (net <= owedKw) delivered += net
    else {
      delivered += owedKw
      const refusedKw = refuses ? Math.max(0, resoldAt(run, step) - owedKw) : 0
      refused += refusedKw * market[step]
      atMarket += (net - owedKw - refusedKw) * market[step]
      if (ppaPrice) atPpa += (net - owedKw - refusedKw) * ppaPrice[step]
    }
  }
  const share = ppa && ppaPrice && year < ppa.years ? ppa.share : 0
  totals.sales[year] = ((1 - share) * atMarket + refused) * stepHours * index
  totals.ppaSales[year] = share * atPpa * stepHours
  if (tolled) {
    totals.purchases[year] = purchases * stepHours
    totals.chargingCost[year] = gridChargingCost(run, [from, to])
  }
  if (!firm) return
  totals.firmSales[year] = delivered * stepHours * firm.price * escalated(firm, year)
  totals.shortfallCost[year] = (owed - delivered) * stepHours * firm.shortfallPrice * escalated(firm, year)
}

export function contractedKw({ grid }: Project, capacity: CapacityContract): number {
  return capacity.powerKw ?? grid.exportKw
}

/**
 * The year's mean of the contracted power that the battery can hold for the contracted duration, and the connection
 * carry. Faults of single blocks cost their share of it however large the battery is, as an availability clause has it.
 * It is 0 outside `months`.
 */
export function creditedKw(run: Run, capacity: CapacityContract, year: number, months = yearMonths(year)): number {
  const { project, calendar, service, limits, aux } = run.plant
  const model = new StepModel(run)
  const [fromDay, toDay] = months.map((month) => calendar.monthStartDay[month])
  const mostKw = contractedKw(project, capacity)
  const unfaulted = service?.unfaulted ?? 1
  // Where a day's steps are alike, its first stands for all.
  const steps = limits || aux ? calendar.stepsPerDay : 1
  let sum = 0
  for (let day = fromDay; day < toDay; day++) {
    model.setDay(day)
    const lastingKw = servingKwh(run, day) / capacity.hours
    for (let step = day * calendar.stepsPerDay, end = step + steps; step < end; step++) {
      model.setStep(step)
      const allowedKw = limits ? Math.min(mostKw, limits.exportKw[step]) : mostKw
      sum += Math.max(0, Math.min(allowedKw * unfaulted, model.outKw(Math.min(model.mostDrawKw, lastingKw))))
    }
  }
  return sum / (steps * (yearStartDay(calendar, year + 1) - yearStartDay(calendar, year)))
}

export function sumStreams({ totals, plant }: Run, year: number): void {
  totals.netRevenue[year] = 0
  for (const { total, sign } of revenueStreamsOf(plant.project)) totals.netRevenue[year] += sign * totals[total][year]
}

/** Sets what the energy of settled steps earns by stream, and the year's net revenue. */
export function closeEnergy(run: Run, prices: Prices, signals: MarketSignals, year: number, steps: Steps): void {
  const { project } = run.plant
  const { ppa, firm } = project.contracts
  // Without these, the settlement's sales and purchases stand.
  if (year < (ppa?.years ?? 0) || year < (firm?.years ?? 0) || isTolled(project, year))
    splitEnergy(run, prices, signals, year, steps)
  if (signals.ownersCurtailmentPay)
    closeCurtailment(run, prices, signals.ownersCurtailmentPay, year, steps, isTolled(project, year))
  sumStreams(run, year)
}

export function closeCapacity(run: Run, year: number, months: Months): void {
  const { capacity } = run.plant.project.contracts
  if (!capacity || year >= capacity.years) return
  run.totals.capacityPayments[year] =
    creditedKw(run, capacity, year, months) * capacity.pricePerKwYear * escalated(capacity, year)
}
