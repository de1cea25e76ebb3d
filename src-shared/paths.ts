import type { Path } from './errors'

/** `storage.plan.0.blocks` or `storage.plan[0].blocks` as keys. */
export function toPath(path: string | Path): Path {
  if (typeof path !== 'string') return path
  return path === ''
    ? []
    : path
        .replace(/\[(\d+)\]/g, '.$1')
        .split('.')
        .map((key) => (/^\d+$/.test(key) ? Number(key) : key))
}

/** A path as a reader of JSON expects it: `storage.plan[0].blocks`. */
export function pathText(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('')
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function child(parent: unknown, key: string | number): unknown {
  const holds = typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
  return holds ? (parent as Record<string, unknown>)[key] : undefined
}

export function valueAt(root: unknown, path: string | Path): unknown {
  return toPath(path).reduce<unknown>(child, root)
}

/** A copy with one value replaced. What is off the path is shared, so large series are not copied. */
export function withValueAt<T>(root: T, path: string | Path, value: unknown): T {
  const [key, ...rest] = toPath(path)
  if (key === undefined) return value as T
  const next = withValueAt(child(root, key), rest, value)
  if (Array.isArray(root)) return root.map((item, i) => (i === key ? next : item)) as T
  return { ...root, [key]: next }
}
