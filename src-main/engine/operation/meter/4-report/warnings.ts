/** What would mislead in the results of a site. */

import { sumOf } from '@engine/base/sums'
import { billsOfYear, type MeteredSite } from '@engine/operation/meter/1-site/metered-site'
import { sumOfBills } from '@engine/operation/meter/2-tariff/bill'
import type { Reading } from '@engine/operation/meter/2-tariff/meter'
import { peaksCostSomething } from '@engine/operation/meter/2-tariff/rates'
import { type Run, recordedFlows } from '@engine/plant/run'
import { formatEnergy, formatPercent, formatPower } from '@shared/format'
import { sum } from '@shared/lists'
import { understatedPeaks } from '@shared/model/demand-interval'
import { splitSeasons } from '@shared/model/demand-seasons'
import { embedded } from '@shared/schema/series'
import { demandChargeName, periodName, termsNotModelled } from '@shared/schema/tariff'

/** Unpaid exports below this share of the PV output are not worth a warning. */
const NOTABLE_SHARE = 0.05

function limitWarnings(run: Run, { steps, calendar }: MeteredSite): string[] {
  if (sumOf(run.totals.unmetKwh) < 1) return []
  const { unmetKw, loadKw } = recordedFlows(run)
  let unmetKwh = 0
  let peakKw = 0
  for (let step = 0; step < unmetKw.length; step++) {
    if (steps.down[step] || unmetKw[step] <= 0) continue
    unmetKwh += unmetKw[step] * calendar.stepHours
    peakKw = Math.max(peakKw, loadKw[step])
  }
  if (unmetKwh < 1) return []
  return [
    `The import limit is too low for the load, which reaches ${formatPower(peakKw, 'en-US')}: ${formatEnergy(unmetKwh, 'en-US')} over the life is neither served nor billed. Raise the import limit if that is not meant.`,
  ]
}

function tariffWarnings({ plant }: Run, { rates, load }: MeteredSite): string[] {
  const { periods } = rates.tariff
  const warnings = termsNotModelled(rates.tariff).map((term) => `Tariff: ${term}`)
  periods.forEach((period, i) => {
    if (rates.periodOfSlot.includes(i)) return
    warnings.push(`The energy period "${periodName(period, i)}" never applies: earlier periods cover all its hours.`)
  })
  if (!peaksCostSomething(rates.tariff)) return warnings
  const understated = understatedPeaks(plant.project)
  if (understated) warnings.push(understated)
  if (load.source.kind === 'building') {
    warnings.push("The load's peaks come from a typical week. Import meter readings before relying on demand savings.")
  }
  return warnings
}

function seasonWarnings({ rates: { tariff, demandCharges } }: MeteredSite): string[] {
  const names = (charges: typeof demandCharges): string =>
    charges.map((charge) => `"${demandChargeName(charge, tariff.demandCharges.indexOf(charge))}"`).join(' and ')
  const joined = tariff.demandCharges.filter((charge) => !demandCharges.includes(charge))
  if (joined.length > 0) {
    return [
      `The imported flat demand charge (${names(joined)}) is billed as one charge for the whole year, so that its ratchet sees the peaks of every season. Import the rate again to save it that way.`,
    ]
  }
  const split = splitSeasons(demandCharges)
  if (split.length < 2) return []
  return [
    `The ratchets of ${names(split)} each see only the peaks of their own months. If one season's peak sets the least demand of another, enter one charge with seasonal prices.`,
  ]
}

function ownUseWarnings(readingsByYear: Reading[][]): string[] {
  const ownUseKwh = sum(readingsByYear.flat().map((reading) => reading.ownUseKwh))
  if (ownUseKwh < 1) return []
  return [
    `The import limit leaves no room for ${formatEnergy(ownUseKwh, 'en-US')} of the plant's own consumption over its life. It is billed at the energy price all the same. Raise the import limit.`,
  ]
}

/** Of the first year, which has the most PV. */
function exportWarnings({ plant: { project }, totals }: Run, site: MeteredSite, readings: Reading[]): string[] {
  const credit = site.rates.tariff.exportCredit
  const { importKwh, exportKwh, netMetering } = sumOfBills(billsOfYear(project, site, readings))
  const energy = (kwh: number): string => formatEnergy(kwh, 'en-US')
  const isNotable = (kwh: number): boolean => kwh > Math.max(1, NOTABLE_SHARE * (totals.pvKwh[0] + totals.windKwh[0]))
  if (credit.kind === 'none' && isNotable(exportKwh)) {
    return [`The first year's exports of ${energy(exportKwh)} earn nothing. Choose an export credit if they are paid.`]
  }
  if (credit.kind === 'retail' && credit.share * exportKwh > importKwh + 1) {
    return [
      `The first year's exports exceed its imports by ${energy(exportKwh - importKwh)}, and all are paid ${formatPercent(credit.share, 0, 'en-US')} of the retail price. Net metering pays far less for such a surplus: choose it if that is the site's rule.`,
    ]
  }
  if (credit.kind !== 'net-metering' || !netMetering) return []
  const warnings: string[] = []
  const unpaidKwh = netMetering.lapsedKwh + (credit.trueUpPrice > 0 ? 0 : netMetering.paidKwh)
  if (isNotable(unpaidKwh)) {
    warnings.push(
      `At the first true-up, ${energy(unpaidKwh)} in the bank earn nothing. Check the true-up month and price, and the size of the PV.`,
    )
  }
  if (project.dispatch.kind !== 'lowest-bill' && sumOf(totals.batteryDrawKwh) > 0) {
    warnings.push(
      'Net metering already credits exports at the retail price, so storing them may only add losses. Compare the dispatch for the lowest bill.',
    )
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
  if (!storage) return []
  const followsExportLimit = storage.powerKw === 'auto' || ('hours' in storage.plan && storage.ratedAt === 'cells')
  if (!followsExportLimit) return []
  return [
    'A battery sized by hours, or with automatic power, follows the export limit and not the load. Behind a meter, give its energy and power.',
  ]
}

export function siteWarnings(run: Run, site: MeteredSite, readingsByYear: Reading[][]): string[] {
  return [
    ...site.steps.warnings,
    ...limitWarnings(run, site),
    ...ownUseWarnings(readingsByYear),
    ...tariffWarnings(run, site),
    ...seasonWarnings(site),
    ...exportWarnings(run, site, readingsByYear[0]),
    ...weekdayWarnings(site),
    ...sizingWarnings(run),
  ]
}
