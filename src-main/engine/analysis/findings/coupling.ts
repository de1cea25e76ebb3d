import type { Progress } from '@shared/api/method'
import { InputError } from '@shared/errors'
import { designOf, planOf } from '@shared/model/plant'
import type { CouplingResult } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { sideRun } from './side-run'

/** Each is what the app shows once that coupling is chosen, so a battery given in MWh or hours is sized anew. */
export async function compareCoupling(
  project: Project,
  report: (progress: Progress) => void,
): Promise<CouplingResult[]> {
  const { pv, storage } = project
  if (!pv || !storage || planOf(project).length === 0) {
    throw new InputError('AC and DC coupling can be compared only for a plant with both PV and a battery.')
  }
  if (project.wind && storage.converterCurve) {
    throw new InputError(
      "DC coupling cannot take a converter's curve with both PV and wind. Switch the curve off to compare the couplings.",
    )
  }
  const results: CouplingResult[] = []
  for (const coupling of ['ac', 'dc'] as const) {
    report({ fraction: (results.length + 0.5) / 2, message: `${coupling.toUpperCase()} coupling` })
    const coupled = { ...project, storage: { ...storage, coupling } }
    const design = designOf(coupled)
    const { run, metrics } = await sideRun(coupled, design)
    const { irr, npv } = metrics
    const { deliveredKwh, netRevenue } = run.totals
    const blocks = design.plan[0]?.blocks ?? 0
    results.push({ coupling, blocks, deliveredKwh: deliveredKwh[0], netRevenue: netRevenue[0], irr, npv })
  }
  return results
}
