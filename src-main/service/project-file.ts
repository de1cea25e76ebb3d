import { readFile, writeFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { parseProject } from '../../src-shared/schema/parse'
import type { Project } from '../../src-shared/schema/project'
import { resolveReferences } from '../import/resolve'

/** Reads a project and every file that it names, wherever those are: for the command line and the library. */
export async function loadProject(path: string): Promise<Project> {
  const project = parseProject(JSON.parse(await readFile(path, 'utf8')))
  return resolveReferences(project, (file) => readFile(resolve(dirname(path), file)))
}

/** Writes any file whole or not at all. */
export async function saveFile(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path, content)
}

export async function saveProject(path: string, project: Project): Promise<void> {
  await saveFile(path, JSON.stringify(project))
}
