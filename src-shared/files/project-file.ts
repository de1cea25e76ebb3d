/** How projects and exports are written and named. */
import { isRecord } from '@shared/paths'
import type { Project } from '@shared/schema/project'
import { DEVICE_NAME } from './windows-names'

/** A day of hourly values. */
const NUMBERS_PER_LINE = 24

function jsonLines(value: unknown, indent: string): string {
  const inner = `${indent}  `
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined)
    const lines = entries.map(([key, item]) => `${JSON.stringify(key)}: ${jsonLines(item, inner)}`)
    return block('{', lines, '}')
  }
  if (!Array.isArray(value)) return JSON.stringify(value ?? null)
  if (!value.every((item) => typeof item === 'number')) {
    const lines = value.map((item) => jsonLines(item, inner))
    return block('[', lines, ']')
  }
  if (value.length <= NUMBERS_PER_LINE) return JSON.stringify(value).replaceAll(',', ', ')
  const lines = Array.from({ length: Math.ceil(value.length / NUMBERS_PER_LINE) }, (_, line) =>
    JSON.stringify(value.slice(line * NUMBERS_PER_LINE, (line + 1) * NUMBERS_PER_LINE)).slice(1, -1),
  )
  return block('[', lines, ']')
}

/** JSON that a person can read and compare: a field to a line, but a day of a series to a line. */
export function projectText(project: Project): string {
  return `${jsonLines(project, '')}\n`
}

/** A name such as `Plant A/B.xlsx` made into one that every file system takes. */
export function safeFileName(name: string): string {
  const dot = name.lastIndexOf('.')
  const stem = name
    .slice(0, dot)
    .replace(/[\s<>:"/\\|?*\p{C}]+/gu, ' ')
    .slice(0, 80)
    .replace(/^[ .]+|[ .]+$/g, '')
  const reserved = stem === '' || DEVICE_NAME.test(stem)
  return (reserved ? `Project ${stem}`.trim() : stem) + name.slice(dot)
}
