import { seededRandom } from '@engine/base/random'
import { sampleBySize, varianceOf } from '@engine/base/sample-by-size'
import { range, sum } from '@shared/lists'
import { expect, test } from 'vitest'

const sizes = Float64Array.from(range(0, 200), (i) => (i === 50 ? 900 : i % 10 === 0 ? 0 : 1 + (i % 7)))
const kinds = sizes.map((_, i) => Math.sin(i))
const totalBy = ({ items, weights }, valueAt) => sum(items.map((item, i) => weights[i] * valueAt(item)))

test.each([0, 0.37, 0.999])(
  'a sample at offset %f has its count, the large item once, and the sum of the sizes',
  (offset) => {
    const sample = sampleBySize(sizes, kinds, 12, offset)
    expect(new Set(sample.items).size).toBe(12)
    expect(sample.weights[sample.items.indexOf(50)]).toBe(1)
    expect(totalBy(sample, (item) => sizes[item])).toBeCloseTo(sum([...sizes]), 9)
    for (const [item, size] of sizes.entries()) expect(sample.items[sample.pickOf[item]] !== undefined).toBe(size > 0)
  },
)

test('over all offsets, it finds the sum of values that are not in proportion to size', () => {
  const value = (item) => sizes[item] * (1 + kinds[item] + (item % 3))
  const totals = range(0, 400).map((i) => totalBy(sampleBySize(sizes, kinds, 12, (i + 0.5) / 400), value))
  expect(sum(totals) / 400 / sum(range(0, 200).map(value))).toBeCloseTo(1, 2)
})

test('the variance that a sample reports is that of its sum over all offsets, for values that scatter at random', () => {
  const { uniform } = seededRandom(1)
  const many = Float64Array.from(range(0, 4000), () => 1 + uniform())
  const values = many.map((size) => size * uniform())
  const samples = range(0, 100).map((i) => sampleBySize(many, many, 40, (i + 0.5) / 100))
  const actual = sum(samples.map((sample) => (totalBy(sample, (item) => values[item]) - sum([...values])) ** 2))
  const reported = sum(
    samples.map((sample) =>
      varianceOf(
        sample,
        sample.items.map((item) => values[item]),
      ),
    ),
  )
  expect(Math.abs(reported / actual - 1)).toBeLessThan(0.3)
})

test('with fewer items than picks, each counts once', () => {
  const few = Float64Array.of(3, 0, 1)
  expect(sampleBySize(few, few, 5, 0.5)).toMatchObject({ items: [0, 2], weights: [1, 1] })
})
