import type { reportMethods } from '../../src-shared/api/report'
import type { Context, Handlers } from './handlers'

export function reportHandlers(_context: Context): Handlers<typeof reportMethods> {
  return { exportWorkbook: async () => ({ base64: '' }), summaryPage: async () => ({ html: '' }) }
}
