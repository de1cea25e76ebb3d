import type { siteMethods } from '../../src-shared/api/site'
import type { Context, Handlers } from './handlers'

export function siteHandlers(_context: Context): Handlers<typeof siteMethods> {
  return {}
}
