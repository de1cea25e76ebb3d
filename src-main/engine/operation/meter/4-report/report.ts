import { greater, lesser, maxOf } from '@engine/base/sums'
import { laidOut } from '@engine/operation/meter/1-site/connection'
import { billsOfYear, type MeteredSite, priceIndex } from '@engine/operation/meter/1-site/metered-site'
import { chargesOf, sumOfBills } from '@engine/operation/meter/2-tariff/bill'
import type { Reading } from '@engine/operation/meter/2-tariff/meter'
import { type Run, recordedFlows } from '@engine/plant/run'
import { dayOfStep, kwhOf, yearSteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import type { SiteReport, SiteYear } from '@shared/results/site'
import { survivalOf } from './survival'

type Shares = Pick<SiteYear, 'loadKwh' | 'selfConsumption' | 'selfSufficiency' | 'avoidedCo2Kg' | 'outageHours'>

function sharesOf(run: Run, { load, steps }: MeteredSite, kgPerKwh: Float64Array | null, year: number): Shares {
  const { pvKw, windKw, exportKw, importKw, curtailedKw, unmetKw, pvExportKw, windExportKw } = recordedFlows(run)
  const { calendar, efficiencies } = run.plant
  const { demandKw, importKw: limitKw } = steps.actual
  const [from, to] = yearSteps(calendar, year)
  let generated = 0
  let unused = 0
  let co2Kg = 0
  let outageHours = 0
  for (let step = from; step < to; step++) {
    outageHours += steps.down[step] * calendar.stepHours
    generated += greater(pvKw[step], 0) + greater(windKw[step], 0)
    unused += curtailedKw[step] + lesser(exportKw[step], pvExportKw[step] + windExportKw[step]) / efficiencies.pvToGrid
    const displacedKw = lesser(demandKw[step], limitKw[step]) - importKw[step] + exportKw[step]
    co2Kg += displacedKw * (kgPerKwh === null ? load.emissions.kgPerKwh : kgPerKwh[step])
  }
  const loadKwh = kwhOf(calendar, steps.loadKw, [from, to])
  const notOwnKwh = kwhOf(calendar, importKw, [from, to]) + kwhOf(calendar, unmetKw, [from, to])
  return {
    loadKwh,
    selfConsumption: generated > 0 ? Math.max(0, 1 - unused / generated) : null,
    selfSufficiency: loadKwh > 0 ? Math.max(0, 1 - notOwnKwh / loadKwh) : null,
    avoidedCo2Kg: co2Kg * calendar.stepHours * (1 - load.emissions.yearlyDecline) ** year,
    outageHours,
  }
}

export function siteReport(run: Run, site: MeteredSite, readingsByYear: Reading[][]): SiteReport {
  const { project, calendar } = run.plant
  const { emissions, backup } = site.load
  const { loadKw } = site.steps
  const kgPerKwh = emissions.series && laidOut(emissions.series, calendar)
  const report: SiteReport = {
    charges: chargesOf(site.rates),
    years: [],
    months: [],
    peakDay: dayOfStep(calendar, loadKw.indexOf(maxOf(loadKw, ...yearSteps(calendar, 0)))),
    survival: survivalOf(run, site.load, loadKw),
  }
  for (let year = 0; year < calendar.years; year++) {
    const before = site.without.slice(year * 12, year * 12 + 12)
    const [without, withPlant] = [before, readingsByYear[year]].map((readings) => billsOfYear(project, site, readings))
    const unmetKwh = run.totals.unmetKwh[year]
    report.months.push(...range(0, 12).map((month) => ({ without: without[month], with: withPlant[month] })))
    report.years.push({
      without: sumOfBills(without),
      with: sumOfBills(withPlant),
      ...sharesOf(run, site, kgPerKwh, year),
      unmetKwhWithout: sum(before.map((reading) => reading.unmetKwh)),
      unmetKwh,
      unmetCost: unmetKwh * backup.unmetCostPerKwh * priceIndex(project, year),
    })
  }
  return report
}
