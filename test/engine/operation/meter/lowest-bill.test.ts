/** The decomposed dispatch against one linear program over every hour, written without any of the engine's parts. */

import { LinearProgram, loadHighs } from '@engine/base/linear-program'
import { seededRandom } from '@engine/base/random'
import { simulate } from '@engine/simulate'
import { expect, test } from 'vitest'
import { idealBattery, loadOf, pvOf, siteWith } from '../../../support/sites'

/** The site is shut after March, which keeps the program small. */
const DAYS = 90
const monthOf = (day) => (day < 31 ? 0 : day < 59 ? 1 : 2)
const isPeak = (hour) => hour % 24 >= 15 && hour % 24 < 20

function randomCase(seed) {
  const random = seededRandom(seed)
  const between = (min, max) => min + (max - min) * random.uniform()
  const sunKw = between(0, 700)
  const days = Array.from({ length: 365 }, (_, day) => (day < DAYS ? [between(0.6, 1.2), between(0.2, 1)] : [0, 0]))
  const load = loadOf((hour, day) => days[day][0] * (hour > 7 && hour < 21 ? between(250, 450) : between(100, 180)))
  const pv = pvOf((hour, day) => days[day][1] * sunKw * Math.max(0, Math.sin(((hour - 6) * Math.PI) / 12)))
  return {
    load,
    pv,
    kwh: between(100, 1500),
    powerKw: between(50, 400),
    roundTrip: between(0.8, 0.98),
    peakPrice: between(0.1, 0.4),
    feedIn: between(0, 0.08),
    flat: between(1, 20),
    dearer: between(0, 10),
    timed: between(0, 15),
    share: seed % 2 ? between(0.7, 1) : 0,
    gridCharging: seed % 3 > 0,
  }
}

async function exactBill({
  load,
  pv,
  kwh,
  powerKw,
  roundTrip,
  peakPrice,
  feedIn,
  flat,
  dearer,
  timed,
  share,
  gridCharging,
}) {
  const [loadKw, pvKw] = [load, pv].map(({ source }) => source.series.values)
  const program = new LinearProgram()
  const atLeast = (terms, bound) => program.constraint(terms, bound, Infinity)
  const flatPeaks = [0, 1, 2].map(() => program.variable(0))
  const timedPeaks = [0, 1, 2].map(() => program.variable(timed))
  for (let month = 0; month < 12; month++) {
    const billed = [
      [program.variable(flat, 0, 300), 1],
      [program.variable(flat + dearer), 1],
    ]
    // The months before the plant had the same load.
    const before = loadKw.filter((_, hour) => monthOf(Math.floor(hour / 24)) > month)
    atLeast(billed, share * Math.max(0, ...before))
    for (let other = 0; other <= Math.min(month, 2); other++) {
      atLeast([...billed, [flatPeaks[other], other === month ? -1 : -share]], 0)
    }
  }
  let stored = program.variable(0, 0, 0)
  for (let hour = 0; hour < DAYS * 24; hour++) {
    const month = monthOf(Math.floor(hour / 24))
    const bought = program.variable(isPeak(hour) ? peakPrice : 0.1)
    const sold = program.variable(-feedIn)
    const charge = program.variable(0, 0, gridCharging ? powerKw : Math.min(powerKw, pvKw[hour]))
    const draw = program.variable(0, 0, Math.min(powerKw, Math.max(0, loadKw[hour] - pvKw[hour]) / roundTrip))
    const next = program.variable(0, 0, kwh)
    const lackKw = loadKw[hour] - pvKw[hour]
    program.constraint(
      [
        [bought, 1],
        [sold, -1],
        [charge, -1],
        [draw, roundTrip],
      ],
      lackKw,
      lackKw,
    )
    program.constraint(
      [
        [next, 1],
        [stored, -1],
        [charge, -1],
        [draw, 1],
      ],
      0,
      0,
    )
    atLeast(
      [
        [flatPeaks[month], 1],
        [bought, -1],
      ],
      0,
    )
    if (isPeak(hour))
      atLeast(
        [
          [timedPeaks[month], 1],
          [bought, -1],
        ],
        0,
      )
    stored = next
  }
  return (await loadHighs()).withModel(program.toModelData(), (model) => {
    model.options.set({ output_flag: false })
    model.run()
    return model.getObjectiveValue()
  })
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('random site %i saves what the exact optimum does', async (seed) => {
  const terms = randomCase(seed)
  const windows = [{ hours: [15, 20] }]
  const project = siteWith({
    load: terms.load,
    pv: terms.pv,
    storage: { ...idealBattery(terms.kwh, terms.powerKw), roundTrip: [terms.roundTrip] },
    dispatch: { kind: 'lowest-bill', gridCharging: terms.gridCharging },
    market: {
      periods: [{ price: terms.peakPrice, windows }],
      demandCharges: [
        {
          price: terms.flat,
          tiers: [{ above: 300, price: terms.flat + terms.dearer }],
          ratchet: { share: terms.share },
        },
        { price: terms.timed, windows },
      ],
      exportCredit: { kind: 'feed-in', price: terms.feedIn },
    },
  })
  const exact = await exactBill(terms)
  const [full, estimate] = [await simulate(project), await simulate(project, { quick: true })].map(
    ({ result }) => result,
  )
  const savings = full.years[0].billWithout - exact
  const shortOf = ({ years }) => (years[0].billWith - exact) / savings
  expect([full.estimate, estimate.estimate]).toEqual([false, true])
  expect(shortOf(full)).toBeGreaterThan(-1e-8)
  expect(shortOf(full)).toBeLessThan(0.001)
  expect(shortOf(estimate)).toBeLessThan(0.02)
})

test('energy is kept for a step that passes the peak by less than the auxiliary load', async () => {
  const { result } = await simulate(
    siteWith({
      load: loadOf((hour) => ({ 18: 300, 21: 201.5 })[hour] ?? 100),
      storage: { ...idealBattery(400, 100), auxIdle: 1 / 400, auxActive: 2 / 400 },
      dispatch: { kind: 'lowest-bill' },
      // The battery empties itself in the dear hours, but for what the peak needs.
      market: { periods: [{ price: 0.3, windows: [{ hours: [12, 21] }] }], demandCharges: [{ price: 20 }] },
    }),
  )
  // Of its 100 kW, 2 serve itself. Idle at 21:00, the meter would read 202.5.
  expect(result.site.years[0].with.peakKw).toBeCloseTo(202, 3)
})
