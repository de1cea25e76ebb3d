/** A further life of the plant, to set beside the one that was simulated. */

import { operate } from '@engine/evaluate'
import { appraise } from '@engine/finance/appraise'
import { hourlyEstimate } from '@engine/hourly-estimate'
import type { Run } from '@engine/plant/run'
import { prepare } from '@engine/prepare'
import { type Design, designOf } from '@shared/model/plant'
import type { Metrics } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'

export interface SideRun {
  run: Run
  metrics: Metrics
  estimate: boolean
}

export async function sideRun(project: Project, design: Design = designOf(project), quick = false): Promise<SideRun> {
  const hourly = await hourlyEstimate(project, design)
  const run = operate(await prepare(hourly?.project ?? project, { quick }), design)
  hourly?.correct(run)
  return { run, metrics: appraise(project, run), estimate: run.operation.estimate || hourly !== null }
}
