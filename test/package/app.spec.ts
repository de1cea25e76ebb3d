/** The smoke test of a packaged app, on any platform. */
import { resolve } from 'node:path'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { expect, test } from '../e2e/fixtures'
import { liveFigure } from '../e2e/support/editing'
import { packagedPath, startPackaged } from './packaged-app'

test('its fuses are set', async () => {
  const wire = await getCurrentFuseWire(packagedPath())
  const expected = {
    RunAsNode: '0',
    EnableNodeOptionsEnvironmentVariable: '0',
    EnableNodeCliInspectArguments: '0',
    EnableEmbeddedAsarIntegrityValidation: '1',
    OnlyLoadAppFromAsar: '1',
  }
  const states = Object.keys(expected).map((name) => [name, String.fromCharCode(wire[FuseV1Options[name]])])
  expect(Object.fromEntries(states)).toEqual(expected)
})

test('it opens the project that it is given, and finds all that it loads on demand', async ({
  display,
  folder,
  pvgis,
}) => {
  const env = { ...display, SUNLEDGER_PVGIS_URL: pvgis.url }
  const { page, stop } = await startPackaged({
    folder,
    env,
    args: [resolve('resources/examples/solar-plus-storage.sunledger')],
  })
  async function call(name, input) {
    const answer = await page.evaluate(
      ([name, json]) => window.sunledger.invoke(-1, name, json),
      [name, JSON.stringify(input)],
    )
    const { failure, value } = JSON.parse(answer)
    expect(failure).toBeUndefined()
    return value
  }
  try {
    expect(await liveFigure(page, 'irr')).toMatch(/%/)
    // This example's dispatch needs the solver.
    const hotel = await call('openExample', { id: 'hotel-atlanta' })
    const storage = { ...hotel.storage, plan: hotel.storage.plan.slice(0, 1) }
    const project = { ...hotel, storage, site: { ...hotel.site, years: 1 } }
    expect((await call('simulate', { project })).years[0].netRevenue).toBeGreaterThan(0)
    expect(atob((await call('exportWorkbook', { project })).base64)).toMatch(/^PK/)
    expect((await call('equipmentLibrary', { of: 'modules' })).modules.length).toBeGreaterThan(0)
  } finally {
    await stop()
  }
})

test('the checkout starts too, as `npm start` runs it', async ({ launch }) => {
  test.skip(Boolean(process.env.SUNLEDGER_PACKAGED), 'Only an installed app is being tested.')
  const { page } = await launch({ flags: [], args: [resolve('resources/examples/negev-taoz.sunledger')] })
  expect(await liveFigure(page, 'irr')).toMatch(/%/)
})
