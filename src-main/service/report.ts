import type { reportMethods } from '../../src-shared/api/report'
import type { Context, Handlers } from './handlers'

export function reportHandlers({ runner }: Context): Handlers<typeof reportMethods> {
  return {
    exportWorkbook: (input, options) => runner.run('exportWorkbook', input, { ...options, lane: 'full' }),
    exportHourly: (input, options) => runner.run('exportHourly', input, { ...options, lane: 'full' }),
    summaryPage: (input, options) => runner.run('summaryPage', input, { ...options, lane: 'full' }),
  }
}
