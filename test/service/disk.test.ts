import { spawnSync } from 'node:child_process'
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import * as fs from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { readBytes, saveFile } from '@main/service/disk'
import { InputError } from '@shared/errors'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { pretendPlatform } from '../support/platform'
import { temporaryFolder } from '../support/temporary-folder'

vi.mock('node:fs/promises', { spy: true })
vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn(async () => {}) }))
afterEach(() => vi.resetAllMocks())

const waitedMs = () => vi.mocked(sleep).mock.calls.reduce((total, [ms]) => total + ms, 0)

const onWindows = process.platform === 'win32'
const fault = (code) => Object.assign(new Error(code), { code })

function oldFile() {
  const folder = temporaryFolder()
  const path = join(folder, 'report.xlsx')
  writeFileSync(path, 'old')
  return { folder, path }
}

function expectUntouched({ folder, path }) {
  expect(readFileSync(path, 'utf8')).toBe('old')
  expect(readdirSync(folder)).toEqual(['report.xlsx'])
}

async function expectRefusal(work, message) {
  await expect(work).rejects.toThrow(InputError)
  await expect(work).rejects.toThrow(message)
}

describe('saveFile', () => {
  it.skipIf(onWindows).each(['works', 'fails'])(
    'replaces the file behind a link, and keeps its mode, where realpath %s',
    async (how) => {
      if (how === 'fails') vi.mocked(fs.realpath).mockRejectedValue(fault('EISDIR'))
      const { folder, path } = oldFile()
      chmodSync(path, 0o600)
      symlinkSync(path, join(folder, 'link'))
      await saveFile(join(folder, 'link'), 'new')
      expect(readFileSync(path, 'utf8')).toBe('new')
      expect(statSync(path).mode & 0o777).toBe(0o600)
      expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true)
      expect(readdirSync(folder).sort()).toEqual(['link', 'report.xlsx'])
    },
  )

  it.skipIf(onWindows)('keeps the old file when the system takes only part of the new one', () => {
    const old = oldFile()
    const script = `require(${JSON.stringify(resolve('src-main/service/disk.ts'))})
      .saveFile(${JSON.stringify(old.path)}, 'x'.repeat(8e6)).catch((error) => console.log(error.message))`
    const limited = ['-c', 'ulimit -f 2000; exec "$@"', 'sh', process.execPath, '-r', 'tsx/cjs', '-e', script]
    expect(spawnSync('sh', limited, { encoding: 'utf8' }).stdout).toContain('takes no file of this size')
    expectUntouched(old)
  })

  it('says that the disk is full', async () => {
    const old = oldFile()
    const { open } = await vi.importActual('node:fs/promises')
    vi.mocked(fs.open).mockImplementationOnce(async (...args) =>
      Object.assign(await open(...args), { writeFile: () => Promise.reject(fault('ENOSPC')) }),
    )
    await expectRefusal(saveFile(old.path, 'new'), /report\.xlsx\. The disk is full/)
    expectUntouched(old)
  })

  // Permissions do not bind root, and only Windows locks files, so these faults are injected.
  it.each([
    ['a read-only folder', fs.open, 'EACCES', /read-only/],
    ['a read-only drive', fs.open, 'EROFS', /read-only/],
    ['a read-only file', fs.access, 'EACCES', /read-only/],
    ['a workbook open in Excel', fs.rename, 'EBUSY', /open in another program, such as Excel/],
    ['a locked file on Windows', fs.rename, 'EPERM', /open in another program, such as Excel/],
  ])('names %s and keeps the old file', async (_case, call, code, message) => {
    const old = oldFile()
    vi.mocked(call).mockRejectedValue(fault(code))
    await expectRefusal(saveFile(old.path, 'new'), message)
    expectUntouched(old)
  })

  it.each(['EPERM', 'EBUSY', 'EACCES'])('waits out a virus scanner that gives %s for 10 s', async (code) => {
    const { path } = oldFile()
    pretendPlatform('win32')
    const { rename } = await vi.importActual('node:fs/promises')
    vi.mocked(fs.rename).mockImplementation((...args) =>
      waitedMs() < 10_000 ? Promise.reject(fault(code)) : rename(...args),
    )
    await saveFile(path, 'new')
    expect(readFileSync(path, 'utf8')).toBe('new')
    expect(waitedMs()).toBeLessThan(11_000)
  })

  it('does not wait for a workbook that Excel has marked as open, and tells of the lock though it cannot tidy up', async () => {
    const { folder, path } = oldFile()
    writeFileSync(join(folder, '~$report.xlsx'), '')
    vi.mocked(fs.rename).mockRejectedValue(fault('EBUSY'))
    vi.mocked(fs.rm).mockRejectedValue(fault('EACCES'))
    await expectRefusal(saveFile(path, 'new'), /such as Excel/)
    expect(waitedMs()).toBeLessThan(2000)
  })

  it.each([
    ['what if?.xlsx', /Windows allows no \? in a name/],
    ['case 2:1.xlsx', /no : in a name/],
    ['a|b/report.xlsx', /no \| in a name/],
    ['tab\t.csv', /no control character/],
    ['Con.v2.xlsx', /keeps the name Con for a device/],
    ['report.', /no dot or space at the end/],
  ])('on Windows, says what is wrong with the name %j, and writes nothing', async (name, message) => {
    const folder = temporaryFolder()
    pretendPlatform('win32')
    await expectRefusal(saveFile(join(folder, name), ''), message)
    expect(readdirSync(folder)).toEqual([])
  })

  it('on Windows, takes names that only resemble those', async () => {
    const folder = temporaryFolder()
    pretendPlatform('win32')
    for (const name of ['contract.xlsx', 'com10.csv', 'דוח 1.2.csv']) await saveFile(`${folder}/./${name}`, '')
    expect(readdirSync(folder)).toHaveLength(3)
  })

  it.each(['ENOENT', 'EINVAL'])(
    'names the sign that a Windows drive refuses with %s under any system',
    async (code) => {
      vi.mocked(fs.open).mockRejectedValue(fault(code))
      await expectRefusal(saveFile(join(temporaryFolder(), 'a*b.csv'), ''), /no \* in a name/)
    },
  )

  it('names a missing folder, and a folder in place of the file', async () => {
    const folder = temporaryFolder()
    await expectRefusal(saveFile(join(folder, 'gone', 'a.xlsx'), ''), /folder does not exist/)
    await expectRefusal(saveFile(folder, ''), /A folder has that name/)
  })
})

describe('readBytes', () => {
  it('names a missing file and a folder', async () => {
    const folder = temporaryFolder()
    await expectRefusal(readBytes(join(folder, 'pv.csv')), /pv\.csv.*moved/)
    await expectRefusal(readBytes(folder), /folder/)
  })

  it('refuses a file over the limit without reading it', async () => {
    const { path } = oldFile()
    truncateSync(path, 200 * 2 ** 20 + 1)
    await expectRefusal(readBytes(path), /200 MB/)
    expect(fs.readFile).not.toHaveBeenCalled()
  })
})
