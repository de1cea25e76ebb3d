import { expect, test } from './fixtures'
import { checkBothThemes } from './support/axe'

test('installs are dragged, and a plan is found, applied and undone', async ({ app, page, projectFile }) => {
  const storage = {
    blockKwh: 200,
    plan: [
      { month: 0, blocks: 10 },
      { month: 24, blocks: 3 },
    ],
  }
  await app.open(
    projectFile({
      site: { startYear: 2027, years: 5 },
      grid: { exportKw: 1000 },
      pv: { peakKw: 2000 },
      storage,
      dispatch: { kind: 'schedule' },
      market: { basePrice: 0.2, periods: [{ hours: [17, 21], factor: 5 }] },
      optimizer: { maxInstalls: 3, budget: 150 },
    }),
  )
  await app.goTo('optimizer')
  const button = (name) => page.getByRole('button', { name, exact: true })
  const handle = page.getByRole('slider', { name: 'Install 2' })
  const ownIrr = page.getByRole('region', { name: 'Usable energy' }).locator('.stat-value').first()
  await expect(handle).toHaveAttribute('aria-valuetext', '3 blocks in Jan 2029')
  const before = await ownIrr.textContent()

  const chart = await page.locator('.drag-chart svg').boundingBox()
  const { x, y, width, height } = await handle.locator('circle').first().boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x + width / 2 + chart.width / 5, y + height / 2 - 30, { steps: 4 })
  await expect(handle).toHaveAttribute('aria-valuetext', /^[4-9] blocks in Jan 2030$/)
  await expect(ownIrr).not.toHaveText(before)
  await page.mouse.up()
  await handle.press('ArrowLeft')
  await expect(handle).toHaveAttribute('aria-valuetext', /^[4-9] blocks in Jan 2029$/)

  await button('Optimize').click()
  const irrs = page.getByRole('table', { name: 'Plans compared' }).getByRole('row').nth(1).getByRole('cell')
  await expect(irrs).toHaveCount(6, { timeout: 60_000 })
  const [, own, , , , optimum] = await irrs.allTextContents()
  const live = page.locator('[data-figure=irr] strong')
  await expect(live).toHaveText(own)
  await checkBothThemes(page, 'a finished search', '[aria-label=Preview]')
  await expect(page.locator('.answer')).toHaveText(
    /^Build .* blocks?\) in Jan 20\d\d.* That gains [\d.]+ points of IRR/,
  )
  // It is no better than the plan in the project, so it is not on offer.
  await expect(button('Your plan')).toHaveCount(0)
  await button('Apply').click()
  await expect(live).toHaveText(optimum)
  await expect(page.locator('.answer')).toContainText('against the previous plan')
  await expect(page.getByRole('table', { name: 'Plans compared' })).not.toContainText('Your plan')
  await button('Undo the last change').click()
  await expect(live).toHaveText(own)

  await page.getByLabel('Maximum installs').fill('2')
  await expect(page.getByText('The inputs have changed since this result.')).toBeVisible()
})
