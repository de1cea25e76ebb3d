import { COMPARISONS } from '@engine/analysis/study/comparisons'
import type { TrialExecutor } from '@engine/analysis/study/levels'
import { mapLimited } from '@main/jobs/each'
import { packed } from '@main/jobs/parcel'
import type { Runner } from '@main/jobs/runner'
import type { CallOptions } from '@shared/api/method'
import type { studyMethods } from '@shared/api/study'
import { InputError } from '@shared/errors'
import { batchesOf } from '@shared/lists'
import { type CaseOutcome, type PartResult, STUDY_PARTS, type StudyPart, type StudyResult } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import type { Change } from '@shared/schema/study'
import type { Context, Handlers } from './handlers'

/** Enough to outweigh sending the project, and few enough to share out evenly. */
const TRIALS_PER_TASK = { simulated: 4, estimated: 500 }

async function runStudy(
  runner: Runner,
  project: Project,
  parts: readonly StudyPart[],
  { signal, onProgress }: CallOptions,
): Promise<StudyResult> {
  const { monteCarlo, usuallySimulated } = await import('@engine/analysis/study/levels')
  const parcel = packed(project)
  const comparisons = parts.flatMap((part) => (part === 'monteCarlo' ? [] : [{ part, ...COMPARISONS[part](project) }]))
  const cases: Change[][] = [[], ...comparisons.flatMap((comparison) => comparison.cases)]
  // How many trials are simulated shows only on the way.
  let total = cases.length + (parts.includes('monteCarlo') ? usuallySimulated(project) : 0)
  let done = 0
  let fraction = 0
  function advance(runs: number): void {
    done += runs
    fraction = Math.max(fraction, done / total)
    onProgress?.({ fraction, message: `${done} of ${total} lifetimes` })
  }

  async function runCase(changes: Change[]): Promise<CaseOutcome> {
    const outcome = await runner.run('studyCase', { project: parcel, changes }, { signal })
    advance(1)
    return outcome
  }

  async function runTrials(): Promise<PartResult<'monteCarlo'>> {
    let estimate = false
    const executor: TrialExecutor = {
      async simulate(some) {
        total = Math.max(total, done + some.length)
        const results = await mapLimited(batchesOf(some, TRIALS_PER_TASK.simulated), runner.workers, async (trials) => {
          const { simulated, quick } = await runner.run('studyTrials', { project: parcel, trials }, { signal })
          estimate = quick
          advance(trials.length)
          return simulated
        })
        return results.flat()
      },
      async estimate(some, examples) {
        const results = await mapLimited(batchesOf(some, TRIALS_PER_TASK.estimated), runner.workers, (trials) =>
          runner.run('studyEstimates', { project: parcel, trials, examples }, { signal }),
        )
        return results.flat()
      },
    }
    const levels = await monteCarlo(project, executor)
    total = done
    advance(0)
    return { ...levels, estimate }
  }

  const [base, ...outcomes] = await mapLimited(cases, runner.workers, runCase)
  if (!base.figures) throw new InputError(base.fault ?? '')
  const faults = new Set(outcomes.flatMap(({ fault }) => (fault ? [`A case could not be run. ${fault}`] : [])))
  return {
    base: base.figures,
    ...Object.fromEntries(
      comparisons.map(({ part, cases: own, assemble }) => [part, assemble(outcomes.splice(0, own.length))]),
    ),
    ...(parts.includes('monteCarlo') && { monteCarlo: await runTrials() }),
    warnings: [...faults],
  }
}

export function studyHandlers({ runner }: Context): Handlers<typeof studyMethods> {
  return { study: ({ project, parts = STUDY_PARTS.slice() }, options) => runStudy(runner, project, parts, options) }
}
