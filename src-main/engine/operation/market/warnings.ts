import { type Run, resoldAt } from '@engine/plant/run'
import { dayOfStep } from '@engine/time/calendar'
import { formatMoney, formatNumber, formatPercent } from '@shared/format'
import { generates } from '@shared/model/wind'
import { yearName } from '@shared/model/years'
import type { MarketYear } from '@shared/results/revenue'
import type { GridDispatch } from '@shared/schema/dispatch'
import type { Prices } from './prices'
import type { Signals } from './signals'

function sellingAtALoss({ netKw, plant }: Run, { sellPrice, firm }: Prices, { pvSell }: Signals): string | null {
  let hours = 0
  let loss = 0
  for (let step = 0; step < netKw.length; step++) {
    if (pvSell[step] >= 0) continue
    const soldKw = netKw[step] - (firm ? firm.kw[step] : 0)
    if (soldKw <= 0) continue
    hours += plant.calendar.stepHours
    loss -= soldKw * sellPrice[step] * plant.calendar.stepHours
  }
  if (hours === 0) return null
  const cost = formatMoney(loss, plant.project.finance.currency, 'en-US')
  return `The schedule sells at a negative price in ${formatNumber(hours, 0, 'en-US')} hours, which costs ${cost} over the life. Optimal dispatch would curtail then.`
}

/** With such prices the battery earns by merely passing energy through, which no real tariff allows for long. */
function buyingBelowSelling({ plant, fleet, plan }: Run, { sell, buy, origin }: Signals): string | null {
  if (plan.length === 0 || buy === sell) return null
  const { gridToCells } = plant.efficiencies
  let steps = 0
  for (let step = 0; step < sell.length; step++) {
    const resale = sell[step] - (origin?.premium[step] ?? 0)
    if (resale > 0 && buy[step] < resale * gridToCells * gridToCells * fleet.roundTrip[dayOfStep(plant.calendar, step)])
      steps++
  }
  if (steps < sell.length / 100) return null
  const cause = plant.project.contracts.ppa?.paysGridEnergy
    ? 'that the PPA pays for grid energy'
    : 'the import price factor and fees'
  return `In ${formatPercent(steps / sell.length, 0, 'en-US')} of the hours energy sells for more than it costs to buy and store, so the battery earns by reselling grid energy. Check ${cause}, or switch off grid charging.`
}

/** Buyers of firm power from a solar plant seldom accept, or pay such a price for, energy bought on the market. */
function firmFromGrid(run: Run, { firm }: Prices): string | null {
  if (!firm) return null
  let servedKwh = 0
  let resoldKwh = 0
  for (let step = 0; step < firm.kw.length; step++) {
    const servedKw = Math.min(run.netKw[step], firm.kw[step])
    if (servedKw <= 0) continue
    servedKwh += servedKw
    resoldKwh += (servedKw * resoldAt(run, step)) / run.netKw[step]
  }
  if (resoldKwh <= servedKwh / 2) return null
  return `The firm block is served mostly from the grid: ${formatPercent(resoldKwh / servedKwh, 0, 'en-US')} of its energy is bought, stored and resold. Check that the contract allows this, or switch off grid charging.`
}

function shortCapacity({ plant }: Run, years: MarketYear[]): string | null {
  const short = years.findIndex(({ capacityShare }) => capacityShare !== null && capacityShare < 0.9995)
  if (short < 0) return null
  const least = Math.min(...years.map(({ capacityShare }) => capacityShare ?? 1))
  const { service, limits } = plant
  const causes = [...(service ? ['faults and outages'] : []), ...(limits ? ['lower export limits'] : [])].join(' and ')
  return `${causes ? `Counting ${causes}, the` : 'The'} battery cannot hold the contracted power for the contracted duration, first in ${yearName(plant.project.site, short)}. The payment falls to as little as ${formatPercent(least, 1, 'en-US')} of the full amount.`
}

export function marketWarnings(
  run: Run,
  prices: Prices,
  signals: Signals,
  dispatch: GridDispatch,
  years: MarketYear[],
): string[] {
  return [
    dispatch.kind === 'schedule' ? sellingAtALoss(run, prices, signals) : null,
    dispatch.gridCharging ? buyingBelowSelling(run, signals) : null,
    firmFromGrid(run, prices),
    generates(run.plant.project) || dispatch.gridCharging
      ? null
      : 'A battery without solar can charge only from the grid. Switch on "Charge from the grid" under Operation.',
    shortCapacity(run, years),
  ].filter((warning) => warning !== null)
}
