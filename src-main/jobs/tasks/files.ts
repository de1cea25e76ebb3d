import type { Path } from '../../../src-shared/errors'
import type { Project } from '../../../src-shared/schema/project'

export const fileTasks = {
  /** Does nothing but start a worker, before the first task needs one. */
  warmUp: (_input: null): void => {},

  async readProject(bytes: Uint8Array): Promise<Project> {
    const { readProjectBytes } = await import('../../import/project-text')
    return readProjectBytes(bytes)
  },

  async embedFile({ project, path, bytes }: { project: Project; path: Path; bytes: Uint8Array }): Promise<Project> {
    const { resolveReference } = await import('../../import/resolve')
    return resolveReference(project, path, bytes)
  },
}
