import type { importMethods } from '../../../src-shared/api/imports'
import type { InputOf, OutputOf } from '../../../src-shared/api/method'

import { profileWarnings } from '../../engine/pv/data-warnings'

type Preview = typeof importMethods.previewImport

export const importTasks = {
  async previewImport({ kind, files, options, site, peakKw }: InputOf<Preview>): Promise<OutputOf<Preview>> {
    const { previewFiles } = await import('../../import/read')

    const decoded = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }))
    const preview = previewFiles(kind, decoded, options, site)
    const { data } = preview
    const isOutput = kind === 'pv' && data && 'values' in data
    return { ...preview, doubts: isOutput && site && peakKw ? profileWarnings(data, site, peakKw) : [] }
  },
}
