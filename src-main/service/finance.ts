import type { financeMethods } from '../../src-shared/api/finance'
import type { Context, Handlers } from './handlers'

export function financeHandlers({ runner }: Context): Handlers<typeof financeMethods> {
  return { solvePrice: (input, options) => runner.run('solvePrice', input, options) }
}
