import { defineConfig } from 'vitest/config'
import { alias } from './scripts/aliases.mts'
import { boundImports } from './scripts/bound-imports.mts'

/** Most tests share a process, which loads and compiles the engine once. */
const ISOLATED = [
  // They mock modules, or keep state in them.
  'test/{service,renderer,desktop}/**/*.test.ts',
  // It reads a child's peak memory, which Linux starts at the parent's size.
  'test/cli/inspect.test.ts',
]

export default defineConfig({
  resolve: { alias },
  plugins: [boundImports],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // Tests make many short-lived arrays, and a larger nursery collects them less often.
    execArgv: ['--max-semi-space-size=64'],
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
})
