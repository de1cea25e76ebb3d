import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures'
import { liveFigure, nameIn, projectMenu, rename } from './support/editing'
import { appCommand } from './support/shells'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const CSV = `kW\n${Array.from({ length: 8760 }, (_, hour) => (Math.abs((hour % 24) - 12) < 4 ? 6000 : 0)).join('\n')}\n`

test('a project is saved, opened again, and survives bad files', { tag: '@browser' }, async ({
  app,
  page,
  folder,
  projectFile,
}) => {
  await app.open(projectFile({ name: 'First', site: { years: 12 } }))
  const npv = await liveFigure(page, 'npv')
  await rename(app, 'Edited')

  await test.step('a damaged or newer file changes nothing', async () => {
    const bad = join(folder, 'bad.sunledger')
    for (const [text, message] of [
      ['{"format": 1,\n"name": "a"\n"notes": ""}', /line 3, column 1: a comma is missing/],
      ['{"format": 1, "site": {"timeZone": "Mars/Olympus"}}', /site\.timeZone/],
      ['{"format": 2}', /format 2, from a newer Sunledger/],
    ]) {
      writeFileSync(bad, text)
      await app.choose(bad)
      await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible()
      await expect(projectMenu(page)).toContainText('Edited')
      expect(readFileSync(bad, 'utf8')).toBe(text)
    }
  })

  await test.step('unsaved work is asked about', async () => {
    await app.choose(projectFile({ name: 'Second' }, 'second'))
    await button(page, 'Cancel').click()
    await expect(projectMenu(page)).toContainText('Edited')
  })

  const saved = await app.saved(() => page.keyboard.press('ControlOrMeta+Shift+s'))
  await expect.poll(app.title).not.toContain('•')
  await app.choose(join(folder, 'second.sunledger'))
  await expect(projectMenu(page)).toHaveText('Second')
  await app.choose(saved)
  await expect(projectMenu(page)).toHaveText('Edited')
  expect(await liveFigure(page, 'npv')).toBe(npv)

  await test.step('a moved series file is located', async () => {
    writeFileSync(join(folder, 'moved.csv'), CSV)
    await app.choose(projectFile({ pv: { source: { kind: 'profile', series: { file: 'pv.csv', unit: 'kW' } } } }))
    await expect(page.getByRole('dialog')).toContainText('pv.csv')
    await page.getByRole('dialog').locator('input[type=file]').setInputFiles(join(folder, 'moved.csv'))
    await expect(page.getByRole('dialog')).toBeHidden()
    await liveFigure(page, 'npv')
    const mended = await app.saved(() => page.keyboard.press('ControlOrMeta+Shift+s'))
    expect(JSON.parse(readFileSync(mended, 'utf8')).pv.source.series.values[12]).toBe(6000)
  })
})

test('a failed save keeps the work, and closing asks first', async ({ launch, folder, projectFile }) => {
  mkdirSync(join(folder, 'drive'))
  const path = projectFile({ name: 'First' }, 'drive/plant')
  const app = await launch({ args: [path], size: [1100, 650] })
  await rename(app, 'Mine')
  expect(await app.title()).toBe('• plant – Sunledger')

  renameSync(join(folder, 'drive'), join(folder, 'unplugged'))
  await app.queue('answers', 'Save')
  await app.inWindow((window) => window.close())
  await expect(app.page.getByRole('alert').filter({ hasText: 'folder does not exist' })).toBeVisible()
  renameSync(join(folder, 'unplugged'), join(folder, 'drive'))

  projectFile({ name: 'Theirs' }, 'drive/plant')
  await app.queue('answers', 'Cancel')
  await app.menu('save')
  await expect
    .poll(app.asked)
    .toEqual([expect.stringContaining('Save the changes'), expect.stringContaining('Another program')])
  expect([nameIn(path), await app.title()]).toEqual(['Theirs', '• plant – Sunledger'])

  const bounds = await app.inWindow((window) => window.getBounds())
  await app.queue('answers', 'Save', 'Overwrite')
  await app.closeWindow()
  expect(nameIn(path)).toBe('Mine')

  const next = await launch({ size: null })
  expect(await next.inWindow((window) => window.getBounds())).toEqual(bounds)
  await next.page.getByLabel('Recent projects').getByRole('button', { name: /plant/ }).click()
  await expect(projectMenu(next.page)).toHaveText('Mine')
})

test('one window takes the projects of a second launch and of a drop, and shows progress', async ({
  app,
  page,
  display,
  folder,
  projectFile,
}) => {
  const [command, ...args] = appCommand()
  const env = { ...process.env, ...display, SUNLEDGER_USER_DATA: join(folder, 'user-data') }
  projectFile({ name: 'Clicked' }, 'double click')
  const second = spawn(command, [...args, 'double click.sunledger'], {
    env,
    cwd: folder,
    stdio: 'ignore',
    timeout: 60_000,
  })
  expect(await once(second, 'exit')).toEqual([0, null])
  await expect(projectMenu(page)).toHaveText('Clicked')

  const input = await page.context().newCDPSession(page)
  const data = { items: [], files: [projectFile({ name: 'Dropped' }, 'dropped')], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await input.send('Input.dispatchDragEvent', { type, x: 80, y: 680, data })
  await expect.poll(app.title).toBe('dropped – Sunledger')

  await app.inWindow((window) => {
    window.setProgressBar = (fraction) => Object.assign(window, { fraction })
  })
  const taskbar = () => app.inWindow((window) => window.fraction ?? -2)
  const request = JSON.stringify({ project: { format: 1, study: { trials: 100_000 } }, parts: ['monteCarlo'] })
  await page.evaluate((request) => void window.sunledger.invoke(-1, 'study', request), request)
  await expect.poll(taskbar).toBeGreaterThanOrEqual(0)
  await page.evaluate(() => window.sunledger.cancel(-1))
  await expect.poll(taskbar).toBe(-1)
})
