import { expect, test } from './fixtures'
import { paste } from './support/editing'
import { columnOf, readWorkbook } from './support/sheets'

const SHEET = [
  'Year\t0.5 cycles/day\t1 cycle/day\t1.5 cycles/day',
  ...Array.from({ length: 11 }, (_, age) => [age, ...[1.5, 2.5, 3.5].map((fade) => `${100 - fade * age}%`)].join('\t')),
].join('\r\n')

test("a supplier's tables are pasted, and the wear cost that follows from them is shown by year", async ({
  app,
  page,
  projectFile,
}) => {
  const periods = [
    { hours: [6, 9], factor: 1.5 },
    { hours: [17, 22], factor: 3 },
  ]
  await app.open(
    projectFile({
      site: { years: 10 },
      pv: null,
      storage: { retireAtHealth: 0.7, plan: { hours: 2, augment: false } },
      dispatch: { gridCharging: true },
      market: { periods },
    }),
  )

  await app.goTo('storage')
  await page.getByText('Degradation and warranty table').click()
  await page.getByText('Tables by cycling', { exact: true }).click()
  await paste(page.getByLabel('Health table 1, age 0', { exact: true }), SHEET)
  await expect(page.getByLabel('Health table 2, cycles a year')).toHaveValue('365')
  await expect(page.getByLabel('Health table 3, age 10')).toHaveValue('65')
  await page.getByRole('button', { name: 'Add a rate' }).scrollIntoViewIfNeeded()

  await app.goTo('storage-results')
  await expect(page.getByRole('table', { name: 'The battery by year' })).not.toContainText('Wear cost')

  await app.goTo('operation')
  await expect(page.getByText(/with no wear cost it cycles for any margin/)).toBeVisible()
  await page.getByText('Automatic', { exact: true }).click()
  await expect(page.getByRole('region', { name: 'Automatic wear cost' })).toBeVisible()

  await app.goTo('storage-results')
  await expect(page.getByRole('table', { name: 'The battery by year' })).toContainText('Wear cost')
  await page.getByRole('region', { name: 'Automatic wear cost' }).scrollIntoViewIfNeeded()

  await page.getByRole('button', { name: 'Export', exact: true }).click()
  const path = await app.saved(() => page.getByRole('button', { name: 'Save workbook' }).click())
  const workbook = await readWorkbook(path)
  const costs = columnOf(workbook.getWorksheet('Augmentation'), /^Wear cost/)
  expect(costs).toHaveLength(10)
  expect(Math.min(...costs)).toBeGreaterThan(0)
})
