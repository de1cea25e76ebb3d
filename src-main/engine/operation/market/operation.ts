import { remembering } from '@engine/base/remembering'
import { scheduledDispatch } from '@engine/dispatch/schedule'
import type { Dispatch, Operation, Plant, Run } from '@engine/plant/run'
import { monthSteps, type Steps, yearOfDay } from '@engine/time/calendar'
import type { GridDispatch, OptimalDispatch } from '@shared/schema/dispatch'
import type { GridMarket } from '@shared/schema/market'
import type { Project } from '@shared/schema/project'
import { type Besides, betterOf } from './better-of'
import { keepingCredited } from './credited-source'
import { openCeiling } from './market-day'
import { optimalDispatch } from './optimal-dispatch'
import { pricesOf } from './prices'
import { marketReport } from './report'
import { emptyReserves, reserveDispatch } from './reserves/dispatch'
import { bySampledDays, isWorthSampling } from './reserves/estimate/sampled-life'
import { closeReserves, reservePay, reserveResults } from './reserves/payments'
import { firstStageFrom, type ReserveMarket, reserveMarketOf } from './reserves/products'
import { reserveWarnings } from './reserves/warnings'
import { isTolled, refusesGridEnergy, type Signals, signalsOf } from './signals'
import { closeCapacity, closeEnergy } from './streams'
import { marketWarnings } from './warnings'

const fixedLimitKw = remembering((kw: number, steps: number) => new Float64Array(steps).fill(kw))

export function gridTermsOf({ market, dispatch }: Project): { market: GridMarket; dispatch: GridDispatch } {
  if (market.kind === 'retail' || (dispatch.kind !== 'optimal' && dispatch.kind !== 'schedule')) {
    throw new Error('These inputs are for a site behind a meter.')
  }
  return { market, dispatch }
}

function dispatchOf(
  { project, calendar }: Plant,
  signals: Signals,
  reserves: ReserveMarket | null,
  settings: GridDispatch,
  quick: boolean,
): Dispatch {
  if (settings.kind === 'schedule') return scheduledDispatch(calendar, settings)
  const optimal = (own: OptimalDispatch): Dispatch =>
    reserves ? reserveDispatch(reserves, signals, own, quick) : optimalDispatch(signals, own, quick)
  const dispatch = optimal(settings)
  const { ppa } = project.contracts
  if (!signals.origin || !ppa || ppa.paysGridEnergy) return dispatch
  const ownSunOnly = optimal({ ...settings, gridCharging: false })
  const besides: Besides | undefined = reserves
    ? {
        pay: (run, fromDay, toDay) => reservePay(run, reserves, fromDay, toDay),
        endOf: (to) => firstStageFrom(reserves, to),
      }
    : undefined
  const either = betterOf(dispatch, ownSunOnly, signals, besides)
  return (run, fromDay, toDay) => {
    const year = yearOfDay(calendar, fromDay)
    return (refusesGridEnergy(project, year) && !isTolled(project, year) ? either : dispatch)(run, fromDay, toDay)
  }
}

/** A plant that sells to the grid. */
export function marketOperation(plant: Plant, quick = false, sampled = false): Operation {
  const { project, calendar } = plant
  const { market, dispatch } = gridTermsOf(project)
  const prices = pricesOf(project, market, calendar)
  const signals = signalsOf(plant, prices, dispatch.gridCharging)
  const ceilingKw = openCeiling(plant, new Float64Array(calendar.steps))
  const reserves = reserveMarketOf(project, calendar, prices)
  const close = (run: Run, year: number, steps: Steps): void => {
    if (reserves && run.operation.reserves) closeReserves(run, reserves, year, steps)
    closeEnergy(run, prices, signals, year, steps)
  }
  const kept = keepingCredited(project, prices, signals, ceilingKw)
  const isOptimal = dispatch.kind === 'optimal'
  const operation: Operation = {
    sellPrice: prices.sellPrice,
    buyPrice: prices.buyPrice,
    ceilingKw,
    importLimitKw: plant.limits?.importKw ?? fixedLimitKw(project.grid.importKw, calendar.steps),
    owedKw: prices.firm?.kw,
    dispatch: kept(dispatchOf(plant, signals, reserves, dispatch, quick)),
    reserves: reserves ? emptyReserves(reserves, calendar.steps) : undefined,
    closeYear: (run, year, months) => {
      closeCapacity(run, year, months)
      close(run, year, monthSteps(calendar, ...months))
    },
    reprice: (priceFactor) => {
      prices.reprice(priceFactor)
      reserves?.reprice(priceFactor)
      signals.refill()
      openCeiling(plant, ceilingKw)
    },
    report: (run) => {
      const { life, years } = marketReport(run, prices, signals)
      return {
        revenue: { life, years, reserves: reserveResults(run, reserves), perfectRevenue: null },
        site: null,
        warnings: [...marketWarnings(run, prices, signals, dispatch, years), ...reserveWarnings(run, reserves)],
      }
    },
    estimate: quick && isOptimal && dispatch.maxCyclesPerYear !== null && project.storage !== null,
  }
  if (quick && reserves && isOptimal) {
    if (!sampled || !isWorthSampling(calendar)) return { ...operation, estimate: true }
    return bySampledDays(operation, { market: reserves, signals, settings: dispatch, kept, close })
  }
  if (!isOptimal || dispatch.foresight === 'perfect') return operation
  const withPerfectForesight = (): Operation => ({
    ...operation,
    ceilingKw: ceilingKw.slice(),
    reserves: reserves ? emptyReserves(reserves, calendar.steps) : undefined,
    dispatch: kept(dispatchOf(plant, signals, reserves, { ...dispatch, foresight: 'perfect' }, quick)),
  })
  return { ...operation, withPerfectForesight }
}
