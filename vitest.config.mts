import { defineConfig } from 'vitest/config'
import { alias } from './scripts/aliases.mts'
import { boundImports } from './scripts/bound-imports.mts'

/** Most tests share a process, which loads and compiles the engine once. */
const ISOLATED = [
  // They mock modules, or keep state in them.
  'test/{service,desktop,renderer/state,renderer/wizard}/**/*.test.ts',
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
    // Tests make many short-lived arrays, and no core is free to help collect them.
    execArgv: ['--max-semi-space-size=64', '--single-threaded-gc'],
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
})
