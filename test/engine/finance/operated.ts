import { arraysFor } from '@engine/base/arrays'
import { appraise } from '@engine/finance/appraise'
import { financeDetail } from '@engine/finance/report'
import { TOTAL_NAMES } from '@engine/plant/run'
import { sum } from '@shared/lists'
import { expect } from 'vitest'
import { projectWith, sinePv } from '../../support/projects'

const pv = sinePv(1000)

/** A 1,000 kWp plant with blocks of 100 kWh, in which nothing costs or inflates unless `fields` says so. */
export function freePlant({ years = 10, startMonth = 1, peakKw = 1000, costs = {}, finance = {}, ...fields } = {}) {
  const free = { capexPerKw: 0, opexPerKw: 0 }
  const battery = { capexPerKwh: 0, opexPerKwh: 0, priceDecline: 0, ...costs.battery }
  return projectWith({
    site: { years, startYear: 2030, startMonth },
    pv: { ...pv, peakKw },
    storage: { blockKwh: 100, plan: [] },
    costs: { pv: free, wind: free, pcs: free, ...costs, battery },
    finance: { inflation: 0, discountRate: 0.1, ...finance },
    ...fields,
  })
}

/** Made-up totals: each is a number for every year, or a function of the year. */
export function operated(project, { plan = [], powerKw = 0, pvScale = 1, endMonths, ...byYear } = {}) {
  const totals = arraysFor(TOTAL_NAMES, project.site.years)
  for (const [name, value] of Object.entries(byYear))
    totals[name] = totals[name].map((_, year) => (typeof value === 'function' ? value(year) : value))
  return { plan, powerKw, pvScale, endMonths, totals }
}

/** The figures and the accounts of a free plant with these fields and totals. */
export function appraised(fields, totals) {
  const project = freePlant(fields)
  const run = operated(project, totals)
  const detail = financeDetail(project, run)
  return { ...detail, ...detail.report, metrics: appraise(project, run) }
}

/** Excel's XNPV. */
export const xnpv = (flow, dates, rate) =>
  sum(flow.map((amount, i) => amount / (1 + rate) ** ((Date.parse(dates[i]) - Date.parse(dates[0])) / 864e5 / 365)))

export const closeTo = (values) => values.map((value) => expect.closeTo(value, 6))
