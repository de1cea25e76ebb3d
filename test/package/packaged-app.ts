/** Starts the packaged app as it ships. Its fuses leave only Chromium's debugging port to drive it by. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from '@playwright/test'
import { killTree, LINUX_FLAGS } from '../e2e/support/shells'

const BUILT = [
  'dist/linux-unpacked/sunledger',
  'dist/linux-arm64-unpacked/sunledger',
  'dist/win-unpacked/Sunledger.exe',
  `dist/mac${process.arch === 'arm64' ? '-arm64' : ''}/Sunledger.app/Contents/MacOS/Sunledger`,
]

export function packagedPath() {
  const path = process.env.SUNLEDGER_PACKAGED ?? BUILT.find(existsSync)
  if (!path) throw new Error('There is no packaged app. Make one with `npm run package -- --dir`.')
  return resolve(path)
}

export async function startPackaged({ folder, env, args }) {
  const child = spawn(packagedPath(), [...LINUX_FLAGS, '--remote-debugging-port=0', ...args], {
    env: { ...process.env, ...env, SUNLEDGER_USER_DATA: join(folder, 'user-data') },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: process.platform !== 'win32',
  })
  const exited = once(child, 'exit')
  async function stop() {
    if (child.exitCode === null && child.signalCode === null) killTree(child.pid)
    await exited
  }
  try {
    const endpoint = await new Promise((found, failed) => {
      createInterface(child.stderr).on('line', (line) => line.startsWith('DevTools') && found(line.split(' ').at(-1)))
      exited.then(([status]) => failed(new Error(`The app ended with status ${status}.`)), failed)
    })
    const [context] = (await chromium.connectOverCDP(endpoint, { noDefaults: true })).contexts()
    return { page: context.pages()[0] ?? (await context.waitForEvent('page')), pid: child.pid, stop }
  } catch (error) {
    await stop()
    throw error
  }
}
