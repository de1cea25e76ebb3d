import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures'
import { seriousViolations } from './support/axe'

test('a file is previewed, asked about and imported; a bad one changes nothing', async ({
  app,
  page,
  projectFile,
  folder,
}) => {
  const flat = { values: new Array(8760).fill(0.05), origin: { name: 'flat.csv' } }
  await app.open(projectFile({ market: { kind: 'series', series: flat } }))
  await app.goTo('revenue')
  const box = page.locator('.drop-zone').first()
  const dialog = page.getByRole('dialog')
  const accept = dialog.getByRole('button', { name: 'Import', exact: true })
  const rows = Array.from(
    { length: 8760 },
    (_, hour) => `${new Date(Date.UTC(2023, 0, 1, hour)).toISOString()},10,${hour % 2 ? 60 : 100}`,
  )

  const short = join(folder, 'short.csv')
  writeFileSync(short, ['time,north,south (USD/MWh)', ...rows.slice(0, 48)].join('\n'))
  await box.locator('input[type=file]').setInputFiles(short)
  await expect(dialog).toContainText('covers only 1 Jan 2023 00:00 to 3 Jan 2023 00:00')
  await expect(accept).toBeDisabled()
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  await expect(box).toContainText('flat.csv')

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], 'year.csv'))
      return transfer
    },
    ['time,north,south', ...rows.filter((_, hour) => hour !== 100)].join('\n'),
  )
  await box.dispatchEvent('drop', { dataTransfer })
  await expect(dialog).toContainText('which column holds the price')
  await dialog.getByLabel('Column', { exact: true }).selectOption('south')
  await expect(dialog).toContainText('does not say what unit')
  await dialog.getByLabel('Unit', { exact: true }).selectOption('/MWh')
  await expect(dialog).toContainText('80 USD/MWh')
  await expect(dialog).toContainText('Filled 1 gap')
  await expect(accept).toBeEnabled()
  expect(await seriousViolations(page, 'light', '[role=dialog]')).toEqual([])
  await accept.click()
  await expect(box).toContainText('year.csv')
  await expect(box).toContainText('80 USD/MWh')
})

test('a forecast is not imported until its money is named', async ({ app, page, projectFile, folder }) => {
  await app.open(projectFile({ market: { kind: 'series', series: { values: new Array(8760).fill(0.05) } } }))
  await app.goTo('revenue')
  const rows = Array.from({ length: 17520 }, (_, hour) => `${new Date(Date.UTC(2029, 0, 1, hour)).toISOString()},70`)
  const file = join(folder, 'forecast.csv')
  writeFileSync(file, ['time,USD/MWh', ...rows].join('\n'))
  await page.locator('.drop-zone input[type=file]').first().setInputFiles(file)
  const dialog = page.getByRole('dialog')
  const accept = dialog.getByRole('button', { name: 'Import', exact: true })
  await expect(dialog).toContainText('real or in nominal money?')
  await expect(accept).toBeDisabled()
  await dialog.getByRole('radio', { name: /^Nominal/ }).check()
  await accept.click()
  await expect(dialog).toBeHidden()
  await expect(
    page.getByLabel('Real or nominal', { exact: true }).getByRole('radio', { name: 'Nominal' }),
  ).toBeChecked()
})

test('clock time is asked, lost days are filled on request, and a finer step is proposed', async ({
  app,
  page,
  projectFile,
  folder,
}) => {
  const series = { values: new Array(8760).fill(0.05) }
  await app.open(projectFile({ site: { timeZone: 'Europe/Madrid', years: 2 }, market: { kind: 'series', series } }))
  await app.goTo('revenue')
  const rows = Array.from({ length: 4 * 8760 }, (_, step) => new Date(Date.UTC(2023, 0, 1, 0, 15 * step)))
    .filter((time) => !time.toISOString().startsWith('2023-05-10'))
    .map((time) => `${time.toISOString().slice(0, 16)},${time.getUTCHours() === 18 ? 150 : 50}`)
  const file = join(folder, 'quarters.csv')
  writeFileSync(file, ['time,USD/MWh', ...rows].join('\n'))
  const box = page.locator('.drop-zone').first()
  await box.locator('input[type=file]').setInputFiles(file)
  const dialog = page.getByRole('dialog')
  const accept = dialog.getByRole('button', { name: 'Import', exact: true })
  await expect(dialog).toContainText('no values from 10 May 2023 00:00 to 11 May 2023 00:00')
  await dialog.getByRole('button', { name: 'Fill what is missing from like days' }).click()
  await expect(dialog).toContainText('does not show whether it follows the clock in summer')
  await expect(accept).toBeDisabled()
  await dialog.getByRole('radio', { name: /^Clock time/ }).check()
  await expect(dialog).toContainText("were read as the site's clock")
  await expect(dialog.getByRole('checkbox', { name: /^Simulate in steps of 15 minutes/ })).toBeChecked()
  await accept.click()
  await expect(box).toContainText('15-minute steps')
  await expect(box).toContainText('54.17 USD/MWh')
  await expect(page.getByRole('main')).toContainText('from the same weekdays nearby')
  await box.locator('input[type=file]').setInputFiles(file)
  await dialog.getByRole('button', { name: 'Fill what is missing from like days' }).click()
  await expect(dialog).toContainText('Average day')
  // The project has the file's step by now.
  await expect(dialog.getByRole('checkbox')).toHaveCount(0)
})

test('PV output in UTC is moved to the sun in one click', async ({ app, page, projectFile, folder }) => {
  const site = { timeZone: 'Asia/Dubai', latitude: 24, longitude: 52.5, years: 2 }
  const source = { kind: 'profile', series: { values: new Array(8760).fill(100) } }
  await app.open(projectFile({ site, pv: { peakKw: 1000, source } }))
  await app.goTo('solar')
  const file = join(folder, 'output.csv')
  const kwAt = (hour) => Math.round(800 * Math.max(0, Math.cos(((hour - 8) * Math.PI) / 12)))
  writeFileSync(
    file,
    ['Latitude: 46.2', 'Longitude: 6.1', 'kW', ...Array.from({ length: 8760 }, (_, hour) => kwAt(hour))].join('\n'),
  )
  await page.locator('.drop-zone input[type=file]').first().setInputFiles(file)
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('has its noon near 8:30 standard time, but solar noon at the site is near 12:30')
  await expect(dialog).toContainText('km from the site')
  await dialog.getByRole('button', { name: 'Move it 4 h later' }).click()
  await expect(dialog).toContainText('Every value was moved 4 h later')
  await expect(dialog).not.toContainText('has its noon')
})
