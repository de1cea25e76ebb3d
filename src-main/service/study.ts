import type { studyMethods } from '../../src-shared/api/study'
import type { Context, Handlers } from './handlers'

export function studyHandlers(_context: Context): Handlers<typeof studyMethods> {
  return {}
}
