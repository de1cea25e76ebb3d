import { downsideCases } from '@engine/analysis/findings/downside'
import { remembering } from '@engine/base/remembering'
import { fundingOf } from '@engine/finance/funding'
import type { Run } from '@engine/plant/run'
import type { TaskContext } from '@main/jobs/task'
import { flowsCsv } from '@main/report/csv'
import type { CsvRequest, FileContent, ReportRequest, WorkbookRequest } from '@shared/api/report'
import { InputError } from '@shared/errors'
import { checkStepYears } from '@shared/files/year-ranges'
import { resultInputs } from '@shared/model/plant'
import type { DownsideCase, MemoFacts } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
// biome-ignore lint/style/noRestrictedImports: the manifest belongs to no layer.
import { version } from '../../../package.json'
import { assessmentOf } from './assessment'
import { simulationOf } from './simulation'

function checkYears({ site: { startYear, years } }: Project, chosen: readonly number[]): void {
  const beyond = chosen.find((year) => year >= years)
  if (beyond === undefined) return
  throw new InputError(
    `There is no hourly data for ${startYear + beyond}. Choose years from ${startYear} to ${startYear + years - 1}.`,
  )
}

async function csvFile(
  { project, years, header = true }: CsvRequest,
  minutes: number,
  context: TaskContext,
): Promise<FileContent> {
  checkYears(project, years)
  checkStepYears(years, { stepMinutes: minutes })
  const { run } = await simulationOf({ project }, context)
  return { base64: flowsCsv(run, years, minutes, header).toString('base64') }
}

/** The last cases are kept, so that a PDF after a workbook does not run them again. */
const slotFor = remembering((_inputs: unknown): { cases?: DownsideCase[] } => ({}))

async function memoFacts(
  { project, planner, study }: ReportRequest,
  context: TaskContext,
): Promise<{ facts: MemoFacts; run: Run }> {
  const { result, run } = await simulationOf({ project }, context)
  const assessment = await assessmentOf(project, context)
  const slot = slotFor(resultInputs(project))
  slot.cases ??= await downsideCases(project, run)
  const funding = fundingOf(project, run)
  return {
    run,
    facts: { result, assessment, funding, downside: slot.cases, planner, study, version, date: new Date() },
  }
}

/** A report always comes from the full run, never from an estimate. */
export const reportTasks = {
  async exportWorkbook(request: WorkbookRequest, context: TaskContext): Promise<FileContent> {
    const { hourlyYears = [], stepYears = [] } = request
    checkYears(request.project, [...hourlyYears, ...stepYears])
    checkStepYears(stepYears, request.project.site)
    const { buildWorkbook } = await import('@main/report/workbook')
    const { run, facts } = await memoFacts(request, context)
    return { base64: (await buildWorkbook(run, facts, request)).toString('base64') }
  },

  exportHourly: (request: CsvRequest, context: TaskContext) => csvFile(request, 60, context),
  exportSteps: (request: CsvRequest, context: TaskContext) =>
    csvFile(request, request.project.site.stepMinutes, context),

  async summaryPage(request: ReportRequest, context: TaskContext): Promise<{ html: string }> {
    const { summaryPage } = await import('@main/report/summary-page')
    return { html: summaryPage(request.project, (await memoFacts(request, context)).facts) }
  },
}
