import { respondAsPvgis } from '../support/pvgis-replies'
import { hasShared, sharedPath } from '../support/shared-folder'
import { expect, test } from './fixtures'
import { newProject } from './support/editing'

test.skip(!hasShared, 'It needs the recorded replies and the real equipment files.')

test('from a place name to PVGIS weather and chosen equipment', async ({ app, page, pvgis }) => {
  const field = (path) => page.locator(`[data-path="${path}"]`)
  const preview = page.getByRole('region', { name: 'Preview' })
  await newProject(page)
  await page.getByLabel('Find a place').fill('Turin')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('combobox', { name: 'Time zone' })).toHaveValue('Europe/Rome')
  await expect(preview).toContainText('climate grid')
  await field('site.longitude').fill('-0.6')
  await page.keyboard.press('Tab')
  await expect(page.getByRole('combobox', { name: 'Time zone' })).toHaveValue('Europe/Paris')
  await page.getByLabel('Find a place').fill('45, 8')
  await page.keyboard.press('Enter')

  await app.goTo('solar')
  await page.locator('label', { hasText: /^Weather$/ }).click()
  const fetchWeather = page.getByRole('button', { name: 'Fetch a typical year from PVGIS' })
  await fetchWeather.waitFor()
  expect(pvgis.requests).toEqual([])
  pvgis.respond = (_, response) => response.writeHead(400).end('{"message": "Location over the sea."}')
  await fetchWeather.click()
  await expect(page.getByText('PVGIS says: "Location over the sea."')).toBeVisible()
  pvgis.respond = respondAsPvgis
  await fetchWeather.click()
  await expect(preview).toContainText('Modelled on PVGIS typical year at 45.00° N, 8.00° E')

  await page.locator('label', { hasText: 'Detailed' }).click()
  await page.getByRole('button', { name: 'Choose the inverter' }).click()
  await page.getByLabel('Search').fill('sma stp 33')
  await page.getByRole('button', { name: /STP 33-US-41/ }).click()
  await page.getByRole('button', { name: 'Choose the module' }).click()
  await page.getByLabel('Equipment file').setInputFiles(sharedPath('data/equipment/ET-M772BH550GL.PAN'))
  await expect(preview).toContainText('Light on the back')
  for (const [name, count] of Object.entries({ modulesPerString: 10, stringsPerInverter: 8, inverters: 100 })) {
    await field(`pv.source.model.${name}`).fill(String(count))
  }
  await expect(page.getByLabel('PV size', { exact: true })).toHaveValue('4.4')

  await page.locator('label', { hasText: /^PVGIS$/ }).click()
  await page.getByRole('button', { name: 'Fetch from PVGIS' }).click()
  await expect(preview).toContainText('Losses in PVGIS')
  await field('pv.source.losses').fill('10')
  await expect(preview).toContainText('fetched for another system loss')
})
