import type { CaseOutcome, Figures } from '../../../src-shared/results/study'
import type { Project } from '../../../src-shared/schema/project'
import type { Change } from '../../../src-shared/schema/study'
import { remembering } from '../../engine/remembering'
import { runCase } from '../../engine/study/cases'
import { trialRunner } from '../../engine/study/monte-carlo'

const runnerFor = remembering(trialRunner)

export const studyTasks = {
  studyCase: ({ project, changes }: { project: Project; changes: Change[] }): Promise<CaseOutcome> =>
    runCase(project, changes),

  async studyTrials({
    project,
    trials,
  }: {
    project: Project
    trials: number[]
  }): Promise<{ figures: Figures[]; estimate: boolean }> {
    const { run, estimate } = await runnerFor(project)
    const figures: Figures[] = []
    for (const trial of trials) figures.push(await run(trial))
    return { figures, estimate }
  },
}
