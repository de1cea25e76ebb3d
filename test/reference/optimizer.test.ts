import { resolve } from 'node:path'
import { workerPool } from '@main/jobs/pool'
import { createService } from '@main/service'
import { loadProject } from '@main/service/project-file'
import { afterAll, describe, expect, test } from 'vitest'
import { simulated } from '../support/plans'
import { hasShared, referenceCases, sharedJson, sharedPath } from '../support/shared-folder'

const pool = workerPool({ workerFile: resolve('out/main/worker.js') })
afterAll(() => pool.close())

/** Ten searches share the steps that no seed reaches: a step depends on its input alone, and the seed is part of that. */
function sharingSteps() {
  const answers = new Map()
  const run = (name, request, options) => {
    const key = JSON.stringify([request.step, request.input])
    if (!answers.has(key)) answers.set(key, pool.run(name, request, options))
    return answers.get(key).then(structuredClone)
  }
  return createService({
    runner: { ...pool, run },
    host: { fetch: () => Promise.reject(new Error('No network in tests.')) },
  })
}

describe.skipIf(!hasShared)("the optimizer against the best-known plans and OptiBESS's optimizer", () => {
  test.each(referenceCases('optimizer'))('%s, with each of ten seeds', async (name) => {
    const known = sharedJson('reference/optimizer/best-known.json')[name]
    const project = await loadProject(sharedPath('reference/optimizer', `${name}.sunledger`))
    const target = (await simulated(project, { ...known, powerKw: 'auto' })).metrics.irr
    // OptiBESS's figures are raised by what the two simulations differ by on the best-known plan.
    const theirs =
      Math.max(...known.optibessOptimizerRuns.map(({ irr }) => irr)) + Math.max(0, target - known.irrInOptibess)
    const { call } = sharingSteps()
    for (let seed = 1; seed <= 10; seed++) {
      const { best } = await call('optimize', { project: { ...project, optimizer: { ...project.optimizer, seed } } })
      expect(await simulated(project, best)).toEqual({ metrics: best.metrics, broken: [] })
      expect(best.metrics.irr, `seed ${seed}`).toBeGreaterThanOrEqual(target - 0.00002)
      expect(best.metrics.irr, `seed ${seed}`).toBeGreaterThan(theirs)
    }
  })
})
