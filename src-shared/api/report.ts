import { z } from 'zod'
import { plannerResult } from '../results/planner'
import { method, projectInput } from './method'

export interface FileContent {
  base64: string
}

const report = z.strictObject({ project: projectInput, planner: plannerResult.optional() })

export const reportMethods = {
  exportWorkbook: method(report).returns<FileContent>(),
  /** A page without scripts or outside resources, laid out for print. */
  summaryPage: method(report).returns<{ html: string }>(),
}
