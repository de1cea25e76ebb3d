import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { evaluate } from '../../src-main/engine/evaluate'
import { prepare } from '../../src-main/engine/prepare'
import { workerPool } from '../../src-main/jobs/pool'
import { createService } from '../../src-main/service'
import { nodeHost } from '../../src-main/service/host'
import { loadProject, saveProject } from '../../src-main/service/project-file'
import { parseProject } from '../../src-shared/schema/parse'
import { hasShared, sharedPath } from '../support/shared-folder'
import { medianMs, runCli, runPeer } from './harness'

/** The middle of three runs by time, each a whole process. */
function search(path, workers) {
  const runs = [1, 2, 3].map(() => runCli('optimize', path, '--json', '--workers', String(workers)))
  const { seconds, stdout } = runs.sort((a, b) => a.seconds - b.seconds)[1]
  return { ...JSON.parse(stdout), seconds, peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)) }
}

/** As in an app that has searched before. From cold, one worker leaves the other core free for V8's compiler. */
async function warmSeconds(project, workers) {
  const runner = workerPool({ workers, workerFile: resolve('out/main/worker.js') })
  const { call } = createService({ runner, host: nodeHost() })
  const ms = await medianMs(() => call('optimize', { project }), { runs: 5, warmUps: 2 })
  await runner.close()
  return ms / 1000
}

export default async function measure() {
  const path = hasShared
    ? sharedPath('reference/optimizer/library-defaults.sunledger')
    : 'resources/examples/merchant-hybrid.sunledger'
  const loaded = await loadProject(path)
  const withDispatch = async (name, kind) => {
    const file = `out/bench/${name}.sunledger`
    await saveProject(file, parseProject({ ...loaded, dispatch: { kind, gridCharging: true } }))
    return file
  }
  mkdirSync('out/bench', { recursive: true })
  const scheduled = hasShared ? path : await withDispatch('scheduled', 'schedule')
  const [two, one, optimal] = [
    search(scheduled, 2),
    search(scheduled, 1),
    search(await withDispatch('optimal', 'optimal'), 2),
  ]
  const optimalOnOne = runCli('optimize', 'out/bench/optimal.sunledger', '--workers', '1')
  const project = await loadProject(scheduled)
  const [warmTwo, warmOne] = [await warmSeconds(project, 2), await warmSeconds(project, 1)]
  const rows = [
    { what: '`sunledger optimize` on two workers, whole process', value: two.seconds, unit: 's', atMost: 5 },
    { what: 'Its whole-life simulations', value: two.evaluations },
    { what: 'Its best IRR', value: two.best.metrics.irr * 100, unit: '%' },
    { what: 'The same on one worker', value: one.seconds, unit: 's' },
    { what: 'Two workers against one', value: one.seconds / two.seconds, unit: '×', atLeast: 1.6 },
    { what: 'The search on two workers that have searched before', value: warmTwo, unit: 's' },
    { what: 'Two such workers against one', value: warmOne / warmTwo, unit: '×', atLeast: 1.6 },
    {
      what: 'With optimal dispatch, two workers against one',
      value: optimalOnOne.seconds / optimal.seconds,
      unit: '×',
      atLeast: 1.6,
    },
    { what: 'With optimal dispatch, on two workers', value: optimal.seconds, unit: 's', atMost: 30 },
    {
      what: 'Peak memory of any of these',
      value: Math.max(two.peakMb, one.peakMb, optimal.peakMb),
      unit: 'MB',
      atMost: 600,
    },
  ]
  const peer =
    hasShared &&
    runPeer('optibess', 'optibess_optimize.py', { pvFile: sharedPath('data/pv-output/optibess-sample.csv') })
  if (!peer) return rows
  const { irr } = evaluate(await prepare(loaded), { plan: peer.plan, pvScale: peer.pvScale, powerKw: 'auto' })
  return [
    ...rows,
    { what: "OptiBESS's optimizer on the same plant", value: peer.seconds, unit: 's' },
    { what: 'The IRR of its plan, in Sunledger', value: irr * 100, unit: '%' },
    { what: 'Times as fast as OptiBESS', value: peer.seconds / two.seconds, atLeast: 20 },
  ]
}
