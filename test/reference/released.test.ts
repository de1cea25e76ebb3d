/**
 * Files as release 0.1.0 wrote them: its examples, its new project, and random projects that between them take each of
 * its fields off its default and use each kind. They are never rewritten.
 */
import { readFileSync } from 'node:fs'
import { simulate } from '@engine/simulate'
import { readProjectBytes } from '@main/import/project-text'
import { projectText } from '@shared/files/project-file'
import { strFromU8, strToU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'

const FILES = unzipSync(readFileSync('test/reference/fixtures/saved-by-0.1.0.zip'))

/** The paths of the saved values that are lost or changed. An object may gain fields, but a list no entries. */
function changedPaths(saved, opened, path = '') {
  if (saved === opened) return []
  if (!saved || !opened || typeof saved !== 'object' || (Array.isArray(saved) && saved.length !== opened.length))
    return [path]
  return Object.keys(saved).flatMap((key) => changedPaths(saved[key], opened[key], `${path}.${key}`))
}

test('the check finds a changed value, a lost field and a longer list', () => {
  expect(changedPaths({ a: { b: 1, c: null }, d: [1], e: 2 }, { a: { b: 2 }, d: [1, 1], e: 2, f: 3 })).toEqual([
    '.a.b',
    '.a.c',
    '.d',
  ])
})

test.each(Object.keys(FILES))('%s opens whole, outlasts another save, and runs', async (name) => {
  const saved = JSON.parse(strFromU8(FILES[name]))
  const project = readProjectBytes(FILES[name])
  expect(changedPaths(saved, project)).toEqual([])
  expect(changedPaths(saved, readProjectBytes(strToU8(projectText(project))))).toEqual([])
  // Examples run in tests of their own, and the series of the last file are not at hand.
  if (!name.startsWith('fields')) return
  const { result } = await simulate(project, { quick: true })
  expect(Number.isFinite(result.metrics.npv)).toBe(true)
})
