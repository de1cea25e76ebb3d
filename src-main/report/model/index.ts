import type { Workbook } from 'exceljs'
import type { Metrics } from '../../../src-shared/results/finance'
import type { SimulationResult } from '../../../src-shared/results/simulation'
import type { Project } from '../../../src-shared/schema/project'

/** What the Summary sheet points at. */
export interface ModelLinks {
  /** The defined name of each live headline figure. */
  metrics: Partial<Record<keyof Metrics, string>>
  /** Ranges by period, such as `'Cash flow'!$D$9:$AC$9`, for the charts. */
  ranges?: { period: string; cashFlow: string; cumulativeCashFlow: string }
  /** The defined name of the cell that says whether every check holds. */
  checks?: string
}

/** Adds the sheets that recalculate. */
export function addModelSheets(_workbook: Workbook, _project: Project, _result: SimulationResult): ModelLinks {
  return { metrics: {} }
}
