/** The map of sizes of the open project. It goes on while other pages show. */

import { createJob } from '@renderer/state/calls'
import { useValidProject } from '@renderer/state/project'
import { resultInputs, withDesign } from '@shared/model/plant'
import type { SizingResult } from '@shared/results/sizing'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { useMemo } from 'react'

export const useSizing = createJob('size')

/** Changing the battery's size, or applying any size of the map, leaves a map true. Any other change does not. */
function stillFits({ best, pvSizes }: SizingResult, sized: Project, project: Project): boolean {
  const scales = [sized.pv?.scale, ...pvSizes.map(({ pvScale }) => pvScale)]
  const inputs = (one: Project): unknown[] => [
    resultInputs(withDesign(one, best)),
    { ...one.sizing, mixes: null },
    one.optimizer,
  ]
  return scales.includes(project.pv?.scale) && isSame(inputs(sized), inputs(project))
}

/** The last result, for as long as it is true of the open project. */
export function useSizingResult(): SizingResult | null {
  const result = useSizing((job) => job.result)
  const sized = useSizing((job) => job.input?.project)
  const project = useValidProject()
  return useMemo(
    () => (result && sized && project && stillFits(result, sized, project) ? result : null),
    [result, sized, project],
  )
}
