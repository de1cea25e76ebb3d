/** Starts Sunledger in either shell, behind one interface. */
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { _electron, chromium, expect } from '@playwright/test'
import { electronPath, onPath } from '../../../scripts/runtimes'

export function chromiumPath() {
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
  ]
  return onPath('chromium', 'google-chrome') ?? [chromium.executablePath(), ...installed].find(existsSync)
}

/** Chromium's own sandbox cannot start as root or in most containers. */
export const LINUX_FLAGS = process.platform === 'linux' ? ['--no-sandbox', '--disable-gpu', '--lang=en-US'] : []

/** `SUNLEDGER_PACKAGED` names a packaged executable to test in place of the checkout. */
export function appCommand() {
  const packaged = process.env.SUNLEDGER_PACKAGED
  return packaged ? [resolve(packaged), ...LINUX_FLAGS] : [electronPath(), ...LINUX_FLAGS, resolve('.')]
}

function withHelpers(page, shell) {
  const errors = []
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
  page.on('console', (message) => {
    if (/Content Security Policy/.test(message.text())) errors.push(message.text())
  })
  return {
    ...shell,
    page,
    errors,
    goTo: (id) => page.locator(`nav [data-page="${id}"]`).click(),
    /** Opens a project file as a user would, and waits for its pages. */
    async open(path) {
      await shell.choose(path)
      await page.locator('nav [data-page]').first().waitFor()
    },
  }
}

/** Native dialogs answer from queues. A question that was not expected takes its first button. */
function replaceDialogs({ dialog }) {
  const queues = { open: [], answers: [], asked: [], saveIn: null, saveAs: [] }
  globalThis.dialogs = queues
  dialog.showOpenDialog = async () => ({ canceled: queues.open.length === 0, filePaths: queues.open.splice(0, 1) })
  dialog.showSaveDialog = async (_window, { defaultPath }) => {
    const name = defaultPath.split(/[\\/]/).at(-1)
    const filePath = queues.saveAs.shift() ?? (queues.saveIn && `${queues.saveIn}/${name}`)
    return { canceled: !filePath, filePath }
  }
  dialog.showMessageBox = async (_window, { message, detail, buttons }) => {
    queues.asked.push(`${message} ${detail}`)
    return { response: Math.max(0, buttons.indexOf(queues.answers.shift())) }
  }
}

/** For a process that leads its own group. */
export function killTree(pid) {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'])
  else process.kill(-pid, 'SIGKILL')
}

export async function startElectron({ folder, env, flags = [], args = [], size = [1280, 720], theme = 'light' }) {
  const [executablePath, ...command] = appCommand()
  const electron = await _electron.launch({
    executablePath,
    args: [...flags, ...command, ...args],
    env: { ...process.env, ...env, SUNLEDGER_USER_DATA: join(folder, 'user-data') },
    colorScheme: theme,
    timeout: 90_000,
  })
  const child = electron.process()
  const exited = once(child, 'exit')
  const page = await electron.firstWindow({ timeout: 90_000 })
  // Playwright's own handle on this module needs a newer Node than Electron 25 has.
  const main = await electron.evaluateHandle(() =>
    process.getBuiltinModule
      ? process.getBuiltinModule('module').createRequire(process.execPath)('electron')
      : process.mainModule.require('electron'),
  )
  const window = await main.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0])
  const inMain = (work, arg) => main.evaluate(work, arg)
  const inWindow = (work, arg) => window.evaluate(work, arg)
  await inMain(replaceDialogs)
  if (size) await inWindow((window, [width, height]) => window.setContentSize(width, height), size)
  await page.getByRole('button').first().waitFor()
  const queue = (name, ...items) =>
    inMain((_, [name, items]) => void globalThis.dialogs[name].push(...items), [name, items])
  const menu = (id) =>
    inMain(
      ({ Menu, BrowserWindow }, id) =>
        Menu.getApplicationMenu().getMenuItemById(id).click({}, BrowserWindow.getAllWindows()[0]),
      id,
    )

  return withHelpers(page, {
    inMain,
    inWindow,
    menu,
    queue,
    asked: () => inMain(() => globalThis.dialogs.asked),
    title: () => inWindow((window) => window.getTitle()),
    async choose(path) {
      await queue('open', resolve(path))
      await menu('open')
    },
    /** Runs an action that saves a file, and returns the file's path. */
    async saved(action) {
      const target = mkdtempSync(join(folder, 'saved-'))
      await inMain((_, target) => void Object.assign(globalThis.dialogs, { saveIn: target }), target)
      await action()
      const written = () => readdirSync(target).find((name) => !name.startsWith('.'))
      await expect.poll(written, { timeout: 60_000 }).toBeDefined()
      return join(target, written())
    },
    /** Closes the window as the user would, and waits for the app to end by itself. */
    async closeWindow() {
      await inWindow((window) => void setImmediate(() => window.close()))
      expect(await exited).toEqual([0, null])
    },
    /** As a crash would: nothing gets to tidy up. */
    async stop() {
      if (child.exitCode === null && child.signalCode === null) killTree(child.pid)
      await exited
    },
  })
}

export async function startServe(env = {}, cli = 'out/main/cli.js') {
  if (!existsSync(cli)) throw new Error(`${cli} is not built.`)
  const child = spawn(process.execPath, [cli, 'serve', '--no-open'], { env: { ...process.env, ...env } })
  const exited = once(child, 'exit')
  const [line] = await Promise.race([once(child.stdout, 'data'), exited.then(() => [child.stderr.read()])])
  async function stop() {
    child.kill()
    await exited
  }
  return { url: new URL(String(line).trim()).href, stop }
}

export async function startBrowser({ folder, env, flags = [], size = [1280, 720], theme = 'light' }) {
  const server = await startServe(env)
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: flags })
  const viewport = { width: size[0], height: size[1] }
  const page = await (await browser.newContext({ viewport, colorScheme: theme, locale: 'en-US' })).newPage()
  // Playwright intercepts choosers only while something listens, and a key press can come before it has begun to.
  page.on('filechooser', () => {})
  const app = withHelpers(page, {
    server,
    title: () => page.title(),
    async choose(path) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('ControlOrMeta+o')])
      await chooser.setFiles(path)
    },
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), action()])
      const path = join(mkdtempSync(join(folder, 'saved-')), download.suggestedFilename())
      await download.saveAs(path)
      return path
    },
    async stop() {
      await browser.close()
      await server.stop()
    },
  })
  await page.goto(server.url)
  await page.getByRole('button').first().waitFor()
  return app
}
