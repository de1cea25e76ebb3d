import { defineConfig } from '@playwright/test'

/** Every spec runs in the app; those tagged `@browser` also run in Chromium against `sunledger serve`. */
export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './scripts/build-if-stale.ts',
  timeout: 300_000,
  expect: { timeout: 40_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'electron', grepInvert: /@browser-only/ },
    { name: 'browser', grep: /@browser/ },
  ],
})
