/** The assumptions that move the figures most and are easiest to overlook, in words. */

import { formatPercent } from '@shared/format'
import { revenueEscalationOf } from '@shared/model/revenue-streams'
import type { Project } from '@shared/schema/project'
import { isFileReference, type Series } from '@shared/schema/series'
import { yearsText } from './sources'

/** The year of a series that gives only one; empty if that has no dates. */
function soleYear(series: Series): string | null {
  if (series.year !== undefined) return String(series.year)
  if (isFileReference(series) || (series.values.length * (series.stepMinutes ?? 60)) / 60 > 8784) return null
  return yearsText(series)
}

function pricesBasis(project: Project, locale?: string): string[] {
  const { market } = project
  const escalated = (rate: number): string => `escalated by ${formatPercent(rate, 1, locale)} a year`
  if (market.kind === 'retail') return [`a tariff ${escalated(revenueEscalationOf(project))}`]
  const year = market.kind === 'series' ? soleYear(market.series) : null
  const curve = market.yearlyFactors ? ' on top of the price curve' : ''
  const rise =
    market.kind === 'series' && market.money === 'nominal'
      ? 'market prices in nominal money'
      : `market prices ${escalated(market.escalation ?? revenueEscalationOf(project))}${curve}`
  return year === null ? [rise] : [`${year ? `the prices of ${year}` : 'one year of prices'} in every year`, rise]
}

export function basisText(project: Project, locale?: string): string {
  const { dispatch, storage, finance } = project
  const foresight = dispatch.kind === 'optimal' ? dispatch.foresight : dispatch.kind === 'lowest-bill' && 'perfect'
  const parts = [
    ...pricesBasis(project, locale),
    storage && foresight && `battery dispatch with ${foresight} foresight`,
    `a nominal discount rate of ${formatPercent(finance.discountRate, 1, locale)}`,
  ]
  return `The figures assume ${parts.filter(Boolean).join('; ')}.`
}
