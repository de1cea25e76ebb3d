/** From starting the packaged app with an example to its figures and charts on screen, and the memory with them open. */
import { execSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { obtainElectron, startDisplay } from '../../scripts/runtimes'
import { startPackaged } from '../package/packaged-app'
import { median } from './harness'

const RUNS = 5
const SAMPLE_MS = 200

/** The proportional set size counts a page that the app's processes share once. Linux only. */
function memoryMb(group) {
  let kb = 0
  for (const pid of readdirSync('/proc').filter(Number)) {
    try {
      if (Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[2]) !== group) continue
      kb += Number(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8').match(/^Pss:\s+(\d+)/m)[1])
    } catch {
      // The process has ended.
    }
  }
  return kb / 1024
}

/** Until the full run has replaced any estimate, and a little longer. */
async function peakMemoryMb({ page, pid }) {
  let peak = 0
  for (let calm = 0; calm < 5; calm = (await page.getByLabel('Full simulation').count()) > 0 ? 0 : calm + 1) {
    peak = Math.max(peak, memoryMb(pid))
    await page.waitForTimeout(SAMPLE_MS)
  }
  return peak
}

const showsFigures = () => /\d/.test(document.querySelector('[data-figure=npv] strong')?.textContent ?? '')
const showsCharts = () => document.querySelector('.recharts-surface') !== null

/** Each launch is a first one, with no settings and no caches of its own. */
async function launch(file, env, withMemory) {
  const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
  const started = performance.now()
  const app = await startPackaged({ folder, env, args: [resolve('resources/examples', file)] })
  try {
    const secondsTo = (shown) => app.page.waitForFunction(shown).then(() => (performance.now() - started) / 1000)
    const [figures, charts] = [await secondsTo(showsFigures), await secondsTo(showsCharts)]
    return { figures, charts, megabytes: withMemory ? await peakMemoryMb(app) : null }
  } finally {
    await app.stop()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

export default async function measure() {
  if (!obtainElectron()) {
    console.error("Launch is not measured: Electron's binary could not be downloaded.")
    return []
  }
  if (!process.env.SUNLEDGER_PACKAGED) execSync('npx electron-builder --config electron-builder.ts --dir')
  const display = await startDisplay()
  const rows = []
  for (const file of readdirSync('resources/examples').filter((name) => name.endsWith('.sunledger'))) {
    const runs = []
    for (let run = 0; run < RUNS; run++)
      runs.push(await launch(file, display.env, run === 0 && process.platform === 'linux'))
    const name = file.replace('.sunledger', '')
    for (const shown of ['figures', 'charts']) {
      rows.push({
        what: `Launch to ${shown}, ${name}`,
        value: median(runs.map((run) => run[shown])),
        unit: 's',
        atMost: 2,
      })
    }
    const [{ megabytes }] = runs
    if (megabytes) rows.push({ what: `Memory of all processes, ${name}`, value: megabytes, unit: 'MB', atMost: 600 })
  }
  display.stop()
  return rows
}
