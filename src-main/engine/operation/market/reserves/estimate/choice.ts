/** Chooses the way to plan a year, as the whole dispatch would, from samples of its days. */
import { MINOR_SHARE } from '@engine/operation/market/reserves/dispatch'
import type { Run } from '@engine/plant/run'
import { type Outcome, RESERVE_PAYMENTS, type SampledYear } from './sampled-year'
import type { Way, Ways } from './ways'

export interface Choice {
  way: Way
  outcome: Outcome
}

/**
 * With perfect foresight, reserves add no more than their pay. Below this share, a year planned whole without them errs
 * less than a sample.
 */
const NEGLIGIBLE_SHARE = 0.002

/** Whether reserves bring so little that energy alone might earn more, or no more than another `share` of the gain. */
export function isMinor(
  { plant }: Run,
  { terms }: Ways,
  year: number,
  { added, gain }: Outcome,
  share = MINOR_SHARE,
): boolean {
  const pay = (added[RESERVE_PAYMENTS] * plant.calendar.stepsPerHour) / terms.market.energy.index(year)
  return pay <= share * Math.abs(gain)
}

/** With or without reserves by their gains, and then the charging that is paid more. */
export function bestWay(run: Run, ways: Ways, sampled: SampledYear): Choice {
  const options = ways.chargingIn(run, sampled.year)
  const tried = (way: Way): Choice => ({ way, outcome: sampled.outcomeOf(way, run.cycleHurdle, options.length > 1) })
  const choices = options.map(({ together, energyAlone }) => {
    const first = tried(together)
    if (!isMinor(run, ways, sampled.year, first.outcome)) return first
    const second = tried(energyAlone)
    const isPerfect = ways.terms.settings.foresight === 'perfect'
    if (isPerfect && isMinor(run, ways, sampled.year, first.outcome, NEGLIGIBLE_SHARE)) return second
    return second.outcome.gain > first.outcome.gain ? second : first
  })
  return choices.reduce((a, b) => (b.outcome.pay >= a.outcome.pay ? b : a))
}
