/** Real files and results of other tools, which are kept outside the repository. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const folder = resolve(process.env.SUNLEDGER_REFERENCE_DIR ?? '../shared')

/** For `describe.skipIf(!hasShared)`. */
export const hasShared = existsSync(join(folder, 'reference'))

export const sharedPath = (...parts) => join(folder, ...parts)
export const sharedJson = (...parts) => JSON.parse(readFileSync(sharedPath(...parts), 'utf8'))

/** The names of the projects in one folder of `reference/`. */
export function referenceCases(kind) {
  const files = hasShared ? readdirSync(sharedPath('reference', kind)) : ['(no reference folder).sunledger']
  return files.filter((file) => file.endsWith('.sunledger')).map((file) => file.replace('.sunledger', ''))
}
