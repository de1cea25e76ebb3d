import { expect, test } from './fixtures'
import { newProject, paste } from './support/editing'

const figure = (page, name) => page.locator(`[data-figure=${name}] strong`)
const field = (page, path) => page.locator(`[data-path="${path}"]`)

async function settled(page) {
  await expect(page.getByLabel('Live figures')).toHaveAttribute('aria-busy', 'false')
  return figure(page, 'npv').textContent()
}

async function tabTo(page, target) {
  await target.waitFor()
  for (let presses = 0; presses < 150; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return
    await page.keyboard.press('Tab')
  }
  throw new Error(`The Tab key does not reach ${target}.`)
}

test('the wizard can be finished by keyboard alone', async ({ page }) => {
  await tabTo(page, page.getByRole('button', { name: 'New project' }))
  await page.keyboard.press('Enter')
  const steps = [
    ['Site and grid', 'grid.exportKw', '60'],
    ['Solar', 'pv.degradation', '0,5'],
    ['Storage', 'storage.plan.energyKwh', '120'],
    ['Operation'],
    ['Revenue', 'market.basePrice', '110'],
    ['Costs', 'costs.pv.capexPerKw', '900'],
    ['Finance', 'finance.discountRate', '6'],
    ['Review', 'name', 'Typed plant'],
  ]
  for (const [title, path, text] of steps) {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title)
    const before = await settled(page)
    if (path) {
      await tabTo(page, field(page, path))
      await page.keyboard.type(text)
      await expect(field(page, path)).toHaveValue(text)
      if (path !== 'name') expect(await settled(page)).not.toBe(before)
    }
    await tabTo(page, page.getByRole('button', { name: /^Next:|^See results/ }))
    await page.keyboard.press('Enter')
  }
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overview')
  await expect(page.getByRole('main')).toContainText('Typed plant')
  await expect(page.getByRole('main')).toContainText('60 MW export limit')
})

test('an invalid edit is kept, marks its step and the figures, and can be undone', async ({ app, page }) => {
  await page.getByRole('button', { name: 'New project' }).click()
  const before = await settled(page)
  await field(page, 'site.years').fill('2x')
  await expect(page.getByRole('alert')).toHaveText('Enter a whole number from 1 to 50.')
  await app.goTo('overview')
  await expect(page.getByLabel('Live figures')).toHaveAttribute('data-stale')
  await expect(page.locator('[data-page=site]').getByLabel('needs a correction')).toBeVisible()
  await page.getByRole('button', { name: 'Go to Site and grid' }).click()
  await expect(field(page, 'site.years')).toHaveValue('2x')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(field(page, 'site.years')).toHaveValue('25')
  expect(await settled(page)).toBe(before)

  await test.step('on Russian and Hebrew keyboards too', async () => {
    const input = await page.context().newCDPSession(page)
    const modifiers = process.platform === 'darwin' ? 4 : 2
    for (const [key, code, text] of [
      ['н', 'KeyY', '2x'],
      ['ז', 'KeyZ', '25'],
    ]) {
      await input.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', modifiers, key, code })
      await expect(field(page, 'site.years')).toHaveValue(text)
    }
  })

  await test.step('in a search box or a dialog, the menu and the keys undo the text and never the project', async () => {
    const years = field(page, 'site.years')
    const undoTwice = async () => {
      await app.menu('undo')
      await page.keyboard.press('ControlOrMeta+z')
    }
    await years.fill('30')
    const search = page.getByLabel('Find a place', { exact: true })
    await search.press('S')
    await undoTwice()
    await expect(search).toHaveValue('')
    await app.menu('redo')
    await expect(search).toHaveValue('S')
    await search.fill('Seville')
    await page.getByRole('option', { name: /Spain/ }).first().click()

    await years.fill('31')
    await page.getByRole('button', { name: 'Use EUR, the local currency' }).click()
    const rate = page.getByLabel('EUR for 1 USD')
    const proposed = await rate.inputValue()
    await undoTwice()
    await rate.fill('7')
    await undoTwice()
    await expect(rate).toHaveValue(proposed)
    await expect(years).toHaveValue('31')
    await page.getByRole('button', { name: 'Cancel' }).click()
    await app.menu('undo')
    await expect(years).toHaveValue('30')
  })
})

test('a plan pasted from a spreadsheet reaches the results, and outlives switching the battery off', async ({
  app,
  page,
}) => {
  await newProject(page, 12)
  await app.goTo('storage')
  await page.getByText('Installs', { exact: true }).click()
  await paste(field(page, 'storage.plan.0.month'), 'Date\tBlocks\r\nJan 2027\t50\r\n2037-07\t7\r\n')
  const battery = page.getByText('Include a battery', { exact: true })
  await battery.click()
  await expect(figure(page, 'lcos')).toHaveCount(0)
  await battery.click()
  await app.goTo('storage-results')
  await expect(page.getByRole('table', { name: 'Installs' }).locator('tbody tr')).toHaveText([
    /^Jan 202750/,
    /^Jul 20377/,
  ])
})

test('a project dropped on the page opens, and another file is turned away', { tag: '@browser-only' }, async ({
  page,
}) => {
  const drop = (name, text) =>
    page.getByRole('main').evaluate(
      (main, [name, text]) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([text], name))
        main.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
      },
      [name, text],
    )
  await drop('prices.csv', '1')
  await expect(page.getByRole('alert')).toContainText('prices.csv is not a project')
  await drop('plant.sunledger', JSON.stringify({ format: 1, name: 'Dropped plant' }))
  await expect(page.getByRole('main')).toContainText('Dropped plant')
})

test('a network starts from a typical layout, follows edits and shows an overload', async ({ app, page }) => {
  await newProject(page)
  const flat = await settled(page)
  await expect(page.locator('[data-page=network]')).toHaveCount(0)
  await app.goTo('storage')
  await page.getByLabel('Model transformers and cables').click()
  await app.goTo('network')
  const diagram = page.getByLabel('One-line diagram of the network')
  await expect(diagram).toContainText(/Main transformer.*132\/33 kV.*lost, 9\d% loading/)
  expect(await settled(page)).not.toBe(flat)

  await page.getByText('Main transformer: grid → substation').click()
  await field(page, 'network.branches.0.to').fill('switchyard')
  await expect(page.getByText('PV collector: switchyard → PV field')).toBeVisible()
  await field(page, 'network.branches.0.ratedKva').fill('60000')
  await expect(diagram).toContainText('overload')
  await page.getByLabel('Curtail to hold these limits').click()
  await expect(diagram).toContainText(/60 MVA.*lost, 100% loading/)
  await app.goTo('network-results')
  await expect(page.getByRole('region', { name: 'Branches' }).first()).toContainText('Battery transformers')
})
