/** The search of the open project. It goes on while other pages show. */

import { createJob } from '@renderer/state/calls'
import { updateProject, useValidProject } from '@renderer/state/project'
import { type Design, designOf, resultInputs, withDesign } from '@shared/model/plant'
import { type PlannerResult, STRATEGY_NAMES } from '@shared/results/planner'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { useMemo } from 'react'
import { create } from 'zustand'

export const useSearch = createJob('optimize')

/** The objective's best figure against the simulations made: a point for each gain, and the latest. */
export const useCurve = create<{ points: { evaluations: number; best: number }[] }>(() => ({ points: [] }))

useSearch.subscribe(({ progress }, before) => {
  if (progress === before.progress) return
  if (!progress) return useCurve.setState({ points: [] })
  const { evaluations, best } = progress
  if (best === null) return
  const earlier = useCurve
    .getState()
    .points.filter((point, i, all) => point.evaluations < evaluations && point.best !== all[i - 1]?.best)
  useCurve.setState({ points: [...earlier, { evaluations, best }] })
})

export function applyDesign({ plan, pvScale, powerKw }: Design): void {
  updateProject((project) => withDesign(project, { plan, pvScale, powerKw }))
}

/** Changing the plan, or applying any design of the result, leaves a result true. Any other change of the plant does not. */
function stillFits(result: PlannerResult, searched: Project, project: Project): boolean {
  const { pvScale, powerKw } = designOf(project)
  const reported = [...STRATEGY_NAMES.map((name) => result[name]), ...result.byInstalls]
  if (!reported.some((design) => design.pvScale === pvScale && design.powerKw === powerKw)) return false
  const inputs = (one: Project): unknown[] => [resultInputs(withDesign(one, result.best)), one.optimizer]
  return isSame(inputs(searched), inputs(project))
}

/** The last result, for as long as it is true of the open project. */
export function usePlannerResult(): PlannerResult | null {
  const result = useSearch((search) => search.result)
  const searched = useSearch((search) => search.input?.project)
  const project = useValidProject()
  return useMemo(
    () => (result && searched && project && stillFits(result, searched, project) ? result : null),
    [result, searched, project],
  )
}
