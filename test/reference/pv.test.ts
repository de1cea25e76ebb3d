import { readFileSync } from 'node:fs'
import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { sum } from '@shared/lists'
import { describe, expect, test } from 'vitest'
import { CLAIMS } from '../support/claims'
import { expectWithin } from '../support/projects'
import { hasShared, referenceCases, sharedJson, sharedPath } from '../support/shared-folder'
import { byMonth, outputOf, solarProject } from '../support/solar'
import pvlibYears from './fixtures/peers/pvlib.json'

function expectEachNear(actual, expected) {
  const allowed = 0.03 * Math.max(...expected)
  for (const [i, value] of expected.entries()) expect(Math.abs(actual[i] - value)).toBeLessThanOrEqual(allowed)
}

describe("the solar model against pvlib, on Greensboro's typical year", () => {
  const { site, pv } = JSON.parse(readFileSync('resources/examples/solar-plus-storage.sunledger', 'utf8'))

  test.each(pvlibYears)('$mount', ({ mount: { bifaciality, ...mount }, monthlyKwh }) => {
    const bifacial = bifaciality ? { bifaciality } : null
    const source = { kind: 'weather', weather: pv.source.weather, mount, bifacial, rowShading: false }
    const months = byMonth(outputOf(solarProject(source, { site: { timeZone: site.timeZone } })).kw)
    expectWithin(sum(months), sum(monthlyKwh), CLAIMS.energyAgainstPvlib, 'year')
    expectEachNear(months, monthlyKwh)
  })
})

describe.skipIf(!hasShared)('the solar model against pvlib, on real weather files', () => {
  test.each(referenceCases('pv'))('%s', async (name) => {
    const expected = sharedJson('reference/pv', `${name}.expected.json`)
    const project = await loadProject(sharedPath('reference/pv', `${name}.sunledger`))
    const { result, run } = await simulate(project)

    expectWithin(result.years[0].pvKwh, expected.annualKwh, CLAIMS.energyAgainstPvlib, 'year')
    expectEachNear(result.monthlyPvKwh, expected.monthlyKwh)
    const byHour = Array(24).fill(0)
    for (let hour = 0; hour < 8760; hour++) byHour[hour % 24] += run.flows.pvKw[hour] / 365
    if (expected.meanKwByStandardHour) expectEachNear(byHour, expected.meanKwByStandardHour)
    expect(result.solar.warnings).toEqual([])
  })
})
