/** The user's files. The page may name a path, but only one that the user chose is read or written. */
import { createHash } from 'node:crypto'
import { basename, dirname, extname, parse } from 'node:path'
import type { Draft, RecentProject } from '../../src-shared/api/desktop'
import { type LoadedProject, PROJECT_EXTENSION } from '../../src-shared/api/files'
import { InputError } from '../../src-shared/errors'
import { projectText } from '../../src-shared/project-file'
import type { Project } from '../../src-shared/schema/project'
import type { Runner } from '../jobs/runner'
import { readBytes, saveFile } from '../service/disk'
import { openUntrustedProject } from '../service/untrusted-project'
import type { Settings } from './settings'

export interface Dialogs {
  chooseProject: (near?: string) => Promise<string | null>
  chooseTarget: (name: string, near: string | null) => Promise<string | null>
  /** The first button is the default, and the last is what Escape does. */
  ask: <Button extends string>(message: string, detail: string, buttons: readonly Button[]) => Promise<Button>
}

export interface Documents {
  /** The user chose this path outside the window: by a double click, or by dropping it. */
  allow: (path: string) => void
  isOpened: (path: string) => boolean
  recent: () => RecentProject[]
  clearRecent: () => void
  open: (path?: string) => Promise<(LoadedProject & { path: string }) | null>
  save: (project: Project, path: string | null, ask: boolean) => Promise<string | null>
  saveExport: (name: string, near: string | null, content: () => Promise<Uint8Array>) => Promise<string | null>
  readDraft: () => Draft | null
  keepDraft: (text: string, path: string | null) => Promise<void>
}

interface Needs {
  runner: Runner
  settings: Settings
  dialogs: Dialogs
  /** Called with the path that went to the top of the list, if one did. */
  onRecentChange: (added?: string) => void
}

const MAX_RECENT = 10

/** Of the content, since sync clients touch files without changing them. */
function stampOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

export function createDocuments({ runner, settings, dialogs, onRecentChange }: Needs): Documents {
  const allowed = new Set<string>()
  /** What each project held when it was last read or written. Only these can be saved to without a dialog. */
  const stamps = new Map<string, string>()
  const recentPaths = (): string[] => settings.recent.get() ?? []

  function setRecent(paths: string[], added?: string): void {
    // A list that cannot be kept must not fail the open or the save.
    settings.recent.set(paths.slice(0, MAX_RECENT)).catch(() => {})
    onRecentChange(added)
  }

  function remember(path: string, content: string | Uint8Array): void {
    stamps.set(path, stampOf(content))
    setRecent([path, ...recentPaths().filter((other) => other !== path)], path)
  }

  async function mayRead(paths: string[]): Promise<boolean> {
    const detail = `${paths.join('\n')}\n\nTheir values become part of the project. Read them only if you trust its sender.`
    const message = 'This project names files outside its own folder.'
    return (await dialogs.ask(message, detail, ['Read the files', 'Open without them'])) === 'Read the files'
  }

  async function open(named?: string): ReturnType<Documents['open']> {
    if (named !== undefined && !allowed.has(named) && !recentPaths().includes(named)) {
      throw new InputError('Choose this file with Open.')
    }
    const path = named ?? (await dialogs.chooseProject(recentPaths()[0]))
    if (!path) return null
    const bytes = await readBytes(path).catch((error: unknown) => {
      setRecent(recentPaths().filter((other) => other !== path))
      throw error
    })
    const loaded = await openUntrustedProject(runner, path, bytes, mayRead)
    remember(path, bytes)
    return { ...loaded, path }
  }

  /** Some Linux dialogs do not add the extension, and so have not asked about the file that has it. */
  async function chooseTarget(name: string, near: string | null): Promise<string | null> {
    const chosen = await dialogs.chooseTarget(name, near)
    if (!chosen || extname(chosen).toLowerCase() === extname(name)) return chosen
    const path = chosen + extname(name)
    if (!(await readBytes(path).catch(() => null))) return path
    const answer = await dialogs.ask(`${basename(path)} already exists.`, 'Replace it?', ['Replace', 'Cancel'])
    return answer === 'Replace' ? path : null
  }

  async function targetFor(project: Project, path: string | null, ask: boolean): Promise<string | null> {
    const name = `${path ? parse(path).name : project.name}.${PROJECT_EXTENSION}`
    if (!path || ask) return chooseTarget(name, path)
    const onDisk = await readBytes(path).catch(() => null)
    if (!onDisk || stampOf(onDisk) === stamps.get(path)) return path
    const answer = await dialogs.ask(
      `Another program has changed ${basename(path)} since you opened it.`,
      'Save under another name to keep both versions. Overwriting loses the other changes.',
      ['Save as…', 'Overwrite', 'Cancel'],
    )
    if (answer === 'Save as…') return chooseTarget(`${parse(path).name} copy.${PROJECT_EXTENSION}`, path)
    return answer === 'Overwrite' ? path : null
  }

  const ifOpened = (path: string | null): string | null => (path !== null && stamps.has(path) ? path : null)

  return {
    allow: (path) => void allowed.add(path),
    isOpened: (path) => stamps.has(path),
    recent: () => recentPaths().map((path) => ({ path, name: parse(path).name, folder: dirname(path) })),
    clearRecent: () => setRecent([]),
    open,

    async save(project, path, ask) {
      const target = await targetFor(project, ifOpened(path), ask)
      if (!target) return null
      const text = projectText(project)
      await saveFile(target, text)
      remember(target, text)
      return target
    },

    async saveExport(name, near, content) {
      const target = await chooseTarget(name, ifOpened(near))
      if (target) await saveFile(target, await content())
      return target
    },

    readDraft() {
      const draft = settings.recovery.get()
      if (!draft) return null
      const { text, path, stamp, time } = draft
      if (path && stamp) stamps.set(path, stamp)
      return { text, path, time }
    },

    keepDraft(text, named) {
      const path = ifOpened(named)
      const stamp = (path && stamps.get(path)) ?? null
      return settings.recovery.set({ text, path, stamp, time: new Date().toISOString() })
    },
  }
}
