/** What differs on Windows and macOS, against a stand-in for Electron and electron-builder's own schema. */
import { readFileSync } from 'node:fs'
import { validateConfiguration } from 'app-builder-lib/out/util/config/config'
import { app, Menu } from 'electron'
import { afterEach, expect, test, vi } from 'vitest'
import { pretendPlatform } from '../support/platform'

vi.mock('electron', () => ({
  app: { setAppUserModelId: vi.fn(), requestSingleInstanceLock: () => false, quit() {} },
  Menu: { buildFromTemplate: (items) => items, setApplicationMenu: vi.fn(), sendActionToFirstResponder: vi.fn() },
}))
vi.mock('@main/desktop/workspace', () => ({}))
vi.mock('@main/desktop/window', () => ({}))
vi.mock('@main/desktop/security', () => ({}))
vi.mock('@main/desktop/settings', () => ({}))
vi.mock('@main/jobs/pool', () => ({}))

afterEach(() => {
  vi.resetModules()
  vi.unstubAllEnvs()
})

const builderConfig = async () => (await import('../../electron-builder')).default

test("on macOS, the menu's Undo goes to the page, but to a dialog of the system while that has the keys", async () => {
  pretendPlatform('darwin')
  const send = vi.fn()
  const { setMenu } = await import('@main/desktop/menu')
  setMenu({ hasProject: false, recent: [], send })
  const items = vi.mocked(Menu.setApplicationMenu).mock.lastCall[0].flatMap(({ submenu }) => submenu ?? [])
  for (const name of ['undo', 'redo']) {
    const item = items.find(({ id }) => id === name)
    expect(item.enabled).toBe(true)
    item.click(item, undefined)
    item.click(item, {})
  }
  expect(vi.mocked(Menu.sendActionToFirstResponder).mock.calls).toEqual([['undo:'], ['redo:']])
  expect(send.mock.calls).toEqual([[{ name: 'undo' }], [{ name: 'redo' }]])
})

test("on Windows, the app takes the name that the installer's shortcuts have", async () => {
  const { appId } = await builderConfig()
  pretendPlatform('win32')
  await import('@main/desktop/main')
  expect(vi.mocked(app.setAppUserModelId).mock.calls).toEqual([[appId]])
})

const SIGNING = {
  AZURE_SIGNING_PUBLISHER: 'Example Ltd',
  AZURE_SIGNING_ENDPOINT: 'https://signing.example',
  AZURE_SIGNING_ACCOUNT: 'account',
  AZURE_SIGNING_PROFILE: 'profile',
}

test('cloud signing takes the settings that the release passes, as electron-builder asks for them', async () => {
  const workflow = readFileSync('.github/workflows/release.yml', 'utf8')
  for (const [name, value] of Object.entries(SIGNING)) {
    expect(workflow).toMatch(new RegExp(` ${name}: .*vars\\.${name} `))
    vi.stubEnv(name, value)
  }
  const config = await builderConfig()
  await validateConfiguration(structuredClone(config), { isEnabled: false })
  expect(config.win.forceCodeSigning).toBe(true)
  expect(config.win.azureSignOptions).toEqual({
    publisherName: 'Example Ltd',
    endpoint: 'https://signing.example',
    codeSigningAccountName: 'account',
    certificateProfileName: 'profile',
  })
})

test('without those settings a build is unsigned, and with only some it stops', async () => {
  for (const name of Object.keys(SIGNING)) vi.stubEnv(name, '')
  expect((await builderConfig()).win).toEqual({ target: 'nsis' })
  vi.resetModules()
  vi.stubEnv('AZURE_SIGNING_ACCOUNT', 'account')
  await expect(builderConfig()).rejects.toThrow(
    /also set AZURE_SIGNING_PUBLISHER, AZURE_SIGNING_ENDPOINT, AZURE_SIGNING_PROFILE/,
  )
})

test('the systems that the docs and the DMG ask for are those of the Electron that ships', async () => {
  const MACOS = { Ventura: 13, Sonoma: 14, Sequoia: 15 }
  const theirs = readFileSync('node_modules/electron/README.md', 'utf8')
  const macos = MACOS[/macOS \((\w+) and up\)/.exec(theirs)[1]]
  const [, windows] = /Windows \(Windows (\d+) and up\)/.exec(theirs)
  expect((await builderConfig()).mac.minimumSystemVersion).toBe(`${macos}.0`)
  for (const page of ['README.md', 'docs/install.md']) {
    expect(readFileSync(page, 'utf8')).toContain(`macOS ${macos}`)
    expect(readFileSync(page, 'utf8')).toContain(`Windows ${windows}`)
  }
})
