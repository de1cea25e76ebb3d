import type { ReportTable } from '../report-table'
import type { PlannerResult } from '../results/planner'
import type { Project } from '../schema/project'

export function plannerTables(_project: Project, _result: PlannerResult): ReportTable[] {
  return []
}
