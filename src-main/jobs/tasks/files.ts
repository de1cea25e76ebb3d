import type { Project } from '../../../src-shared/schema/project'
import { readProjectBytes } from '../../import/project-text'

export const fileTasks = {
  readProject: (bytes: Uint8Array): Project => readProjectBytes(bytes),
}
