import { downsideCases } from '@engine/analysis/findings/downside'
import { fundingOf } from '@engine/finance/funding'
import { simulate } from '@engine/simulate'
import { sum } from '@shared/lists'
import { withDesign } from '@shared/model/plant'
import { withValueAt } from '@shared/paths'
import { memoOf } from '@shared/tables/memo'
import { plannerTables } from '@shared/tables/planner'
import { yearSummaryTable } from '@shared/tables/plant'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { financeCases } from '../engine/finance/random-cases'
import { smallPlant } from '../support/plans'
import { expectWithin, hourlyYear, projectWith, testService } from '../support/projects'
import { idealBattery, NO_LOSSES, pvOf, siteWith } from '../support/sites'

const { call } = testService()

/** Three years without a leap day, in which 1,000 kWh a day sell at 0.10: 36,500 a year, for 6,500 of opex. */
const plant = (fields = {}) =>
  projectWith({
    site: { startYear: 2029, years: 3, timeZone: 'UTC' },
    pv: pvOf((hour) => (hour >= 7 && hour < 17 ? 100 : 0)),
    storage: null,
    losses: NO_LOSSES,
    market: { basePrice: 0.1 },
    costs: { pv: { capexPerKw: 600, opexPerKw: 65 } },
    ...fields,
    finance: { inflation: 0, discountRate: 0, ...fields.finance },
  })

/** Half of 60,000, free of interest: 10,000 a year. */
const LOAN = { debt: { kind: 'annuity', gearing: 0.5, interestRate: 0, termYears: 3 } }

async function memoFor(project, extras = {}) {
  const { result, run } = await simulate(project)
  const facts = {
    result,
    assessment: { withoutBattery: null, limits: [] },
    funding: fundingOf(project, run),
    downside: await downsideCases(project, run),
    version: '1.2.3',
    date: new Date(2031, 2, 9),
    ...extras,
  }
  const { blocks, stamp } = memoOf(project, facts, 'en-US')
  const table = (title) => blocks.flatMap(({ panels = [] }) => panels).find((panel) => panel.title === title)
  return {
    ...facts,
    stamp,
    table,
    titles: blocks.flatMap(({ title }) => title ?? []),
    text: (title) => blocks.find((block) => block.title === title).paragraphs.join(' '),
    rows: (title) => Object.fromEntries(table(title).rows.map(([label, ...cells]) => [label, cells])),
  }
}

const near = (values) => values.map((value) => expect.closeTo(value, 4))

test('a plain plant before tax has a short memo, with its date and version', async () => {
  const { titles, stamp, text } = await memoFor(plant())
  expect(titles.filter((title) => title !== 'Warnings')).toEqual([
    'The answer',
    'Sources and uses at construction',
    'Revenue stack',
    'Energy',
    'Downside cases',
    'Key assumptions',
  ])
  expect(stamp).toBe('Investment memo, 9 March 2031. Sunledger 1.2.3.')
  expect(text('The answer')).toMatch(/costs 60k USD to build.* NPV is 30k USD at a discount rate of 0.0%.* 2.0 years/)
  expect(text('The answer')).not.toMatch(/equity|DSCR|credit|foresight/)
})

test('beside an equity IRR stand the capex, the credit, the prices with their year, and the foresight', async () => {
  const series = { ...hourlyYear(() => 0.1), start: '2023-01-01T00:00', origin: { name: 'hub.csv', column: 'North' } }
  const project = plant({
    storage: idealBattery(100, 50),
    market: { kind: 'series', series },
    costs: { pv: { capexPerKw: 600 }, battery: { capexPerKwh: 100 }, pcs: { capexPerKw: 200 } },
    finance: { ...LOAN, tax: { investmentCredit: { rate: 0.3 } } },
  })
  const { text, table } = await memoFor(project)
  const answer = text('The answer')
  expect(table('Key assumptions').rows).toContainEqual([
    'Prices',
    'Mean price 0.1 USD/kWh in the first year',
    'hub.csv, North, 2023',
  ])
  for (const words of ['80k USD to build', 'credit of 30% (24k USD)', '40k USD of debt', 'hub.csv, North, 2023'])
    expect(answer).toContain(words)
  expect(answer).toMatch(/equity IRR is .*perfect foresight/)
})

describe('the downside cases', () => {
  test('hold the base loan, even a sculpted one in a project whose studies do not', async () => {
    const debt = { kind: 'sculpted', targetDscr: 3, interestRate: 0, termYears: 3 }
    const { table, text } = await memoFor(plant({ finance: { debt }, study: { holdLoan: false } }))
    expect(text('The answer')).toMatch(/The lowest DSCR falls to 2.6[34]× .* and to 2.24× with all cases together/)
    const rows = table('Downside cases').rows.map(([name, , npv, , minDscr]) => [name, npv, minDscr])
    const expected = (name, revenue, opex, capex) => [
      name,
      ...near([3 * (revenue - opex) - capex, (revenue - opex) / 10_000]),
    ]
    expect(rows).toEqual([
      expected('Base case', 36_500, 6500, 60_000),
      expected('Market prices 10% lower', 32_850, 6500, 60_000),
      expected('Yield 10% lower', 32_850, 6500, 60_000),
      expected('Capex 10% higher', 36_500, 6500, 66_000),
      expected('Opex 10% higher', 36_500, 7150, 60_000),
      expected('All of the above', 29_565, 7150, 66_000),
    ])
  })

  test('leave out prices where a contract takes all the output', async () => {
    const { downside } = await memoFor(plant({ contracts: { ppa: { price: 0.1 } } }))
    expect(downside.map(({ name }) => name)).toEqual(['yield', 'capex', 'opex', 'together'])
  })

  test('raise prices for a plant that only buys at them', async () => {
    // It draws 5 kW through the 14 hours of each night, and a PPA takes all that it makes.
    const pv = pvOf((hour) => (hour >= 7 && hour < 17 ? 100 : -5))
    const { rows, result } = await memoFor(plant({ pv, contracts: { ppa: { price: 0.1 } } }))
    const [, npv] = rows('Downside cases')['Market prices 10% higher']
    expectWithin(result.metrics.npv - npv, 3 * 365 * 14 * 5 * 0.01, 1e-9)
  })

  test('raise every kind of opex', async () => {
    const items = [{ amount: 1000 }, { basis: 'shareOfRevenue', amount: 0.02 }]
    const costs = { items, insurance: 0.01, propertyTax: {}, land: { area: 2, opexPerUnit: 300 }, fixed: { opex: 70 } }
    const { downside, result } = await memoFor(plant({ costs }))
    const { npv } = downside.find(({ name }) => name === 'opex').metrics
    expectWithin(result.metrics.npv - npv, 0.1 * sum(result.finance.lines.opex), 1e-9)
  })

  const changes = {
    prices: ['market.priceFactor', 0.9],
    yield: ['pv.yieldFactor', 0.9],
    fade: ['storage.fadeFactor', 1.2],
  }
  const changedNpv = async (project, name) =>
    (await simulate(withValueAt(project, ...changes[name]))).result.metrics.npv

  test('give what the same edit gives', async () => {
    const project = smallPlant({ years: 2, dispatch: { kind: 'optimal' } })
    const { downside } = await memoFor(project)
    for (const name of Object.keys(changes)) {
      const { metrics, estimate } = downside.find((each) => each.name === name)
      expect(estimate).toBe(false)
      expectWithin(metrics.npv, await changedNpv(project, name), 1e-9, name)
    }
  })

  test('are marked where they are estimated, and miss the loss by less than 5% of it', async () => {
    const project = smallPlant({ years: 2, dispatch: { kind: 'optimal', maxCyclesPerYear: 200 } })
    const { downside, result, table } = await memoFor(project)
    expect(table('Downside cases').note).toContain('estimated')
    for (const name of Object.keys(changes)) {
      const { npv } = downside.find((each) => each.name === name).metrics
      expectWithin(result.metrics.npv - npv, result.metrics.npv - (await changedNpv(project, name)), 0.05, name)
    }
  })
})

describe('sources and uses', () => {
  test('name each cost line, and the costs of the loan', async () => {
    const costs = { pv: { capexPerKw: 600 }, items: [{ name: 'Substation', kind: 'capex', amount: 20_000 }] }
    const finance = { grant: { share: 0.25 }, debt: { ...LOAN.debt, closingCosts: 4000 } }
    const { table } = await memoFor(plant({ costs, finance }))
    const amounts = (title) => table(title).rows.map(([label, amount]) => `${label} ${Math.round(amount)}`)
    expect(amounts('Uses')).toEqual([
      'PV capex 60000',
      'Substation 20000',
      'Arrangement fee and closing costs 4000',
      'Total 84000',
    ])
    expect(amounts('Sources')).toEqual(['Debt 32000', 'Grant 20000', 'Equity 32000', 'Total 84000'])
  })

  test('balance for any mix of features', () => {
    for (const { project, run } of fc.sample(financeCases, { seed: 3, numRuns: 10 })) {
      const { uses, debt, grant, equity } = fundingOf(project, run)
      expectWithin(sum(uses.map(({ amount }) => amount)), debt + grant + equity, 1e-9)
    }
  })
})

test('the revenue stack runs from each stream down to EBITDA', async () => {
  const { rows, table } = await memoFor(plant({ contracts: { ppa: { price: 0.15, share: 0.4, years: 1 } } }))
  expect(rows('Revenue stack')).toEqual({
    'Merchant sales': near([21_900, 36_500, 94_900, 94_900 / 116_800]),
    'PPA sales': near([21_900, 0, 21_900, 21_900 / 116_800]),
    'Net revenue': near([43_800, 36_500, 116_800, 1]),
    Opex: near([-6500, -6500, -19_500, -19_500 / 116_800]),
    EBITDA: near([37_300, 30_000, 97_300, 97_300 / 116_800]),
  })
  expect(table('Revenue stack').note).toContain('Contracts bring 19%')
})

test("a site's stack is what it saves on each kind of charge", async () => {
  const market = { demandCharges: [{ price: 10 }] }
  const { rows } = await memoFor(siteWith({ pv: pvOf(() => 20), market }))
  expect(rows('Savings on the bill')).toMatchObject({
    'On energy charges': near([17_520, 17_520, 17_520 / 19_920]),
    'On demand charges': near([2400, 2400, 2400 / 19_920]),
  })
})

test('cover is given for each period of the loan, by year of operation', async () => {
  const finance = { conventions: 'dated', periodsPerYear: 2, debt: { ...LOAN.debt, termYears: 2 } }
  const { rows } = await memoFor(plant({ finance }))
  // Halves of 181 and 184 days, each with 3,250 of opex and 7,500 to repay.
  const year = (owed) => near([30_000, 15_000, owed, (18_100 - 3250) / 7500, (18_400 - 3250) / 7500])
  expect(rows('Debt cover by period')).toEqual({ 2029: year(15_000), 2030: year(0) })
})

test('an install within a year leaves each cover in its own row, and sizing cases are listed', async () => {
  const debt = { kind: 'sculpted', interestRate: 0, termYears: 3, maxGearing: 0.5, cases: [{ exceedance: 'P90' }] }
  const storage = { blockKwh: 10, plan: [{ month: 17, blocks: 1 }] }
  const { rows, result } = await memoFor(plant({ storage, finance: { conventions: 'dated', debt } }))
  const { dates, dscr } = result.finance
  const byYear = [2029, 2030, 2031].map((year) => dscr[dates.indexOf(`${year}-12-31`)])
  expect(dates).toContain('2030-05-31')
  expect(Object.values(rows('Debt cover by period')).map((cells) => cells.at(-1))).toEqual(byYear)
  expect(Object.keys(rows('Debt sizing cases'))).toEqual(['1-year P90'])
})

test('resold grid energy is no production, in the memo or in a study', async () => {
  const project = plant({
    pv: pvOf((hour) => (hour === 12 ? 100 : 0)),
    storage: idealBattery(50, 50),
    dispatch: { gridCharging: true },
    market: {
      periods: [
        { hours: [6, 7], factor: 3 },
        { hours: [3, 4], factor: 0.1 },
      ],
    },
  })
  const { rows } = await memoFor(project)
  expect(rows('Plant')['First-year energy']).toEqual(['36.5 MWh'])
  expect(rows('Energy')['Production delivered']).toEqual(near([36_500, 36_500]))
  expect(rows('Energy')['Grid energy resold']).toEqual(near([18_250, 18_250]))
  expectWithin((await call('study', { project, parts: [] })).base.firstYearKwh, 36_500, 1e-9)
})

test('the plan is set against its guarantee, and a failure is part of the answer', async () => {
  const guaranteed = (usableKwh) => {
    const ageing = { kind: 'table', health: [1, 1, 0.8] }
    return memoFor(plant({ storage: { ...idealBattery(100, 50), ageing, guarantee: { usableKwh } } }))
  }
  const [holding, failing] = [await guaranteed(40), await guaranteed(90)]
  expect(holding.text('The plan against its guarantee')).toMatch(/^The plan holds its guarantee to the end of 2031/)
  expect(holding.text('The answer')).not.toContain('guarantee')
  expect(failing.text('The plan against its guarantee')).toMatch(/fails its guarantee in 2 of 3 years, first in 2030/)
  expect(failing.text('The answer')).toContain('fails its guarantee')
})

test('the table of years keeps capex, opex and the end of life apart', async () => {
  const project = plant({ costs: { pv: { capexPerKw: 600, opexPerKw: 65 }, decommissioning: 0.05 } })
  const { columns, rows } = yearSummaryTable(project, (await simulate(project)).result)
  expect(columns.slice(-3).map(({ header }) => header)).toEqual(['Opex', 'Capex', 'End of life'])
  expect(rows.map((row) => row.slice(-3))).toEqual([near([6500, 60_000, 0]), near([6500, 0, 0]), near([6500, 0, 3000])])
})

test('wind, outages and a start in July show in the plant, the energy and the assumptions', async () => {
  const { rows, table } = await memoFor(
    plant({
      site: { startYear: 2029, startMonth: 7, years: 2, timeZone: 'UTC' },
      wind: { turbines: 2, source: { kind: 'profile', ratedKw: 100, series: hourlyYear(() => 25) } },
      availability: { wind: 0.9 },
      finance: { conventions: 'dated' },
    }),
  )
  expect(rows('Plant')).toMatchObject({
    Operation: ['Jul 2029 to Jun 2031'],
    Wind: ['200 kW (2 × 100 kW)'],
    'In service': ['wind 90.0%'],
    'First-year energy': ['759.2 MWh'],
  })
  expect(table('Energy').rows.map(([label, first]) => `${label} ${Math.round(first)}`)).toEqual([
    'PV output before outages 365000',
    'Wind output before outages 438000',
    'Lost to outages -43800',
    'Production delivered 759200',
  ])
  expect(table('Key assumptions').rows.join()).toMatch(/Wind capex.*Placeholder.*Wind availability 90%/)
})

test('so does a network, in place of the flat transformer losses', async () => {
  const transformer = { kind: 'transformer', from: 'grid', to: 'pv', ratedKva: 200, fromKv: 11, toKv: 0.4 }
  const branches = [{ ...transformer, noLoadLossKw: 1, loadLossKw: 0, impedance: 0.001 }]
  const { rows, table } = await memoFor(plant({ network: { gridKv: 11, branches, at: { pv: 'pv' } } }))
  expect(rows('Plant').Network).toEqual(['11 kV, 1 transformer'])
  expectWithin(rows('Energy')['Network losses in all'][0], 8760, 1e-4)
  const assumptions = table('Key assumptions').rows.join()
  expect(assumptions).toMatch(/Network,Loading reaches 50%.*Transformer; Rating 200 kVA/)
  expect(assumptions).not.toMatch(/transformer loss/)
})

test('installs are in MWh for a utility plant, and in kWh for a small one', async () => {
  const nameplate = async (kwh) => {
    const { table } = await memoFor(plant({ pv: null, storage: idealBattery(kwh, kwh / 2) }))
    return [table('Installs').rows[0][2], table('Installs').columns[2].unit]
  }
  expect([await nameplate(400), await nameplate(40_000)]).toEqual([
    [400, 'kWh'],
    [40, 'MWh'],
  ])
})

test('assumptions give their origins, placeholders first, and leave out what the plant lacks', async () => {
  const costs = { pv: { capexPerKw: 600 } }
  const { table } = await memoFor(plant({ costs, finance: { debt: { kind: 'annuity', interestRate: 0.0725 } } }))
  const { rows } = table('Key assumptions')
  const originOf = (words) => rows.find(([, text]) => text.includes(words))?.[2]
  expect(rows[0]).toEqual(['Costs', 'PV opex 17 USD/kWp/yr', 'Placeholder'])
  expect(
    ['PV capex 600 USD/kWp', 'Interest rate 7.25%', 'Tenor 15 years', 'Battery', 'Foresight'].map(originOf),
  ).toEqual(['Set in the project', 'Set in the project', 'Sunledger default', undefined, undefined])
})

test('once the optimum is applied, no report calls the discarded plan yours', async () => {
  const searched = smallPlant({
    years: 2,
    battery: { capexPerKwh: 20 },
    optimizer: { objective: 'npv', budget: 40, minBlocks: 3 },
  })
  const planner = await call('optimize', { project: searched })
  const applied = withDesign(searched, planner.best)
  const words = async (project) => {
    const { text, table } = await memoFor(project, { planner })
    return JSON.stringify([text('Plans compared'), table('Plans compared'), plannerTables(project, planner)])
  }
  expect(await words(searched)).toMatch(/against your plan.*are not those of the optimum.*"Your plan"/)
  expect(await words(applied)).toMatch(/against the previous plan.*are those of the optimum.*"Previous plan"/)
  expect(await words(applied)).toContain('The previous plan is outside the limits')
  expect(await words(applied)).not.toMatch(/your (own )?plan/i)
})
