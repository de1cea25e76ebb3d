/** `npm start`: the app, or the same interface in a browser where the app cannot run. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import buildIfStale from './build-if-stale'
import { hasDisplay, obtainElectron } from './runtimes'

/** An app that fails sooner than this never opened. */
const OPENING_MS = 10_000

const args = process.argv.slice(2)
const isProject = (arg: string): boolean => arg.endsWith('.sunledger')
let stopped = false

async function run(command: string, commandArgs: string[]): Promise<number> {
  // Some editors' terminals set this, and it turns Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env
  const child = spawn(command, commandArgs, { stdio: 'inherit', env })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      stopped = true
      child.kill(signal)
    })
  }
  const [status] = await once(child, 'exit').catch(() => [1])
  return stopped ? 0 : (status ?? 1)
}

function serveInstead(reason: string): Promise<number> {
  console.error(`${reason}, so Sunledger serves its browser interface instead.`)
  const options = [...args.filter((arg) => !isProject(arg)), ...(hasDisplay() ? [] : ['--no-open'])]
  return run(process.execPath, ['out/main/cli.js', 'serve', ...options])
}

async function start(): Promise<number> {
  buildIfStale()
  if (!hasDisplay()) return serveInstead('There is no display')
  const electron = obtainElectron()
  if (!electron) return serveInstead("Electron's binary could not be downloaded")
  const asRoot = process.getuid?.() === 0
  if (asRoot) console.error("Chromium's sandbox does not run as root, so it is off.")
  const appArgs = args.map((arg) => (isProject(arg) ? resolve(process.env.INIT_CWD ?? '.', arg) : arg))
  const started = performance.now()
  const status = await run(electron, [...(asRoot ? ['--no-sandbox'] : []), '.', ...appArgs])
  return status !== 0 && performance.now() - started < OPENING_MS ? serveInstead('Electron could not start') : status
}

start().then(process.exit)
