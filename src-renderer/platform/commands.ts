/** The menu's commands, and their keys. */

import type { Command } from '@shared/api/desktop'
import { bridge, callDesktop } from './call'
import { closeDocument, newDocument, openDocument, requestExport, saveDocument } from './documents'
import { stepHistory, watchTyping } from './history'
import { commandOf } from './keys'
import { offerRecovery, watchDocument } from './recovery'

const ACTIONS: Record<Exclude<Command['name'], 'open'>, () => unknown> = {
  new: newDocument,
  save: () => saveDocument(),
  saveAs: () => saveDocument({ as: true }),
  saveAndClose: async () => (await saveDocument()) && callDesktop('closeWindow', {}),
  close: closeDocument,
  export: requestExport,
  undo: () => stepHistory('undo'),
  redo: () => stepHistory('redo'),
}

function run(command: Command): void {
  if (command.name === 'open') openDocument(command.path)
  else ACTIONS[command.name]()
}

function onKey(event: KeyboardEvent): void {
  const name = commandOf(event, navigator.userAgent.includes('Mac'))
  if (!name) return
  // Or the key would go on to the menu, which has the same command.
  event.preventDefault()
  if (!event.repeat || name === 'undo' || name === 'redo') run({ name })
}

let started = false

/** Commands wait for the answer about recovery, so that none can overwrite the kept work. */
export async function startPlatform(): Promise<void> {
  if (started) return
  started = true
  watchDocument()
  watchTyping()
  await offerRecovery()
  window.addEventListener('keydown', onKey)
  if (!bridge) return
  bridge.onCommand(run)
  await callDesktop('ready', {})
}
