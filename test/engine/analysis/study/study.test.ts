import { runCase } from '@engine/analysis/study/cases'
import { exceeded } from '@engine/analysis/study/exceedance'
import { drawTrial } from '@engine/analysis/study/monte-carlo'
import { trialRunner } from '@engine/analysis/study/trial-runner'
import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { axisAround } from '@shared/analysis/study-inputs'
import { designOf } from '@shared/model/plant'
import { describe, expect, test } from 'vitest'
import { expectWithin, projectWith, sinePv, testService } from '../../../support/projects'

const { call } = testService()
const CERTAIN = { longTermYield: 0, yearlyYield: 0, price: 0, capex: 0, fade: 0 }

/** PV alone, never curtailed and without opex: its NPV is linear in price, yield and capex. */
const solarOnly = (study, fields = {}) =>
  projectWith({
    site: { years: 4 },
    pv: { ...sinePv(1000), degradation: 0 },
    storage: null,
    dispatch: { kind: 'schedule' },
    market: { basePrice: 0.1 },
    costs: { pv: { capexPerKw: 400, opexPerKw: 0 } },
    study,
    ...fields,
  })
const CAPEX = 400_000
const studyOf = (project, part) => call('study', { project, parts: [part] })

describe('cases', () => {
  test('the time step is varied only among the steps that there are', async () => {
    const project = solarOnly({ tornado: [{ path: 'site.stepMinutes', low: -0.4, high: 0.1 }] })
    expect((await studyOf(project, 'tornado')).tornado[0]).toMatchObject({ low: { value: 30 }, high: { value: 60 } })
    expect(axisAround(project, 'site.stepMinutes').values).toEqual([60, 30, 15, 5])
  })

  test('the tornado moves NPV by the share of revenue or of capex', async () => {
    const { base, tornado } = await studyOf(solarOnly({}), 'tornado')
    const bar = (path) => tornado.find((one) => one.path === path)
    expectWithin(bar('market.priceFactor').high.figures.npv, base.npv + 0.1 * (base.npv + CAPEX), 1e-9)
    expectWithin(bar('pv.yieldFactor').low.figures.npv, base.npv - 0.1 * (base.npv + CAPEX), 1e-9)
    expectWithin(bar('costs.pv.capexPerKw').high.figures.npv, base.npv - 0.1 * CAPEX, 1e-9)
    expect(bar('costs.battery.capexPerKwh')).toBeUndefined()
  })

  test('the two-way table has each pair in its place', async () => {
    const rows = { path: 'market.basePrice', values: [0.1, 0.2] }
    const columns = { path: 'costs.pv.capexPerKw', values: [400, 0, 100] }
    const { base, twoWay } = await studyOf(solarOnly({ rows, columns }), 'twoWay')
    for (const [r, price] of rows.values.entries()) {
      for (const [c, capex] of columns.values.entries()) {
        expectWithin(twoWay.cells[r][c].figures.npv, ((base.npv + CAPEX) * price) / 0.1 - 1000 * capex, 1e-9)
      }
    }
  })

  test('a scenario equals the project edited so, and a broken one says why', async () => {
    const scenarios = [
      {
        name: 'Longer',
        changes: [
          { path: 'site.years', value: 6 },
          { path: 'finance.conventions', value: 'optibess' },
        ],
      },
      { name: 'Gone', changes: [{ path: 'storage.blockKwh', value: 1 }] },
      { name: 'Too much', changes: [{ path: 'pv.degradation', value: 3 }] },
    ]
    const study = await studyOf(solarOnly({ scenarios }), 'scenarios')
    const edited = await call('simulate', {
      project: solarOnly({}, { site: { years: 6 }, finance: { conventions: 'optibess' } }),
    })
    expect(study.scenarios[0].figures.irr).toBe(edited.metrics.irr)
    expect(study.scenarios.slice(1).map(({ figures }) => figures)).toEqual([null, null])
    expect(study.warnings).toEqual([
      expect.stringContaining('"storage.blockKwh" is not an input'),
      expect.stringContaining('pv.degradation'),
    ])
  })

  test('each real year is run alone', async () => {
    const series = { start: '2021-01-01T00:00', values: [100, 300].flatMap((kw) => Array(8760).fill(kw)) }
    const losses = { pvTransformer: 0, gridTransformer: 0 }
    const { years } = await studyOf(
      solarOnly({}, { losses, pv: { peakKw: 1000, degradation: 0, source: { kind: 'profile', series } } }),
      'years',
    )
    expect(years.map(({ name, figures }) => [name.slice(0, 4), figures.meanYearKwh])).toEqual([
      ['2021', 100 * 8766],
      ['2022', 300 * 8766],
    ])
  })

  test('an input that cannot be varied is refused by name', async () => {
    await expect(studyOf(solarOnly({ tornado: [{ path: 'name' }] }), 'tornado')).rejects.toThrow(
      /"name", which is not a number/,
    )
    await expect(studyOf(solarOnly({ tornado: [{ path: 'costs.fixed.capex' }] }), 'tornado')).rejects.toThrow(
      /Fixed capex is zero/,
    )
  })
})

describe('Monte Carlo', () => {
  const Z90 = 1.2816

  test('long-term uncertainty stays over the life, and year-to-year variation averages out', async () => {
    const spreadOf = async (uncertainty) => {
      const { base, monteCarlo } = await studyOf(
        solarOnly({ trials: 2000, uncertainty: { ...CERTAIN, ...uncertainty } }),
        'monteCarlo',
      )
      return ['firstYearKwh', 'meanYearKwh'].map((figure) => 1 - monteCarlo.p90[figure] / base[figure])
    }
    // The standard error of a P90 from 2,000 trials is 3% of its distance from the mean; this allows three.
    const [longTerm, yearly] = [await spreadOf({ longTermYield: 0.1 }), await spreadOf({ yearlyYield: 0.1 })]
    for (const spread of [...longTerm, yearly[0]]) expectWithin(spread, Z90 * 0.1, 0.09)
    expectWithin(yearly[1], (Z90 * 0.1) / Math.sqrt(4), 0.09)
  })

  test('a seed gives the same trials in any order, and another seed others', async () => {
    const [first, second, other] = await Promise.all([1, 1, 2].map((seed) => trialRunner(solarOnly({ seed }))))
    await second.simulate(9)
    expect(await second.simulate(3)).toEqual(await first.simulate(3))
    expect(await other.simulate(3)).not.toEqual(await first.simulate(3))
  })

  test.each([
    { dispatch: { kind: 'schedule', gridCharging: true } },
    { dispatch: { gridCharging: true, wearCostPerKwh: 0.02 }, contracts: { ppa: { share: 0.5, years: 1 } } },
    {
      dispatch: { foresight: 'day-ahead' },
      storage: { ageing: { kind: 'use' } },
      contracts: { firm: { powerKw: 500, hours: [18, 20] } },
    },
  ])('a trial equals its project prepared afresh (%#)', async (fields) => {
    const market = { basePrice: 0.05, buyAdder: 0.01, periods: [{ hours: [17, 22], factor: 3 }] }
    const project = projectWith({ site: { years: 2 }, pv: sinePv(9000, -10), market, ...fields })
    const runner = await trialRunner(project)
    for (const index of [0, 1]) {
      const trial = drawTrial(project, index)
      const { npv } = evaluate(await prepare(trial.project, { yieldByYear: trial.yieldByYear }), designOf(project))
      expectWithin((await runner.simulate(index)).figures.npv, npv, 1e-9)
    }
  })

  test('the loan stays as sized, so cover falls with the price', async () => {
    const finance = { debt: { kind: 'sculpted', targetDscr: 1.4, termYears: 4, maxGearing: 1 } }
    const project = solarOnly(
      { uncertainty: { ...CERTAIN, price: 0.1 } },
      { finance, costs: { pv: { capexPerKw: 1000, opexPerKw: 0 } } },
    )
    const { minDscr } = (await (await trialRunner(project)).simulate(0)).figures
    expectWithin(minDscr, 1.4 * drawTrial(project, 0).project.market.priceFactor, 1e-9)
  })

  test('a scenario holds the base loan, unless told otherwise', async () => {
    const finance = { debt: { kind: 'sculpted', targetDscr: 1.4, termYears: 4, maxGearing: 1 } }
    const free = { capexPerKw: 1000, opexPerKw: 0 }
    const project = projectWith({ site: { years: 5 }, pv: sinePv(1000), storage: null, costs: { pv: free }, finance })
    const cover = async (base, ...changes) =>
      (await runCase(base, [{ path: 'market.priceFactor', value: 0.6 }, ...changes])).figures.minDscr
    expect(await cover(project)).toBeCloseTo(0.6 * 1.4, 9)
    expect(await cover({ ...project, study: { ...project.study, holdLoan: false } })).toBeCloseTo(1.4, 9)
    expect(await cover(project, { path: 'finance.debt.targetDscr', value: 1.5 })).toBeCloseTo(1.5, 9)
  })

  test('a cheaper plant draws less of the loan, and a dearer one no more', async () => {
    const finance = { debt: { kind: 'annuity', gearing: 0.9, termYears: 4, fee: 0, reserveMonths: 0 } }
    const project = solarOnly({ uncertainty: { ...CERTAIN, capex: 0.2 } }, { finance })
    const { metrics } = await call('simulate', { project })
    const runner = await trialRunner(project)
    const levels = [0, 1, 2, 3, 4, 5].map((trial) => drawTrial(project, trial).capexLevel)
    expect(new Set(levels.map((level) => level < 1)).size).toBe(2)
    for (const [trial, level] of levels.entries()) {
      expectWithin((await runner.simulate(trial)).figures.minDscr, metrics.minDscr / Math.min(1, level), 1e-9)
    }
  })

  test("levels follow Excel's PERCENTILE, and a missing figure counts as worst", () => {
    expect(exceeded([1, 3, 2, 4], 0.7)).toBeCloseTo(1.9, 12)
    expect(exceeded([1, 3, 2, 4], 0.7, true)).toBeCloseTo(3.1, 12)
    expect([0.5, 0.75, 0.9].map((share) => exceeded([null, 3, 2, 4, 1], share))).toEqual([2, 1, null])
  })
})

test('a study reports its progress and can be cancelled', async () => {
  const controller = new AbortController()
  const seen = []
  const onProgress = ({ fraction }) => seen.push(fraction) === 2 && controller.abort()
  await expect(call('study', { project: solarOnly({}) }, { signal: controller.signal, onProgress })).rejects.toThrow(
    'Cancelled',
  )
  expect(seen).toEqual([seen[0], 2 * seen[0]])
})
