import type { importMethods } from '../../src-shared/api/imports'
import type { Context, Handlers } from './handlers'

export function importHandlers({ runner }: Context): Handlers<typeof importMethods> {
  return { previewImport: (input, { signal }) => runner.run('previewImport', input, { signal }) }
}
