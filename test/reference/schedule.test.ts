import { readFileSync } from 'node:fs'
import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { describe, expect, test } from 'vitest'
import { CLAIMS } from '../support/claims'
import { expectWithin } from '../support/projects'
import { hasShared, referenceCases, sharedPath } from '../support/shared-folder'

async function expectOptibessFigures(stem) {
  const expected = JSON.parse(readFileSync(`${stem}.expected.json`, 'utf8'))
  const { result } = await simulate(await loadProject(`${stem}.sunledger`))

  expect(result.years).toHaveLength(expected.years.length)
  for (const [i, year] of expected.years.entries()) {
    for (const total of ['exportKwh', 'batteryExportKwh', 'netRevenue']) {
      expectWithin(result.years[i][total], year[total], 0.0075, `${total} in year ${i}`)
    }
    expectWithin(result.years[i].cost, year.cost, 0.0001, `cost in year ${i}`)
  }
  expect(Math.abs(result.metrics.irr - expected.metrics.irr)).toBeLessThanOrEqual(CLAIMS.irrAgainstOptibess)
  for (const metric of ['lcoe', 'lcoePvOnly', 'lcos'])
    expectWithin(result.metrics[metric], expected.metrics[metric], 0.01, metric)
}

describe('scheduled dispatch against OptiBESS, on a made-up year', () => {
  test.each(['ac-coupled', 'dc-coupled-grid-charging'])('%s', (name) =>
    expectOptibessFigures(`test/reference/fixtures/peers/${name}`),
  )
})

describe.skipIf(!hasShared)('scheduled dispatch against OptiBESS, on its own sample year', () => {
  test.each(referenceCases('schedule'))('%s', (name) => expectOptibessFigures(sharedPath('reference/schedule', name)))
})
