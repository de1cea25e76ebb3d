/** The studies of the open project. Each part runs on its own, and goes on while other pages show. */

import { createJob, type Job } from '@renderer/state/calls'
import { axesOf, swingsOf } from '@shared/analysis/study-inputs'
import { resultInputs } from '@shared/model/plant'
import { STUDY_PARTS, type StudyPart, type StudyResult } from '@shared/results/study'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'

export const STUDY_JOBS = {
  tornado: createJob('study'),
  twoWay: createJob('study'),
  monteCarlo: createJob('study'),
  years: createJob('study'),
  scenarios: createJob('study'),
}

const SETTINGS: Record<StudyPart, (project: Project) => unknown> = {
  tornado: (project) => [swingsOf(project), project.study.holdLoan],
  twoWay: (project) => [axesOf(project), project.study.holdLoan],
  monteCarlo: ({ study }) => [study.trials, study.everyTrial, study.seed, study.uncertainty],
  years: ({ study }) => study.holdLoan,
  scenarios: ({ study }) => [study.scenarios, study.holdLoan],
}

/** Whether the job's result is still true of the project. */
export function isCurrent(part: StudyPart, { input, result }: Job<'study'>, project: Project | null): boolean {
  if (!input || !result || !project) return false
  return [resultInputs, SETTINGS[part]].every((bearing) => isSame(bearing(input.project), bearing(project)))
}

/** All the parts that are true of the project, as one result. */
export function currentStudy(project: Project | null): StudyResult | null {
  const results = STUDY_PARTS.flatMap((part) => {
    const job = STUDY_JOBS[part].getState()
    return isCurrent(part, job, project) ? [job.result] : []
  })
  return results.length > 0 ? Object.assign({}, ...results) : null
}
