import type { ReportTable } from '../report-table'
import type { SimulationResult } from '../results/simulation'
import type { Project } from '../schema/project'

export function siteTables(_project: Project, _result: SimulationResult): ReportTable[] {
  return []
}
