/** Turns the bytes of any text file into text, whatever saved it. */
import { isUtf8 } from 'node:buffer'

/** Windows-1252 from 0x80 to 0x9F. Some Node releases decode that label as Latin-1, which loses the euro sign. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

/** Latin text in UTF-16 has a zero in every other byte. */
function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be'
  const pairs = Math.min(bytes.length, 2000) >> 1
  const zeros = [0, 0]
  for (let i = 0; i < pairs * 2; i++) if (bytes[i] === 0) zeros[i % 2]++
  if (Math.max(...zeros) <= pairs / 2 || Math.min(...zeros) > pairs / 10) return undefined
  return zeros[1] > zeros[0] ? 'le' : 'be'
}

function decode(buffer: Buffer): string {
  const order = utf16Order(buffer)
  if (order) {
    const whole = buffer.subarray(0, buffer.length & ~1)
    return (order === 'le' ? whole : Buffer.from(whole).swap16()).toString('utf16le')
  }
  if (isUtf8(buffer) || (buffer[0] === 0xef && buffer[1] === 0xbb)) return buffer.toString('utf8')
  return buffer.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80])
}

/**
 * UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. Lines end in `\n`, and the
 * end-of-file mark of old Windows programs is dropped.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  let end = text.length
  while (end > 0 && (text.charCodeAt(end - 1) === 0x1a || text.charCodeAt(end - 1) === 0)) end--
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\r\n|\r\n?/g, '\n')
}
