import { packed, unpacked } from '@main/jobs/parcel'
import { expect, test } from 'vitest'

test('a parcel that comes again is not opened again, and another one is', () => {
  const [first, second] = [{ prices: [0.1, -0.2], limit: Infinity }, { prices: [] }]
  const [a, b] = [packed(first), packed(second)]
  const opened = unpacked(structuredClone(a))
  expect(opened).toEqual(first)
  expect(unpacked(structuredClone(a))).toBe(opened)
  expect(unpacked(structuredClone(b))).toEqual(second)
  expect(unpacked(structuredClone(a))).toEqual(first)
})

test('a change after packing does not reach the tasks', () => {
  const project = { prices: [0.1] }
  const parcel = packed(project)
  project.prices[0] = 5
  expect(unpacked(parcel)).toEqual({ prices: [0.1] })
})
