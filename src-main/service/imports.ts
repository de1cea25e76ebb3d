import type { importMethods } from '../../src-shared/api/imports'
import type { Context, Handlers } from './handlers'

export function importHandlers(_context: Context): Handlers<typeof importMethods> {
  return {}
}
