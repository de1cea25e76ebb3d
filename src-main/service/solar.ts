import type { solarMethods } from '../../src-shared/api/solar'
import type { Context, Handlers } from './handlers'

export function solarHandlers(_context: Context): Handlers<typeof solarMethods> {
  return {}
}
