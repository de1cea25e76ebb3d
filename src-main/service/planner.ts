import type { Executor } from '@engine/analysis/optimize/executor'
import { compareMerits, type Merit } from '@engine/analysis/optimize/merit'
import { packed } from '@main/jobs/parcel'
import type { Runner } from '@main/jobs/runner'
import type { CallOptions } from '@shared/api/method'
import type { plannerMethods, SearchProgress } from '@shared/api/planner'
import type { PlanReport } from '@shared/results/planner'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import type { Context, Handlers } from './handlers'

/** Starts `work` once fewer than `width` are under way, so that other jobs get their turn and a cancel finds no queue. */
function turnstile(width: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = []
  let open = width
  return async (work) => {
    if (open > 0) open--
    else await new Promise<void>((resolve) => waiting.push(resolve))
    return work().finally(() => {
      const next = waiting.shift()
      if (next) next()
      else open++
    })
  }
}

const PROGRESS_EVERY = 20

function executorFor(runner: Runner, project: Project, { signal, onProgress }: CallOptions<SearchProgress>): Executor {
  const parcel = packed(project)
  const inTurn = turnstile(runner.workers)
  const progress: SearchProgress = { fraction: 0, evaluations: 0, best: null }
  let best: Merit | undefined

  function hasGained(merit: Merit): boolean {
    if (merit.violation > 0 || !merit.defined || (best && compareMerits(merit, best) >= 0)) return false
    best = merit
    progress.best = FIGURES[project.optimizer.objective].sign * merit.value
    return true
  }

  function onSimulation(merit: Merit): void {
    progress.evaluations++
    if (hasGained(merit) || progress.evaluations % PROGRESS_EVERY === 0) onProgress?.({ ...progress })
  }

  return {
    run: (step, input, settings) =>
      inTurn(() =>
        runner.run(
          'plannerStep',
          { project: parcel, settings, step, input },
          { signal, cancel: 'ask', onProgress: onSimulation },
        ),
      ) as never,
    isCancelled: () => signal?.aborted ?? false,
    announce(fraction, message, { evaluations, leaders }) {
      if (leaders.length > 0) hasGained(leaders[0].merit)
      Object.assign(progress, { fraction: Math.max(fraction, progress.fraction), message, evaluations })
      onProgress?.({ ...progress })
    },
  }
}

export function plannerHandlers({ runner }: Context): Handlers<typeof plannerMethods> {
  return {
    async optimize({ project }, options) {
      const start = performance.now()
      const { searchPlans } = await import('@engine/analysis/optimize/search')
      const result = await searchPlans(project, executorFor(runner, project, options))
      return { ...result, seconds: (performance.now() - start) / 1000 }
    },
    async size(request, { signal, onProgress }) {
      const start = performance.now()
      const { mapSizes, sizingProject } = await import('@engine/analysis/optimize/sizing/size-map')
      const project = sizingProject(request.project)
      const result = await mapSizes(project, executorFor(runner, project, { signal }), (map, total) => {
        const done = map.sizes.length
        onProgress?.({ fraction: done / total, message: `${done} of ${total} sizes`, map })
      })
      return { ...result, seconds: (performance.now() - start) / 1000 }
    },
    reportPlan: ({ project, design }, { signal }) =>
      runner.run(
        'plannerStep',
        { project: packed(project), step: 'report', input: design },
        { signal, lane: 'live', cancel: 'ask' },
      ) as Promise<PlanReport>,
  }
}
