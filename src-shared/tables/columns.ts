import type { Column } from '../report-table'
import type { Project } from '../schema/project'

export const YEAR: Column = { header: 'Year', format: 'year' }

export function moneyColumn({ finance }: Project, header: string): Column {
  return { header, unit: finance.currency, format: 'money' }
}
