/**
 * V8 counts on spare cores to collect garbage and to compile, and a test run leaves it none. With these flags it does
 * less of both. Benchmarks, and the tests of what ships, run without them.
 */
const SPARING = ['--single-threaded-gc', '--no-concurrent-recompilation', '--no-flush-bytecode']
/** Code is optimized later than usual. Only V8 up to 11.4 has this flag. */
const PATIENT = '--interrupt-budget=600000'

export const NODE_FLAGS = [
  ...SPARING,
  '--min-semi-space-size=16',
  '--max-semi-space-size=64',
  '--initial-old-space-size=600',
  ...(process.versions.node.startsWith('20.') ? [PATIENT] : []),
]

/** Chromium passes over a flag that it does not know. */
export const CHROMIUM_FLAG = `--js-flags=${[...SPARING, PATIENT].join(' ')}`
