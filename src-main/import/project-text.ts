/** The bytes of a project file, to a project and back. */
import { parseProject } from '../../src-shared/schema/parse'
import type { Project } from '../../src-shared/schema/project'

export function readProjectBytes(bytes: Uint8Array): Project {
  return parseProject(JSON.parse(new TextDecoder().decode(bytes)))
}
