import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'

export interface Kernel {
  /** The entry first. */
  sources: string[]
  /** The module with its bytes, which is committed so that no bundler needs a plugin. */
  built: string
}

export const KERNELS: Kernel[] = [
  {
    sources: ['src-wasm/value-curves.ts', 'src-main/engine/dispatch/curve-layout.ts'],
    built: 'src-main/engine/dispatch/curve-bytes.ts',
  },
  {
    sources: ['src-wasm/simplex.ts', 'src-wasm/tableau.ts', 'src-main/engine/dispatch/simplex/layout.ts'],
    built: 'src-main/engine/dispatch/simplex/kernel-bytes.ts',
  },
]

/** Ties a compiled kernel to its sources, so that a test can tell a stale one without compiling. */
export function stampOf({ sources }: Kernel, base64: string): string {
  const texts = [base64, ...[...sources, 'scripts/build-wasm.mts'].map((path) => readFileSync(path, 'utf8'))]
  return createHash('sha256').update(texts.join().replace(/\s/g, '')).digest('hex')
}
