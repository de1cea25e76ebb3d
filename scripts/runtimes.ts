/** Finds Electron, a display and other programs on this machine. */
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'

const DOWNLOAD_MS = 300_000

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const files = process.platform === 'win32' ? names.map((name) => `${name}.exe`) : names
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync)
}

export function electronPath(): string | undefined {
  const pathFile = 'node_modules/electron/path.txt'
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron'
  return [resolve(process.env.ELECTRON_OVERRIDE_DIST_PATH || 'node_modules/electron/dist', name)].find(existsSync)
}

/** Electron's package holds no binary until `install-electron` has fetched it. */
export function obtainElectron(): string | undefined {
  if (!electronPath() && !process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    console.error('Downloading Electron…')
    spawnSync(process.execPath, ['node_modules/electron/install.js'], { stdio: 'ignore', timeout: DOWNLOAD_MS })
  }
  return electronPath()
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** A display of its own where Xvfb is installed, so that tests neither steal focus nor disturb each other. */
export async function startDisplay(): Promise<{ env: { DISPLAY?: string }; stop: () => void }> {
  if (process.platform !== 'linux' || !onPath('Xvfb')) return { env: {}, stop: () => {} }
  const args = ['-displayfd', '1', '-screen', '0', '2560x2560x24', '-nolisten', 'tcp', '-noreset']
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
  const stop = (): void => void xvfb.kill()
  process.once('exit', stop)
  const [number] = await once(xvfb.stdout, 'data')
  return { env: { DISPLAY: `:${String(number).trim()}` }, stop }
}
