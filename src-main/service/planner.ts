import type { plannerMethods } from '../../src-shared/api/planner'
import type { Context, Handlers } from './handlers'

export function plannerHandlers(_context: Context): Handlers<typeof plannerMethods> {
  return {}
}
