import { seededRandom } from '@engine/base/random'
import { evaluate } from '@engine/evaluate'
import { FlowTable } from '@engine/plant/network/flow-table'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { withoutBattery } from '@shared/analysis/without-battery'
import { range, sum } from '@shared/lists'
import { PowerFlow } from '@shared/model/network/power-flow'
import { designOf, withDesign } from '@shared/model/plant'
import { describe, expect, test } from 'vitest'
import { BATTERY, cable, hybridWith, injectionsAt, tenBranches, transformer, WIND } from '../../../support/networks'
import { expectWithin, hourlyYear, sinePv } from '../../../support/projects'

const BUSES = ['inverters', 'turbines', 'converters']
const SCHEDULE = { kind: 'schedule', dischargeHour: 17, gridCharging: true }
const FLAT_PRICE = { basePrice: 0.05, periods: [] }
const steady = (kw) => ({ source: { kind: 'profile', series: hourlyYear(() => kw) } })
const most = (values) => values.reduce((a, b) => Math.max(a, b))
const without = (name) => tenBranches().branches.filter((branch) => branch.name !== name)

test('the table is within 0.1% of the loss of the exact power flow, up to every rating', () => {
  const { network } = hybridWith()
  const [table, flow] = [new FlowTable(network, BUSES), new PowerFlow(network, BUSES)]
  const { uniform } = seededRandom(1)
  const errors = range(0, 5000).map(() => {
    table.kw.set([56_000 * uniform(), 26_000 * uniform(), 27_000 * (2 * uniform() - 1)])
    table.locate()
    flow.solve(...table.kw)
    return Math.abs(table.lossKw / sum([...flow.lossKw]) - 1)
  })
  expect(most(errors)).toBeLessThan(0.001)
})

describe('a network that cannot be solved is refused by name', () => {
  test.each([
    [{ branches: [...tenBranches().branches, cable('Tie', 'ridge', 'field', 1, 400)] }, /"Tie" closes a loop/],
    [{ branches: [...tenBranches().branches, cable('Back', 'yard', 'grid', 1, 400)] }, /"Back" closes a loop/],
    [{ branches: without('PV trunk') }, /"PV collector" is on an island.*"switchroom"/],
    [tenBranches({ 'PV trunk': { from: 'switchroom', to: 'substation' } }), /"PV trunk" runs towards the grid/],
    [tenBranches({ Main: { fromKv: 33, toKv: 132 } }), /"Main" is wound for 33 kV, but its bus "yard" is at 132 kV/],
    [tenBranches({ Main: { loadLossKw: 19_000 } }), /"Main" has a load loss/],
    [{ at: { pv: 'invertors', storage: 'converters' } }, /network.at.pv.*No branch leads to "invertors"/],
    [{ at: { pv: 'inverters' } }, /network.at.storage.*Choose one of the buses/],
  ])('%#', (network, message) => {
    expect(() => hybridWith({ network: { ...tenBranches(), ...network } })).toThrow(message)
  })

  test('a flow that does not converge', async () => {
    const network = tenBranches({ 'PV units': { ratedKva: 5600, noLoadLossKw: 5, loadLossKw: 45 } })
    await expect(simulate(hybridWith({ network }))).rejects.toThrow(/does not converge.*"PV units"/)
    const held = await simulate(hybridWith({ network: { ...network, holdLimits: true } }))
    expect(held.result.years[0].maxLoading).toBeCloseTo(1, 3)
  })

  test('behind a meter', () => {
    const site = { load: { source: { kind: 'building', type: 'hotel' } }, dispatch: {}, market: {} }
    expect(() => hybridWith(site)).toThrow(/Behind a meter.*flat transformer losses/)
  })
})

describe('the meter', () => {
  test.each([
    ['a schedule', { dispatch: SCHEDULE }],
    ['DC coupling', { dispatch: SCHEDULE, storage: { ...BATTERY, coupling: 'dc' } }],
    ['optimal dispatch', { market: { basePrice: 0.05, periods: [{ hours: [18, 21], factor: 3 }] } }],
  ])('reaches the export limit with %s', async (_, fields) => {
    const grid = { exportKw: 20_000, importKw: 8000 }
    const { flows } = (await simulate(hybridWith({ grid, pv: sinePv(30_000), ...fields }))).run
    const hours = range(24, 8760)
    expect(hours.filter((hour) => flows.curtailedKw[hour] > 1e-6 && flows.exportKw[hour] !== 20_000)).toEqual([])
    // At 19:00 the battery has power and energy to spare, and no sun.
    expect(hours.filter((hour) => hour % 24 === 19 && flows.exportKw[hour] !== 20_000)).toEqual([])
    expect(most(flows.importKw)).toBeLessThanOrEqual(8000)
    expect(most(flows.unservedKw)).toBe(0)
  })

  test('reads the rating of a battery that is rated at the connection, and its energy', async () => {
    const grid = { exportKw: 50_000, importKw: 50_000 }
    const network = {
      ...tenBranches(),
      branches: without('Station supply').filter(({ name }) => !/PV|Wind/.test(name)),
    }
    const storage = { ...BATTERY, ageing: { health: [1] } }
    const { flows } = (await simulate(hybridWith({ grid, network, pv: null, storage, dispatch: SCHEDULE }))).run
    expect(most(flows.exportKw)).toBeCloseTo(25_000, 0)
    expect(most(flows.importKw)).toBeCloseTo(25_000, 0)
    const dayKwh = sum([...flows.exportKw.subarray(36, 60)])
    // Blocks are whole, and one is 1% of the energy.
    expect(dayKwh).toBeGreaterThanOrEqual(100_000)
    expect(dayKwh).toBeLessThan(101_000)
  })

  test('fills the import limit, and a firm block', async () => {
    const contracts = { firm: { powerKw: 10_000, price: 0.2, shortfallPrice: 0.3, hours: [2, 4] } }
    const market = {
      basePrice: 0.05,
      periods: [
        { hours: [0, 2], factor: 0.1 },
        { hours: [18, 21], factor: 3 },
      ],
    }
    const { run, result } = await simulate(
      hybridWith({ contracts, market, grid: { exportKw: 50_000, importKw: 15_000 } }),
    )
    expect(range(1, 365).filter((day) => run.flows.importKw[24 * day] !== 15_000)).toEqual([])
    expect(result.revenue.years[0].firmShare).toBeCloseTo(1, 5)
  })
})

describe('limits', () => {
  const small = { Main: { ratedKva: 40_000 }, 'Wind collector': { ratedA: 300 }, 'Battery units': { ratedKva: 20_000 } }

  test('are reported, and held on request', async () => {
    const free = (await simulate(hybridWith({ wind: WIND, network: tenBranches(small, { maxVoltagePu: 1.06 }) })))
      .result
    expect(free.warnings.join('\n')).toMatch(
      /"Main" is overloaded.*\n"Wind collector" is overloaded.*\n"Battery units"/,
    )
    expect(free.warnings.join()).toMatch(/The voltage at "turbines", behind "Wind units", rises to 1\.\d+ pu/)
    const network = tenBranches(small, { maxVoltagePu: 1.06, holdLimits: true })
    const held = (await simulate(hybridWith({ wind: WIND, network }))).result
    expect(held.network.warnings).toEqual([])
    expect(held.years[0].maxLoading).toBeLessThanOrEqual(1)
    expect(held.years[0].maxLoading).toBeGreaterThan(0.999)
    expect(held.years[0].maxVoltagePu).toBeLessThanOrEqual(1.06)
    expect(held.years[0].maxVoltagePu).toBeGreaterThan(1.0599)
  })

  /** The first hour of 40 MW of PV and 24 MW of wind. */
  async function firstHour(changes, more, assets) {
    const project = hybridWith({
      ...{ storage: null, dispatch: {}, market: FLAT_PRICE, grid: { exportKw: 100_000 } },
      ...{ pv: { peakKw: 40_000, ...steady(40_000) }, wind: { turbines: 6, ...steady(4000) } },
      finance: { tax: { productionCredit: { perKwh: 0.03, assets } } },
      network: tenBranches({ Main: { ratedKva: 100_000 }, ...changes }, { holdLimits: true, ...more }),
    })
    return { project, ...injectionsAt((await simulate(project)).run, 0) }
  }

  test('curtail only the sources behind a branch, and of those the one that loses less', async () => {
    const feeder = await firstHour({ 'Wind collector': { ratedA: 300 } }, {}, ['wind'])
    expect(feeder.pv).toBe(40_000)
    expect(feeder.wind).toBeLessThan(19_000)
    const main = { Main: { ratedKva: 50_000 } }
    expect(await firstHour(main, {}, ['wind'])).toMatchObject({ wind: 24_000 })
    expect(await firstHour(main, {}, ['pv'])).toMatchObject({ pv: 40_000 })
  })

  test('hold a voltage for no more than a search of all cuts finds', async () => {
    const { project, pv, wind } = await firstHour({}, { maxVoltagePu: 1.055 }, ['wind'])
    const flow = new PowerFlow(project.network, BUSES)
    const worth = (pvKw, windKw) => 0.05 * pvKw + 0.08 * windKw
    const allowed = range(0, 41).flatMap((i) =>
      range(0, 481).flatMap((j) =>
        flow.solve(1000 * i, 50 * j, 0) && most(flow.voltageSquared) <= 1.055 ** 2 ? [worth(1000 * i, 50 * j)] : [],
      ),
    )
    expect(wind).toBeLessThan(20_000)
    expect(worth(pv, wind)).toBeGreaterThan(0.999 * most(allowed))
  })

  test('that a transformer sets are planned for as an export limit is', async () => {
    const branches = [transformer('Main', 'grid', 'bus', 30_000, 132, 33, { impedance: 0.02 })]
    const network = { gridKv: 132, branches, at: { pv: 'bus', storage: 'bus' } }
    const held = await simulate(hybridWith({ network: { ...network, holdLimits: true } }))
    const grid = { exportKw: most(held.run.flows.exportKw), importKw: 20_000 }
    const limited = await simulate(hybridWith({ network, grid }))
    expectWithin(held.result.years[0].netRevenue, limited.result.years[0].netRevenue, 0.001)
  })
})

test('a network without loss gives what transformers without loss give', async () => {
  const network = {
    gridKv: 33,
    branches: [cable('Link', 'grid', 'bus', 0, 5000)],
    at: { pv: 'bus', wind: 'bus', storage: 'bus' },
  }
  const losses = { pvTransformer: 0, batteryTransformer: 0, gridTransformer: 0 }
  const [solved, flat] = await Promise.all(
    [{ network }, { network: null, losses }].map(
      async (fields) => (await simulate(hybridWith({ wind: WIND, ...fields }))).run.totals,
    ),
  )
  for (const name of Object.keys(flat))
    expect(Math.abs(solved[name][0] - flat[name][0]), name).toBeLessThan(1 + 1e-6 * flat[name][0])
})

test('a design of a search gives what a run of it gives, in quarter-hours and from July', async () => {
  const { market } = hybridWith()
  const values = market.series.values.flatMap((price) => [price, price * 1.1, price, price * 0.9])
  const project = hybridWith({
    site: { years: 1, startYear: 2027, startMonth: 7, stepMinutes: 15 },
    finance: { conventions: 'dated' },
    market: { kind: 'series', series: { values, stepMinutes: 15 } },
    network: tenBranches({}, { holdLimits: true }),
  })
  const design = { ...designOf(project), pvScale: 1.3, powerKw: 15_000 }
  const { result, run } = await simulate(withDesign(project, design))
  expect(run.plant.calendar.stepMinutes).toBe(15)
  expect(evaluate(await prepare(project), design)).toEqual(result.metrics)
  expectWithin(sum(result.years.map((year) => year.networkLossKwh)), result.operatingYears[0].networkLossKwh, 1e-9)
  expect(Math.max(...result.years.map((year) => year.maxLoading))).toBe(result.operatingYears[0].maxLoading)
  expectWithin(
    sum(result.network.branches.map(({ lossKwh }) => lossKwh[0])),
    result.operatingYears[0].networkLossKwh,
    1e-9,
  )
})

test('under a toll the PV is paid for what it would deliver alone, through the network', async () => {
  const contracts = { capacity: { type: 'tolling', pricePerKwYear: 0 } }
  const storage = { ...BATTERY, auxIdle: 0 }
  const tolled = (await simulate(hybridWith({ contracts, storage }))).result.years[0]
  const alone = (
    await simulate(hybridWith({ storage: null, market: hybridWith().market, dispatch: { gridCharging: false } }))
  ).result.years[0]
  expectWithin(tolled.netRevenue, alone.netRevenue, 1e-5)
})

test('the same plant without its battery has no branches for one', () => {
  const names = withoutBattery(hybridWith()).network.branches.map(({ name }) => name)
  expect(names).toEqual(
    tenBranches()
      .branches.map(({ name }) => name)
      .filter((name) => !name.startsWith('Battery')),
  )
})
