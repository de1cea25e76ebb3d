import { formatEnergy, formatPower } from '../../../src-shared/format'
import { range, sum } from '../../../src-shared/lists'
import type { SiteReport, SiteYear } from '../../../src-shared/results/site'
import { embedded } from '../../../src-shared/schema/series'
import { periodName } from '../../../src-shared/schema/tariff'
import { yearHours } from '../calendar/calendar'
import { type Run, recordedFlows } from '../simulation/run'
import { maxOf, sumOf } from '../sums'
import { chargesOf, type Reading, sumOfBills } from './bill'
import { hourly } from './connection'
import { billsOfYear, type MeteredSite, priceIndex } from './metered-site'
import { survivalOf } from './survival'

type Shares = Pick<SiteYear, 'loadKwh' | 'selfConsumption' | 'selfSufficiency' | 'avoidedCo2Kg' | 'outageHours'>

function sharesOf(run: Run, { load, hours }: MeteredSite, kgPerKwh: Float64Array | null, year: number): Shares {
  const { pvKw, exportKw, importKw, curtailedKw, unmetKw, pvExportKw } = recordedFlows(run)
  const { calendar, efficiencies } = run.plant
  const { demandKw, importKw: limitKw } = hours.actual
  const [from, to] = yearHours(calendar, year)
  let pvKwh = 0
  let unusedKwh = 0
  let co2Kg = 0
  let outageHours = 0
  for (let hour = from; hour < to; hour++) {
    outageHours += hours.down[hour]
    if (pvKw[hour] > 0) pvKwh += pvKw[hour]
    unusedKwh += curtailedKw[hour] + Math.min(exportKw[hour], pvExportKw[hour]) / efficiencies.pvToGrid
    const displacedKw = Math.min(demandKw[hour], limitKw[hour]) - importKw[hour] + exportKw[hour]
    co2Kg += displacedKw * (kgPerKwh === null ? load.emissions.kgPerKwh : kgPerKwh[hour])
  }
  const loadKwh = sumOf(hours.loadKw, from, to)
  const notOwnKwh = sumOf(importKw, from, to) + sumOf(unmetKw, from, to)
  return {
    loadKwh,
    selfConsumption: pvKwh > 0 ? Math.max(0, 1 - unusedKwh / pvKwh) : null,
    selfSufficiency: loadKwh > 0 ? Math.max(0, 1 - notOwnKwh / loadKwh) : null,
    avoidedCo2Kg: co2Kg * (1 - load.emissions.yearlyDecline) ** year,
    outageHours,
  }
}

export function siteReport(run: Run, site: MeteredSite, readingsByYear: Reading[][]): SiteReport {
  const { project, calendar } = run.plant
  const { emissions, backup } = site.load
  const { loadKw } = site.hours
  const kgPerKwh = emissions.series && hourly(emissions.series, calendar)
  const report: SiteReport = {
    charges: chargesOf(site.rates),
    years: [],
    months: [],
    peakDay: Math.floor(loadKw.indexOf(maxOf(loadKw, ...yearHours(calendar, 0))) / 24),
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

function limitWarnings(run: Run, { hours }: MeteredSite): string[] {
  if (sumOf(run.totals.unmetKwh) < 1) return []
  const { unmetKw, loadKw } = recordedFlows(run)
  let unmetKwh = 0
  let peakKw = 0
  for (let hour = 0; hour < unmetKw.length; hour++) {
    if (hours.down[hour] || unmetKw[hour] <= 0) continue
    unmetKwh += unmetKw[hour]
    peakKw = Math.max(peakKw, loadKw[hour])
  }
  if (unmetKwh < 1) return []
  return [
    `The import limit is too low for the load, which reaches ${formatPower(peakKw, 'en-US')}: ${formatEnergy(unmetKwh, 'en-US')} over the life is neither served nor billed. Raise the import limit if that is not meant.`,
  ]
}

function tariffWarnings({ rates, load }: MeteredSite): string[] {
  const { periods, demandCharges, notModelled } = rates.tariff
  const warnings = notModelled.map((term) => `Tariff: ${term}`)
  periods.forEach((period, i) => {
    if (rates.periodOfSlot.includes(i)) return
    warnings.push(`The energy period "${periodName(period, i)}" never applies: earlier periods cover all its hours.`)
  })
  if (demandCharges.length === 0) return warnings
  warnings.push('Demand is billed here on hourly means, which understate the 15-minute peaks that most utilities bill.')
  if (load.source.kind === 'building') {
    warnings.push("The load's peaks come from a typical week. Import meter readings before relying on demand savings.")
  }
  return warnings
}

function weekdayWarnings({ rates: { tariff }, load: { source } }: MeteredSite): string[] {
  const isUndated = source.kind === 'profile' && embedded(source.series).start === undefined
  const byWeekday = [...tariff.periods, ...tariff.demandCharges].some(({ windows }) => windows.some(({ days }) => days))
  if (!isUndated || !byWeekday) return []
  return [
    "The load has no year, so its weekends drift against the tariff's. If the site rests at weekends, import readings with full dates.",
  ]
}

function sizingWarnings({ plant }: Run): string[] {
  const { storage } = plant.project
  if (!storage || (Array.isArray(storage.plan) && storage.powerKw !== 'auto')) return []
  return [
    'A battery sized by hours, or with automatic power, follows the export limit and not the load. Behind a meter, give its installs and power.',
  ]
}

export function siteWarnings(run: Run, site: MeteredSite): string[] {
  return [
    ...site.hours.warnings,
    ...limitWarnings(run, site),
    ...tariffWarnings(site),
    ...weekdayWarnings(site),
    ...sizingWarnings(run),
  ]
}
