import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CLAIMS } from './support/claims'

test.each(Object.entries(CLAIMS))('the README states the bound that is tested: %s', (_name, bound) => {
  const figures = readFileSync('README.md', 'utf8').match(/[\d.]+(?=%|\spoint)/g)
  expect(figures).toContain(String(Number((100 * bound).toPrecision(6))))
})
