/** Reading and writing files, with faults worded for the user. */
import { randomBytes } from 'node:crypto'
import { closeSync, existsSync, openSync, readSync, realpathSync } from 'node:fs'
import { access, constants, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { MAX_FILE_MB } from '@shared/api/files'
import { InputError } from '@shared/errors'
import type { Bytes } from '@shared/files/bytes'
import { windowsPathFault } from '@shared/files/windows-names'

const MOVED = 'It is not there. It may have been moved, renamed or deleted.'
const NO_READING = 'You have no permission to read it.'
const READ_FAULTS: Record<string, string> = {
  ENOENT: MOVED,
  ENOTDIR: MOVED,
  EACCES: NO_READING,
  EPERM: NO_READING,
  EBUSY: 'Another program has locked it. Close it there and try again.',
}

const FULL = 'The disk is full. Free some space, or save to another drive.'
const READ_ONLY = 'The file or its folder is read-only. Save to another folder.'
const NO_FOLDER = 'Its folder does not exist. Choose another folder.'
const LOCKED = 'It is open in another program, such as Excel, a virus scanner or a sync client'
const WRITE_FAULTS: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'The drive takes no file of this size. Save to another drive.',
  EACCES: READ_ONLY,
  EROFS: READ_ONLY,
  // Windows reports a lock and a missing permission alike.
  EPERM: `${LOCKED}, or it is read-only. Close it there, or choose another name.`,
  EBUSY: `${LOCKED}. Close it there, or choose another name.`,
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EISDIR: 'A folder has that name. Choose another name.',
  ENAMETOOLONG: 'The name is too long. Choose a shorter one.',
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''
const reason = (error: unknown, faults: Record<string, string>): string =>
  faults[codeOf(error)] ?? (error as Error).message

const unreadable = (path: string, error: unknown): InputError =>
  new InputError(`Cannot read ${path}. ${reason(error, READ_FAULTS)}`)

async function checkedSize(path: string): Promise<number> {
  const info = await stat(path)
  // A device or a pipe might never end.
  if (!info.isFile()) throw new Error('It is a folder or a device. Choose a file.')
  if (info.size > MAX_FILE_MB * 2 ** 20) throw new Error(`It is larger than the limit of ${MAX_FILE_MB} MB.`)
  return info.size
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    await checkedSize(path)
    return await readFile(path)
  } catch (error) {
    throw unreadable(path, error)
  }
}

/** A file that is read a part at a time, as it is needed, so that a large one is never in memory. */
export async function bytesOnDisk(path: string): Promise<Bytes> {
  const length = await checkedSize(path).catch((error) => Promise.reject(unreadable(path, error)))
  const subarray = (from: number, to: number): Uint8Array => {
    let file: number | undefined
    try {
      file = openSync(path, 'r')
      const part = Buffer.allocUnsafe(to - from)
      for (let read = 0; read < part.length; ) {
        const count = readSync(file, part, read, part.length - read, from + read)
        if (count === 0) throw new Error('It changed while it was being read. Try again.')
        read += count
      }
      return part
    } catch (error) {
      throw unreadable(path, error)
    } finally {
      if (file !== undefined) closeSync(file)
    }
  }
  return { length, subarray }
}

/** How long a virus scanner or a sync client may hold a file. */
const LOCK_WAIT_MS = 15_000
/** Excel holds a workbook until the user closes it, and marks it with a file named `~$…`. */
const EXCEL_WAIT_MS = 1000

async function renameWhenFree(from: string, to: string): Promise<void> {
  const locks = ['EPERM', 'EBUSY', ...(process.platform === 'win32' ? ['EACCES'] : [])]
  const patience = existsSync(join(dirname(to), `~$${basename(to)}`)) ? EXCEL_WAIT_MS : LOCK_WAIT_MS
  for (let waited = 0, pause = 25; ; waited += pause, pause = Math.min(2 * pause, 500)) {
    try {
      return await rename(from, to)
    } catch (error) {
      if (waited >= patience || !locks.includes(codeOf(error))) throw error
    }
    await sleep(pause)
  }
}

/** The system's own call fails on some virtual and network drives of Windows. Node's reads the links one by one. */
const behindLinks = (path: string): Promise<string> =>
  realpath(path)
    .catch(() => realpathSync(path))
    .catch(() => path)

type Content = string | Uint8Array | AsyncIterable<Uint8Array>

/** Not write-file-atomic: it ignores a short write, and so on a full disk puts half a file in place of a whole one. */
async function replaceFile(path: string, content: Content): Promise<void> {
  const old = await stat(path).catch(() => null)
  if (old && !old.isFile()) return writeFile(path, content)
  // Windows would take `a:b` for a hidden stream of the file `a`, and make a `con.csv` that Explorer cannot delete.
  const badName = !old && process.platform === 'win32' && windowsPathFault(path)
  if (badName) throw new Error(`${badName} Choose another name.`)
  const target = old ? await behindLinks(path) : path
  // A rename would replace a read-only file.
  if (old) await access(target, constants.W_OK)
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomBytes(4).toString('hex')}.tmp`)
  const file = await open(temporary, 'wx')
  try {
    try {
      // Some drives have no modes.
      if (old) await file.chmod(old.mode).catch(() => {})
      const parts = typeof content === 'string' || content instanceof Uint8Array ? [content] : content
      for await (const part of parts) await file.writeFile(part)
      await file.sync()
    } finally {
      await file.close()
    }
    await renameWhenFree(temporary, target)
  } catch (error) {
    // What holds the target may hold this too, and the first fault is the one to tell.
    await rm(temporary, { force: true, maxRetries: 3 }).catch(() => {})
    throw error
  }
}

/** Writes any file whole or not at all. */
export async function saveFile(path: string, content: Content): Promise<void> {
  try {
    await replaceFile(path, content)
  } catch (error) {
    // A Windows drive keeps its rules under any system, and refuses a name with one of these codes.
    const isRefused = ['ENOENT', 'EINVAL'].includes(codeOf(error)) && existsSync(dirname(path))
    const badName = isRefused && windowsPathFault(basename(path))
    throw new InputError(
      `Cannot save ${path}. ${badName ? `${badName} Choose another name.` : reason(error, WRITE_FAULTS)}`,
    )
  }
}
