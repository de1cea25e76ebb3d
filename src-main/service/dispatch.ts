import type { dispatchMethods } from '../../src-shared/api/dispatch'
import type { Context, Handlers } from './handlers'

export function dispatchHandlers(_context: Context): Handlers<typeof dispatchMethods> {
  return {}
}
