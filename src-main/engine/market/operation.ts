import type { GridDispatch } from '../../../src-shared/schema/dispatch'
import type { GridMarket } from '../../../src-shared/schema/market'
import type { Project } from '../../../src-shared/schema/project'
import { scaleByYear } from '../calendar/repeat'
import { optimalDispatch } from '../dispatch/optimal'
import { scheduledDispatch } from '../dispatch/schedule'
import type { Operation, Plant } from '../simulation/run'
import { pricesOf } from './prices'
import { yearCloser } from './streams'

export function gridTermsOf({ market, dispatch }: Project): { market: GridMarket; dispatch: GridDispatch } {
  if (market.kind === 'retail' || (dispatch.kind !== 'optimal' && dispatch.kind !== 'schedule')) {
    throw new Error('These inputs are for a site behind a meter.')
  }
  return { market, dispatch }
}

/** A plant that sells to the grid. */
export async function marketOperation({ project, calendar }: Plant, quick = false): Promise<Operation> {
  const { market, dispatch } = gridTermsOf(project)
  const prices = pricesOf(project, market, calendar)
  const { sell, buy } = prices.forDispatch
  const sellPrice = scaleByYear(sell.slice(), calendar, prices.index)
  const isOptimal = dispatch.kind === 'optimal'
  return {
    sellPrice,
    buyPrice: buy === sell ? sellPrice : scaleByYear(buy.slice(), calendar, prices.index),
    ceilingKw: new Float64Array(calendar.hours).fill(project.grid.exportKw),
    importLimitKw: new Float64Array(calendar.hours).fill(project.grid.importKw),
    dispatch: isOptimal ? optimalDispatch(prices.forDispatch, dispatch, quick) : scheduledDispatch(calendar, dispatch),
    closeYear: yearCloser(project, prices),
    report: () => ({ revenue: null, site: null, warnings: [] }),
    estimate: quick && isOptimal && dispatch.maxCyclesPerYear !== null,
  }
}
