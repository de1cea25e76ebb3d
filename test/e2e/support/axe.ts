import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'

const SERIOUS = ['serious', 'critical']

/** In the page. A rule's findings have the rule's impact, so milder rules need not run. */
async function runAxe([within, options, serious]) {
  const mild = window.axe._audit.rules.filter(({ impact }) => impact && !serious.includes(impact))
  const rules = Object.fromEntries(mild.map(({ id }) => [id, { enabled: false }]))
  return (await window.axe.run(within, { ...options, rules })).violations
}

export async function seriousViolations(page, colorScheme, within) {
  // Once a page: loaded anew for each check, axe spends most of its time being compiled.
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(`${readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8')}; null`)
  }
  // The themes differ in nothing but their colours.
  const options = { resultTypes: ['violations'], ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }) }
  const violations = await page.evaluate(runAxe, [within, options, SERIOUS])
  return violations
    .filter(({ impact }) => SERIOUS.includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    )
}

export async function checkBothThemes(page, place, within = 'html') {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme)
    expect.soft(await seriousViolations(page, colorScheme, within), `${place}, ${colorScheme}`).toEqual([])
  }
}
