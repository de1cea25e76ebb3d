import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures'
import { checkBothThemes } from './support/axe'
import { readWorkbook } from './support/sheets'

test('risk studies run, go out of date, and reach the reports', async ({ app, page, projectFile }) => {
  await app.open(
    projectFile({
      site: { years: 12 },
      market: { basePrice: 0.2 },
      dispatch: { kind: 'schedule' },
      study: { trials: 40 },
    }),
  )
  await app.goTo('risk')
  const run = () => page.getByRole('button', { name: 'Run', exact: true }).click()
  const study = (name) => page.getByLabel('Study').getByText(name).click()

  await run()
  await expect(page.getByLabel('What moves IRR')).toContainText(/Price level[\d.]+%[\d.]+%/)
  await checkBothThemes(page, 'a tornado', '[aria-label=Preview]')

  await study('Monte Carlo')
  await run()
  await expect(page.getByRole('table', { name: 'Monte Carlo' })).toContainText('P99')
  await checkBothThemes(page, 'Monte Carlo', '[aria-label=Preview]')
  await page.locator('[data-path="study.seed"]').fill('2')
  await expect(page.getByText('The inputs have changed since this result.')).toBeVisible()

  await study('Scenarios')
  await page.getByRole('button', { name: 'Add a scenario' }).click()
  await page.getByPlaceholder('Change an input').fill('Price level')
  await page.getByRole('option', { name: 'Price level' }).click()
  await page.getByLabel('Price level', { exact: true }).fill('80')
  await run()
  const irr = page.getByRole('table', { name: 'Scenarios' }).getByRole('row').nth(1).getByRole('cell')
  const scenarioIrr = await irr.nth(3).textContent()
  expect(Number.parseFloat(scenarioIrr)).toBeLessThan(Number.parseFloat(await irr.nth(2).textContent()))

  const exported = async (kind, action) => {
    await page.getByRole('button', { name: 'Export', exact: true }).click()
    await page.getByLabel(kind).check()
    return app.saved(() => page.getByRole('button', { name: action }).click())
  }
  const workbook = await readWorkbook(await exported('Excel workbook', 'Save workbook'))
  const titles = workbook.getWorksheet('Risk').getColumn(1).values
  expect(titles).toEqual(expect.arrayContaining(['Sensitivity, one input at a time', 'Scenarios']))
  expect(titles).not.toContain('Monte Carlo')
  expect(readFileSync(await exported('PDF summary', 'Save PDF'), 'latin1')).toMatch(/^%PDF/)
  expect(
    readFileSync(await exported('Hourly data as CSV', 'Save CSV'), 'utf8')
      .trim()
      .split('\n'),
  ).toHaveLength(8761)

  await page.getByRole('button', { name: 'Make it the base case' }).click()
  await expect(page.locator('[data-figure=irr] strong')).toHaveText(scenarioIrr)
})
