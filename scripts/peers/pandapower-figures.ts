/**
 * Has pandapower solve every hour that Sunledger chose for a made-up hybrid, and writes the figures that
 * test/engine/plant/network/pandapower.test.ts reads. Needs `$SUNLEDGER_PEERS/pandapower`: see docs/benchmarks.md.
 */
import { writeFileSync } from 'node:fs'
import { simulate } from '@engine/simulate'
import { range, sum } from '@shared/lists'
import { runPeer } from '../../test/bench/harness'
import { hybridWith, injectionsAt, WIND } from '../../test/support/networks'

async function main() {
  const project = hybridWith({ wind: WIND })
  const { run } = await simulate(project)
  const fed = range(0, run.plant.calendar.steps).map((step) => injectionsAt(run, step))
  const steps = fed.map((kw) => Object.fromEntries(Object.entries(kw).map(([part, each]) => [part, +each.toFixed(3)])))
  const peer = runPeer('pandapower', 'pandapower_network.py', { network: project.network, steps })
  if (!peer) return
  const byBranch = (name, whole) =>
    project.network.branches.map((_, i) => whole(peer.steps.map((step) => step[name][i])))
  const year = {
    exportKwh: Math.round(sum(peer.steps.map(({ meterKw }) => Math.max(0, meterKw)))),
    importKwh: Math.round(sum(peer.steps.map(({ meterKw }) => Math.max(0, -meterKw)))),
    lossKwh: byBranch('lossKw', (kw) => Math.round(sum(kw))),
    maxLoading: byBranch('loading', (shares) => Math.max(...shares)),
    maxVoltagePu: byBranch('voltagePu', (pu) => Math.max(...pu)),
    minVoltagePu: byBranch('voltagePu', (pu) => Math.min(...pu)),
  }
  // Every 269th hour goes through all hours of the day, in all seasons.
  const hours = steps.flatMap((kw, step) => (step % 269 === 0 ? [{ ...kw, ...peer.steps[step] }] : []))
  writeFileSync('test/engine/plant/network/pandapower.json', JSON.stringify({ version: peer.version, year, hours }))
}

main()
