import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { expect, test } from './fixtures'
import { liveFigure } from './support/editing'
import { readWorkbook } from './support/sheets'

test('placeholders are marked, counted and exported, and outlast a change of currency', async ({ app, page }) => {
  const button = (name) => page.getByRole('button', { name, exact: true })
  const field = (path) => page.locator(`[data-path="${path}"]`)
  await button('New project').click()
  await field('site.years').fill('15')
  await page.getByLabel('Find a place').fill('Seville')
  await page.keyboard.press('Enter')
  await expect(button('8 placeholders')).toBeVisible()

  await app.goTo('costs')
  await field('costs.pv.capexPerKw').fill('600')
  await page.getByRole('button', { name: /confirm PV opex/ }).click()
  await expect(button('6 placeholders')).toBeVisible()
  const irr = await liveFigure(page, 'irr')

  await app.goTo('site')
  await button('Use EUR, the local currency').click()
  await page.getByLabel('EUR for 1 USD').fill('0.9')
  await button('Convert').click()
  await expect(page.locator('[data-figure=npv]')).toContainText('EUR')
  expect(await liveFigure(page, 'irr')).toBe(irr)

  await app.goTo('finance')
  await field('finance.currency').fill('chf')
  await page.keyboard.press('Enter')
  await button('Relabel').click()
  await app.goTo('review')
  await expect(page.getByRole('row', { name: /Base price/ })).toContainText('63 CHF/MWh')
  await button('Confirm Converter opex').click()

  await button('Export').click()
  await expect(page.getByRole('dialog')).toContainText('Base price 63 CHF/MWh')
  const workbook = await readWorkbook(await app.saved(() => button('Save workbook').click()))
  const { text } = workbook.getWorksheet('Summary').getCell('A3')
  expect(text).toMatch(/^Placeholders.*Base price 63 CHF\/MWh/)
  expect(text).not.toMatch(/PV capex|Converter opex/)
  await expect(page.getByRole('dialog')).toBeHidden()

  const saved = await app.saved(() => button('Save').click())
  expect(JSON.parse(readFileSync(saved, 'utf8')).costs.pv.capexPerKw).toBe(540)
  const run = execFileSync(process.execPath, [...NODE_FLAGS, 'out/main/cli.js', 'run', saved, '--json'], {
    stdio: 'pipe',
  })
  expect(JSON.parse(run).placeholders.sort()).toEqual([
    'costs.battery.capexPerKwh',
    'costs.battery.opexPerKwh',
    'costs.pcs.capexPerKw',
    'market.basePrice',
    'market.periods.0.factor',
  ])
})
