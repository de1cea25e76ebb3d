import { cmaEs } from '@engine/analysis/optimize/3-evolve/cma-es'
import { seededRandom } from '@engine/base/random'
import { expect, test } from 'vitest'

const sum = (values) => values.reduce((total, value) => total + value, 0)
const free = (count, start, spread) => Array(count).fill({ start, spread, min: -100, max: 100 })

function minimize(f, variables, evaluations, seed = 1) {
  let calls = 0
  const evaluate = (point) => {
    const x = [...point]
    calls++
    return { x, value: f(x) }
  }
  const compare = (a, b) => a.value - b.value
  const restarts = cmaEs({ variables, evaluate, compare, evaluations, random: seededRandom(seed) })
  expect(calls).toBeLessThanOrEqual(evaluations)
  return { ...[...restarts].sort(compare)[0], restarts }
}

/** Running sums mix the axes, so that scaling each variable alone does not solve it. */
const mixedEllipsoid = (x) => sum(x.map((_, i) => 10 ** ((6 * i) / (x.length - 1)) * sum(x.slice(0, i + 1)) ** 2))
const rosenbrock = (x) => sum(x.slice(1).map((next, i) => 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2))
const rastrigin = (x) => sum(x.map((value) => value ** 2 + 10 * (1 - Math.cos(2 * Math.PI * value))))

test.each([
  ['sphere', (x) => sum(x.map((value) => value ** 2)), 2500],
  ['ill-conditioned ellipsoid', mixedEllipsoid, 8000],
  ['Rosenbrock', rosenbrock, 8000],
])('reaches the minimum of the %s function in 8 dimensions', (_, f, evaluations) => {
  expect(minimize(f, free(8, -1, 0.5), evaluations).value).toBeLessThan(1e-9)
})

test("restarts with larger populations get past Rastrigin's local minima", () => {
  const { value, restarts } = minimize(rastrigin, free(4, 3, 3), 40_000)
  expect(restarts[0].value).toBeGreaterThan(0.9)
  expect(value).toBeLessThan(1e-6)
})

test.each([1, 2, 3])('whole numbers do not stall, even from a spread far below one step (seed %i)', (seed) => {
  const target = [7, -4, 12, 0.3, -0.6]
  const variables = free(5, 0, 0.01).map((variable, i) => ({ ...variable, integer: i < 3 }))
  const { x } = minimize((point) => sum(point.map((value, i) => (value - target[i]) ** 2)), variables, 6000, seed)
  expect(x.slice(0, 3)).toEqual([7, -4, 12])
  expect(x[3]).toBeCloseTo(0.3, 2)
})

test('a minimum beyond the bounds is found on them', () => {
  const { x } = minimize(
    ([a, b]) => (a - 9) ** 2 + (b - 1) ** 2,
    Array(2).fill({ start: 0, spread: 1, min: -2, max: 2 }),
    1500,
  )
  expect(x[0]).toBeCloseTo(2, 6)
  expect(x[1]).toBeCloseTo(1, 4)
})
