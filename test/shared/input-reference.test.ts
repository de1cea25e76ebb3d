import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { inputReference } from '../../scripts/input-reference'

test('docs/inputs.md is as `npm run docs` writes it', () => {
  expect(readFileSync('docs/inputs.md', 'utf8')).toBe(inputReference())
})
