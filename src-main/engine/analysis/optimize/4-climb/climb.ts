/** Local search on the full simulation. The surrogate, corrected at the current design, says what to try first. */
import {
  candidateOf,
  countMoves,
  dateMoves,
  mainMoves,
  sizeMoves,
  stridesFor,
} from '@engine/analysis/optimize/1-space/moves'
import { type Space, spaceWith } from '@engine/analysis/optimize/1-space/space'
import type { Samples } from '@engine/analysis/optimize/2-sample/grid'
import { Surrogate } from '@engine/analysis/optimize/2-sample/surrogate'
import { tuneSizes } from '@engine/analysis/optimize/3-evolve/explore'
import { bestFirst, datesOf, distinct, gainsOn, keyOf, type Rated } from '@engine/analysis/optimize/merit'
import type { Trial, Trials } from './trials'

export interface Climb {
  samples: Samples
  /** Where it starts. */
  anchor: Trial
  /** Climbs from one design share its neighbours: this one takes those whose rank is `share[0]` modulo `share[1]`. */
  share: [number, number]
  /** How many neighbours may fail in a row before the climb ends. */
  tries: number
  /** The least gain that the samples must promise, in the objective's unit. Below 0, it allows for their error. */
  leastGain: number
  /** It tries the anchor's main sizes and its neighbours, and not theirs. */
  once: boolean
}

/** With ageing from use: the share of the usable energy by which a neighbour's may differ from what is expected. */
const DOUBT = 0.002
const SIZE_STEP = 0.015
/** A size is not moved where the samples expect it to lose this share of the objective. */
const HOPELESS = 0.001

function neighbours(surrogate: Surrogate, { design }: Rated, { share, tries }: Climb): Rated[] {
  const { space } = surrogate
  const candidate = candidateOf(space, design)
  const mine = <T>(items: T[]): T[] => items.filter((_, i) => i % share[1] === share[0])
  const strides = stridesFor(space, design, 0.1)
  const resized = strides.flatMap((stride) =>
    sizeMoves(space, candidate.plan.length, stride).map((move) => move(candidate)),
  )
  const recounted = share[1] > 1 ? countMoves(space, candidate) : []
  const redated = mine([...dateMoves(space, candidate), ...recounted]).map((moved) => surrogate.rate(moved))
  const worthTuning = distinct([surrogate.rate(candidate), ...redated.sort(bestFirst)], datesOf).slice(0, 2 * tries)
  const all = [
    ...mine(resized).map((moved) => surrogate.rate(moved)),
    ...redated,
    ...worthTuning.map((moved) => tuneSizes(surrogate, moved, 0.025)),
  ]
  return distinct(all).filter((next) => keyOf(next.design) !== keyOf(design))
}

/** The most promising neighbours, best first. */
function worthTrying(space: Space, trials: Trials, from: Trial, route: Climb): Rated[] {
  const listOn = (surrogate: Surrogate): Rated[] =>
    neighbours(surrogate, from, route)
      .filter(({ merit }) => merit.violation === 0 || !space.exact || merit.violation < from.merit.violation)
      .filter(({ merit }) => gainsOn(merit, from.merit, route.leastGain))
      .filter(({ design }) => !route.once || !trials.knows(design))
      .sort(bestFirst)
      .slice(0, route.tries)
  const list = listOn(new Surrogate(space, route.samples, from))
  if (space.exact || space.checkDays.length === 0) return list
  // The best plan holds its guarantee by a hair, which only the simulation can tell from missing it by one.
  const floorKwh = space.floorKwh.map((kwh) => kwh * (1 - DOUBT))
  const daring = listOn(new Surrogate(spaceWith(space, { floorKwh }), route.samples, from))
  return distinct([...daring, ...list].sort(bestFirst))
}

/** The samples' slope is a little off, most of all in the main sizes. So those are moved for as long as that gains. */
function followSizes(space: Space, trials: Trials, { samples, anchor, share }: Climb): void {
  const surrogate = new Surrogate(space, samples, anchor)
  const { value } = anchor.merit
  for (const move of mainMoves(space, candidateOf(space, anchor.design), SIZE_STEP).filter(
    (_, i) => i % share[1] === share[0],
  )) {
    for (let current = anchor; ; ) {
      const { design, merit } = surrogate.rate(move(candidateOf(space, current.design)))
      const hopeless = merit.violation > 0 || (current === anchor && merit.value < value - HOPELESS * Math.abs(value))
      const leader = hopeless || keyOf(design) === keyOf(current.design) ? undefined : trials.run(design)?.leader
      if (!leader || bestFirst(leader, current) >= 0) break
      current = leader
    }
  }
}

/** Ends where none of the most promising neighbours is better. Returns the surrogate's error on each that it tried. */
export function climb(space: Space, trials: Trials, route: Climb): number[] {
  let current = route.anchor
  const errors: number[] = []
  if (route.once) followSizes(space, trials, route)
  for (let left: Trial | undefined; left !== current && !trials.spent; ) {
    left = current
    for (const { design, merit: expected } of worthTrying(space, trials, left, route)) {
      if (current !== left && expected.value < current.merit.value + route.leastGain) break
      const { merit, leader } = trials.run(design) ?? {}
      if (merit?.defined && expected.defined) errors.push(Math.abs(merit.value - expected.value))
      if (leader && bestFirst(leader, current) < 0) current = leader
    }
    if (route.once) break
  }
  return errors
}
