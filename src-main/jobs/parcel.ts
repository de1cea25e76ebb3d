/** A value that many tasks need. Sent as it is, a project with a few years of prices takes longer than a short task. */
import { deserialize, serialize } from 'node:v8'

export interface Parcel<_Contents> {
  id: number
  /** In shared memory, which is not copied. */
  bytes: Uint8Array
}

let lastId = 0

export function packed<T>(contents: T): Parcel<T> {
  const own = serialize(contents)
  const bytes = new Uint8Array(new SharedArrayBuffer(own.length))
  bytes.set(own)
  return { id: ++lastId, bytes }
}

let opened: { id: number; contents: unknown } | undefined

/** The same object for as long as the same parcel comes, so it must not be changed. */
export function unpacked<T>({ id, bytes }: Parcel<T>): T {
  if (opened?.id !== id) opened = { id, contents: deserialize(bytes) }
  return opened.contents as T
}
