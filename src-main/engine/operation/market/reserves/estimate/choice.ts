/** Chooses the way to plan a year, as the whole dispatch would, from samples of its days. */
import { MINOR_SHARE } from '@engine/operation/market/reserves/dispatch'
import type { Run } from '@engine/plant/run'
import { type Outcome, RESERVE_PAYMENTS, type SampledYear } from './sampled-year'
import type { Way, Ways } from './ways'

export interface Choice {
  way: Way
  outcome: Outcome
}

/** Whether reserves bring so little that energy alone might earn more. */
export function isMinor({ plant }: Run, { terms }: Ways, year: number, { added, gain }: Outcome): boolean {
  const pay = (added[RESERVE_PAYMENTS] * plant.calendar.stepsPerHour) / terms.market.energy.index(year)
  return pay <= MINOR_SHARE * Math.abs(gain)
}

/** With or without reserves by their gains, and then the charging that is paid more. */
export function bestWay(run: Run, ways: Ways, sampled: SampledYear): Choice {
  const options = ways.chargingIn(run, sampled.year)
  const tried = (way: Way): Choice => ({ way, outcome: sampled.outcomeOf(way, run.cycleHurdle, options.length > 1) })
  const choices = options.map(({ together, energyAlone }) => {
    const first = tried(together)
    if (!isMinor(run, ways, sampled.year, first.outcome)) return first
    const second = tried(energyAlone)
    return second.outcome.gain > first.outcome.gain ? second : first
  })
  return choices.reduce((a, b) => (b.outcome.pay >= a.outcome.pay ? b : a))
}
