/** The cycle limit on a sampled year, by the hurdle price of `withinCycleLimit` and in few tries. */
import { TOTAL_NAMES } from '@engine/plant/run'
import { NET_REVENUE, type Outcome, PURCHASES } from './sampled-year'

/** A draw within this share of the limit is corrected at the hurdle, which is what the last kWh earns. */
const NEAR = 0.08
/** The share of the gain that a mix of two outcomes may miss. */
const TOLERANCE = 0.005
const MOST_TRIES = 12

export interface Limit {
  allowedKwh: number
  /** Last year's hurdle, and the scale of prices. */
  guess: number
  typical: number
  wearCost: number
  /** From the money of a hurdle to that of the year. */
  index: number
}

function mixed(above: Outcome, below: Outcome, allowedKwh: number): Outcome {
  const share = (allowedKwh - below.drawnKwh) / (above.drawnKwh - below.drawnKwh)
  const mix = (low: number, high: number): number => low + share * (high - low)
  return {
    ...above,
    hurdle: mix(below.hurdle, above.hurdle),
    added: below.added.map((total, i) => mix(total, above.added[i])),
    drawnKwh: allowedKwh,
    plans: { ...above.plans, drawShare: allowedKwh / above.drawnKwh },
  }
}

export function withinLimit(attempt: (hurdle: number) => Outcome, limit: Limit): Outcome {
  const { allowedKwh, typical, wearCost, index } = limit
  const gainOf = ({ added, drawnKwh }: Outcome): number => added[NET_REVENUE] / index - wearCost * drawnKwh
  let above: Outcome | undefined
  let below: Outcome | undefined
  let hurdle = limit.guess
  for (let tries = 1; ; tries++) {
    const last = attempt(hurdle)
    const ratio = last.drawnKwh / allowedKwh
    if (ratio > 1) above = last
    else below = last
    if (!above && hurdle === 0) return last
    if (above && below) {
      const tie = (gainOf(above) - gainOf(below)) / (above.drawnKwh - below.drawnKwh)
      const gap = Math.min(...[above, below].map((side) => (side.hurdle - tie) * (allowedKwh - side.drawnKwh)))
      if (!(gap > TOLERANCE * Math.abs(gainOf(above))) || tries >= MOST_TRIES) return mixed(above, below, allowedKwh)
      hurdle = tie
      continue
    }
    // The steps grow until there is an outcome on either side.
    const next = hurdle + (hurdle + typical / 2) * Math.min(2, ratio ** tries - 1)
    if (Math.abs(ratio - 1) < NEAR || tries >= MOST_TRIES) return corrected(last, Math.max(0, next), limit)
    hurdle = Math.max(0, next)
  }
}

function corrected(last: Outcome, hurdle: number, { allowedKwh, wearCost, index }: Limit): Outcome {
  const drawShare = allowedKwh / last.drawnKwh
  const added = last.added.map((total, i) => (TOTAL_NAMES[i]?.endsWith('Kwh') ? total * drawShare : total))
  const gained = (allowedKwh - last.drawnKwh) * (wearCost + (hurdle + last.hurdle) / 2) * index
  added[PURCHASES] -= gained
  return { ...last, hurdle, added, drawnKwh: allowedKwh, plans: { ...last.plans, drawShare } }
}
