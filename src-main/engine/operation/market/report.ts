/** The prices that a plant caught, from a run that recorded its flows. */

import { sumOf } from '@engine/base/sums'
import { cyclesPerYear } from '@engine/plant/cycles'
import { type Run, recordedFlows, resoldAt } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { dayOfStep, yearSteps } from '@engine/time/calendar'
import type { MarketFigures, MarketYear, RevenueReport } from '@shared/results/revenue'
import { escalated, type Prices } from './prices'
import { isTolled, refusesGridEnergy, type Signals } from './signals'
import { contractedKw, creditedKw, pvAloneKw } from './streams'

/** Sums over the steps of a year, which add up over the life. */
interface Tally {
  hours: number
  negativeHours: number
  priceSum: number
  exportKwh: number
  sales: number
  pvAloneKwh: number
  pvAloneSales: number
  dischargeKwh: number
  dischargeSales: number
  chargeKwh: number
  chargeCost: number
  owedKwh: number
  firmKwh: number
}

const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null)

function salesOf(exportKw: number, price: number, owedKw: number, firmPrice: number): number {
  return exportKw * price + Math.min(exportKw, owedKw) * (firmPrice - price)
}

function tallyOf(run: Run, prices: Prices, signals: Signals, year: number): Tally {
  const { exportKw, batteryExportKw, gridToBatteryKw } = recordedFlows(run)
  const generatedKw = run.generation.kw
  const { project, calendar } = run.plant
  const { firm } = project.contracts
  const firmPrice = firm ? firm.price * escalated(firm, year) : 0
  const [from, to] = yearSteps(calendar, year)
  const index = prices.index(year)
  const tolled = isTolled(project, year)
  const refuses = refusesGridEnergy(project, year) && !tolled
  const model = new StepModel(run)
  const called = run.operation.reserves?.called
  const { stepHours } = calendar
  const priceSum = sumOf(prices.market, from, to) * index
  let negativeHours = 0
  let exportKwh = 0
  let allSales = 0
  let pvAloneKwh = 0
  let pvAloneSales = 0
  let dischargeKwh = 0
  let dischargeSales = 0
  let chargeKwh = 0
  let chargeCost = 0
  let owedKwh = 0
  let firmKwh = 0
  for (let step = from; step < to; step++) {
    const price = prices.sellPrice[step]
    const owedKw = prices.firm ? prices.firm.kw[step] : 0
    if (prices.market[step] < 0) negativeHours++
    owedKwh += owedKw
    if (generatedKw[step] <= 0 && run.cellsKw[step] === 0) continue
    // Activated reserve is paid apart, and is no part of these prices.
    const calledOutKw = called
      ? called.drawKw[step] * run.fleet.roundTrip[dayOfStep(calendar, step)] * model.gridToCells
      : 0
    const soldKw = exportKw[step] - calledOutKw
    const dischargeKw = run.cellsKw[step] < 0 ? batteryExportKw[step] - calledOutKw : 0
    const boughtKw = gridToBatteryKw[step] - (called ? called.chargeKw[step] * model.gridPerCharge : 0)
    const aloneKw = Math.max(0, pvAloneKw(run, model, signals, step))
    const aloneSales = salesOf(aloneKw, price, owedKw, firmPrice)
    // What the battery adds under a toll, and grid energy that the PPA refuses, sell at the market's price.
    const atMarketKw = tolled ? soldKw - aloneKw : refuses ? Math.max(0, resoldAt(run, step) - owedKw) : 0
    const sales = salesOf(soldKw, price, owedKw, firmPrice) + atMarketKw * (prices.market[step] * index - price)
    exportKwh += soldKw
    allSales += sales
    pvAloneKwh += aloneKw
    pvAloneSales += aloneSales
    firmKwh += Math.min(soldKw, owedKw)
    if (dischargeKw > 0) {
      dischargeKwh += dischargeKw
      dischargeSales += sales - salesOf(soldKw - dischargeKw, price, owedKw, firmPrice)
    } else if (run.cellsKw[step] > 0) {
      chargeKwh += run.cellsKw[step]
      chargeCost += aloneSales - sales + boughtKw * prices.buyPrice[step]
    }
  }
  return {
    hours: (to - from) * stepHours,
    negativeHours: negativeHours * stepHours,
    priceSum: priceSum * stepHours,
    exportKwh: exportKwh * stepHours,
    sales: allSales * stepHours,
    pvAloneKwh: pvAloneKwh * stepHours,
    pvAloneSales: pvAloneSales * stepHours,
    dischargeKwh: dischargeKwh * stepHours,
    dischargeSales: dischargeSales * stepHours,
    chargeKwh: chargeKwh * stepHours,
    chargeCost: chargeCost * stepHours,
    owedKwh: owedKwh * stepHours,
    firmKwh: firmKwh * stepHours,
  }
}

function figuresOf(run: Run, tallies: Tally[], fromYear: number, toYear: number): MarketFigures {
  const sum = (name: keyof Tally): number => sumOf(tallies.slice(fromYear, toYear).map((tally) => tally[name]))
  const dischargePrice = ratio(sum('dischargeSales'), sum('dischargeKwh'))
  const chargePrice = ratio(sum('chargeCost'), sum('chargeKwh'))
  return {
    marketPrice: sum('priceSum') / sum('hours'),
    capturedPrice: ratio(sum('sales'), sum('exportKwh')),
    pvAlonePrice: ratio(sum('pvAloneSales'), sum('pvAloneKwh')),
    dischargePrice,
    chargePrice,
    spread: dischargePrice === null || chargePrice === null ? null : dischargePrice - chargePrice,
    cycles: cyclesPerYear(run, fromYear, toYear),
    negativePriceHours: sum('negativeHours') / (toYear - fromYear),
  }
}

export function marketReport(run: Run, prices: Prices, signals: Signals): Pick<RevenueReport, 'life' | 'years'> {
  const { project, calendar } = run.plant
  const { capacity } = project.contracts
  const tallies = Array.from({ length: calendar.years }, (_, year) => tallyOf(run, prices, signals, year))
  const years = tallies.map(
    ({ firmKwh, owedKwh }, year): MarketYear => ({
      ...figuresOf(run, tallies, year, year + 1),
      capacityShare:
        capacity && year < capacity.years
          ? ratio(creditedKw(run, capacity, year), contractedKw(project, capacity))
          : null,
      firmShare: ratio(firmKwh, owedKwh),
    }),
  )
  return { life: figuresOf(run, tallies, 0, calendar.years), years }
}
