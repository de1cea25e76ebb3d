import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ExcelJS from 'exceljs'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { expect, test } from './fixtures'
import { liveFigure } from './support/editing'
import { columnOf, rowsOf } from './support/sheets'

const NAME = '=Tracker plant'
const FILE_KW = readFileSync('test/reference/fixtures/peers/pv.csv', 'utf8').trim().split('\n').slice(1).map(Number)

/** Two columns to choose from, no unit, and American dates. */
function pvFileIn(folder) {
  const rows = FILE_KW.map((kw, hour) => {
    const date = new Date(Date.UTC(1990, 0, 1, hour))
    const time = `${hour % 12 || 12}:00 ${hour % 24 < 12 ? 'AM' : 'PM'}`
    return `${date.getUTCMonth() + 1}/${date.getUTCDate()}/1990 ${time},${Math.round(0.8 * kw)},${kw}`
  })
  const path = join(folder, 'output.csv')
  writeFileSync(path, ['Date,fixed,tracker', ...rows].join('\n'))
  return path
}

test('the main job: from a PV file to an optimized plan in a workbook', { tag: '@browser' }, async ({
  app,
  page,
  folder,
}) => {
  test.slow()
  const button = (name) => page.getByRole('button', { name, exact: true })
  const next = () => page.getByRole('button', { name: /^Next:|^See results/ }).click()
  async function fill(title, fields = {}) {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title)
    for (const [path, text] of Object.entries(fields)) await page.locator(`[data-path="${path}"]`).fill(text)
  }

  await button('New project').click()
  await fill('Site and grid', { 'grid.exportKw': '5 MW', 'site.years': '10' })
  await next()

  await fill('Solar', { 'pv.peakKw': '12000 kWp', 'pv.degradation': '0' })
  await page.getByRole('radiogroup', { name: 'Source' }).getByText('Output file').click()
  await page.getByLabel('PV output file').setInputFiles(pvFileIn(folder))
  await page.getByRole('dialog').getByLabel('Column', { exact: true }).selectOption('tracker')
  await page.getByRole('dialog').getByLabel('Unit', { exact: true }).selectOption('kW')
  await button('Import').click()
  await expect(page.getByRole('group', { name: 'PV output' })).toContainText('output.csv')
  await next()

  for (const [title, fields] of [
    ['Storage', { 'storage.powerKw': '5', 'storage.plan.energyKwh': '10', 'storage.blockKwh': '400 kWh' }],
    ['Operation'],
    ['Revenue', { 'market.basePrice': '150' }],
    ['Costs', { 'costs.pv.capexPerKw': '700' }],
    ['Finance', { 'finance.discountRate': '6' }],
    ['Review', { name: NAME }],
  ]) {
    await fill(title, fields)
    await next()
  }
  await fill('Overview')
  const npvMillions = async () => Number((await liveFigure(page, 'npv')).match(/^([\d.]+)M/)[1])
  const before = await npvMillions()

  await app.goTo('optimizer')
  await button('Optimize').click()
  await button('Apply').click({ timeout: 400_000 })
  await expect(button('The optimum is in use')).toBeVisible()
  const after = Number.parseFloat(await liveFigure(page, 'irr'))
  expect(await npvMillions()).toBeGreaterThan(before)

  await button('Export').click()
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await app.saved(() => button('Save workbook').click()))
  await expect(page.getByRole('dialog')).toBeHidden()
  const saved = await app.saved(() => button('Save').click())
  const project = JSON.parse(readFileSync(saved, 'utf8'))
  expect(project).toMatchObject({
    name: NAME,
    site: { years: 10 },
    grid: { exportKw: 5000 },
    market: { basePrice: 0.15 },
    costs: { pv: { capexPerKw: 700 } },
    finance: { discountRate: 0.06 },
  })

  expect(workbook.worksheets.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'Summary',
      'Inputs',
      'Augmentation',
      'Annual energy',
      'Cash flow',
      'Month-by-hour averages',
    ]),
  )
  const summary = rowsOf(workbook.getWorksheet('Summary'))
  const [, irr] = summary.find(([label]) => label === 'IRR')
  expect(summary[0][0]).toBe(NAME)
  expect(irr * 100).toBeCloseTo(after, 1)
  const { metrics } = JSON.parse(
    execFileSync(process.execPath, [...NODE_FLAGS, 'out/main/cli.js', 'run', saved, '--json'], { stdio: 'pipe' }),
  )
  expect(irr).toBeCloseTo(metrics.irr, 9)
  expect(columnOf(workbook.getWorksheet('Augmentation'), /^Blocks/)).toEqual(
    project.storage.plan.map(({ blocks }) => blocks),
  )

  // Each hour of the first year is the file's, times the plant's scale.
  const sheetKw = columnOf(workbook.getWorksheet(`Hourly ${project.site.startYear}`), /^PV/)
  expect(sheetKw).toHaveLength(8760)
  const gaps = sheetKw.map((kw, hour) => Math.abs(Math.max(0, kw) - Math.max(0, FILE_KW[hour]) * project.pv.scale))
  expect(Math.max(...gaps)).toBeLessThan(0.01)
})
