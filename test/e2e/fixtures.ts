/** `test` with a running Sunledger: the app in the `electron` project, Chromium against `serve` in `browser`. */

import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { startDisplay } from '../../scripts/runtimes'
import { CHROMIUM_FLAG } from '../../scripts/v8-flags.mts'
import { startBrowser, startElectron } from './support/shells'

export { expect }

export const test = base.extend({
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads what a fixture needs from this pattern.
    async ({}, use) => {
      const display = await startDisplay()
      await use(display.env)
      display.stop()
    },
    { scope: 'worker' },
  ],

  /** A temporary folder. */
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },

  /** Writes a project with these fields into the folder, and returns its path. */
  projectFile: ({ folder }, use) =>
    use((fields, name = 'project') => {
      const path = join(folder, `${name}.sunledger`)
      writeFileSync(path, JSON.stringify({ format: 1, ...fields }))
      return path
    }),

  /** Stands in for PVGIS on loopback in every test. Replace `respond(request, response)` to give it replies. */
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  pvgis: async ({}, use) => {
    const standIn = { url: '', requests: [], respond: (_request, response) => response.writeHead(503).end() }
    const server = createServer((request, response) => {
      standIn.requests.push(request.url)
      standIn.respond(request, response)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    standIn.url = `http://127.0.0.1:${server.address().port}`
    await use(standIn)
    server.close()
    server.closeAllConnections()
  },

  /** Starts the app. Launches within one test share their settings. An uncaught error in a page fails the test. */
  launch: async ({ display, folder, pvgis }, use, testInfo) => {
    const start = testInfo.project.name === 'browser' ? startBrowser : startElectron
    const apps = []
    await use(async (options = {}) => {
      const env = { ...display, SUNLEDGER_PVGIS_URL: pvgis.url }
      apps.push(await start({ folder, env, flags: [CHROMIUM_FLAG], ...options }))
      apps.at(-1).page.setDefaultTimeout(60_000)
      return apps.at(-1)
    })
    if (testInfo.status !== testInfo.expectedStatus) {
      const path = testInfo.outputPath('failure.png')
      await apps
        .at(-1)
        ?.page.screenshot({ path, timeout: 5000 })
        .catch(() => {})
    }
    for (const app of apps) await app.stop()
    expect(apps.flatMap((app) => app.errors)).toEqual([])
  },

  app: async ({ launch }, use) => use(await launch()),
  page: ({ app }, use) => use(app.page),
})
