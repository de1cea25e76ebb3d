import { simulate } from '@engine/simulate'
import { sum } from '@shared/lists'
import { PowerFlow } from '@shared/model/network/power-flow'
import { expect, test } from 'vitest'
import { hybridWith, WIND } from '../../../support/networks'
import { expectWithin } from '../../../support/projects'
import { hours, year } from './pandapower.json'

// scripts/peers/pandapower-figures.ts makes the figures.
const project = hybridWith({ wind: WIND })

test("single hours have pandapower's losses, loadings and voltages", () => {
  const flow = new PowerFlow(project.network, ['inverters', 'turbines', 'converters'])
  expect(hours.some(({ storage }) => storage > 20_000) && hours.some(({ storage }) => storage < -15_000)).toBe(true)
  for (const hour of hours) {
    expect(flow.solve(hour.pv, hour.wind, hour.storage)).toBe(true)
    expect(flow.meterKw).toBeCloseTo(hour.meterKw, 2)
    for (const [limb, { index }] of flow.limbs.entries()) {
      expect(flow.lossKw[limb]).toBeCloseTo(hour.lossKw[index], 2)
      expect(Math.sqrt(flow.loadingSquared(limb))).toBeCloseTo(hour.loading[index], 5)
      expect(Math.sqrt(flow.voltageSquared[limb])).toBeCloseTo(hour.voltagePu[index], 6)
    }
  }
})

test("a year of PV, wind and a working battery has pandapower's losses for the same flows", async () => {
  const { years, network } = (await simulate(project)).result
  expect(years[0].batteryDrawKwh).toBeGreaterThan(250 * 100_000)
  expectWithin(years[0].networkLossKwh, sum(year.lossKwh), 0.01, 'loss')
  expectWithin(years[0].exportKwh, year.exportKwh, 0.001, 'export')
  expectWithin(years[0].importKwh, year.importKwh, 0.01, 'import')
  for (const { index, lossKwh, maxLoading, maxVoltagePu, minVoltagePu } of network.branches) {
    expectWithin(lossKwh[0], year.lossKwh[index], 0.01, project.network.branches[index].name)
    expect(Math.abs(maxLoading[0] - year.maxLoading[index])).toBeLessThan(0.002)
    expect(Math.abs(maxVoltagePu[0] - year.maxVoltagePu[index])).toBeLessThan(0.001)
    expect(Math.abs(minVoltagePu[0] - year.minVoltagePu[index])).toBeLessThan(0.001)
  }
})
