import type { Run } from '@engine/plant/run'
import type { WorkbookRequest } from '@shared/api/report'
import type { MemoFacts } from '@shared/results/memo'
import { assessmentReport } from '@shared/tables/assessment'
import { couplingTable } from '@shared/tables/battery-value'
import { mixTables } from '@shared/tables/mixes'
import { networkTables } from '@shared/tables/network'
import { plannerTables } from '@shared/tables/planner'
import { annualEnergyTable, calendarYearTables } from '@shared/tables/plant'
import { type ReportTable, withPriceUnit } from '@shared/tables/report-table'
import { comparisonTable, revenueTables } from '@shared/tables/revenue'
import { serviceTables } from '@shared/tables/service'
import { siteTables } from '@shared/tables/site'
import { sizingTables } from '@shared/tables/sizing'
import { solarTables } from '@shared/tables/solar'
import { installsTable, storageYearsTable } from '@shared/tables/storage'
import { studyTables } from '@shared/tables/study'
import { windTables } from '@shared/tables/wind'
import { unitsOf } from '@shared/units'
import ExcelJS from 'exceljs'
import { addModelSheets } from './model'
import { editPackage, LITERAL_STRINGS, type PartEdits } from './package'
import { addFlowSheet } from './sheets/flows'
import { addInputsSheet } from './sheets/inputs'
import { addMonthHourSheet } from './sheets/month-hour'
import { fillSummarySheet } from './sheets/summary'
import { addSheet, addTableSheet, type Placed } from './table-sheet'

export async function buildWorkbook(run: Run, facts: MemoFacts, request: WorkbookRequest): Promise<Buffer> {
  const { result, assessment } = facts
  const { project, planner, study, dispatches, hourlyYears = [0], averageYears = [0, project.site.years - 1] } = request
  const workbook = new ExcelJS.Workbook()
  workbook.creator = 'Sunledger'
  workbook.title = project.name
  workbook.calcProperties.fullCalcOnLoad = true
  workbook.views = [{ x: 0, y: 0, width: 28800, height: 17400, firstSheet: 0, activeTab: 0, visibility: 'visible' }]

  const units = unitsOf(project)
  const addTables = (name: string, tables: ReportTable[]): Placed[] =>
    addTableSheet(
      workbook,
      name,
      tables.map((table) => withPriceUnit(table, units)),
    )

  const summary = addSheet(workbook, 'Summary')
  const model = addModelSheets(workbook, project, run, result.metrics)
  addInputsSheet(workbook, project)
  const { tables } = assessmentReport(project, result, assessment, 'en-US')
  addTables('Findings', [...tables, ...(request.couplings ? [couplingTable(project, request.couplings)] : [])])
  const storageTables = project.storage ? [installsTable(project, result), storageYearsTable(project, result)] : []
  const storage = addTables('Augmentation', storageTables)
  const energy = addTables('Annual energy', [annualEnergyTable(project, result)])
  addTables('Calendar years', calendarYearTables(project, result))
  addTables('Solar', solarTables(project, result))
  addTables('Wind', windTables(project, result))
  addTables('Outages', serviceTables(result))
  addTables('Network', networkTables(project, result))
  const revenue = addTables('Revenue', [
    ...revenueTables(project, result),
    ...(dispatches ? [comparisonTable(project, dispatches)] : []),
  ])
  const bill = addTables('Bill', siteTables(project, result))
  addTables('Sizing', request.sizing ? sizingTables(project, request.sizing) : [])
  addTables('Wind and PV mixes', request.mixes ? mixTables(project, request.mixes) : [])
  addTables('Optimizer', planner ? plannerTables(project, planner) : [])
  addTables('Risk', study ? studyTables(project, study, 'en-US') : [])
  addMonthHourSheet(workbook, run, averageYears)
  const flowSheets = (years: number[], minutes: number): PartEdits[] =>
    [...new Set(years)].sort((a, b) => a - b).map((year) => addFlowSheet(workbook, run, year, minutes))
  const { stepMinutes } = project.site
  const stepYears = stepMinutes < 60 ? (request.stepYears ?? hourlyYears.slice(0, 1)) : []
  const flows = [...flowSheets(hourlyYears, 60), ...flowSheets(stepYears, stepMinutes)]
  const charts = fillSummarySheet(summary, project, facts, model, [...storage, ...energy, ...revenue, ...bill])

  // Stored, because the package is compressed once it is edited.
  const xlsx = await workbook.xlsx.writeBuffer({ zip: { compression: 'STORE' } })
  return editPackage(new Uint8Array(xlsx), Object.assign(charts, LITERAL_STRINGS, ...flows))
}
