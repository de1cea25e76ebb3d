import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures'
import { nameIn, projectMenu, rename } from './support/editing'

/** The next file that is written stops halfway, for ever. */
function stallNextWrite() {
  const fs = process.getBuiltinModule?.('fs/promises') ?? process.mainModule.require('fs/promises')
  const { open } = fs
  fs.open = async (...args) => {
    const file = await open(...args)
    file.writeFile = async (content) => {
      await file.write(content.slice(0, content.length / 2))
      globalThis.stalled = args[0]
      await new Promise(() => {})
    }
    return file
  }
}

async function restore({ page }, name) {
  await expect(page.getByRole('dialog')).toContainText(name)
  await page.getByRole('button', { name: 'Restore' }).click()
  await expect(projectMenu(page)).toHaveText(`${name}Not saved`)
}

test('work survives a kill while editing and a kill while saving', async ({ launch, folder, projectFile }) => {
  const path = projectFile({ name: 'On disk' }, 'plant')
  const original = readFileSync(path, 'utf8')
  const recovery = join(folder, 'user-data', 'recovery.json')
  const draftName = () => existsSync(recovery) && JSON.parse(JSON.parse(readFileSync(recovery, 'utf8')).text).name

  const editing = await launch({ args: [path] })
  await rename(editing, 'Edited')
  await expect.poll(draftName).toBe('Edited')
  await editing.stop()

  const saving = await launch()
  await restore(saving, 'Edited')
  await rename(saving, 'Edited again')
  await expect.poll(draftName).toBe('Edited again')
  await saving.inMain(stallNextWrite)
  await saving.menu('save')
  await expect.poll(() => saving.inMain(() => globalThis.stalled)).toContain('plant.sunledger')
  await saving.stop()
  expect(readFileSync(path, 'utf8')).toBe(original)

  const last = await launch()
  await restore(last, 'Edited again')
  await last.page.keyboard.press('ControlOrMeta+s')
  await expect.poll(() => [nameIn(path), draftName()]).toEqual(['Edited again', false])
  expect(await last.asked()).toEqual([])

  await test.step('work that is given up is not offered again', async () => {
    await rename(last, 'Given up')
    await expect.poll(draftName).toBe('Given up')
    await last.queue('answers', "Don't save")
    await last.closeWindow()
    expect([nameIn(path), draftName()]).toEqual(['Edited again', false])
  })
})

test('a page that crashes comes back with the work', async ({ launch, folder, projectFile }) => {
  const app = await launch({ args: [projectFile({})] })
  await rename(app, 'Edited')
  await expect.poll(() => existsSync(join(folder, 'user-data', 'recovery.json'))).toBe(true)
  // Playwright loses a page that has crashed, so the new one is read through the main process.
  await app.inWindow(({ webContents }) => {
    const loaded = new Promise((resolve) => webContents.once('did-finish-load', () => resolve()))
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    return loaded
  })
  const text = () => app.inWindow(({ webContents }) => webContents.executeJavaScript('document.body.innerText'))
  await expect.poll(text).toMatch(/Restore unsaved work\?.*Edited/s)
})

test('a reloaded tab offers the work', { tag: '@browser-only' }, async ({ app, page, projectFile }) => {
  await app.open(projectFile({}))
  await rename(app, 'Edited')
  await expect.poll(() => page.evaluate(() => sessionStorage.length)).toBe(1)
  const prompts = []
  page.on('dialog', (dialog) => prompts.push(dialog.type()) && dialog.accept())
  await page.reload()
  expect(prompts).toEqual(['beforeunload'])
  await restore(app, 'Edited')

  await test.step('and saves it with the server gone', async () => {
    await rename(app, 'Online')
    await app.server.stop()
    await rename(app, 'Offline')
    await expect(page.getByText('no longer running').first()).toBeVisible()
    expect(nameIn(await app.saved(() => page.keyboard.press('ControlOrMeta+s')))).toBe('Offline')
  })
})
