import type { siteMethods } from '../../src-shared/api/site'
import type { Context, Handlers } from './handlers'

export function siteHandlers({ runner }: Context): Handlers<typeof siteMethods> {
  return {
    sitePreview: (input, { signal }) => runner.run('sitePreview', input, { signal, lane: 'live' }),
    readRates: (input, { signal }) => runner.run('readRates', input, { signal }),
  }
}
