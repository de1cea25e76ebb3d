import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { workerPool } from '@main/jobs/pool'
import type { Runner } from '@main/jobs/runner'
import { app, type BrowserWindow, Menu, protocol } from 'electron'
import { APP_ID } from './app-id'
import { forbidNavigation, SCHEME } from './security'
import { openSettings } from './settings'
import { createWindow } from './window'
import { createWorkspace, isProjectPath, type Workspace } from './workspace'

const MAX_HEAD_START_BYTES = 5e6

function projectIn(args: string[], folder: string): string | undefined {
  const path = args.slice(1).find((arg) => !arg.startsWith('-') && isProjectPath(arg))
  return path && resolve(folder, path)
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return
  if (window.isMinimized()) window.restore()
  window.focus()
}

/** Works while the window starts. The worker keeps its last simulation, so the page's first request is answered at once. */
async function warmUp(runner: Runner, path: string | undefined): Promise<void> {
  const live = { lane: 'live' } as const
  if (!path) return runner.run('warmUp', null, live)
  // Read at once, because this thread is about to be busy with the window.
  const info = statSync(path)
  if (info.isFile() && info.size <= MAX_HEAD_START_BYTES) await runner.run('simulateFile', readFileSync(path), live)
}

function start(): void {
  const runner = workerPool()
  const settings = openSettings(app.getPath('userData'))
  const firstPath = projectIn(process.argv, process.cwd())
  // Any fault comes again, and is shown, when the window opens the project.
  warmUp(runner, firstPath).catch(() => {})

  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ])
  forbidNavigation()
  Menu.setApplicationMenu(null)

  const opened = app.whenReady().then((): { window: BrowserWindow; workspace: Workspace } => {
    const window = createWindow(settings.window)
    return { window, workspace: createWorkspace(window, runner, settings) }
  })

  async function show(path: string | undefined): Promise<void> {
    const { window, workspace } = await opened
    bringForward(window)
    if (path) workspace.open(path)
  }

  show(firstPath)
  app.on('second-instance', (_event, args, folder) => show(projectIn(args, folder)))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show(path)
  })

  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', async (event) => {
    event.preventDefault()
    await Promise.allSettled([runner.close(), ...Object.values(settings).map((file) => file.written())])
    app.exit()
  })
}

if (process.env.SUNLEDGER_USER_DATA) app.setPath('userData', resolve(process.env.SUNLEDGER_USER_DATA))
if (process.platform === 'win32') app.setAppUserModelId(APP_ID)
if (app.requestSingleInstanceLock()) start()
else app.quit()
