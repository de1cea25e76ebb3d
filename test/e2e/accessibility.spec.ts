import { expect, test } from './fixtures'
import { checkBothThemes, seriousViolations } from './support/axe'
import { newProject } from './support/editing'

async function checkPages({ page, goTo }, ids) {
  for (const id of ids) {
    await goTo(id)
    await expect(page.locator('main h2').first()).toBeVisible()
    await expect(page.locator('[data-stale], .mantine-Skeleton-root')).toHaveCount(0)
    const folded = page.locator('main details:not([open]) > summary')
    while ((await folded.count()) > 0) await folded.first().click()
    await page.mouse.move(0, 0)
    await expect(page.getByRole('tooltip')).toHaveCount(0)
    await checkBothThemes(page, id)
  }
}

test.setTimeout(600_000)

test('axe finds nothing serious on the first screen, or on any page of a plant', async ({ app, page }) => {
  await expect(page.locator('.example').first()).toBeVisible()
  await checkBothThemes(page, 'first screen')
  await page.getByRole('button', { name: 'New project' }).click()
  await page.locator('nav [data-page]').first().waitFor()
  const ids = await page.locator('nav [data-page]').evaluateAll((links) => links.map((link) => link.dataset.page))
  expect(ids).toEqual(expect.arrayContaining(['site', 'review', 'overview', 'risk']))
  await checkPages(app, ids)
})

test('axe finds nothing serious in menus, dialogs and faults', async ({ app, page, projectFile }) => {
  await newProject(page)
  await app.goTo('revenue')
  await page.locator('[data-path="market.basePrice"]').waitFor()
  await expect(page.locator('[data-stale], .mantine-Skeleton-root')).toHaveCount(0)
  const overlay = page.getByRole('dialog').or(page.getByRole('menu'))
  for (const name of [/^Project menu/, /warning/, /When:/, /^Export/]) {
    await page.getByRole('button', { name }).first().click()
    await expect(overlay).toHaveCSS('opacity', '1')
    await checkBothThemes(page, name.source, '[role=dialog], [role=menu]')
    await page.keyboard.press('Escape')
    await expect(overlay).toHaveCount(0)
  }
  await app.choose(projectFile({ format: 99 }))
  await expect(page.locator('.mantine-Notification-root')).toHaveCSS('opacity', '1')
  await checkBothThemes(page, 'a message', '.mantine-Notification-root')

  await page.locator('[data-path="market.basePrice"]').fill('cheap')
  await page.keyboard.press('Tab')
  // Figures that are out of date are faint on purpose.
  await checkBothThemes(page, 'a fault', '.step-form, .notice, nav')

  await page.locator('.notice').evaluate((notice) => notice.append(document.createElement('button')))
  expect(await seriousViolations(page, 'light', '.notice')).toEqual([expect.stringContaining('button-name')])
})

test('axe finds nothing serious on the pages of a site behind a meter', async ({ app, projectFile }) => {
  const site = { load: {}, market: { kind: 'retail' }, dispatch: { kind: 'self-consumption' }, site: { years: 2 } }
  await app.open(projectFile(site))
  await checkPages(app, ['load', 'operation', 'revenue', 'bill'])
})
