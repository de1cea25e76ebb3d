import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'

export async function seriousViolations(page, colorScheme, within) {
  // Electron cannot open the blank page in which axe otherwise gathers its results.
  const axe = new AxeBuilder({ page })
    .setLegacyMode()
    .include(within)
    .options({ resultTypes: ['violations'] })
  // The themes differ in nothing but their colours.
  const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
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
