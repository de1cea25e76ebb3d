import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { describe, expect, test } from 'vitest'
import { expectWithin } from '../support/projects'
import { hasShared, sharedJson, sharedPath } from '../support/shared-folder'

describe.skipIf(!hasShared)('a year of a network, against pandapower', () => {
  test.each(['network-pv-50-mwp', 'network-pv-and-wind'])('%s', async (name) => {
    const expected = sharedJson('reference/plant', `${name}.expected.json`)
    const project = await loadProject(sharedPath('reference/plant', `${name}.sunledger`))
    const [year] = (await simulate(project)).result.years
    expectWithin(year.networkLossKwh, expected.lossKwh, 0.01, 'loss')
    expect(Math.abs(year.exportKwh - expected.exportKwh)).toBeLessThanOrEqual(0.01 * expected.lossKwh)
    expectWithin(year.importKwh, expected.importKwh, 0.01, 'import')
    expect(Math.abs(year.maxVoltagePu - expected.maxVoltagePu)).toBeLessThanOrEqual(0.001)
    expect(Math.abs(year.maxLoading - expected.maxLoading)).toBeLessThanOrEqual(0.002)
  })
})
