import type { Draft, RecentProject } from '../../src-shared/api/desktop'
import type { LoadedProject } from '../../src-shared/api/files'
import type { Project } from '../../src-shared/schema/project'
import { callDesktop } from './call'

export interface OpenedProject extends LoadedProject {
  /** In a browser, only the file's name. */
  path: string
}

/** What the app and a browser do differently with files. Where the user cancels, the result is `null`. */
export interface FileStore {
  recent: () => Promise<RecentProject[]>
  open: (path?: string) => Promise<OpenedProject | null>
  save: (project: Project, path: string | null, ask: boolean) => Promise<string | null>
  saveExport: (name: string, base64: string) => Promise<string | null>
  savePdf: (name: string, html: string) => Promise<string | null>
  show: (name: string | null, path: string | null, unsaved: boolean) => Promise<void>
  readDraft: () => Promise<Draft | null>
  keepDraft: (text: string, path: string | null) => Promise<void>
  dropDraft: () => Promise<void>
}

export const desktopFiles: FileStore = {
  recent: () => callDesktop('recentProjects', {}),
  open: (path) => callDesktop('openProject', { path }),
  save: (project, path, ask) => callDesktop('saveProject', { project, path, ask }),
  saveExport: (name, base64) => callDesktop('saveExport', { name, base64 }),
  savePdf: (name, html) => callDesktop('savePdf', { name, html }),
  show: (name, path, unsaved) => callDesktop('showDocument', { name, path, unsaved }),
  readDraft: () => callDesktop('readDraft', {}),
  keepDraft: (text, path) => callDesktop('keepDraft', { text, path }),
  dropDraft: () => callDesktop('dropDraft', {}),
}
