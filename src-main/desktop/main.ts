import { resolve } from 'node:path'
import { app, type BrowserWindow, Menu, protocol } from 'electron'
import { workerPool } from '../jobs/pool'
import { forbidNavigation, SCHEME } from './security'
import { openSettings } from './settings'
import { createWindow } from './window'
import { createWorkspace, isProjectPath, type Workspace } from './workspace'

function projectIn(args: string[], folder: string): string | undefined {
  const path = args.slice(1).find((arg) => !arg.startsWith('-') && isProjectPath(arg))
  return path && resolve(folder, path)
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return
  if (window.isMinimized()) window.restore()
  window.focus()
}

function start(): void {
  const runner = workerPool()
  const settings = openSettings(app.getPath('userData'))
  // The worker starts while the window does.
  runner.run('warmUp', null, { lane: 'live' }).catch(() => {})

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

  show(projectIn(process.argv, process.cwd()))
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
if (app.requestSingleInstanceLock()) start()
else app.quit()
