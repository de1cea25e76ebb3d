import { seededRandom } from '@engine/base/random'
import { options } from '@engine/dispatch/step-options'
import { beginRun } from '@engine/evaluate'
import { meteredSiteOf } from '@engine/operation/meter/1-site/metered-site'
import { MeterSteps } from '@engine/operation/meter/3-plan/meter-steps'
import { lookAhead, outlook } from '@engine/operation/meter/3-plan/outlook'
import { prepare } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import { expect, test } from 'vitest'
import { idealBattery, loadOf, pvOf, siteWith } from '../../../support/sites'

const figuresOf = ({ flowKw, gain, count, idle }) => [idle, ...flowKw.subarray(0, count), ...gain.subarray(0, count)]

test.each([0, 1, 2, 3])('the short way describes an importing step as the full one does, case %i', async (seed) => {
  const { uniform } = seededRandom(seed)
  const project = siteWith({
    load: loadOf(() => 20 + 200 * uniform()),
    pv: pvOf(() => Math.max(0, 150 * uniform() - 50)),
    grid: { importKw: 230 },
    losses: {},
    storage: { ...idealBattery(400, 80), coupling: seed < 2 ? 'ac' : 'dc', roundTrip: [0.9], auxActive: 0.02 },
  })
  const run = beginRun(await prepare(project), designOf(project))
  const site = meteredSiteOf(project, run.plant.calendar, run.plant.solar)
  lookAhead(run, site, { reserve: 0, gridCharging: seed % 2 === 0, batteryExport: false }, 0, 10)
  outlook.buyPrice.fill(0.2)
  Object.assign(options, { highValue: 1e9, lowValue: 0 })
  const importing = [...outlook.baseKw.subarray(0, 240).entries()].filter(([, kw]) => kw > 0 && kw <= 230)
  expect(importing.length).toBeGreaterThan(150)
  for (const [i, baseKw] of importing) {
    const capKw = [Infinity, 250 * uniform(), baseKw - 10 * uniform()][i % 3]
    const steps = new MeterSteps(() => ({ kw: [capKw], penalty: [40] }), i % 2 === 0)
    steps.describeBuying(i)
    const short = figuresOf(options)
    steps.describeAny(i)
    expect(short).toEqual(figuresOf(options).map((figure) => expect.closeTo(figure, 8)))
  }
})
