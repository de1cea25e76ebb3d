import { readFileSync } from 'node:fs'
import { KERNEL_BASE64 } from '@engine/dispatch/simplex/kernel-bytes'
import { expect, test } from 'vitest'
import { KERNEL_FILE, kernelStamp } from '../../../scripts/kernel-stamp.mts'

test('the kernel is as `npm run wasm` compiled it from these sources', () => {
  expect(readFileSync(KERNEL_FILE, 'utf8')).toContain(kernelStamp(KERNEL_BASE64))
})
