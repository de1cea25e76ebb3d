import { seededRandom } from '@engine/base/random'
import { pieceEnd, pieceStart } from '@engine/dispatch/curve-memory'
import { options } from '@engine/dispatch/step-options'
import { ValueCurves } from '@engine/dispatch/value-curves'
import { range, sum } from '@shared/lists'
import { expect, test } from 'vitest'
import { expectWithin } from '../../support/projects'

test('a store that can sell a kWh in every step is worth the sum of the prices, though its curves outgrow the memory', () => {
  const { uniform } = seededRandom(1)
  const prices = range(0, 365 * 24).map(() => 1 + uniform())
  const describe = (step) => {
    Object.assign(options, { count: 0, idle: 0 }).add(0, 0)
    options.add(-1, prices[step])
    return true
  }
  const curves = new ValueCurves()
  const room = curves.pieces.length
  curves.build({ stepsPerDay: 24, floor: null, setDay: () => prices.length, describe }, 0, 365, -1)
  expect(curves.pieces.length).toBeGreaterThan(room)

  const pieces = curves.pieces.subarray(pieceStart[prices.length], pieceEnd[prices.length])
  const areas = range(0, pieces.length / 2).map((i) => pieces[2 * i] * (pieces[2 * i + 1] - (pieces[2 * i - 1] ?? 0)))
  expectWithin(sum(areas), sum(prices), 1e-9)
})
