import { mixGrid, mixOutcome, type RatedMix, withFrontier } from '@engine/analysis/optimize/sizing/mix-map'
import { mapLimited } from '@main/jobs/each'
import type { mixMethods } from '@shared/api/mixes'
import type { MixMap } from '@shared/results/mixes'
import type { Context, Handlers } from './handlers'

export function mixHandlers({ runner }: Context): Handlers<typeof mixMethods> {
  return {
    async sizeMixes({ project }, { signal, onProgress }) {
      const start = performance.now()
      const { sizes, ...axes } = mixGrid(project)
      const rated = Array<RatedMix | undefined>(sizes.length)
      const map = (): MixMap => ({ ...axes, mixes: withFrontier(rated.filter((mix) => mix !== undefined)) })
      const report = (sofar = map()): void =>
        onProgress?.({
          fraction: sofar.mixes.length / sizes.length,
          message: `${sofar.mixes.length} of ${sizes.length} mixes`,
          map: sofar,
        })
      report()
      await mapLimited([...sizes.keys()], runner.workers, async (i) => {
        rated[i] = await runner.run('rateMix', { project, size: sizes[i] }, { signal })
        report()
      }).catch((error: unknown) => {
        if (!signal?.aborted || !rated.some(Boolean)) throw error
      })
      return { ...mixOutcome(map(), sizes.length), seconds: (performance.now() - start) / 1000 }
    },
  }
}
