import type { GridDispatch, OptimalDispatch } from '../../../src-shared/schema/dispatch'
import type { GridMarket } from '../../../src-shared/schema/market'
import type { Project } from '../../../src-shared/schema/project'
import { optimalDispatch } from '../dispatch/optimal'
import { scheduledDispatch } from '../dispatch/schedule'
import { evaluate } from '../evaluate'
import { createRun, type Operation, type Plant, type Run } from '../simulation/run'
import { ageingModelOf } from '../storage/ageing'
import { sumOf } from '../sums'
import { type Prices, pricesOf } from './prices'
import { marketReport } from './report'
import { yearCloser } from './streams'
import { marketWarnings } from './warnings'

export function gridTermsOf({ market, dispatch }: Project): { market: GridMarket; dispatch: GridDispatch } {
  if (market.kind === 'retail' || (dispatch.kind !== 'optimal' && dispatch.kind !== 'schedule')) {
    throw new Error('These inputs are for a site behind a meter.')
  }
  return { market, dispatch }
}

/** The life's net revenue of the run's design, had it perfect foresight. */
function perfectRevenue(
  { plant, operation, plan, pvScale, powerKw }: Run,
  prices: Prices,
  settings: OptimalDispatch,
): number {
  const dispatch = optimalDispatch(prices, { ...settings, foresight: 'perfect' }, false)
  const run = createRun(plant, { ...operation, ceilingKw: operation.ceilingKw.slice(), dispatch }, ageingModelOf(plant))
  evaluate({ project: plant.project, run }, { plan: [...plan], pvScale, powerKw })
  return sumOf(run.totals.netRevenue)
}

/** A plant that sells to the grid. */
export async function marketOperation({ project, calendar }: Plant, quick = false): Promise<Operation> {
  const { market, dispatch } = gridTermsOf(project)
  const prices = pricesOf(project, market, calendar)
  const ceilingKw = new Float64Array(calendar.hours).fill(project.grid.exportKw)
  const isOptimal = dispatch.kind === 'optimal'
  return {
    sellPrice: prices.sellPrice,
    buyPrice: prices.buyPrice,
    ceilingKw,
    importLimitKw: new Float64Array(calendar.hours).fill(project.grid.importKw),
    dispatch: isOptimal ? optimalDispatch(prices, dispatch, quick) : scheduledDispatch(calendar, dispatch),
    closeYear: yearCloser(project, prices),
    reprice: (priceFactor) => {
      prices.reprice(priceFactor)
      ceilingKw.fill(project.grid.exportKw)
    },
    report: (run) => {
      const { life, years } = marketReport(run, prices)
      const compares = isOptimal && dispatch.foresight === 'day-ahead' && run.plan.length > 0 && !quick
      return {
        revenue: { life, years, perfectRevenue: compares ? perfectRevenue(run, prices, dispatch) : null },
        site: null,
        warnings: marketWarnings(run, prices, dispatch, years),
      }
    },
    estimate: quick && isOptimal && dispatch.maxCyclesPerYear !== null && project.storage !== null,
  }
}
