import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures'

const year = (stepMinutes, valueAt) => ({
  stepMinutes,
  values: Array.from({ length: (8760 * 60) / stepMinutes }, (_, step) => valueAt((step * stepMinutes) % 1440)),
})
const small = {
  storage: { blockKwh: 100, powerKw: 100, plan: [{ month: 0, blocks: 3 }] },
  pv: { peakKw: 200 },
  grid: { exportKw: 200, importKw: 1000 },
  study: { trials: 10 },
}

async function visitEveryPage(page) {
  test.slow()
  for (const link of await page.locator('nav [data-page]').all()) {
    await link.click()
    await expect(page.locator('main .mantine-Skeleton-root')).toHaveCount(0)
    await expect(page.locator('main')).not.toContainText(/NaN|undefined|Infinity/)
  }
}

test("a site's peaks follow the time step and the demand interval", async ({ app, page, projectFile }) => {
  // 100 kW, and 500 kW for the quarter-hour from 20:00.
  const series = year(15, (minute) => (minute === 1200 ? 500 : 100))
  await app.open(
    projectFile({
      ...small,
      site: { years: 1 },
      load: { source: { kind: 'profile', series } },
      dispatch: { kind: 'lowest-bill' },
      market: { kind: 'retail', demandCharges: [{ price: 10 }] },
    }),
  )
  const expectPeak = async (kw) => {
    await app.goTo('bill')
    const demand = page.getByRole('table', { name: /^Bill by charge/ }).getByRole('row', { name: /^Demand/ })
    await expect(demand.getByRole('cell').nth(1)).toHaveText((12 * 10 * kw).toLocaleString('en-US'))
  }
  await expectPeak(200)
  await expect(page.locator('main')).toContainText('True peaks need a time step of 15 minutes')

  await app.goTo('site')
  await page.getByLabel('Time step', { exact: true }).selectOption('15 min')
  await expectPeak(500)
  await visitEveryPage(page)

  await app.goTo('revenue')
  await page.getByLabel('Demand interval', { exact: true }).selectOption('30 min')
  await expectPeak(300)
  await expect(page.locator('main')).toContainText('Peaks are 30-minute means')
})

test('a plant in 5-minute steps shows them, is studied and exports them', async ({ app, page, projectFile }) => {
  const series = year(5, (minute) => (minute === 1205 ? 2 : 0.05))
  await app.open(
    projectFile({
      ...small,
      site: { startYear: 2027, years: 1, stepMinutes: 5 },
      market: { kind: 'series', series },
    }),
  )
  await visitEveryPage(page)

  await app.goTo('energy')
  await page.getByLabel('View', { exact: true }).getByText('Table').click()
  const rows = page.getByRole('table', { name: 'Every 5 minutes' }).locator('tbody tr')
  await expect(rows).toHaveCount(288)
  await expect(rows.nth(241)).toContainText('2027-06-21 20:05')

  await app.goTo('risk')
  await page.getByRole('button', { name: 'Run', exact: true }).click()
  await expect(page.getByLabel('What moves IRR')).toContainText('Price level', { timeout: 60_000 })

  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await page.getByLabel('Time steps as CSV').check()
  const file = await app.saved(() => page.getByRole('button', { name: 'Save CSV' }).click())
  expect(readFileSync(file, 'utf8').trim().split('\n')).toHaveLength(1 + 12 * 8760)
})
