/** Where imported data came from, in words. */
import { valueAt } from '@shared/paths'
import type { Project } from '@shared/schema/project'
import type { EmbeddedSeries } from '@shared/schema/series'

const HALF_YEAR_MS = 182 * 86_400_000

/** The years of a series that are used: `2024`, or `2019 to 2023`. Empty if it has no dates. */
export function yearsText({ year, start, values = [], stepMinutes = 60 }: Partial<EmbeddedSeries>): string {
  if (year !== undefined) return String(year)
  if (!start) return ''
  const from = Date.parse(start)
  const to = Math.max(from + HALF_YEAR_MS, from + values.length * stepMinutes * 60_000 - HALF_YEAR_MS)
  const [first, last] = [from + HALF_YEAR_MS, to].map((ms) => new Date(ms).getUTCFullYear())
  return last > first && to - from > 2 * HALF_YEAR_MS ? `${first} to ${last}` : String(first)
}

/** The file, its place and column, and its years. */
export function sourceText(data: unknown): string {
  const [name, ...parts] = ['name', 'place.name', 'column'].map((key) => valueAt(data, `origin.${key}`))
  const years = yearsText(data as Partial<EmbeddedSeries>)
  return [name ?? 'Values in the project, of no stated source', ...parts, years].filter(Boolean).join(', ')
}

export function pricesSourceText({ market }: Project): string {
  if (market.kind === 'series') return `Source of the prices: ${sourceText(market.series)}.`
  if (market.kind === 'retail') return market.name ? `Tariff: ${market.name}.` : ''
  return `The prices are a ${market.kind === 'table' ? 'month-by-hour table' : 'time-of-use schedule'} in the project.`
}
