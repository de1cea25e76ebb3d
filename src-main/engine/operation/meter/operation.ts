/** A plant behind a meter. The settlement sees the plant alone; here its output meets the load and is billed. */

import { remembering } from '@engine/base/remembering'
import type { Flows, Operation, Plant, Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { dayOfStep, type Months, monthSteps, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import type { Project } from '@shared/schema/project'
import { billsOfYear, type MeteredSite, meteredSiteOf, priceIndex } from './1-site/metered-site'
import { sumOfBills } from './2-tariff/bill'
import { meterKw, type Reading, readMeter, unmetKw } from './2-tariff/meter'
import { historyOf } from './2-tariff/ratchets'
import { firstTierPrice, peaksCostSomething } from './2-tariff/rates'
import { siteDispatch } from './3-plan/dispatch'
import type { Solver } from './3-plan/lowest-bill'
import { NettedCost } from './3-plan/netted-plan'
import { siteReport } from './4-report/report'
import { siteWarnings } from './4-report/warnings'

type Terms = Pick<Operation, 'sellPrice' | 'buyPrice' | 'ceilingKw' | 'importLimitKw'>

/** Nothing writes to these arrays, so one set serves every design of a site. */
const termsOf = remembering(({ calendar, steps, rates }: MeteredSite, indexByYear: number[]): Terms => {
  const { demandKw, importKw, exportKw } = steps.actual
  const { exportPrice, periodOfStep } = rates
  const [sellPrice, buyPrice, ceilingKw, importLimitKw] = range(0, 4).map(() => new Float64Array(calendar.steps))
  for (let month = 0; month < calendar.years * 12; month++) {
    const index = rates.tariff.priceFactor * indexByYear[Math.floor(month / 12)]
    const prices = Float64Array.from(rates.energy, (_, period) => index * firstTierPrice(rates, period, month))
    const [from, to] = monthSteps(calendar, month)
    for (let step = from; step < to; step++) {
      sellPrice[step] = index * exportPrice[step]
      buyPrice[step] = prices[periodOfStep[step]]
      ceilingKw[step] = demandKw[step] + exportKw[step]
      importLimitKw[step] = Math.max(0, importKw[step] - demandKw[step])
    }
  }
  return { sellPrice, buyPrice, ceilingKw, importLimitKw }
})

/** Under net metering, what one more kWh in each month and period adds to the year's bills, in that year's money. */
function nettedPrices({ plant }: Run, site: MeteredSite, readings: Reading[]): number[][] | null {
  const { netMetering, tariff } = site.rates
  if (!netMetering || !plant.project.storage) return null
  const index = tariff.priceFactor * priceIndex(plant.project, Math.floor(readings[0].month / 12))
  const cost = new NettedCost(site, netMetering, readings, historyOf(readings, site.without), 0)
  return cost.prices(readings, 1).map((prices) => prices.map((price) => price * index))
}

/** What charging adds to a year's energy charges and takes from its export credit, at first-tier or netted prices. */
function chargingCost(run: Run, site: MeteredSite, readings: Reading[], [fromMonth, toMonth]: Months): number {
  const { cellsKw, netKw, generation } = run
  const { calendar } = run.plant
  const model = new StepModel(run)
  const { sellPrice, buyPrice } = run.operation
  const { demandKw, importKw, exportKw } = site.steps.actual
  const { periodOfStep } = site.rates
  const netted = nettedPrices(run, site, readings)
  let cost = 0
  for (let month = fromMonth; month < toMonth; month++) {
    const [from, to] = monthSteps(calendar, month)
    for (let step = from; step < to; step++) {
      if (cellsKw[step] <= 0) continue
      const bareKw = demandKw[step] - model.besideKw(generation.kw[step], 0)
      const beforeKw = meterKw(bareKw, importKw[step], exportKw[step])
      const afterKw = demandKw[step] - netKw[step]
      if (netted) cost += (afterKw - beforeKw) * netted[month % 12][periodOfStep[step]]
      else {
        cost += afterKw * (afterKw > 0 ? buyPrice[step] : sellPrice[step])
        cost -= beforeKw * (beforeKw > 0 ? buyPrice[step] : sellPrice[step])
      }
    }
  }
  return cost * calendar.stepHours
}

/** At first-tier prices, as the rest of the plant's purchases are. */
function ownUseCost(project: Project, { rates }: MeteredSite, readings: Reading[]): number {
  const index = rates.tariff.priceFactor * priceIndex(project, Math.floor(readings[0].month / 12))
  return index * sum(readings.map((reading) => reading.ownUseCost))
}

let ownUseKw = new Float64Array()

/** The plant's output in a year, had the import limit not cut its own consumption. */
function withAllOwnUse(run: Run, year: number): Float64Array {
  const { plant, cellsKw, netKw, generation } = run
  if (ownUseKw.length < netKw.length) ownUseKw = new Float64Array(netKw.length)
  const model = new StepModel(run)
  const [from, to] = yearSteps(plant.calendar, year)
  for (let step = from; step < to; step++) {
    model.setDay(dayOfStep(plant.calendar, step))
    model.setStep(step)
    const restingKw = model.besideKw(generation.kw[step], model.idleKw)
    ownUseKw[step] = cellsKw[step] === 0 && restingKw < 0 ? restingKw : netKw[step]
  }
  return ownUseKw
}

function recordMeter({ netKw }: Run, flows: Flows, { steps }: MeteredSite, [from, to]: [number, number]): void {
  const { demandKw, importKw, exportKw } = steps.actual
  for (let step = from; step < to; step++) {
    const kw = meterKw(demandKw[step] - netKw[step], importKw[step], exportKw[step])
    flows.importKw[step] = kw > 0 ? kw : 0
    flows.exportKw[step] = kw < 0 ? -kw : 0
    flows.loadKw[step] = steps.loadKw[step]
    flows.unmetKw[step] = unmetKw(steps.loadKw[step], demandKw[step], netKw[step], importKw[step])
  }
}

/** Whether the best dispatch needs the solver. */
export function plansPeaks({ storage, dispatch, market }: Project): boolean {
  return storage !== null && dispatch.kind === 'lowest-bill' && market.kind === 'retail' && peaksCostSomething(market)
}

export function siteOperation(plant: Plant, solver: Solver): Operation {
  const { project, calendar } = plant
  const site = meteredSiteOf(project, calendar, plant.solar)
  const billsWithout = range(0, calendar.years).flatMap((year) =>
    billsOfYear(project, site, site.without.slice(year * 12, year * 12 + 12)),
  )
  const unmetKwhOf = (readings: Reading[]): number => sum(readings.map((reading) => reading.unmetKwh))
  const readingsByYear: Reading[][] = []

  function closeYear(run: Run, year: number, months: Months): void {
    const { totals, flows } = run
    const isWhole = months[1] - months[0] === 12
    // A month's bill may depend on any other of its year.
    const plantKw = totals.unservedKwh[year] > 0 || !isWhole ? withAllOwnUse(run, year) : run.netKw
    const ofYear = range(year * 12, year * 12 + 12).map((month) => readMeter(site, month, plantKw))
    const [from, to] = months.map((month) => month - year * 12)
    const readings = ofYear.slice(from, to)
    const bill = sumOfBills(billsOfYear(project, site, ofYear).slice(from, to))
    const without = {
      total: sum(billsWithout.slice(...months).map(({ total }) => total)),
      unmetKwh: unmetKwhOf(site.without.slice(...months)),
    }
    readingsByYear[year] = ofYear
    totals.importKwh[year] = bill.importKwh
    totals.exportKwh[year] = bill.exportKwh
    totals.unmetKwh[year] = unmetKwhOf(readings)
    totals.billWithout[year] = without.total
    totals.billWith[year] = bill.total
    totals.netRevenue[year] = without.total - bill.total
    totals.purchases[year] += ownUseCost(project, site, readings)
    // Purchases stay the plant's own, for its levelized cost; sales are then what its output is worth.
    totals.sales[year] = totals.netRevenue[year] + totals.purchases[year]
    totals.chargingCost[year] = chargingCost(run, site, ofYear, months)
    totals.outageSavings[year] =
      (without.unmetKwh - totals.unmetKwh[year]) * site.load.backup.unmetCostPerKwh * priceIndex(project, year)
    if (flows) recordMeter(run, flows, site, monthSteps(calendar, ...months))
  }

  return {
    ...termsOf(
      site,
      range(0, calendar.years).map((year) => priceIndex(project, year)),
    ),
    dispatch: siteDispatch(project, site, solver),
    closeYear,
    report: (run) => ({
      revenue: null,
      site: siteReport(run, site, readingsByYear),
      warnings: siteWarnings(run, site, readingsByYear),
    }),
    estimate: plansPeaks(project) && solver.quick,
  }
}
