import type { fileMethods } from '../../src-shared/api/files'
import type { Context, Handlers } from './handlers'

export function fileHandlers(_context: Context): Handlers<typeof fileMethods> {
  return {}
}
