import { constants, deflateRawSync } from 'node:zlib'
import { strFromU8, unzipSync, Zip, ZipPassThrough } from 'fflate'
import { inBuffers } from './in-buffers'
import { withoutForbidden } from './markup'

/** By the path of a part of the xlsx package: its new text, whole or in pieces, from its old, which is empty for a new part. */
export type PartEdits = Record<string, (xml: string) => string | Iterable<string>>

/** A spreadsheet reads `_x0041_` in a text as the letter A, unless its first character is escaped in the same way. */
export const LITERAL_STRINGS: PartEdits = {
  'xl/sharedStrings.xml': (xml) => xml.replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_'),
}

/** Node's zlib is quicker than fflate's own. Chunks that end in a flush join into one stream. */
class DeflatedPart extends ZipPassThrough {
  override compression = 8

  protected override process(chunk: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH
    this.ondata(null, deflateRawSync(chunk, { level: 1, finishFlush }), final)
  }
}

/** One part at a time, so that fifty hourly sheets are never in memory together. */
export function editPackage(xlsx: Uint8Array, edits: PartEdits): Buffer {
  const parts = unzipSync(xlsx)
  const chunks: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    chunks.push(chunk)
  })
  for (const path of new Set([...Object.keys(parts), ...Object.keys(edits)])) {
    if (path.endsWith('/')) continue
    const file = new DeflatedPart(path)
    zip.add(file)
    // exceljs lets through some characters that XML forbids, wherever a user's text went.
    const xml = parts[path] ? withoutForbidden(strFromU8(parts[path])) : ''
    const edited = edits[path]?.(xml) ?? xml
    for (const buffer of inBuffers(typeof edited === 'string' ? [edited] : edited)) file.push(buffer)
    file.push(new Uint8Array(), true)
  }
  zip.end()
  return Buffer.concat(chunks)
}
