import { expect, test } from './fixtures'
import { liveFigure } from './support/editing'
import { readWorkbook } from './support/sheets'

const PLANT = {
  site: { years: 15 },
  pv: { peakKw: 10_000 },
  grid: { exportKw: 8000, importKw: 100 },
  storage: { ratedAt: 'connection', powerKw: 8000, plan: { energyKwh: 32_000 } },
  dispatch: { gridCharging: true },
  market: { basePrice: 0.08, periods: [{ hours: [18, 22], factor: 3 }] },
}

const amountOf = (text) => Number(text.replace(/[^\d.-]/g, ''))

test("Overview's answers are what the edits that they describe give", async ({ app, page, projectFile }) => {
  const button = (name) => page.getByRole('button', { name, exact: true })
  const cells = (table, row) =>
    page.getByRole('table', { name: table }).getByRole('row', { name: row }).getByRole('cell')
  await app.open(projectFile(PLANT))
  await app.goTo('overview')
  await expect(page.getByText(/^The battery (adds|destroys) .* USD of NPV/)).toBeVisible()
  const irrWithout = await cells('What the battery adds', /^IRR/).nth(2).textContent()

  await button('Compare AC and DC').click()
  const irrOfDc = await cells('AC against DC coupling', /^DC/).last().textContent()
  await expect(cells('AC against DC coupling', /^AC/).last()).toHaveText(await liveFigure(page, 'irr'))
  await button('Switch to DC').click()
  await expect(page.locator('[data-figure=irr] strong')).toHaveText(irrOfDc)
  await button('Switch to AC').click()

  await button('Export').click()
  const workbook = await readWorkbook(await app.saved(() => button('Save workbook').click()))
  expect(workbook.getWorksheet('Findings').getColumn(1).values).toEqual(
    expect.arrayContaining(['What the battery adds', 'Import limit', 'AC against DC coupling']),
  )

  const before = amountOf(await liveFigure(page, 'npv'))
  const costlyLimit = page.getByRole('button', { name: /^Import limit costs/ })
  const cost = amountOf(await costlyLimit.textContent())
  await app.goTo('site')
  await page.locator('[data-path="grid.importKw"]').fill('8 MW')
  await expect(costlyLimit).toBeHidden()
  await expect.poll(async () => amountOf(await liveFigure(page, 'npv')) - before).toBeCloseTo(cost, 1)

  await app.goTo('risk')
  await page.getByLabel('Study').getByText('Scenarios').click()
  await button('Add a scenario').click()
  await page.getByRole('switch', { name: 'Without the battery' }).press('Space')
  await button('Run').click()
  await expect(cells('Scenarios', /^IRR/).nth(3)).toHaveText(irrWithout)
})

test('with debt the top bar has room for equity IRR and DSCR, and each page has its own name', async ({
  app,
  page,
  projectFile,
}) => {
  await app.open(projectFile({ ...PLANT, finance: { debt: {}, tax: {} } }))
  await expect(page.getByRole('button', { name: /^Import limit costs/ })).toBeVisible()
  const captions = { irr: 'Project IRR, pre-tax', equityIrr: 'Equity IRR, post-tax', minDscr: 'Min. DSCR' }
  for (const [name, caption] of Object.entries(captions)) {
    await expect(page.locator(`[data-figure=${name}]`)).toContainText(new RegExp(`^${caption}\\d`))
    await expect(page.locator(`[data-figure=${name}]`)).toBeInViewport({ ratio: 0.99 })
  }
  const names = await page.locator('nav [data-page]').allTextContents()
  expect(new Set(names).size).toBe(names.length)
})
