import type { dispatchMethods } from '../../src-shared/api/dispatch'
import type { Context, Handlers } from './handlers'

export function dispatchHandlers({ runner }: Context): Handlers<typeof dispatchMethods> {
  return { compareDispatch: (input, options) => runner.run('compareDispatch', input, options) }
}
