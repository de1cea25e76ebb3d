import { defineConfig } from '@playwright/test'

/** Tests of what ships: the packaged app, and the npm package once installed. */
export default defineConfig({
  outputDir: '../../test-results',
  timeout: 900_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
})
