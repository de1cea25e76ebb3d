import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'

export const nameIn = (path) => JSON.parse(readFileSync(path, 'utf8')).name

export async function rename(app, name) {
  await app.goTo('review')
  await app.page.locator('[data-path="name"]').fill(name)
  await expect.poll(app.title).toMatch(/^• /)
}

export const projectMenu = (page) => page.locator('.project-menu')

/** Waits for the figures of the project as it now is, and returns one as it is shown. */
export async function liveFigure(page, name) {
  await expect(page.getByLabel('Live figures')).toHaveAttribute('aria-busy', 'false')
  const figure = page.locator(`[data-figure=${name}] strong`)
  await expect(figure).toHaveText(/\d/)
  return figure.textContent()
}

export function paste(target, text) {
  return target.evaluate((element, text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  }, text)
}

/** A new project with a short life, for a test that does not look at later years. */
export async function newProject(page, years = 3) {
  await page.getByRole('button', { name: 'New project' }).click()
  await page.locator('[data-path="site.years"]').fill(String(years))
}
