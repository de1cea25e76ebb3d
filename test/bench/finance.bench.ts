import { arraysFor } from '@engine/base/arrays'
import { appraise, figureOf } from '@engine/finance/appraise'
import { TOTAL_NAMES } from '@engine/plant/run'
import { parseProject } from '@shared/schema/parse'
import { medianMs } from './harness'

const CALLS = 2000

export default async function () {
  const totals = arraysFor(TOTAL_NAMES, 25)
  for (const name of ['deliveredKwh', 'pvStoredKwh', 'batteryExportKwh'])
    totals[name].fill(name === 'deliveredKwh' ? 2e7 : 6e6)
  totals.netRevenue.fill(3e6)
  const plan = [0, 60, 108, 156, 204, 240].map((month) => ({ month, blocks: month ? 45 : 80 }))
  const operated = { plan, pvScale: 1, powerKw: 5000, totals }
  const simple = parseProject({ format: 1, pv: null })
  const financed = parseProject({ format: 1, pv: null, finance: { debt: { kind: 'sculpted' }, tax: {} } })
  const quarterly = parseProject({
    ...financed,
    finance: { ...financed.finance, conventions: 'dated', periodsPerYear: 4, construction: {} },
  })
  const within = {
    ...operated,
    plan: plan.map(({ month, blocks }, i) => ({ month: month && month + 3 * i - 1, blocks })),
  }
  const yearly = parseProject({ ...financed, finance: { ...financed.finance, conventions: 'dated' } })
  const row = async (what, work, atMost) => {
    const ms = await medianMs(() => {
      for (let call = 0; call < CALLS; call++) work()
    })
    return { what, value: (ms * 1000) / CALLS, unit: 'µs', atMost }
  }
  return [
    await row('IRR alone, 25 years, six installs', () => figureOf(simple, operated, 'irr')),
    await row('All figures before tax and debt', () => appraise(simple, operated), 40),
    await row('All figures with tax and sculpted debt', () => appraise(financed, operated), 28),
    await row('The same by quarter, after 12 months of construction', () => appraise(quarterly, operated), 100),
    await row('The same with five installs paid within their quarters', () => appraise(quarterly, within), 100),
    await row('The same by year, without construction time', () => appraise(yearly, within), 28),
  ]
}
