/** Each `*.bench.ts` here exports a default async function that returns rows of `{ what, value, unit, atLeast?, atMost? }`. */
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'

export function median(values) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)]
}

/** The median time of `work`, in ms. */
export async function medianMs(work, { runs = 15, warmUps = 3 } = {}) {
  const times = []
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now()
    await work()
    if (run >= 0) times.push(performance.now() - start)
  }
  return median(times)
}

/** Runs a script of `scripts/peers` in the virtual environment `$SUNLEDGER_PEERS/<peer>`. Returns the JSON of its last line, or null without the peer. */
export function runPeer(peer, script, input = {}) {
  const python = join(
    process.env.SUNLEDGER_PEERS ?? '',
    peer,
    process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python',
  )
  if (!process.env.SUNLEDGER_PEERS || !existsSync(python)) {
    console.error(`Not compared with ${peer}: see docs/benchmarks.md for how to install the peers.`)
    return null
  }
  const output = execFileSync(python, [join('scripts/peers', script)], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return JSON.parse(output.trim().split('\n').at(-1))
}

/** This process's peak, in kB. On Linux, `maxRSS` starts at the size of the parent. */
export function peakKb() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS
  return Number(/VmHWM:\s+(\d+)/.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8'))[1])
}

const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`process.on('exit', () => console.error('maxRSS', (${peakKb})()))`)}`

/** The built command line as a whole process. */
export const runCli = (...args) => runCliOf('.', ...args)

/** The same, of the checkout in `root`. */
export function runCliOf(root, ...args) {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, join(root, 'out/main/cli.js'), ...args],
    { encoding: 'utf8', maxBuffer: 2 ** 28 },
  )
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(`sunledger ${args.join(' ')} failed: ${stderr}`)
  const peakMb = Math.max(...[...stderr.matchAll(/maxRSS (\d+)/g)].map((match) => Number(match[1]))) / 1024
  return { seconds, peakMb, stdout }
}
