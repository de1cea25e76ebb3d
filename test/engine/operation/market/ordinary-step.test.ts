import { options } from '@engine/dispatch/step-options'
import { beginRun } from '@engine/evaluate'
import { MarketDay } from '@engine/operation/market/market-day'
import { MarketSteps } from '@engine/operation/market/market-steps'
import { describeOrdinary } from '@engine/operation/market/ordinary-step'
import { prepare } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import { expect, test } from 'vitest'
import { randomPlant } from '../../../support/markets'

function figuresOf({ flowKw, gain, count, idle, leastChargeGain, leastDrawGain, leastDrawKw }) {
  const starts = [...(idle > 0 ? [leastChargeGain] : []), ...(idle < count - 1 ? [leastDrawGain, leastDrawKw] : [])]
  return [idle, ...flowKw.subarray(0, count), ...gain.subarray(0, count), ...starts]
}

test('the short way describes an ordinary step as the full one does', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const grid = [{}, {}, { importKw: 3 }, { exportKw: 0 }][seed % 4]
    const project = randomPlant(seed, { grid, storage: seed % 3 ? { auxIdle: 0.002, auxActive: 0.004 } : {} })
    const run = beginRun(await prepare(project), designOf(project))
    const { sellPrice: sell, buyPrice: buy } = run.operation
    const prices = { sell, buy, pvSell: sell, firm: null, origin: null, typical: 1 }
    const day = Object.assign(new MarketDay(run, prices, project.dispatch.gridCharging), {
      drawCost: 1e-4,
    })
    day.set(0)
    Object.assign(options, { highValue: 1e9, lowValue: 0 })
    for (let hour = 0; hour < 24; hour++) {
      describeOrdinary(day, hour, hour)
      const short = figuresOf(options)
      new MarketSteps(day, 24).describeInFull(hour, hour)
      expect(short).toEqual(figuresOf(options).map((figure) => expect.closeTo(figure, 8)))
    }
  }
})
