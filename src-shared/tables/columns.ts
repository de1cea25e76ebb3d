import type { Project } from '@shared/schema/project'
import { unitsOf } from '@shared/units'
import type { Column } from './report-table'

export const YEAR: Column = { header: 'Year', format: 'year' }

export function moneyColumn({ finance }: Project, header: string): Column {
  return { header, unit: finance.currency, format: 'money' }
}

/** For a table of energies: kWh, or MWh for a plant that is spoken of in MW or more. */
export function energyUnitOf(project: Project): { unit: string; perKwh: number } {
  return unitsOf(project).prefix === 'k' ? { unit: 'kWh', perKwh: 1 } : { unit: 'MWh', perKwh: 1e-3 }
}

/** For the energy of a battery, which takes decimals in MWh. */
export function batteryEnergyColumn(project: Project, header: string): Column {
  const { unit, perKwh } = energyUnitOf(project)
  return { header, unit, format: perKwh === 1 ? 'whole' : 'decimal' }
}
