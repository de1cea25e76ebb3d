import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'

export const KERNEL_FILE = 'src-main/engine/dispatch/simplex/kernel-bytes.ts'

/** Ties the compiled kernel to its sources, so that a test can tell a stale one without compiling. */
export function kernelStamp(base64: string): string {
  const own = readdirSync('src-wasm').map((name) => `src-wasm/${name}`)
  const sources = [...own.sort(), 'src-main/engine/dispatch/simplex/layout.ts', 'scripts/build-wasm.mts']
  const hash = createHash('sha256').update(base64.replace(/\s/g, ''))
  for (const path of sources) hash.update(readFileSync(path))
  return hash.digest('hex')
}
