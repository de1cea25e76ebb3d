import { monthlyFlow } from '@engine/plant/views'
import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { describe, expect, test } from 'vitest'
import { expectWithin } from '../support/projects'
import { hasShared, sharedJson, sharedPath } from '../support/shared-folder'

describe.skipIf(!hasShared)('wind against windpowerlib', () => {
  test.each(['wind-amsterdam', 'wind-sand-point-density'])('%s', async (name) => {
    const expected = sharedJson('reference/plant', `${name}.expected.json`)
    const { result, run } = await simulate(await loadProject(sharedPath('reference/plant', `${name}.sunledger`)))

    expectWithin(result.years[0].windKwh, expected.windKwh, 0.002, 'year')
    const months = monthlyFlow(run, 'windKw')
    expect(months).toHaveLength(12)
    for (const [month, kwh] of months.entries()) expectWithin(kwh, expected.monthlyKwh[month], 0.002, `month ${month}`)
  })
})
