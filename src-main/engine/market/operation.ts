import { revenueEscalationOf } from '../../../src-shared/revenue-streams'
import { slotParts } from '../calendar/calendar'
import { scaleByYear } from '../calendar/repeat'
import { scheduledDispatch } from '../dispatch/schedule'
import type { Operation, Plant } from '../simulation/run'
import { byClock, timeOfUsePrices } from './time-of-use'

/** A plant that sells to the grid. */
export async function marketOperation({ project, calendar }: Plant): Promise<Operation> {
  const { market, dispatch, grid } = project
  if (market.kind === 'retail' || dispatch.kind !== 'schedule')
    throw new Error('These inputs are for a site behind a meter.')
  const prices =
    market.kind === 'table'
      ? byClock(calendar, (slot) => market.prices[slotParts(slot).month][slot % 24])
      : timeOfUsePrices(calendar, market.basePrice, market.periods)
  const index = (year: number): number => (1 + revenueEscalationOf(project)) ** year
  const buy = prices.map((price) => price * market.priceFactor * market.buyFactor + market.buyAdder)
  return {
    sellPrice: scaleByYear(prices, calendar, (year) => market.priceFactor * index(year)),
    buyPrice: scaleByYear(buy, calendar, index),
    ceilingKw: new Float64Array(calendar.hours).fill(grid.exportKw),
    importLimitKw: new Float64Array(calendar.hours).fill(grid.importKw),
    dispatch: scheduledDispatch(calendar, dispatch),
    closeYear: ({ totals }, year) => {
      totals.netRevenue[year] = totals.sales[year] - totals.purchases[year]
    },
    report: () => ({ revenue: null, site: null, warnings: [] }),
    estimate: false,
  }
}
