import { expect, test } from './fixtures'
import { checkBothThemes } from './support/axe'
import { paste } from './support/editing'

/** Switches wind on, gives it a mast's record and a maker's curve, and applies a mix. */
async function addWind(app, page) {
  await expect(page.locator('nav [data-page^=wind]')).toHaveCount(0)
  await app.goTo('site')
  await page.getByLabel('Include wind').click({ force: true })
  await expect(page.getByText('A synthetic year has no measured wind').first()).toBeVisible()
  const rows = Array.from({ length: 8760 }, (_, hour) => {
    const time = new Date(Date.UTC(2021, 0, 1, hour)).toISOString()
    return `${time},${4 + (hour % 9)},10,1000`
  })
  const buffer = Buffer.from(['Time,WS100m (m/s),Temperature,Pressure (hPa)', ...rows].join('\n'))
  await page.getByLabel('Wind data file').setInputFiles({ name: 'mast.csv', mimeType: 'text/csv', buffer })
  await page.getByRole('dialog').getByRole('button', { name: 'Import' }).click()
  await page.locator('label', { hasText: "Maker's" }).click()
  await paste(page.getByLabel('Power (kW), point 1', { exact: true }), 'm/s\tkW\n3\t0\n12\t600\n25\t600')
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('From 600 kW')
  await checkBothThemes(page, 'the Wind step', 'main')

  await app.goTo('sizing')
  await page.locator('label', { hasText: 'Wind and PV' }).click()
  await page.getByRole('button', { name: 'Compare mixes' }).click()
  await expect(page.locator('.answer')).toHaveText(/best NPV at/, { timeout: 60_000 })
  await page.getByRole('button', { name: /^2 turbines and/ }).click()
  await app.goTo('wind-results')
  await expect(page.getByRole('main')).toContainText('From 1.2 MW')
}

test('sizes are compared, and one is applied by a click and undone; then wind is added and sized', async ({
  app,
  page,
  projectFile,
}) => {
  await app.open(
    projectFile({
      site: { startYear: 2027, years: 5 },
      grid: { exportKw: 1000 },
      pv: { peakKw: 2000 },
      storage: { blockKwh: 200, plan: [{ month: 0, blocks: 10 }] },
      dispatch: { kind: 'schedule' },
      market: { basePrice: 0.2, periods: [{ hours: [17, 21], factor: 5 }] },
      sizing: { hours: [2, 4], keepSize: true, mixes: { turbines: [1, 2], pvSizesKw: [2000] } },
    }),
  )
  await app.goTo('sizing')
  const button = (name) => page.getByRole('button', { name, exact: true })
  const live = page.locator('[data-figure=irr] strong')
  await expect(live).toHaveText(/%/)
  const before = await live.textContent()

  await button('Compare sizes').click()
  await expect(page.locator('.answer')).toHaveText(/^Build 1 MW \/ .* The battery adds/, { timeout: 60_000 })
  const cells = page.getByRole('table', { name: 'Sizes', exact: true }).getByRole('button')
  await expect(cells).toHaveCount(12)
  await checkBothThemes(page, 'a map of sizes', '[aria-label=Preview]')

  await cells.nth(2).click()
  await expect(cells.nth(2)).toHaveAttribute('aria-pressed', 'true')
  await expect(live).toHaveText(await cells.nth(2).getByText(/%/).textContent())
  await button('Undo the last change').click()
  await expect(live).toHaveText(before)
  await button('Apply the best size').click()
  await expect(live).toHaveText(await cells.filter({ hasText: 'Best' }).getByText(/%/).textContent())

  await page.getByLabel('Augment only up to the size').click({ force: true })
  await expect(page.getByText('The inputs have changed since this result.')).toBeVisible()
  await expect(cells.first()).toBeDisabled()

  await addWind(app, page)
})
