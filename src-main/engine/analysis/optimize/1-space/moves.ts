/** A design's neighbours, as candidates for `repair`. */
import { type Design, totalBlocks } from '@shared/model/plant'
import type { Install } from '@shared/schema/storage'
import { freeOf, nearestIndex, type Space } from './space'

export type Move = (candidate: Design) => Design

/** How far one move goes: in blocks, and as a share of the PV scale or the power. */
interface Stride {
  blocks: number
  share: number
}

/** Designs that come from a spread or from another thread differ in shape, and V8 would compile again for each. */
export function copyOf(design: Design): Design {
  return resized(design, (blocks) => blocks)
}

export function candidateOf(space: Space, design: Design): Design {
  return copyOf(space.pinned.length === 0 ? design : { ...design, plan: freeOf(space, design.plan) })
}

/** From `share` of the design's sizes down to single steps. */
export function stridesFor({ pvScales, powers }: Space, { plan }: Design, share: number): Stride[] {
  const blocks = totalBlocks(plan)
  const finest = Math.min(1.5 / blocks, pvScales.length > 1 || powers.length > 1 ? 0.005 : 1)
  const strides: Stride[] = []
  for (let part = share; part >= finest; part /= 3)
    strides.push({ blocks: Math.max(1, Math.round(blocks * part)), share: part })
  return [...strides, { blocks: 1, share: 1e-9 }]
}

function resized(candidate: Design, blocksAt: (blocks: number, i: number) => number): Design {
  const plan: Install[] = []
  for (let i = 0; i < candidate.plan.length; i++)
    plan.push({ month: candidate.plan[i].month, blocks: blocksAt(candidate.plan[i].blocks, i) })
  return { plan, pvScale: candidate.pvScale, powerKw: candidate.powerKw }
}

/** By `share` of the value, and by at least one step. */
function stepped<T extends number | 'auto'>(values: readonly T[], value: T, share: number): T {
  const from = nearestIndex(values, value)
  const to = nearestIndex(values, Number(value) * (1 + share))
  return values[Math.max(0, Math.min(values.length - 1, to === from ? from + Math.sign(share) : to))]
}

function withPvScale({ pvScales }: Space, { plan, pvScale, powerKw }: Design, share: number): Design {
  return { plan, pvScale: stepped(pvScales, pvScale, share), powerKw }
}

function withPower({ powers }: Space, { plan, pvScale, powerKw }: Design, share: number): Design {
  return { plan, pvScale, powerKw: stepped(powers, powerKw, share) }
}

/** Moves that keep the dates, for a candidate with `count` installs. */
export function sizeMoves(space: Space, count: number, stride: Stride): Move[] {
  const { pvScales, powers, checkDays } = space
  const moves: Move[] = []
  for (const sign of [1, -1]) {
    const step = sign * stride.blocks
    const grown = (candidate: Design, at: number): Design =>
      resized(candidate, (blocks, i) => (i === at ? blocks + step : blocks))
    for (let at = 0; at < count; at++) {
      moves.push((candidate) => grown(candidate, at))
      if (at === count - 1) continue
      moves.push((candidate) =>
        resized(candidate, (blocks, i) => blocks + (i === at ? step : i === at + 1 ? -step : 0)),
      )
      // Repair raises the later installs to just what the guarantee needs.
      if (checkDays.length > 0)
        moves.push((candidate) => resized(candidate, (blocks, i) => (i < at ? blocks : i === at ? blocks + step : 0)))
    }
    const plantMoves: Move[] = []
    if (pvScales.length > 1) plantMoves.push((candidate) => withPvScale(space, candidate, sign * stride.share))
    if (powers.length > 1 && count > 0) plantMoves.push((candidate) => withPower(space, candidate, sign * stride.share))
    // More PV or power often pays only with more energy.
    const scaled = (candidate: Design): Design => resized(candidate, (blocks) => blocks * (1 + sign * stride.share))
    for (const move of plantMoves) {
      moves.push(move)
      if (count > 0)
        moves.push(
          (candidate) => move(grown(candidate, 0)),
          (candidate) => move(scaled(candidate)),
        )
    }
  }
  return moves
}

/** The largest install, the PV scale and the power, each a little more and a little less. */
export function mainMoves(space: Space, { plan }: Design, share: number): Move[] {
  const sizes = plan.map(({ blocks }) => blocks)
  const largest = sizes.indexOf(Math.max(...sizes))
  const step = Math.max(1, Math.round(share * sizes[largest]))
  return [1, -1].flatMap((sign): Move[] => [
    (candidate) => resized(candidate, (blocks, i) => (i === largest ? blocks + sign * step : blocks)),
    (candidate) => withPvScale(space, candidate, (sign * share) / 2),
    (candidate) => withPower(space, candidate, sign * share),
  ])
}

/** Without one install; its blocks go to the one before, or else to the next. */
function without(plan: readonly Install[], at: number): Install[] {
  const heir = at > 0 ? at - 1 : 1
  return plan
    .map((install, i) => (i === heir ? { month: install.month, blocks: install.blocks + plan[at].blocks } : install))
    .filter((_, i) => i !== at)
}

/** With one more install, halfway through the span before install `at`, or after the last. */
function withAnother({ months }: Space, plan: readonly Install[], at: number): Install[] {
  const month = ((plan[at - 1]?.month ?? 0) + (plan[at]?.month ?? months)) / 2
  const blocks = Math.ceil((plan[at] ?? plan[at - 1] ?? { blocks: 0 }).blocks / 2)
  const later = plan
    .slice(at)
    .map((install, i) => (i === 0 ? { month: install.month, blocks: install.blocks - blocks } : install))
  return [...plan.slice(0, at), { month, blocks }, ...later]
}

/** One install, or all up to it, or all from it on, a little earlier or later; and one moved to the longest span. */
export function dateMoves(space: Space, candidate: Design): Design[] {
  const { plan } = candidate
  const { stepMonths } = space.project.optimizer
  const year = stepMonths * Math.max(1, Math.round(12 / stepMonths))
  const shifted = (months: number, from: number, to: number): Install[] =>
    plan.map(({ month, blocks }, i) => ({ month: i >= from && i <= to ? month + months : month, blocks }))
  const plans = plan.flatMap((_, at) => {
    const rest = without(plan, at)
    const spans = [...rest, { month: space.months }].map(({ month }, i) => month - (rest[i - 1]?.month ?? 0))
    const alone = [...new Set([stepMonths, Math.min(3 * stepMonths, year), year])]
    return [
      ...alone.flatMap((months) => [shifted(months, at, at), shifted(-months, at, at)]),
      ...[year, -year].flatMap((months) => [shifted(months, 0, at), shifted(months, at, plan.length)]),
      ...(rest.length > 0 ? [withAnother(space, rest, spans.indexOf(Math.max(...spans)))] : []),
    ]
  })
  return plans.map((moved) => copyOf({ ...candidate, plan: moved }))
}

/** One install fewer, or one more. */
export function countMoves(space: Space, candidate: Design): Design[] {
  const { plan } = candidate
  const more = plan.length < space.freeInstalls ? [...plan, null].map((_, at) => withAnother(space, plan, at)) : []
  return [...plan.map((_, at) => without(plan, at)), ...more].map((changed) => copyOf({ ...candidate, plan: changed }))
}

/** The nearest candidate with `count` installs: the smallest are merged away, or the smallest orders added. */
export function withCount(space: Space, candidate: Design, count: number): Design {
  let { plan } = candidate
  while (plan.length > count) {
    const sizes = plan.map(({ blocks }) => blocks)
    plan = without(plan, sizes.lastIndexOf(Math.min(...sizes)))
  }
  const last = plan.at(-1)?.month ?? 0
  const added = Array.from({ length: count - plan.length }, (_, i) => ({
    month: last + ((i + 1) * (space.months - last)) / (count - plan.length + 1),
    blocks: 0,
  }))
  return copyOf({ ...candidate, plan: [...plan, ...added] })
}

/** `count` installs at even spans from the first date: most of `blocks` at once, the rest as top-ups. */
export function evenCandidate({ dates, months }: Space, base: Design, count: number, blocks: number): Design {
  const plan = Array.from({ length: count }, (_, i) => ({
    month: dates[0] + (i * (months - dates[0])) / count,
    blocks: i === 0 ? blocks : (0.4 * blocks) / count,
  }))
  return copyOf({ ...base, plan })
}
