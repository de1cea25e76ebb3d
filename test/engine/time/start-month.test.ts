import { TOTAL_NAMES } from '@engine/plant/run'
import { simulate } from '@engine/simulate'
import { stepStamp } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { EXTREME_TOTALS } from '@shared/results/simulation'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { randomDeal, randomPlant } from '../../support/markets'
import { hybridWith, tenBranches } from '../../support/networks'
import { expectWithin, projectWith, sinePv } from '../../support/projects'
import { randomProjects } from '../../support/random-projects'
import { randomReserve } from '../../support/reserves'
import { withService } from '../../support/service'
import { loadOf, NO_LOSSES, pvOf, randomSites, siteWith } from '../../support/sites'

const startingIn = (project, startMonth, years = project.site.years) =>
  projectWith({
    ...project,
    site: { ...project.site, startMonth, years },
    finance: { ...project.finance, conventions: 'dated' },
  })

const flatPlant = (fields = {}) =>
  projectWith({
    site: { startYear: 2027, startMonth: 10, years: 2, timeZone: 'UTC' },
    pv: pvOf(() => 100),
    storage: null,
    losses: NO_LOSSES,
    market: { basePrice: 0.1, periods: [] },
    ...fields,
    finance: { conventions: 'dated', inflation: 0, ...fields.finance },
  })

test('operation runs from its month, and the calendar years at its ends are in part', async () => {
  const { result, run } = await simulate(flatPlant({ finance: { inflation: 0.1, periodsPerYear: 2 } }))
  expect(stepStamp(run.plant.calendar, 0)).toBe('2027-10-01T00:00:00+00:00')
  expect(result.years.map(({ year, pvKwh }) => [year, pvKwh / 2400])).toEqual([
    [2027, 92],
    [2028, 366],
    [2029, 273],
  ])
  // Prices rise on the anniversary, 274 days into 2028.
  expectWithin(result.years[1].netRevenue, 240 * (274 + 92 * 1.1), 1e-12)
  expect(result.operatingYears.map(({ year }) => year)).toEqual(['2027/28', '2028/29'])
  expect(result.finance.dates).toEqual(['2027-09-30', '2028-03-31', '2028-09-30', '2029-03-31', '2029-09-30'])
  expectWithin(result.finance.lines.netRevenue[1], 240 * 183, 1e-12)
})

test('a start after January is refused without the dated conventions', () => {
  expect(() => flatPlant({ finance: { conventions: 'standard' } })).toThrow(/dated conventions start after January/)
})

test('a nominal forecast gives each calendar year its own prices, whatever the escalation', async () => {
  const values = [365, 366, 365].flatMap((days, year) => Array(days * 24).fill(0.1 * (year + 1)))
  const market = { kind: 'series', money: 'nominal', series: { start: '2027-01-01T00:00', values } }
  const { result } = await simulate(flatPlant({ market, finance: { inflation: 0.1 } }))
  for (const [i, days] of [92, 366, 273].entries())
    expectWithin(result.years[i].netRevenue, 240 * days * (i + 1), 1e-12)
})

test('a steady plant on a schedule has the same calendar year whenever it started', async () => {
  const january = flatPlant({
    site: { startYear: 2027, years: 2, timeZone: 'Europe/Rome' },
    dispatch: { kind: 'schedule' },
    pv: { ...sinePv(3000), degradation: 0 },
    storage: {
      plan: [{ month: 0, blocks: 10 }],
      ageing: { kind: 'table', health: [1] },
      roundTrip: [0.9],
      depthOfDischarge: [1],
    },
    market: { basePrice: 0.1, periods: [{ months: [2, 7], days: ['mon'], hours: [17, 22], factor: 9 }] },
  })
  const expected = (await simulate(january)).result
  const { result } = await simulate(startingIn(january, 5))
  for (const name of TOTAL_NAMES) expect(result.years[1][name], name).toBeCloseTo(expected.years[1][name], 4)
  expect(result.priceMap[6]).toEqual(expected.priceMap[6])
})

test.each([2, 7, 12])(
  "from month %i, a site's bills follow the calendar's seasons, ratchet and true-up",
  async (startMonth) => {
    const byMonth = (kw) => (_, hourOfYear) => kw[new Date(Date.UTC(2001, 0, 1, hourOfYear)).getUTCMonth()]
    const series = (kw) => ({ values: range(0, 8760).map((hour) => byMonth(kw)(0, hour)) })
    const january = siteWith({
      site: { startYear: 2029, years: 3, timeZone: 'UTC' },
      load: {
        source: { ...loadOf(() => 0).source, series: series([50, 60, 70, 40, 30, 90, 120, 100, 45, 55, 65, 75]) },
        outages: { events: [{ month: 3, day: 5, hour: 4, hours: 6 }] },
      },
      pv: {
        ...pvOf(() => 0),
        source: { kind: 'profile', series: series([5, 10, 30, 90, 99, 99, 90, 80, 70, 20, 9, 4]) },
      },
      storage: null,
      market: {
        energyPrice: 0.1,
        monthlyAdders: range(0, 12).map((month) => month / 100),
        periods: [{ price: 0.3, windows: [{ months: [6, 7, 8], hours: [12, 18] }] }],
        demandCharges: [
          { price: 9, windows: [], ratchet: { share: 0.9, lookbackMonths: 11, peakMonths: [1, 2, 3] } },
          { price: 5, windows: [{ months: [11, 12] }] },
        ],
        exportCredit: { kind: 'net-metering', trueUpMonth: 9, trueUpPrice: 0.04 },
      },
      finance: { inflation: 0 },
    })
    const billsOf = async (project, from) =>
      (await simulate(project)).result.site.months.slice(from, from + 12).flatMap((bills) => bills.with.amounts)
    const expected = await billsOf(january, 11 + startMonth)
    const bills = await billsOf(startingIn(january, startMonth, 2), 12)
    expect(bills).toEqual(expected.map((amount) => expect.closeTo(amount, 6)))
  },
)

async function expectPartsToMakeTheWhole(project) {
  const { result, run } = await simulate(project)
  const { years, operatingYears } = result
  expect(years).toHaveLength(project.site.years + 1)
  for (const name of [...TOTAL_NAMES, 'cost']) {
    const [parts, whole] = [years, operatingYears].map((each) =>
      each.map((year) => year[name]).reduce((a, b) => EXTREME_TOTALS[name]?.(a, b) ?? a + b),
    )
    expect(Math.abs(parts - whole), name).toBeLessThan(1e-6 + 1e-9 * Math.abs(whole))
  }
  const { calendar } = run.plant
  const newYear = calendar.monthStartDay[13 - project.site.startMonth] * calendar.stepsPerDay
  for (const flow of ['pv', 'export', 'import', 'curtailed']) {
    const kwh = sum([...run.flows[`${flow}Kw`].subarray(0, newYear)]) * calendar.stepHours
    expect(Math.abs(years[0][`${flow}Kwh`] - kwh), flow).toBeLessThan(1e-3 + 1e-6 * Math.abs(kwh))
  }
}

test.each([
  ['plants', randomProjects, 15],
  ['contracts', fc.nat().map((seed) => randomDeal(seed)), 12],
  ['reserves', fc.nat().map((seed) => ({ ...randomPlant(seed), reserves: [randomReserve(seed)] })), 3],
  ['outages on a network', fc.nat().map((seed) => withService(hybridWith({ network: tenBranches() }), seed)), 2],
  ['sites', randomSites.map(({ project }) => project), 5],
])('calendar years add up to the years of operation, and to the steps: %s', (_, projects, numRuns) =>
  fc.assert(
    fc.asyncProperty(projects, fc.integer({ min: 2, max: 12 }), (project, startMonth) =>
      expectPartsToMakeTheWhole(startingIn(project, startMonth)),
    ),
    { seed: 7, numRuns, endOnFailure: true },
  ),
)
