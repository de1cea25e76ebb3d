import { runCase } from '@engine/analysis/study/cases'
import type { Simulated } from '@engine/analysis/study/trial-runner'
import { remembering } from '@engine/base/remembering'
import { type Parcel, unpacked } from '@main/jobs/parcel'
import type { CaseOutcome, Figures } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import type { Change } from '@shared/schema/study'

const runnerFor = remembering(async (project: Project) =>
  (await import('@engine/analysis/study/trial-runner')).trialRunner(project),
)

export interface Trials {
  project: Parcel<Project>
  trials: number[]
}

export const studyTasks = {
  studyCase: ({ project, changes }: { project: Parcel<Project>; changes: Change[] }): Promise<CaseOutcome> =>
    runCase(unpacked(project), changes),

  async studyTrials({ project, trials }: Trials): Promise<{ simulated: Simulated[]; quick: boolean }> {
    const { simulate, quick } = await runnerFor(unpacked(project))
    const simulated: Simulated[] = []
    for (const trial of trials) simulated.push(await simulate(trial))
    return { simulated, quick }
  },

  async studyEstimates({ project, trials, examples }: Trials & { examples: Simulated[] }): Promise<Figures[]> {
    return (await runnerFor(unpacked(project))).estimate(trials, examples)
  },
}
