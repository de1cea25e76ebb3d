import { formatEnergy, formatMonth, formatPower } from '@shared/format'
import { sum } from '@shared/lists'
import { ratedEnergyName } from '@shared/model/plant'
import type { SimulationResult } from '@shared/results/simulation'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { batteryEnergyColumn, energyUnitOf, YEAR } from './columns'
import type { ReportTable } from './report-table'

export function usableKwhAt({ installs }: SimulationResult, month: number): number {
  return sum(installs.map(({ usableKwh }) => usableKwh[month]))
}

/** The same where the battery is rated. */
export function ratedKwhAt({ installs }: SimulationResult, month: number): number {
  return sum(installs.map(({ ratedKwh }) => ratedKwh[month]))
}

/** The first install as a developer states it: `20 MW / 80.4 MWh (100 MWh nameplate)`. */
export function batterySizeText({ storage }: Project, result: SimulationResult, locale?: string): string {
  const [{ month, nameplateKwh }] = result.installs
  const nameplate = `${formatEnergy(nameplateKwh, locale)} nameplate`
  const energy =
    storage?.ratedAt === 'connection' ? `${formatEnergy(ratedKwhAt(result, month), locale)} (${nameplate})` : nameplate
  return `${formatPower(result.batteryPowerKw, locale)} / ${energy}`
}

/** Each install's mean of the month's two ends, so that one which comes or goes at its end does not count for half. */
function meanUsableKwh({ installs }: SimulationResult, month: number): number {
  return sum(installs.map(({ usableKwh: kwh }) => kwh[month] && (kwh[month] + (kwh[month + 1] || kwh[month])) / 2))
}

/** By year: the energy drawn from the cells over their mean usable energy. `null` in a year without a battery. */
export function cyclesByYear(result: SimulationResult): (number | null)[] {
  return result.operatingYears.map(({ batteryDrawKwh }, year) => {
    const running = Array.from({ length: 12 }, (_, month) => meanUsableKwh(result, year * 12 + month)).filter(Boolean)
    return running.length > 0 ? (batteryDrawKwh * running.length) / sum(running) : null
  })
}

export function installsTable(project: Project, result: SimulationResult): ReportTable {
  const { site, finance, storage } = project
  const { perKwh } = energyUnitOf(project)
  return {
    title: 'Installs',
    note: `Costs are in the money of their year.${storage?.ratedAt === 'connection' ? ' Usable energy is at the cells, before the losses on the way to the connection.' : ''}`,
    columns: [
      { header: 'Date', format: 'text' },
      { header: 'Blocks', format: 'whole' },
      ...['Nameplate', 'Usable when new', 'Usable at the end'].map((header) => batteryEnergyColumn(project, header)),
      { header: 'Cost', unit: finance.currency, format: 'money' },
    ],
    rows: result.installs.map(({ month, blocks, nameplateKwh, usableKwh }, i) => [
      formatMonth(site, month),
      blocks,
      ...[nameplateKwh, usableKwh[month], usableKwh[site.years * 12]].map((kwh) => kwh * perKwh),
      result.finance.installCosts[i],
    ]),
  }
}

export const WEAR_NOTE =
  'The wear cost is the margin that energy drawn from the cells had to earn, in the money of its year. It is no cash flow.'

export function storageYearsTable(project: Project, result: SimulationResult): ReportTable {
  const { wear } = result
  const cycles = cyclesByYear(result)
  const guaranteed = project.storage?.guarantee ? guaranteeByYear(project) : null
  const energy = (header: string): ReportTable['columns'][number] => ({ header, unit: 'kWh', format: 'whole' })
  return {
    title: 'The battery by year',
    ...(wear && { note: WEAR_NOTE }),
    columns: [
      YEAR,
      ...[`Lowest ${ratedEnergyName(project).toLowerCase()}`, ...(guaranteed ? ['Guaranteed'] : [])].map(energy),
      ...[
        ...(project.pv ? ['Stored from PV'] : []),
        ...(project.wind ? ['Stored from wind'] : []),
        'Stored from the grid',
        'Drawn from the cells',
        'Delivered',
      ].map(energy),
      { header: 'Full cycles', format: 'whole' },
      ...(wear ? [{ header: 'Wear cost', unit: `${project.finance.currency}/kWh`, format: 'price' as const }] : []),
    ],
    rows: result.operatingYears.map((year, i) => [
      year.year,
      year.ratedKwhMin,
      ...(guaranteed ? [guaranteed[i] || null] : []),
      ...(project.pv ? [year.pvStoredKwh] : []),
      ...(project.wind ? [year.windStoredKwh] : []),
      year.gridStoredKwh,
      year.batteryDrawKwh,
      year.batteryExportKwh,
      cycles[i],
      ...(wear ? [wear.costPerKwh[i]] : []),
    ]),
  }
}
