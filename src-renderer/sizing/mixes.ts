/** The mixes of wind and PV of the open project. They go on while other pages show. */

import { createJob } from '@renderer/state/calls'
import { updateProject, useValidProject } from '@renderer/state/project'
import { resultInputs } from '@shared/model/plant'
import { withMix } from '@shared/model/wind'
import type { Mix, MixResult } from '@shared/results/mixes'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { useMemo } from 'react'

export const useMixes = createJob('sizeMixes')

export function applyMix(mix: Mix): void {
  updateProject((project) => withMix(project, mix))
}

/** Applying any mix leaves the map true. Any other change of the plant or of its uncertainty does not. */
function stillFits(sized: Project, project: Project): boolean {
  const inputs = (one: Project): unknown[] => {
    const { uncertainty, trials, seed } = one.study
    return [resultInputs(withMix(one, { turbines: 0, pvScale: 0 })), one.sizing.mixes, uncertainty, trials, seed]
  }
  return isSame(inputs(sized), inputs(project))
}

/** The last result, for as long as it is true of the open project. */
export function useMixResult(): MixResult | null {
  const result = useMixes((job) => job.result)
  const sized = useMixes((job) => job.input?.project)
  const project = useValidProject()
  return useMemo(
    () => (result && sized && project && stillFits(sized, project) ? result : null),
    [result, sized, project],
  )
}
