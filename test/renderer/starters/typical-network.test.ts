import { simulate } from '@engine/simulate'
import { asKind } from '@renderer/starters/plant-kind'
import { typicalNetwork } from '@renderer/starters/typical-network'
import { withFollowers } from '@renderer/state/followers'
import { expect, test } from 'vitest'
import { BATTERY, hybridWith, WIND } from '../../support/networks'
import { projectWith, sinePv } from '../../support/projects'

test.each([
  ['wind, PV and a battery', { wind: WIND }],
  ['DC coupling', { storage: { ...BATTERY, coupling: 'dc' } }],
  ['a battery alone', { pv: null }],
  ['a small plant', { pv: sinePv(900), storage: null, grid: { exportKw: 900 } }],
  ['a very large one', { pv: sinePv(1_200_000), storage: null, grid: { exportKw: 1_000_000 } }],
])('the typical network is well used and within its limits: %s', async (_, fields) => {
  const plant = hybridWith({ ...fields, network: null })
  const { result } = await simulate(projectWith({ ...plant, network: typicalNetwork(plant) }))
  const [{ maxLoading, networkLossKwh, exportKwh }] = result.years
  expect(result.network.warnings).toEqual([])
  expect(maxLoading).toBeGreaterThan(0.85)
  expect(networkLossKwh / exportKwh).toBeLessThan(0.04)
})

test('a battery that leaves the plant takes its branches, and gets typical ones when it is back', () => {
  const hybrid = hybridWith()
  const solar = withFollowers(hybrid, asKind(hybrid, 'solar'))
  expect(solar.network.branches).toHaveLength(8)
  const back = projectWith(withFollowers(solar, asKind(solar, 'hybrid')))
  expect(back.network.branches.slice(8)).toMatchObject([{ from: 'substation' }, { to: back.network.at.storage }])
})
