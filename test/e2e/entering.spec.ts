import { readFileSync } from 'node:fs'
import { hasShared, sharedPath } from '../support/shared-folder'
import { expect, test } from './fixtures'
import { newProject } from './support/editing'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const stat = (page, label) => page.locator('.stat', { hasText: label })

test('a plant is entered as a developer states it', async ({ app, page }) => {
  await button(page, 'New project').click()
  await page.getByLabel('Find a place').fill('Seville')
  await page.keyboard.press('Enter')
  const sizes = { 'PV size': '50 MWp', 'Export limit': '40 MW', 'Battery power': '20', 'Battery energy': '80' }
  for (const [label, text] of Object.entries(sizes)) await page.getByLabel(label, { exact: true }).fill(text)
  await expect(page.getByLabel('Import limit (follows export)')).toHaveValue('40')

  await app.goTo('storage')
  await expect(stat(page, 'Nameplate energy')).toContainText('20 × 5.016 MWh')
  await expect(stat(page, 'Delivered energy')).toContainText(/4\.0\d h at 20 MW/)
  await app.goTo('costs')
  await page.getByLabel('Land area').fill('100 acres')

  const project = JSON.parse(readFileSync(await app.saved(() => button(page, 'Save').click()), 'utf8'))
  expect(project).toMatchObject({
    site: { timeZone: 'Europe/Madrid' },
    grid: { exportKw: 40_000, importKw: 40_000 },
    pv: { peakKw: 50_000, scale: 1, source: { estimated: true } },
    storage: { ratedAt: 'connection', powerKw: 20_000, plan: { energyKwh: 80_000 } },
    costs: { land: { unit: 'hectare', area: expect.closeTo(40.469, 2) } },
  })
})

test("a PV file is scaled from its own size to the plant's", async ({ app, page }) => {
  test.skip(!hasShared, 'It needs the reference folder.')
  await newProject(page)
  await page.getByLabel('PV size', { exact: true }).fill('130')
  await app.goTo('solar')
  await page.getByRole('radiogroup', { name: 'Source' }).getByText('Output file').click()
  await page.getByLabel('PV output file').setInputFiles(sharedPath('data', 'pv-output', 'optibess-sample.csv'))
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Column', { exact: true }).selectOption('tracker')
  await dialog.getByLabel('Unit', { exact: true }).selectOption('kW')
  await expect(dialog).toContainText('of the stated peak power')
  await dialog.getByLabel('PV size in the file').fill('10')
  await expect(dialog).toContainText("scaled to the plant's 130 MWp")
  await expect(dialog).not.toContainText('of the stated peak power')
  await button(page, 'Import').click()
  await expect(page.getByLabel('PV size', { exact: true })).toHaveValue('130')

  const project = JSON.parse(readFileSync(await app.saved(() => button(page, 'Save').click()), 'utf8'))
  expect(project.pv).toMatchObject({ peakKw: 10_000, scale: 13 })
})
