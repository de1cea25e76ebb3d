import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from './fixtures'

test('the page is confined', async ({ app, page, pvgis, folder, projectFile }) => {
  const invoke = (name, input) =>
    page.evaluate(
      async ([name, json]) => JSON.parse(await window.sunledger.invoke(-1, name, json)),
      [name, JSON.stringify(input)],
    )

  await test.step('it has no Node, and nothing but the bridge', async () => {
    const preferences = await app.inWindow(({ webContents }) => webContents.getLastWebPreferences())
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.sunledger)])).toEqual([
      'undefined',
      'undefined',
      ['invoke', 'cancel', 'onProgress', 'onCommand'],
    ])
  })

  await test.step('its messages are checked, and it reaches no file by name', async () => {
    const path = projectFile({ name: 'Private' })
    const refused = { ok: false, failure: { kind: 'input' } }
    expect(await invoke('examples', {})).toMatchObject({ ok: true })
    expect(await invoke('constructor', {})).toMatchObject(refused)
    expect(await invoke('simulate', { project: { format: 1, site: { years: -1 } } })).toMatchObject(refused)
    expect(await invoke('openProject', { path })).toMatchObject(refused)
    expect(await invoke('saveExport', { name: 'run.bat', base64: '' })).toMatchObject({ ok: false })
    const save = { project: { format: 1 }, file: { path, stamp: '' }, ask: false }
    expect(await invoke('saveProject', save)).toEqual({ ok: true, value: null })
    expect(readFileSync(path, 'utf8')).toContain('Private')
    await expect(page.evaluate(() => window.sunledger.invoke('1', {}, 2))).rejects.toThrow()
  })

  await test.step('a printed page runs no script and loads nothing', async () => {
    const html = `<p>Text</p><script>fetch('${pvgis.url}/script')</script><img src="${pvgis.url}/pdf">`
    await app.queue('saveAs', join(folder, 'page.pdf'))
    expect(await invoke('savePdf', { name: 'page.pdf', html })).toMatchObject({ ok: true })
    expect(readFileSync(join(folder, 'page.pdf'), 'latin1')).toMatch(/^%PDF.*%%EOF/s)
  })

  await test.step('it runs no injected script, contacts no host, opens no window and stays where it is', async () => {
    const outcome = await page.evaluate(async (url) => {
      document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
      const image = Object.assign(new Image(), { src: `${url}/image` })
      const loads = await Promise.allSettled([fetch(`${url}/fetch`, { mode: 'no-cors' }), image.decode()])
      return { ran: 'ran' in window, loads: loads.map(({ status }) => status), opened: window.open(`${url}/window`) }
    }, pvgis.url)
    expect(outcome).toEqual({ ran: false, loads: ['rejected', 'rejected'], opened: null })
    expect(app.errors.splice(0).length).toBeGreaterThan(0)
    const stopped = await app.inWindow(({ webContents }, url) => {
      const seen = new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      )
      webContents.executeJavaScript(`location.href = '${url}/away'`)
      return seen
    }, pvgis.url)
    expect([stopped, pvgis.requests]).toEqual([true, []])
  })

  await test.step('no other page is answered', async () => {
    const answer = await app.inMain(async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL('data:text/html,')
      return other.webContents.executeJavaScript("sunledger.invoke(1, 'examples', '{}').catch(String)")
    }, resolve('out/preload/preload.js'))
    expect(answer).toContain('Only the window of the app')
  })
})
