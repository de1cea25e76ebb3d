import { simulate } from '@engine/simulate'
import { range, sum } from '@shared/lists'
import { serviceTables } from '@shared/tables/service'
import { describe, expect, test } from 'vitest'
import { changed } from '../../support/markets'
import { hourlyYear, projectWith } from '../../support/projects'
import { idealBattery, loadOf, NO_LOSSES, pvOf, siteWith } from '../../support/sites'

/** 100 kW of PV from 10:00 to 14:00 at 0.05, without losses, so that every figure can be worked out by hand. */
const plant = (changes = {}) =>
  changed(
    projectWith({
      site: { timeZone: 'UTC', startYear: 2027, years: 1 },
      grid: { exportKw: 100, importKw: 100 },
      pv: pvOf((hour) => (hour >= 10 && hour < 14 ? 100 : 0)),
      storage: null,
      losses: NO_LOSSES,
      market: { basePrice: 0.05 },
      finance: { inflation: 0 },
    }),
    changes,
  )
const resultOf = async (project) => (await simulate(project)).result
const near = (value) => expect.closeTo(value, 5)
const NOON = { month: 6, day: 1, hour: 11, hours: 2, exportKw: 30 }

describe('availability', () => {
  test('faults take their share, and planned outages whole days on top', async () => {
    const outages = [
      { of: 'pv', month: 12, day: 30, days: 4, share: 0.5 },
      { year: 2028, month: 2, day: 29, days: 1 },
    ]
    const result = await resultOf(plant({ site: { years: 2 }, availability: { pv: 0.9, outages } }))
    // Each year has two days of the outage that began before it, and two of its own.
    expect(result.years.map(({ pvKwh }) => pvKwh)).toEqual([near(360 * 363), near(360 * 363)])
    expect(result.service[0].pvUnavailableKwh).toEqual(near(400 * 365 - 360 * 363))
    expect(result.solar.waterfall).toContainEqual({ label: 'Faults and outages', kind: 'change', kwh: near(-15_320) })
  })

  test('wind has its own', async () => {
    const wind = { turbines: 2, degradation: 0, source: { kind: 'profile', series: hourlyYear(() => 10) } }
    const availability = { wind: 0.75, outages: [{ of: 'wind', days: 5 }] }
    const { years, service } = await resultOf(plant({ wind, availability }))
    expect(years[0]).toMatchObject({ pvKwh: near(146_000), windKwh: near(15 * 24 * 360) })
    expect(service[0]).toMatchObject({ pvUnavailableKwh: null, windUnavailableKwh: near(175_200 - 129_600) })
  })

  test('dates hold where operation starts in July', async () => {
    const changes = {
      availability: { outages: [{ month: 1, day: 2, days: 1 }] },
      grid: { curtailment: { orders: [NOON], pay: {} } },
    }
    const { years } = await resultOf(plant({ ...changes, site: { startMonth: 7 }, finance: { conventions: 'dated' } }))
    expect(years.map(({ pvKwh }) => pvKwh)).toEqual([near(400 * 184), near(400 * 181)])
    expect(years.map(({ curtailmentPayments }) => curtailmentPayments)).toEqual([0, near(7)])
  })

  test.each([
    ['capacity', { storage: 0.9 }, 0.9],
    ['tolling', { storage: 0.8, storageFaults: 'days' }, 0.8],
    ['tolling', { outages: [{ of: 'storage', days: 73 }] }, 0.8],
    // The rest still holds the contracted half.
    ['capacity', { outages: [{ of: 'storage', days: 73, share: 0.5 }] }, 1],
    ['capacity', { outages: [{ of: 'storage', days: 73, share: 0.75 }] }, 0.9],
  ])('a %s payment for half the battery, with %j, is paid %f', async (type, availability, share) => {
    const contracts = { capacity: { type, powerKw: 50, hours: 4, pricePerKwYear: 60 } }
    const { years } = await resultOf(plant({ storage: idealBattery(400, 100), contracts, availability }))
    expect(years[0].capacityPayments).toEqual(near(3000 * share))
  })

  test('reserves are paid for the power in service, and within the limit of the hour', async () => {
    const reserves = [{ direction: 'down', prices: 10, maxShare: 0.5, durationHours: 0 }]
    const battery = projectWith({
      ...plant({ storage: idealBattery(400, 100), dispatch: { gridCharging: true } }),
      pv: null,
      reserves,
    })
    const paid = async (changes) => (await resultOf(changed(battery, changes))).years[0].reservePayments
    expect(await paid({ availability: { storage: 0.9, outages: [{ days: 5 }] } })).toEqual(near(0.45 * 24 * 360))
    const limits = { periods: [{ importKw: 20, exportKw: 0 }] }
    expect(await paid({ grid: { limits } })).toEqual(near(0.2 * 8760))
  })

  test('an estimate with reserves does not pass over a year with an outage', async () => {
    const availability = { outages: [{ year: 2029, days: 73 }] }
    const changes = {
      site: { years: 5 },
      storage: idealBattery(400, 100),
      dispatch: { gridCharging: true },
      availability,
    }
    const reserves = [{ direction: 'down', prices: 10, maxShare: 0.5, durationHours: 0 }]
    const { result } = await simulate(projectWith({ ...plant(changes), pv: null, reserves }), { quick: true })
    expect(result.years.slice(2, 4).map(({ reservePayments }) => reservePayments)).toEqual([
      near(12 * 292),
      near(12 * 365),
    ])
  })

  test('a firm block pays for the days on which the battery is out', async () => {
    const contracts = { firm: { powerKw: 50, hours: [18, 20], price: 0.2, shortfallPrice: 0.1 } }
    const withFaults = (storageFaults) =>
      resultOf(plant({ storage: idealBattery(400, 100), contracts, availability: { storage: 0.8, storageFaults } }))
    const [days, blocks] = [await withFaults('days'), await withFaults('blocks')]
    expect([days, blocks].map(({ years }) => years[0].shortfallCost)).toEqual([near(730), near(0)])
    expect(blocks.warnings).toContainEqual(expect.stringMatching(/^Faults take 20% .* flatters the firm block/))
  })

  test('a site pays the whole peak of a month in which its battery is out', async () => {
    const site = siteWith({
      load: loadOf((hour) => (hour === 18 ? 200 : 100)),
      storage: idealBattery(100, 50),
      dispatch: { kind: 'lowest-bill' },
      market: { demandCharges: [{ price: 10 }] },
      availability: { outages: [{ month: 3, days: 1 }] },
    })
    expect((await resultOf(site)).years[0].netRevenue).toBeCloseTo(11 * 500, 2)
  })
})

describe('limits and orders', () => {
  const limits = { periods: [{ months: [6], hours: [12, 14], exportKw: 80 }] }
  const ordered = (pay, changes = {}) =>
    resultOf(plant({ ...changes, grid: { limits, curtailment: { orders: [NOON], pay } } }))

  test('only what the order takes below the standing limit is paid', async () => {
    const result = await ordered({ share: 0.9 })
    expect(result.service[0]).toMatchObject({ limitedKwh: near(1200), orderedKwh: near(120), orderedHours: 2 })
    expect(result.years[0]).toMatchObject({
      curtailedKwh: near(1320),
      curtailmentPayments: near(0.9 * 6),
      netRevenue: near((146_000 - 1320) * 0.05 + 5.4),
    })
    expect(serviceTables(result)[0].rows[0]).toEqual([2027, near(1200), near(120), 2])
    expect(result.cashFlow[1] - (await ordered(null)).cashFlow[1]).toEqual(near(5.4))
  })

  test('a price of its own rises by its escalator, for its term', async () => {
    const { years } = await ordered(
      { price: 0.1, escalation: 0.5, years: 2 },
      { site: { years: 3 }, finance: { inflation: 0.1 } },
    )
    expect(years.map(({ curtailmentPayments }) => curtailmentPayments)).toEqual([near(12), near(18), 0])
  })

  test("a PPA's share is deemed sold at its price", async () => {
    const { years } = await ordered({}, { contracts: { ppa: { price: 0.08, share: 0.75 } } })
    expect(years[0]).toMatchObject({ deemedSales: near(90 * 0.08), curtailmentPayments: near(30 * 0.05) })
  })

  test('energy that would have sold at a loss is not paid', async () => {
    const { years } = await ordered({ price: 0.1 }, { market: { basePrice: -0.01 } })
    expect(years[0].curtailmentPayments).toBe(0)
  })

  test('what the battery stores is not paid for, so it stores only where that earns more', async () => {
    const changes = { storage: idealBattery(50, 100), dispatch: { wearCostPerKwh: 0.01 } }
    // Stored, a kWh earns 0.04. The order curtails 140 kWh, of which 50 fit.
    const paid = (pay) => resultOf(plant({ ...changes, grid: { curtailment: { orders: [NOON], pay } } }))
    expect((await paid({ price: 0.03 })).service[0].orderedKwh).toEqual(near(90))
    expect((await paid({ price: 0.045 })).service[0].orderedKwh).toEqual(near(140))
  })

  test('under a toll the PV is paid as if it stood alone', async () => {
    const contracts = { capacity: { type: 'tolling' } }
    const { years } = await ordered({}, { storage: idealBattery(400, 100), contracts })
    expect(years[0]).toMatchObject({ curtailmentPayments: near(6), sales: near((146_000 - 1320) * 0.05) })
  })

  test('an order follows the local clock, and a series its own steps', async () => {
    const values = range(0, 35_040).map((quarter) => (quarter % 96 === 52 ? 0 : 500))
    const curtailment = { orders: [{ ...NOON, hours: 1 }], exportSeries: { values, stepMinutes: 15 } }
    const { run } = await simulate(
      plant({ site: { timeZone: 'Europe/London', stepMinutes: 15 }, grid: { curtailment } }),
    )
    const day = [...run.flows.exportKw.subarray(151 * 96 + 40, 151 * 96 + 56)]
    expect(day).toEqual([...Array(4).fill(30), ...Array(8).fill(100), 0, 100, 100, 100])
  })

  test('behind a meter an order holds the export, and the load is still served', async () => {
    const { years, service } = await resultOf(
      siteWith({ pv: pvOf(() => 180), grid: { curtailment: { orders: [NOON] } } }),
    )
    expect([years[0].curtailedKwh, service[0].orderedKwh]).toEqual([near(100), near(100)])
  })
})

describe('losses that vary', () => {
  const points = [
    { load: 0.5, efficiency: 0.8 },
    { load: 1, efficiency: 0.9 },
  ]

  test('a converter at half load has the efficiency of that point, each way', async () => {
    const storage = { ...idealBattery(1000, 200), converterCurve: { points } }
    const { years, service, warnings } = await resultOf(
      projectWith({ ...plant({ storage }), dispatch: { kind: 'schedule' } }),
    )
    // 400 kWh become 320 in the cells, of which two hours draw 125 each at 50%, and one the last 70 at 28%.
    expect(years[0]).toMatchObject({ batteryDrawKwh: near(320 * 365), exportKwh: near(256 * 365) })
    expect(service[0].partLoadKwh).toEqual(near(365 * (400 * 0.1 + 320 * 0.1)))
    expect(warnings).toContainEqual(
      expect.stringMatching(/^9.7% of the converter's energy passes below .* 50% of 200 kW/),
    )
  })

  test('the auxiliary load follows the weather, and says where its table ends', async () => {
    const weather = { ghi: hourlyYear(() => 0).values, temperature: hourlyYear((hour) => (hour < 12 ? 15 : 40)).values }
    const table = [
      { celsius: 10, factor: 1 },
      { celsius: 30, factor: 3 },
    ]
    const storage = { ...idealBattery(1000, 0), auxIdle: 0.001, auxTemperature: { points: table, weather } }
    const { run, result } = await simulate(plant({ storage }))
    expect([run.flows.auxKw[3], run.flows.auxKw[20]]).toEqual([1.5, 3])
    expect(sum(result.service.map(({ temperatureKwh }) => temperatureKwh))).toEqual(near(1.25 * 8760))
    expect(result.warnings).toContainEqual(expect.stringMatching(/from 15 to 40 °C, and in 50% of the hours beyond/))
  })
})

test('what has no effect is named', async () => {
  const availability = { wind: 0.9, outages: [{}, { year: 2026 }, { year: 2040 }] }
  const { warnings } = await resultOf(plant({ availability, grid: { curtailment: { pay: {} } } }))
  expect(warnings).toEqual(
    expect.arrayContaining([
      "Planned outages 2 and 3: outside the plant's life, 2027 to 2027, and so left out.",
      'Wind: the plant has none, so its availability and outages change nothing.',
      'No order lowers the export limit, so no curtailed energy is paid for.',
    ]),
  )
  expect((await resultOf(plant())).service).toBeNull()
})

const battery = (fields) => ({ storage: { ...idealBattery(400, 100), ...fields } })
const curveOf = (...pairs) => ({ points: pairs.map(([load, efficiency]) => ({ load, efficiency })) })
const WIND = { source: { kind: 'profile', series: hourlyYear(() => 10) } }

test.each([
  [{ availability: { outages: [{ month: 2, day: 29 }] } }, /outages.*day.*up to 28/s],
  [{ grid: { limits: { periods: [{ exportKw: 101 }] } } }, /more than the export limit of 100 kW/],
  [{ grid: { curtailment: { orders: [{}] } } }, /Give an import or an export limit/],
  [{ grid: { curtailment: { pay: { escalation: 0.02 } } } }, /has its own escalation/],
  [battery({ converterCurve: curveOf([0.5, 0.9], [0.5, 0.95]) }), /a higher load/],
  [battery({ converterCurve: curveOf([0.5, 0.5], [0.6, 0.95]) }), /less power out/],
  [{ ...battery({ coupling: 'dc', converterCurve: {} }), wind: WIND }, /dispatch plans on their sum/],
  [battery({ auxTemperature: {} }), /no weather that holds one/],
])('bad input %# is refused with its cause', (changes, message) => expect(() => plant(changes)).toThrow(message))

test("a site's limits by hour are its own, and its orders are not paid", () => {
  expect(() => siteWith({ grid: { limits: {} } })).toThrow(/Move them to load.limits/)
  expect(() => siteWith({ grid: { curtailment: { pay: {} } } })).toThrow(/earns through its bill/)
})
