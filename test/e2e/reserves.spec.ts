import { expect, test } from './fixtures'
import { readWorkbook } from './support/sheets'

test("a market's products, with a file of prices, reach the results and the workbook", async ({
  app,
  page,
  projectFile,
}) => {
  await app.open(projectFile({ site: { years: 2 }, dispatch: { gridCharging: true } }))
  await app.goTo('revenue')
  await page.getByRole('button', { name: "Add a market's products" }).click()
  await page.getByRole('menuitem', { name: /European aFRR/ }).click()
  const down = page.getByRole('group', { name: 'Reserve 2', exact: true })
  await down.getByRole('combobox', { name: 'Prices given as' }).selectOption('table')
  await down.getByText('Price table').click()
  await expect(down.getByLabel('Reserve price, Jan 0:00')).toHaveValue('5')
  await down.getByRole('combobox', { name: 'Prices given as' }).selectOption('file')
  const rows = Array.from({ length: 365 * 6 }, (_, i) => {
    const date = new Date(Date.UTC(2023, 0, 1 + Math.floor(i / 6))).toISOString().slice(0, 10)
    const hours = [0, 4].map((hour) => String(hour + 4 * (i % 6)).padStart(2, '0')).join('_')
    return `${date},POS_${hours},3\n${date},NEG_${hours},12`
  })
  const buffer = Buffer.from(['DATE_FROM,PRODUCT,GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h]', ...rows].join('\n'))
  await down.getByLabel('Reserve prices file').setInputFiles({ name: 'afrr.csv', mimeType: 'text/csv', buffer })
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click()
  await expect(down).toContainText('Mean: 12')

  await app.goTo('revenue-results')
  await expect(page.getByRole('table', { name: 'Revenue per kW of battery' })).toContainText('aFRR down')
  await app.goTo('energy')
  await expect(page.getByText('Reserve down', { exact: true }).first()).toBeVisible()

  await page.getByRole('button', { name: 'Export', exact: true }).click()
  const path = await app.saved(() => page.getByRole('button', { name: 'Save workbook' }).click())
  const sheet = (await readWorkbook(path)).getWorksheet('Revenue').getSheetValues()
  const [streams, products] = sheet.filter((row) => row?.[1] === 'Life')
  expect(products[3]).toBeGreaterThan(0)
  expect(products[2] + products[3]).toBeCloseTo(streams[3], 2)
})
