import { InputError } from '../../../src-shared/errors'
import type { Project } from '../../../src-shared/schema/project'

export const importTasks = {
  /** `files` holds the bytes of each file that the project names, under the path that it writes. */
  async resolveReferences({
    project,
    files,
  }: {
    project: Project
    files: Record<string, Uint8Array>
  }): Promise<Project> {
    const { resolveReferences } = await import('../../import/resolve')
    return resolveReferences(project, async (file) => {
      if (Object.hasOwn(files, file)) return files[file]
      throw new InputError(`The file ${file} was not found. Put it back, or choose it again in its step.`)
    })
  },
}
