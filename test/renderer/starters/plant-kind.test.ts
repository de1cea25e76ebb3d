import { simulate } from '@engine/simulate'
import { referenceRate } from '@renderer/currency/rates'
import { newProject } from '@renderer/starters/new-project'
import { asKind, kindOf } from '@renderer/starters/plant-kind'
import { withWindCosts } from '@renderer/starters/wind'
import { placeholdersOf } from '@shared/model/placeholders'
import { connectionRoundTrip, newCells, planOf } from '@shared/model/plant'
import { withValueAt } from '@shared/paths'
import { parseProject } from '@shared/schema/parse'
import { expect, test } from 'vitest'
import { madeUpWind, turbineOf, windPlant } from '../../support/wind'

const KINDS = ['hybrid', 'battery', 'solar', 'site']

test.each(KINDS)('every kind becomes a sound %s', (kind) => {
  for (const from of KINDS) expect(kindOf(parseProject(asKind(asKind(newProject(), from), kind)))).toBe(kind)
})

test.each(KINDS)('a new %s earns, and warns only that its hours are made up', async (kind) => {
  const { result } = await simulate(withValueAt(asKind(newProject(), kind), 'site.years', 2), { quick: true })
  expect(result.years[0].netRevenue).toBeGreaterThan(0)
  expect(result.warnings.filter((warning) => !/solar year|IRR|hourly means|typical week/.test(warning))).toEqual([])
})

test('a new 40 MW, 160 MWh battery delivers that at the connection', async () => {
  const { result, run } = await simulate(withValueAt(asKind(newProject(), 'battery'), 'site.years', 1))
  expect(Math.max(...run.netKw)).toBeCloseTo(40_000, 3)
  const [{ ratedKwh, blocks }] = result.installs
  expect(ratedKwh[0]).toBeGreaterThanOrEqual(160_000)
  expect((ratedKwh[0] * (blocks - 1)) / blocks).toBeLessThan(160_000)
})

test("a new four-hour battery has the round trip of NREL's ATB and AEMO's ISP, 85%", () => {
  const project = newProject()
  const cells = newCells(project.storage, planOf(project)[0].blocks)
  expect(connectionRoundTrip(project, cells, project.storage.powerKw)).toBeCloseTo(0.85, 2)
})

test('a change among the kinds on the grid keeps prices and costs, and drops what needs a battery', () => {
  const own = parseProject({
    ...newProject(),
    market: { basePrice: 0.05 },
    contracts: { capacity: {} },
    dispatch: { maxCyclesPerYear: 365 },
  })
  const solar = parseProject(asKind(own, 'solar'))
  expect(solar).toMatchObject({ pv: own.pv, market: own.market, storage: null, contracts: { capacity: null } })
})

test("wind stays through a change of kind, and keeps the PV's weather when the PV goes", () => {
  const weather = { ...madeUpWind, ghi: Array(8760).fill(0), latitude: 52, longitude: 0 }
  const hybrid = windPlant({ pv: { source: { weather } }, storage: {}, wind: {} })
  for (const kind of ['wind', 'battery']) {
    const changed = parseProject(asKind(hybrid, kind))
    expect([kindOf(changed), changed.dispatch]).toEqual([kind, hybrid.dispatch])
    expect(changed.wind.source.weather.windSpeed).toBe(madeUpWind.windSpeed)
  }
})

test("the wind's default costs come in the project's currency, once", () => {
  const switchedOn = withWindCosts(windPlant({ wind: turbineOf(() => 1), finance: { currency: 'JPY' } }))
  expect(switchedOn.costs.wind.capexPerKw / 1700).toBeCloseTo(referenceRate('USD', 'JPY'), 3)
  expect(withWindCosts(switchedOn)).toEqual(switchedOn)
  expect(placeholdersOf(switchedOn)).toContain('costs.wind.capexPerKw')
})
