import { expect, test } from './fixtures'

test('costs, debt and tax reach the cash flow, and a price is solved for and applied', async ({
  app,
  page,
  projectFile,
}) => {
  await app.open(projectFile({ site: { years: 20 }, pv: { peakKw: 1000 }, grid: { exportKw: 800 }, storage: null }))

  await app.goTo('costs')
  await page.getByLabel('PV capex', { exact: true }).fill('900')
  await expect(page.getByRole('heading', { name: 'Construction: 900k USD' })).toBeVisible()

  await app.goTo('finance')
  await expect(page.getByLabel('Gearing', { exact: true })).toHaveCount(0)
  await page.getByRole('switch', { name: 'Debt', exact: true }).press('Space')
  await page.getByRole('switch', { name: 'Tax', exact: true }).press('Space')
  await page.getByLabel('Gearing', { exact: true }).fill('50')
  await expect(page.getByRole('region', { name: 'Preview' }).getByText('450k USD', { exact: true })).toBeVisible()

  await app.goTo('cash-flow')
  await expect(page.getByRole('row', { name: /^Debt drawn/ })).toContainText('450,000')
  await expect(page.getByRole('row', { name: /^Depreciation/ })).toContainText('-60,000')
  await page.getByLabel('Return', { exact: true }).selectOption('Equity IRR')
  await page.getByLabel('Target', { exact: true }).fill('13')
  await page.getByRole('button', { name: 'Solve for base price' }).click()
  await page.getByRole('button', { name: 'Apply', exact: true }).click()
  await expect(page.locator('.page .stat', { hasText: 'Equity IRR' })).toContainText('13.00%')
})

test('cost lines are pasted from a spreadsheet, and reach the quarterly statements; a P99 sizes the loan', async ({
  app,
  page,
  projectFile,
}) => {
  const finance = {
    conventions: 'dated',
    periodsPerYear: 4,
    construction: { months: 6 },
    debt: { kind: 'sculpted' },
    tax: {},
  }
  const costs = { pv: { capexPerKw: 900 }, items: [{}] }
  await app.open(
    projectFile({ site: { years: 16 }, pv: { peakKw: 1000 }, grid: { exportKw: 800 }, storage: null, costs, finance }),
  )

  await app.goTo('costs')
  const rows = "Grid connection\tCapex\tPer kW of export limit\t125\nTrader's share\tOpex\tShare of revenue\t5%"
  await page.getByLabel('Cost line 1: Name').evaluate((input, text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  }, rows)
  await expect(page.getByLabel('Cost line 2: Amount')).toHaveValue('5')
  await expect(page.getByRole('heading', { name: /^Construction: 1(\.00)?M USD/ })).toBeVisible()

  await app.goTo('cash-flow')
  await expect(page.getByRole('row', { name: /^Grid connection/ })).toContainText('-100,000')
  await expect(page.getByRole('row', { name: /^Trader's share/ })).toBeVisible()
  await expect(page.getByRole('heading', { name: 'Balance sheet' })).toBeVisible()
  await expect(page.getByRole('columnheader', { name: /Q4/ }).first()).toBeAttached()

  await app.goTo('finance')
  await page.getByText("Lender's terms").click()
  await page.getByRole('button', { name: 'Add sizing case' }).click()
  await page.getByLabel('Long-term yield').fill('3')
  await page.keyboard.press('Tab')
  // 3% and 4% make 5%, and P99 lies 2.326 of those below the mean.
  await expect(page.getByRole('row', { name: /^1-year P99/ })).toContainText('88.37%')
})
