/** Reads a ZIP archive with a hard cap on what it unpacks to, whatever sizes it declares (PKWARE's APPNOTE, 4.3). */
import { inflateRawSync } from 'node:zlib'
import { InputError } from '../../../src-shared/errors'
import { checkSize } from '../limits'

/** Unpacks each part on request, by its path in lower case. */
export type Archive = Map<string, () => Buffer>

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1')
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64_FIELD = 0xffffffff

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4
}

function damaged(): InputError {
  return new InputError('The workbook is damaged or cut short. Open it in Excel and save it again, or fetch it anew.')
}

function directoryStart(zip: Buffer): number {
  const end = zip.lastIndexOf(END_OF_DIRECTORY)
  const start = zip.readUInt32LE(end + 16)
  if (start !== IN_ZIP64_FIELD) return start
  return Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48))
}

/** Replaces each of the unpacked size, packed size and offset that is too large for its own field. */
function widened(fields: number[], extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue
    let used = 0
    return fields.map((field) =>
      field === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * used++)) : field,
    )
  }
  return fields
}

function unpack(zip: Buffer, isStored: boolean, [size, packedSize, offset]: number[]): Buffer {
  try {
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28)
    const packed = zip.subarray(start, start + packedSize)
    // One chunk of the declared size, so that nothing is copied, and a part that lies about it stops there.
    const part = isStored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 })
    if (part.length === size) return part
  } catch {
    // Reported below, like a wrong size.
  }
  throw new InputError(
    'The workbook is damaged, or unpacks to more than it declares (the limit is 200 MB). Save it again from Excel.',
  )
}

export function openZip(bytes: Uint8Array): Archive {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const archive: Archive = new Map()
  let unpackedBytes = 0
  try {
    for (let at = directoryStart(zip); zip.readUInt32LE(at) === DIRECTORY_ENTRY; ) {
      const nameEnd = at + 46 + zip.readUInt16LE(at + 28)
      const extraEnd = nameEnd + zip.readUInt16LE(at + 30)
      const narrow = [24, 20, 42].map((field) => zip.readUInt32LE(at + field))
      const fields = widened(narrow, zip.subarray(nameEnd, extraEnd))
      const isStored = zip.readUInt16LE(at + 10) === 0
      const path = zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/')
      archive.set(path.toLowerCase(), () => unpack(zip, isStored, fields))
      unpackedBytes += fields[0]
      at = extraEnd + zip.readUInt16LE(at + 32)
    }
  } catch {
    throw damaged()
  }
  if (archive.size === 0) throw damaged()
  checkSize(unpackedBytes, 'The workbook unpacks to')
  return archive
}
