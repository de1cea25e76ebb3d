import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { KERNELS, stampOf } from '../../../scripts/kernels.mts'

test.each(KERNELS)('$built was compiled from the present sources; if not, run `npm run wasm`', (kernel) => {
  const text = readFileSync(kernel.built, 'utf8')
  expect(text).toContain(stampOf(kernel, text.split('`').at(-2)))
})
