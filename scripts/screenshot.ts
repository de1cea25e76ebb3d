/** Builds the app if need be, and takes screenshots of its pages in the real window. See `--help`. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { program } from 'commander'
import { startElectron } from '../test/e2e/support/shells'
import buildIfStale from './build-if-stale'
import { startDisplay } from './runtimes'

program
  .argument('[shots...]', 'each a page id and then steps, such as "optimizer > Optimize > wait Apply > Years=10"')
  .option('--project <file>', 'a project file, or "new" (default: stay on the first screen)')
  .option('--size <sizes>', 'one or more, with commas', '1280x720')
  .option('--theme <themes>', 'light, dark, or both with a comma', 'light')
  .option('--out <folder>', 'where the images go', join(tmpdir(), 'sunledger-screenshots'))
  .parse()

async function enter(field: Locator, value: string): Promise<void> {
  if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption({ label: value })
  else await field.fill(value)
}

/** A step is a page id, `wait <text>`, `<label>=<value>`, `file <path>`, or the name of something to click. */
async function perform(page: Page, step: string): Promise<void> {
  const link = page.locator(`nav [data-page=${JSON.stringify(step)}]`)
  const [, label, value] = step.match(/^(.+)=(.*)$/) ?? []
  if (step.startsWith('wait ')) await page.getByText(step.slice(5)).first().waitFor({ timeout: 120_000 })
  else if (step.startsWith('file ')) await page.locator('input[type=file]').first().setInputFiles(step.slice(5))
  else if (label) await enter(page.getByLabel(label).first(), value)
  else if ((await link.count()) > 0) await link.click()
  else {
    const named = page.getByText(step, { exact: true }).or(page.getByLabel(step, { exact: true }))
    await named.filter({ visible: true }).last().click()
  }
}

/** Waits until the page has stopped changing. */
async function settle(page: Page): Promise<void> {
  let last = ''
  for (let calm = 0, tries = 0; calm < 3 && tries < 100; tries++) {
    await page.waitForTimeout(300)
    const now = await page.content()
    calm = now === last && !now.includes('aria-busy="true"') ? calm + 1 : 0
    last = now
  }
}

async function main(): Promise<void> {
  const { project, size, theme, out } = program.opts()
  buildIfStale()
  mkdirSync(out, { recursive: true })
  const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
  const display = await startDisplay()
  const app = await startElectron({ folder, env: { SUNLEDGER_PVGIS_URL: 'http://127.0.0.1:9', ...display.env } })
  try {
    if (project) {
      await (project === 'new' ? app.menu('new') : app.choose(project))
      await app.page.locator('nav [data-page], [role=alert]').first().waitFor()
    }
    for (const shot of program.args.length > 0 ? program.args : ['']) {
      for (const step of shot.split('>').filter(Boolean)) await perform(app.page, step.trim())
      for (const pixels of size.split(',')) {
        await app.inWindow((window, [w, h]) => window.setContentSize(w, h), pixels.split('x').map(Number))
        for (const colorScheme of theme.split(',')) {
          await app.page.emulateMedia({ colorScheme })
          await settle(app.page)
          const path = join(out, `${shot.replace(/\W+/g, '-').slice(0, 60) || 'window'}-${pixels}-${colorScheme}.png`)
          await app.page.screenshot({ path })
          console.log(path)
        }
      }
    }
  } catch (error) {
    await app.page.screenshot({ path: join(out, 'failed.png') })
    console.error(`${error}\nSee ${join(out, 'failed.png')}`)
    process.exitCode = 1
  } finally {
    for (const error of app.errors) console.error(`Error in the page: ${error}`)
    await app.stop()
    display.stop()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

main()
