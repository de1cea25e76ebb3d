import type { StrategyResult } from '../../../src-shared/results/revenue'
import { isSame } from '../../../src-shared/same'
import type { Project } from '../../../src-shared/schema/project'
import { createJob } from '../../state/calls'

export const useComparison = createJob('compareDispatch')

/** Choosing one of the rows changes the project's dispatch, and none of the rows. */
function bearing({ name, notes, optimizer, study, dispatch, ...plant }: Project): unknown {
  return plant
}

/** The comparison, if it is still true of the project. */
export function currentComparison(project: Project | null): StrategyResult[] | null {
  const { input, result } = useComparison.getState()
  if (!project || !input || !result?.some(({ dispatch }) => isSame(dispatch, project.dispatch))) return null
  return isSame(bearing(input.project), bearing(project)) ? result : null
}
