/** The guide's second job. */

import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { hasShared, sharedPath } from '../support/shared-folder'
import { expect, test } from './fixtures'
import { liveFigure, paste } from './support/editing'
import { picture } from './support/guide'
import { columnOf, readWorkbook, rowsOf } from './support/sheets'

const PV_FILE = sharedPath('data', 'pv-output', 'pvsyst-7.3.4_tracker_comma.CSV')
/** The file's nominal array energy over its effective irradiance. */
const FILE_KWP = 2563
const PRICE_FILE = sharedPath('data', 'prices', 'ercot_DAMLZHBSPP_2022.xlsx')
/** An invented warranty, in percent by year of age. */
const HEALTH = Array.from({ length: 26 }, (_, age) => (age === 0 ? 100 : 97 - 1.5 * age))

/** The sum of `E_Grid`, which is in W. */
function fileKwh() {
  const rows = readFileSync(PV_FILE, 'latin1')
    .split('\n')
    .map((line) => line.split(','))
  const column = rows.find(([first]) => first === 'date').indexOf('E_Grid')
  return rows.filter(([first]) => /^\d\d\//.test(first)).reduce((sum, row) => sum + row[column] / 1000, 0)
}

test.skip(!hasShared, 'It needs the reference folder.')

test('Texas: from PVsyst and ERCOT files to an applied plan and a workbook', async ({ app, page }) => {
  test.setTimeout(600_000)
  const button = (name) => page.getByRole('button', { name, exact: true })
  const field = (label) => page.getByLabel(label, { exact: true })
  const input = (path) => page.locator(`[data-path="${path}"]`)
  const switchOn = (name) => page.getByRole('switch', { name, exact: true }).press('Space')
  const dialog = page.getByRole('dialog')

  await button('New project').click()
  await field('Find a place').fill('Midland')
  await page.getByRole('option', { name: /Texas/ }).click()
  await field('PV size').fill('130 MWp')
  await field('Export limit').fill('100 MW')
  await field('Battery power').fill('50 MW')
  await field('Battery energy').fill('200 MWh')

  await app.goTo('solar')
  await page.getByRole('radiogroup', { name: 'Source' }).getByText('Output file').click()
  await page.getByLabel('PV output file').setInputFiles(PV_FILE)
  await dialog.getByLabel('PV size in the file').fill(`${FILE_KWP} kWp`)
  await expect(dialog).toContainText("scaled to the plant's 130 MWp")
  await button('Import').click()
  await picture(page, 'solar')

  await app.goTo('revenue')
  await page.getByText('Price file', { exact: true }).click()
  await page.locator('.drop-zone input[type=file]').setInputFiles(PRICE_FILE)
  await dialog.getByLabel('Settlement Point', { exact: true }).selectOption('HB_WEST', { timeout: 120_000 })
  await button('Import').click({ timeout: 120_000 })

  await app.goTo('operation')
  await switchOn('Charge from the grid')
  await input('dispatch.maxCyclesPerYear').fill('365')

  await app.goTo('storage')
  await page.getByText('Degradation and warranty table').click()
  await paste(
    input('storage.ageing.health.0'),
    `Year\tSoH\n${HEALTH.map((share, age) => `${age}\t${share}%`).join('\n')}`,
  )
  await switchOn('Capacity guarantee')
  await input('storage.guarantee.usableKwh').fill('200 MWh')
  await input('storage.guarantee.years').fill('20')
  await app.goTo('overview')
  await expect(page.getByText(/^The plan breaks the capacity guarantee in 2027/)).toBeVisible({ timeout: 60_000 })

  await app.goTo('costs')
  await input('costs.battery.visitCost').fill('250k')
  await app.goTo('finance')
  await switchOn('Debt')
  await app.goTo('review')
  await input('name').fill('Midland hybrid')

  await app.goTo('optimizer')
  await button('Optimize').click()
  await button('Apply').waitFor({ timeout: 400_000 })
  await expect(page.locator('.answer')).toHaveText(/^Build .*guarantee/)
  await picture(page, 'optimizer')
  await button('Apply').click()
  await expect(button('The optimum is in use')).toBeVisible()
  await app.goTo('storage-results')
  await expect(page.locator('.stat', { hasText: 'Guarantee' })).toContainText('Met', { timeout: 60_000 })
  await app.goTo('storage')
  await picture(page, 'storage')
  await app.goTo('overview')
  await expect(page.getByText(/^The battery (adds|destroys)/)).toBeVisible({ timeout: 60_000 })
  await expect(page.getByText(/^The figures assume the prices of 2022 in every year/)).toBeVisible()
  const shownIrr = Number.parseFloat((await liveFigure(page, 'irr')).replace('≈', ''))

  await button('Export').click()
  const workbookPath = await app.saved(() => button('Save workbook').click())
  const workbook = await readWorkbook(workbookPath)
  await expect(dialog).toBeHidden()
  const saved = await app.saved(() => button('Save').click())
  const { pv, grid, storage } = JSON.parse(readFileSync(saved, 'utf8'))
  expect(pv.peakKw * pv.scale).toBeCloseTo(130_000, 3)
  expect(grid).toMatchObject({ exportKw: 100_000, importKw: 100_000 })
  expect(storage).toMatchObject({ powerKw: 50_000, guarantee: { usableKwh: 200_000, years: 20 } })
  expect(storage.ageing.health).toEqual(HEALTH.map((share) => expect.closeTo(share / 100, 9)))

  const { metrics, years } = JSON.parse(
    execFileSync(process.execPath, [...NODE_FLAGS, 'out/main/cli.js', 'run', saved, '--json'], { stdio: 'pipe' }),
  )
  expect(years[0].pvKwh / ((fileKwh() * 130_000) / FILE_KWP)).toBeCloseTo(1, 4)
  expect(Math.min(...years.slice(0, 20).map(({ ratedKwhMin }) => ratedKwhMin))).toBeGreaterThanOrEqual(200_000)
  const [, irr] = rowsOf(workbook.getWorksheet('Summary')).find(([label]) => label === 'IRR')
  expect(irr).toBeCloseTo(metrics.irr, 9)
  expect(irr * 100).toBeCloseTo(shownIrr, 1)
  expect(columnOf(workbook.getWorksheet('Augmentation'), /^Blocks/)).toEqual(storage.plan.map(({ blocks }) => blocks))
  expect(workbook.worksheets.map(({ name }) => name)).toEqual(expect.arrayContaining(['Findings', 'Optimizer', 'Debt']))
})
