/** Costs that a plan must not be able to dodge. */
import { expect, test } from 'vitest'
import { appraised, closeTo } from './operated'

const battery = { capexPerKwh: 1 }

test('a token first block does not spare the real battery its contingency', () => {
  const plan = [
    { month: 0, blocks: 1 },
    { month: 12, blocks: 10 },
    { month: 24, blocks: 2 },
  ]
  const { cashFlow } = appraised({ years: 3, costs: { battery, contingency: 0.1 } }, { plan })
  expect(cashFlow).toEqual(closeTo([-110, -1100, -200, 0]))
})

test('blocks that were retired earn no salvage', () => {
  const plan = [
    { month: 0, blocks: 3 },
    { month: 12, blocks: 1 },
  ]
  const { cashFlow } = appraised({ years: 3, costs: { battery, salvage: 0.5 } }, { plan, endMonths: [20, 36] })
  expect(cashFlow).toEqual(closeTo([-300, -100, 0, 50]))
})

test('a converter that the PV shares is bought with the PV, however late the battery comes', () => {
  const fields = (coupling) => ({
    years: 2,
    storage: { coupling, blockKwh: 100, plan: [] },
    costs: { pcs: { capexPerKw: 1, opexPerKw: 0 } },
  })
  const late = { plan: [{ month: 12, blocks: 1 }], powerKw: 50 }
  expect(appraised(fields('dc'), late).cashFlow).toEqual(closeTo([-50, 0, 0]))
  expect(appraised(fields('ac'), late).cashFlow).toEqual(closeTo([0, -50, 0]))
})

test('a floor is not paid on power that cannot be exported, nor on a shared converter without its battery', () => {
  const fields = {
    years: 3,
    grid: { exportKw: 40 },
    storage: { coupling: 'dc', blockKwh: 100, plan: [] },
    finance: { revenueFloor: { perKwYear: 2 } },
  }
  const { lines } = appraised(fields, { plan: [{ month: 18, blocks: 1 }], powerKw: 50 })
  expect(lines.floorPayment).toEqual(closeTo([0, 0, 40, 80]))
})
