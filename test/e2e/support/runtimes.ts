/** Finds what the end-to-end tests run in. Nothing is downloaded here. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { chromium } from '@playwright/test'

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

export function electronPath() {
  const pathFile = 'node_modules/electron/path.txt'
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron'
  return [resolve(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? 'node_modules/electron/dist', name)].find(existsSync)
}

export function chromiumPath() {
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
  ]
  return onPath('chromium', 'google-chrome') ?? [chromium.executablePath(), ...installed].find(existsSync)
}

export const hasDisplay = () => process.platform !== 'linux' || Boolean(onPath('Xvfb') || process.env.DISPLAY)

/** A display of its own where Xvfb is installed, so that runs neither steal focus nor disturb each other. */
export async function startDisplay() {
  if (process.platform !== 'linux' || !onPath('Xvfb')) return { env: {}, stop: () => {} }
  const args = ['-displayfd', '1', '-screen', '0', '2560x2560x24', '-nolisten', 'tcp', '-noreset']
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
  const stop = () => xvfb.kill()
  process.once('exit', stop)
  const [number] = await once(xvfb.stdout, 'data')
  return { env: { DISPLAY: `:${String(number).trim()}` }, stop }
}
