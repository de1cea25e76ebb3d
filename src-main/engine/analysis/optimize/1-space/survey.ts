/** What the search must know before it starts. */

import type { Extent } from '@engine/analysis/optimize/2-sample/grid'
import { decisiveTotals } from '@engine/analysis/optimize/2-sample/sample'
import { maxOf } from '@engine/base/sums'
import { evaluate } from '@engine/evaluate'
import { meteredSiteOf } from '@engine/operation/meter/1-site/metered-site'
import type { Prepared } from '@engine/prepare'
import { InputError, type Path } from '@shared/errors'
import { formatPeakPower } from '@shared/format'
import { type Design, designOf, totalBlocks } from '@shared/model/plant'
import { generates, windSizeKw } from '@shared/model/wind'
import type { TotalName } from '@shared/results/simulation'
import { allDesigns } from './enumerate'
import { candidateOf, evenCandidate } from './moves'
import { repair } from './repair'
import { deliverableIn, ROUNDING, type Space } from './space'

export interface Survey extends Extent {
  budget: number
  typicalKw: number
  names: TotalName[]
  years: number
  freeInstalls: number
  /** A plausible size for a first install. */
  blocks: number
  /** Every design, where the budget covers them all. */
  everyDesign: Design[] | null
  firstGuesses: Design[]
  warnings: string[]
}

function refuse(path: Path, message: string): never {
  throw new InputError(message, [{ path, message }])
}

/** Throws where the settings leave no plan, or no sense in a search. */
export function checkSpace(space: Space): void {
  const { optimizer, grid } = space.project
  const { pinned, months } = space
  if (optimizer.objective === 'cost' && space.checkDays.length === 0) {
    refuse(
      ['optimizer', 'objective'],
      'The objective "cost" needs a capacity guarantee. Give one under Storage (storage.guarantee), or choose another objective.',
    )
  }
  if (optimizer.maxHours !== null && grid.exportKw === 0) {
    refuse(
      ['optimizer', 'maxHours'],
      'The maximum duration (maxHours) counts hours at the export limit, which is 0. Leave it empty, and limit the space for blocks instead.',
    )
  }
  if (space.blockFrom(0).usableKwh[0] === 0) {
    refuse(
      ['storage', 'ageing'],
      'A new block has no usable energy. Check the state of health and the health at which it retires.',
    )
  }
  const tooLong = pinned.some(({ month }) => deliverableIn(space, pinned, month) > space.ceilingKwh[0] * (1 + ROUNDING))
  const unreached = pinned[0]?.month > space.firstBy && space.freeInstalls === 0
  const fault = [
    optimizer.pinned.some(({ month }) => month >= months) && `come after the plant's last month, ${months - 1}`,
    pinned.length > optimizer.maxInstalls && `are more than the ${optimizer.maxInstalls} allowed (maxInstalls)`,
    totalBlocks(pinned) > space.maxBlocks && 'need more than the space for blocks (maxBlocks)',
    tooLong && space.exact && 'last longer than the maximum duration (maxHours)',
    unreached && 'start after the months for the first install (firstInstallMonth), and no install fits before them',
  ].find(Boolean)
  if (fault) refuse(['optimizer', 'pinned'], `Pinned installs ${fault}. Change them, or ease that limit.`)
}

/** The power that a battery could serve: the export limit as far as generation reaches it, or the peak of a site's load. */
export function typicalKw(prepared: Prepared): number {
  const { project, run } = prepared
  const peakKw = (project.pv?.peakKw ?? 0) * (project.pv?.scale ?? 1) + windSizeKw(project)
  const { powerKw } = designOf(project)
  let kw = Math.min(
    project.grid.exportKw,
    Math.max(2 * peakKw, generates(project) ? 0 : Infinity, powerKw === 'auto' ? 0 : powerKw),
  )
  if (project.load) kw = maxOf(meteredSiteOf(project, run.plant.calendar, run.plant.solar).steps.loadKw)
  return kw || peakKw || 1
}

/** The most usable energy that is sampled at first: half a day of power, or what the limits ask or allow. */
function reachOf(space: Space, kw: number): number {
  const { usableKwh, deliverableKwh } = space.blockFrom(0)
  const power = space.powers.at(-1)
  const servedKw = typeof power === 'number' && power > 0 ? Math.min(kw, power) : kw
  const wanted = Math.max(
    12 * servedKw,
    2 * Math.max(...space.floorKwh),
    2 * usableKwh[0] * Math.max(space.minBlocks, totalBlocks(space.pinned)),
  )
  const allowed = Math.min((1.02 * space.ceilingKwh[0]) / deliverableKwh[0], space.maxBlocks) * usableKwh[0]
  return Math.max(usableKwh[0], Math.min(wanted, allowed))
}

function warningsOf({ project, dates, freeInstalls, pinned }: Space): string[] {
  const { optimizer, finance, pv } = project
  const [leastScale, mostScale] = optimizer.pvScale ?? [0, Infinity]
  const warnings = [
    (dates.length === 0 || freeInstalls === 0) &&
      pinned.length < optimizer.maxInstalls &&
      'The limits on dates leave no month for an install.',
    optimizer.objective === 'cost' &&
      optimizer.powerKw &&
      'The range of battery power is not used: the cheapest plan keeps the power as it is.',
    optimizer.objective === 'equityIrr' && !finance.debt && "Without debt, equity IRR is the project's IRR after tax.",
    optimizer.objective === 'equityNpv' && !finance.debt && "Without debt, equity NPV is the project's NPV after tax.",
    optimizer.objective !== 'cost' &&
      pv &&
      (pv.scale < leastScale || pv.scale > mostScale) &&
      `The range of PV sizes leaves out your own, ${formatPeakPower(pv.peakKw * pv.scale, 'en-US')}.`,
  ]
  return warnings.filter((text) => typeof text === 'string')
}

/** Enough for the search to end by itself, and less where one simulation takes long. */
function defaultBudget({ project, run }: Prepared): number {
  if (project.reserves.length > 0 || (project.load && run.operation.estimate)) return 300
  return project.dispatch.kind === 'optimal' ? 800 : 2000
}

export function surveyOf(space: Space, prepared: Prepared): Survey {
  checkSpace(space)
  const { optimizer } = space.project
  const start = designOf(space.project)
  const budget = optimizer.budget ?? defaultBudget(prepared)
  const kw = typicalKw(prepared)
  const reachKwh = reachOf(space, kw)
  const blocks = Math.ceil(reachKwh / 2 / space.blockFrom(0).usableKwh[0])
  const guess = (count: number): Design => evenCandidate(space, start, count, start.plan[0]?.blocks ?? blocks)
  const candidates = [
    guess(optimizer.initialInstalls ?? Math.ceil(space.freeInstalls / 2)),
    { ...start, plan: [] },
    candidateOf(space, start),
  ]
  evaluate(prepared, { ...start, plan: [{ month: 0, blocks }], powerKw: start.powerKw || kw })
  return {
    budget,
    typicalKw: kw,
    reach: { usableKwh: reachKwh, pvScale: 2 * (start.pvScale || 1), powerKw: 1.5 * kw },
    pvScales: space.pvScales,
    powers: space.powers,
    names: decisiveTotals(prepared, optimizer.objective),
    years: space.project.site.years,
    freeInstalls: space.freeInstalls,
    blocks,
    // Between two steps of power there are others, so trying every step would prove nothing.
    everyDesign: space.powers.length > 1 ? null : allDesigns(space, budget),
    firstGuesses: candidates.map((candidate) => repair(space, candidate)),
    warnings: warningsOf(space),
  }
}
