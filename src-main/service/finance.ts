import type { financeMethods } from '../../src-shared/api/finance'
import type { Context, Handlers } from './handlers'

export function financeHandlers(_context: Context): Handlers<typeof financeMethods> {
  return {}
}
