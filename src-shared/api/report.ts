import { couplingResult } from '@shared/results/assessment'
import { mixResult } from '@shared/results/mixes'
import { plannerResult } from '@shared/results/planner'
import { strategyResult } from '@shared/results/revenue'
import { sizingResult } from '@shared/results/sizing'
import { studyResult } from '@shared/results/study'
import { z } from 'zod'
import { method, projectInput } from './method'

export interface FileContent {
  base64: string
}

/** Counted from 0. */
const year = z.int().min(0)

/** `planner` and `study` are results for this project, to be shown with it. */
const report = z.strictObject({
  project: projectInput,
  planner: plannerResult.optional(),
  study: studyResult.optional(),
})
export type ReportRequest = z.output<typeof report>

const workbook = report.extend({
  /** The result of `size` for this project. */
  sizing: sizingResult.optional(),
  /** The result of `sizeMixes` for this project. */
  mixes: mixResult.optional(),
  /** The result of `compareDispatch` for this project. */
  dispatches: z.array(strategyResult).max(3).optional(),
  /** The result of `compareCoupling`. */
  couplings: z.array(couplingResult).length(2).optional(),
  /** Each gets a sheet. Left out, the first year does. */
  hourlyYears: z.array(year).max(50).optional(),
  /** With steps shorter than an hour, each gets a sheet of them. Left out, the first of `hourlyYears` does. */
  stepYears: z.array(year).max(50).optional(),
  /** The first and the last year of the month-by-hour averages. Left out, the whole life. */
  averageYears: z.tuple([year, year]).optional(),
})
export type WorkbookRequest = z.output<typeof workbook>

/** Without its header, the CSV of later years can be appended to that of earlier ones. */
const csv = z.strictObject({ project: projectInput, years: z.array(year).max(50), header: z.boolean().optional() })
export type CsvRequest = z.output<typeof csv>

export const reportMethods = {
  exportWorkbook: method(workbook, 'full').returns<FileContent>(),
  /** Hourly means, whatever the step. */
  exportHourly: method(csv, 'full').returns<FileContent>(),
  exportSteps: method(csv, 'full').returns<FileContent>(),
  /** A page without scripts or outside resources, laid out for print. */
  summaryPage: method(report, 'full').returns<{ html: string }>(),
}
