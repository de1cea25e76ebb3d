import type { StrategyResult } from '../../../src-shared/results/revenue'
import type { Project } from '../../../src-shared/schema/project'
import { compareDispatch } from '../../engine/dispatch/compare'
import type { TaskContext } from '../task'

export const dispatchTasks = {
  compareDispatch: ({ project }: { project: Project }, { report }: TaskContext): Promise<StrategyResult[]> =>
    compareDispatch(project, report),
}
