import { bridged, bridgesOf, keyYearsOf } from '@engine/base/key-years'
import { range } from '@shared/lists'
import { expect, test } from 'vitest'

function keysOf(valueIn) {
  const off = (year, from, to) => Math.abs(bridged(valueIn(from), valueIn(to), year, from, to) / valueIn(year) - 1)
  const bridges = bridgesOf(24, (year, from, to) => off(year, from, to) / 1e-6)
  for (const [year, [from, to]] of bridges.entries()) if (from !== year) expect(off(year, from, to)).toBeLessThan(1e-6)
  return keyYearsOf(bridges)
}

test('steady growth needs its ends, an odd year itself, and a step both its sides', () => {
  expect(keysOf((year) => 1.03 ** year)).toEqual([0, 23])
  expect(keysOf((year) => 1.03 ** year * (year === 7 ? 0.9 : 1))).toEqual([0, 7, 23])
  expect(keysOf((year) => 1.03 ** year * (year < 15 ? 2 : 1))).toEqual([0, 14, 15, 23])
})

test('years that come in turn are bridged from their like, and unlike years not at all', () => {
  expect(keysOf((year) => 0.99 ** year * [1, 1.37, 0.81][year % 3]).length).toBeLessThanOrEqual(12)
  expect(keysOf((year) => 2 + Math.sin(year * year))).toEqual(range(0, 24))
})

test('a life of one year is its own key year', () => {
  expect(bridgesOf(1, () => 0)).toEqual([[0, 0]])
})
