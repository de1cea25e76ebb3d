import { defineConfig } from 'vitest/config'
import { alias } from './scripts/aliases.mts'
import { boundImports } from './scripts/bound-imports.mts'
import { NODE_FLAGS } from './scripts/v8-flags.mts'

/** Most tests share a process, which loads and compiles the engine once. */
const ISOLATED = [
  // They mock modules, or keep state in them.
  'test/service/{disk,untrusted-project}.test.ts',
  'test/desktop/platforms.test.ts',
  'test/renderer/state/*.test.ts',
  'test/renderer/wizard/{climate,site}.test.ts',
  // It outgrows a memory of which a thread has only one.
  'test/engine/dispatch/value-curves.test.ts',
  // It reads a child's peak memory, which Linux starts at the parent's size.
  'test/cli/inspect.test.ts',
]

export default defineConfig({
  resolve: { alias },
  plugins: [boundImports],
  test: {
    // Only to end a test that hangs: a machine may be slow, and busy with the window's tests.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: '100%',
    execArgv: NODE_FLAGS,
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
})
