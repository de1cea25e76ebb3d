import { expect, test } from './fixtures'
import { readWorkbook } from './support/sheets'

test('a tariff preset, a PPA, orders and outages reach the results, and the comparison changes the dispatch', async ({
  app,
  page,
  projectFile,
}) => {
  await app.open(projectFile({ site: { years: 5 } }))

  await app.goTo('revenue')
  await page.getByRole('button', { name: 'TAOZ (Israel)' }).click()
  await expect(page.getByText('Jun–Sep · Sun–Thu · 17:00–23:00')).toBeVisible()
  await page.getByText('Power purchase agreement', { exact: true }).click()
  await page.getByLabel('Share of output').fill('30')

  await app.goTo('site')
  await page.getByText('Grid limits by hour, and curtailment orders').click()
  await page.getByText('Curtailment orders', { exact: true }).click()
  await page.getByRole('button', { name: 'Add order' }).click()
  await page.getByLabel('Order 1: Duration').fill('240')
  await page.getByText('Pay for curtailed energy', { exact: true }).click()
  await app.goTo('operation')
  await page.getByText('Availability and outages').click()
  await page.getByText('Count faults and outages', { exact: true }).click()
  await app.goTo('energy')
  await expect(page.getByRole('table', { name: 'Outages, limits and losses that vary' })).toContainText('97.00%')

  await app.goTo('revenue-results')
  await expect(page.getByRole('table', { name: 'Revenue by stream' })).toContainText('Deemed PPA sales')
  await expect(page.getByRole('table', { name: 'Revenue by stream' })).toContainText('PPA sales')
  await page.getByRole('button', { name: 'Compare', exact: true }).click()
  await expect(page.getByText(/Day-ahead dispatch keeps 9\d\.\d%/)).toBeVisible()
  await page.getByRole('button', { name: 'Use day-ahead' }).click()

  await page.getByRole('button', { name: 'Export', exact: true }).click()
  const path = await app.saved(() => page.getByRole('button', { name: 'Save workbook' }).click())
  const workbook = await readWorkbook(path)
  expect(workbook.getWorksheet('Outages').getSheetValues().flat()).toContain(240)
  const rows = workbook.getWorksheet('Revenue').getSheetValues()
  const rowOf = (label) => rows.find((row) => row?.[1] === label)
  expect(rowOf('Day-ahead')[2]).toBeCloseTo(rowOf('Life').at(-1), 2)
  expect(rowOf('Perfect foresight')[2]).toBeGreaterThan(rowOf('Day-ahead')[2])

  await app.goTo('operation')
  await expect(page.getByRole('radio', { name: 'Day-ahead' })).toBeChecked()

  await test.step('without solar the battery charges from the grid, and one undo takes back both', async () => {
    await expect(page.getByLabel('Charge from the grid')).not.toBeChecked()
    await app.goTo('solar')
    await page.getByText('Include solar', { exact: true }).click()
    await app.goTo('operation')
    await expect(page.getByLabel('Charge from the grid')).toBeChecked()
    await page.getByRole('button', { name: 'Undo', exact: true }).click()
    await expect(page.getByLabel('Include solar')).toBeChecked()
    await app.goTo('operation')
    await expect(page.getByLabel('Charge from the grid')).not.toBeChecked()
  })
})
