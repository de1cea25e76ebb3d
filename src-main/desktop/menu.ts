import { join } from 'node:path'
import type { Command, RecentProject } from '@shared/api/desktop'
import { app, dialog, Menu, type MenuItemConstructorOptions, shell } from 'electron'

export interface MenuState {
  hasProject: boolean
  recent: RecentProject[]
  send: (command: Command) => void
  clearRecent: () => void
}

type Item = MenuItemConstructorOptions

const MAC = process.platform === 'darwin'
const LINE: Item = { type: 'separator' }

/** The installers put the notices beside the archive, where other programs can open them. */
function showNotices(): void {
  const folder = app.isPackaged ? process.resourcesPath : app.getAppPath()
  shell.showItemInFolder(join(folder, 'THIRD-PARTY-NOTICES.md'))
}

function showAbout(): void {
  const detail = 'Finance and battery augmentation planning for solar plants with storage.\nMIT licence.'
  dialog.showMessageBox({ title: 'About Sunledger', message: `Sunledger ${app.getVersion()}`, detail })
}

export function setMenu({ hasProject, recent, send, clearRecent }: MenuState): void {
  const command = (name: Command['name'], label: string, accelerator: string, enabled = hasProject): Item => ({
    id: name,
    label,
    accelerator,
    enabled,
    click: () => send({ name }),
  })
  // The page knows whether a text or the project is meant. While a dialog of macOS has the keys, no window has.
  const history = (name: 'undo' | 'redo', label: string, accelerator: string): Item => ({
    ...command(name, label, accelerator, true),
    click: (_item, window) => (MAC && !window ? Menu.sendActionToFirstResponder(`${name}:`) : send({ name })),
  })
  const recentItems = recent.map(
    ({ path }): Item => ({ label: path.replaceAll('&', '&&'), click: () => send({ name: 'open', path }) }),
  )
  const file: Item[] = [
    command('new', '&New project', 'CmdOrCtrl+N', true),
    command('open', '&Open…', 'CmdOrCtrl+O', true),
    {
      id: 'recent',
      label: 'Open &recent',
      enabled: recent.length > 0,
      submenu: [...recentItems, LINE, { label: 'Clear the list', click: clearRecent }],
    },
    LINE,
    command('save', '&Save', 'CmdOrCtrl+S'),
    command('saveAs', 'Save &as…', 'CmdOrCtrl+Shift+S'),
    command('export', '&Export…', 'CmdOrCtrl+E'),
    LINE,
    command('close', '&Close project', 'CmdOrCtrl+W'),
    ...(MAC ? [] : [{ role: 'quit' } as const]),
  ]
  const edit: Item[] = [
    history('undo', '&Undo', 'CmdOrCtrl+Z'),
    history('redo', '&Redo', MAC ? 'Cmd+Shift+Z' : 'Ctrl+Y'),
    LINE,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ]
  const view: Item[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    LINE,
    { role: 'togglefullscreen' },
  ]
  if (!app.isPackaged) view.push({ role: 'toggleDevTools' })
  const help: Item[] = [
    { label: 'Third-party notices', click: showNotices },
    { label: 'About Sunledger', click: showAbout },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(MAC ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      ...(MAC ? [{ role: 'windowMenu' } as const] : []),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  )
}

export function showEditMenu({ isEditable, selectionText }: Electron.ContextMenuParams): void {
  if (isEditable) Menu.buildFromTemplate([{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]).popup()
  else if (selectionText) Menu.buildFromTemplate([{ role: 'copy' }]).popup()
}
