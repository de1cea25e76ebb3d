import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { changedBy, numericInputs, withChanges } from '@shared/analysis/study-inputs'
import { CancelledError } from '@shared/errors'
import { designOf } from '@shared/model/plant'
import { expect, test } from 'vitest'
import { projectWith, sinePv, testService } from '../support/projects'

const { call } = testService()
const merchant = projectWith({
  site: { years: 2 },
  pv: sinePv(9000, -5),
  storage: { ageing: { kind: 'use' } },
  dispatch: { gridCharging: true, wearCostPerKwh: 0.01, maxCyclesPerYear: 200 },
  market: { periods: [{ hours: [17, 22], factor: 3 }] },
  contracts: { ppa: { share: 0.5 } },
  finance: { debt: {}, tax: {}, revenueEscalation: 0.01, costEscalation: 0.02 },
})

async function hotel() {
  const project = await loadProject('resources/examples/hotel-atlanta.sunledger')
  return projectWith({
    ...project,
    site: { ...project.site, years: 1 },
    storage: { ...project.storage, plan: [{ month: 0, blocks: 4 }] },
  })
}

test.each([() => merchant, hotel])(
  'the kept life gives what a fresh run gives after a change of costs or finance (%#)',
  async (make) => {
    const project = await make()
    const inputs = numericInputs(project).filter(
      ({ path, value }) => value && /^(finance|costs\.(pv|battery))\./.test(path),
    )
    expect(inputs.length).toBeGreaterThan(5)
    for (const input of inputs) {
      const changed = withChanges(project, [{ path: input.path, value: changedBy(input, -0.3) }])
      await call('simulate', { project, quick: true })
      expect(await call('simulate', { project: changed, quick: true }), input.path).toEqual(
        (await simulate(changed, { quick: true })).result,
      )
    }
  },
)

test.each([() => merchant, hotel])(
  'the headline and the replayed hours are those of a run that records as it goes (%#)',
  async (make) => {
    const project = await make()
    const headlines = []
    const { result, run } = await simulate(project, { onHeadline: (headline) => headlines.push(headline) })
    const direct = await prepare(project)
    const metrics = evaluate(direct, designOf(project), { record: true })
    expect([headlines, result.metrics]).toEqual([[{ metrics, estimate: false }], metrics])
    for (const [flow, values] of Object.entries(run.flows)) {
      expect(
        values.findIndex((value, hour) => value !== direct.run.flows[flow][hour]),
        flow,
      ).toBe(-1)
    }
  },
)

test('a cancel ends a full run within a year, and the next run is whole', async () => {
  const project = projectWith({ ...merchant, site: { ...merchant.site, years: 3 } })
  const controller = new AbortController()
  const seen = []
  const onProgress = ({ message }) => {
    seen.push(message)
    controller.abort()
  }
  await expect(call('simulate', { project }, { signal: controller.signal, onProgress })).rejects.toThrow(CancelledError)
  expect(seen).toEqual(['Year 1 of 3'])
  expect(await call('simulate', { project })).toEqual((await simulate(project)).result)
})
