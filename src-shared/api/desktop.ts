/** What only the desktop shell offers its window. A path is honoured only if the user has chosen it. */
import { z } from 'zod'
import type { LoadedProject } from './files'
import { method, projectInput } from './method'

export interface RecentProject {
  path: string
  name: string
  folder: string
}

/** Where a project is saved, and a digest of what it held then, by which another program's change is noticed. */
export const savedFile = z.strictObject({ path: z.string(), stamp: z.string() })
export type SavedFile = z.output<typeof savedFile>

export interface OpenedProject extends LoadedProject {
  file: SavedFile
}

/** Unsaved work. It is kept as text because it need not be a valid project. */
export const draft = z.strictObject({ text: z.string(), file: savedFile.nullable(), time: z.iso.datetime() })
export type Draft = z.output<typeof draft>

export type Command =
  | { name: 'new' | 'save' | 'saveAs' | 'saveAndClose' | 'close' | 'export' | 'undo' | 'redo' }
  | { name: 'open'; path?: string }

const nothing = z.strictObject({})
const path = z.string()
const fileName = (extensions: string): z.ZodString => z.string().regex(new RegExp(`\\.(${extensions})$`))

/** A result of `null` means that the user cancelled the dialog. */
export const desktopMethods = {
  /** The window listens for commands from now on. */
  ready: method(nothing).returns<void>(),
  recentProjects: method(nothing).returns<RecentProject[]>(),
  /** Without a path it asks for one. */
  openProject: method(z.strictObject({ path: path.optional() })).returns<OpenedProject | null>(),
  saveProject: method(
    z.strictObject({ project: projectInput, file: savedFile.nullable(), ask: z.boolean() }),
  ).returns<SavedFile | null>(),
  saveExport: method(z.strictObject({ name: fileName('xlsx|csv'), base64: z.string() })).returns<string | null>(),
  savePdf: method(z.strictObject({ name: fileName('pdf'), html: z.string() })).returns<string | null>(),
  showDocument: method(
    z.strictObject({ name: z.string().nullable(), path: path.nullable(), unsaved: z.boolean() }),
  ).returns<void>(),
  readDraft: method(nothing).returns<Draft | null>(),
  keepDraft: method(draft).returns<void>(),
  dropDraft: method(nothing).returns<void>(),
  closeWindow: method(nothing).returns<void>(),
}

export type DesktopMethods = typeof desktopMethods

/** All that the preload script gives the page. JSON text crosses it much faster than objects with long arrays. */
export interface Bridge {
  /** Resolves with the JSON of an `Outcome`. */
  invoke: (id: number, name: string, json: string) => Promise<string>
  cancel: (id: number) => void
  onProgress: (listener: (id: number, json: string) => void) => void
  onCommand: (listener: (command: Command) => void) => void
}
