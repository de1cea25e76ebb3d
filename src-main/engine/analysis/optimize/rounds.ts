/** Stages 2 to 5 of a plan search: samples, evolves and climbs in rounds that close in on the best plans. */
import { batchesOf } from '@shared/lists'
import type { Design } from '@shared/model/plant'
import type { Project } from '@shared/schema/project'
import type { Survey } from './1-space/survey'
import { centres, type Focus, gridFor, livesIn, type Samples, spans } from './2-sample/grid'
import { learned } from './2-sample/learn'
import { type Sampling, sampleGrid } from './2-sample/sampling'
import type { Trial } from './4-climb/trials'
import type { Outcome } from './6-report/outcome'
import { type Effort, effortFor } from './effort'
import { collect, type Executor } from './executor'
import { bestFirst, distinct, gainsOn, keyOf, type Merit } from './merit'
import type { SearchRecord } from './record'

/** How far a grid reaches to either side of the best PV scale and power: while they travel, and once they rest. */
const SHARES = { travelling: 0.12, resting: 0.025 }
/** See `Exploration`. A rough look only places the next grid. */
const RATINGS = { rough: 250, thorough: 1000 }
/** Uneven years make each level of energy in a grid dear. */
const UNEVEN_LEVELS = 12
/** A plan that breaks its limits by less than this share is like one that keeps them. */
const NEAR_MISS = 0.02
const MOST_LOOKS = 12
const ERRORS_KEPT = 9
/** The best plan's neighbours are shared among this many climbs. */
const PARTS = 4

/** Every number of installs up to 12, then every third. The most come first, as they take longest. */
function countsUpTo(most: number): number[] {
  return Array.from({ length: most + 1 }, (_, i) => most - i).filter((count) => count <= 12 || (most - count) % 3 === 0)
}

/** Date steps from yearly down to the user's. Each starts from the best plans of the last, so a finer one never loses. */
function dateSteps(stepMonths: number): number[] {
  const coarser = [3, 6, 12].find((step) => step > stepMonths && step % stepMonths === 0)
  return coarser ? [...dateSteps(coarser), stepMonths] : [stepMonths]
}

export class Rounds {
  /** Latest first. */
  readonly samples: Samples[] = []
  gap: Outcome['gap'] = null
  private readonly effort: Effort
  private stepMonths = 0
  /** How far the samples were off, in the objective's unit, on each plan for which they were asked. Latest last. */
  private errors: number[] = []

  constructor(
    private readonly project: Project,
    private readonly executor: Executor,
    private readonly record: SearchRecord,
    private survey: Survey,
  ) {
    this.effort = effortFor(project)
  }

  private get best(): Trial {
    return this.record.leaders[0]
  }

  private get leadingBattery(): Trial {
    return this.record.leaders.find(({ design }) => design.plan.length > 0) ?? this.best
  }

  /** With ageing from use, a plan that just misses a limit shows more of how the best will age than one far within it. */
  private get anchor(): Trial {
    const near = this.record.leaders.filter(
      ({ design, merit }) => design.plan.length > 0 && merit.defined && merit.violation < NEAR_MISS,
    )
    const richest = near.sort((a, b) => b.merit.value - a.merit.value)[0]
    return richest?.health ? richest : this.leadingBattery
  }

  private get usualError(): number {
    const latest = this.errors.slice(-ERRORS_KEPT).sort((a, b) => a - b)
    return latest[latest.length >> 1] ?? 0
  }

  private get leastGain(): number {
    const { leastGain } = this.effort
    return leastGain === null ? Number.NEGATIVE_INFINITY : leastGain * Math.abs(this.best.merit.value)
  }

  private readonly run: Executor['run'] = (step, input) =>
    this.executor.run(step, input, { stepMonths: this.stepMonths })

  private announce(stage: string): void {
    this.executor.announce(0.9 * (1 - 0.6 ** (this.samples.length + this.record.evaluations / 200)), stage, this.record)
  }

  async search(guaranteed: Design | null): Promise<void> {
    const { record, project, survey } = this
    const { stepMonths, objective } = project.optimizer
    if (survey.everyDesign) {
      this.stepMonths = stepMonths
      this.announce('Simulating every plan')
      const merits = await this.simulate(survey.everyDesign)
      const complete = survey.everyDesign.every((design) => merits.has(keyOf(design)) || record.isKnown(design))
      if (complete && !this.best?.report.estimate) this.gap = { kind: 'proven', value: 0 }
      return
    }
    for (this.stepMonths of dateSteps(stepMonths)) {
      const isLast = this.stepMonths === stepMonths
      this.survey = isLast ? survey : await this.run('survey', null)
      if (!isLast && this.survey.freeInstalls === 0) continue
      // Samples that were laid around plans outside the limits are no guide.
      if (this.best?.merit.violation && record.allowance > 0) this.samples.length = 0
      await this.simulate(this.survey.everyDesign ?? this.survey.firstGuesses)
      if (guaranteed && (isLast || this.best.merit.violation > 0)) await this.simulate([guaranteed])
      if (!this.survey.everyDesign) await this.refine()
      if (objective === 'cost') await this.proveCheapest()
    }
    record.starved = this.samples.length === 0
  }

  /** In order, for as long as the allowance lasts. Returns the merits of those that were new, by key. */
  private async simulate(designs: readonly Design[]): Promise<Map<string, Merit>> {
    const { executor, record } = this
    const merits = new Map<string, Merit>()
    const queue = distinct(designs.map((design) => ({ design }))).flatMap(({ design }) =>
      record.isKnown(design) ? [] : design,
    )
    while (queue.length > 0 && record.allowance > 0) {
      const work = batchesOf(queue.splice(0, record.allowance), this.effort.batch).map((batch) =>
        this.run('simulate', batch),
      )
      const answers = await collect(executor, work, (findings) => record.enter(findings))
      for (const { key, merit } of answers.flatMap(({ tried }) => tried)) merits.set(key, merit)
    }
    return merits
  }

  private async refine(): Promise<void> {
    const { survey, record, samples } = this
    const fresh = samples.length === 0
    if (fresh) await this.sample()
    if (samples.length === 0) return
    await this.evolve(!fresh)
    if (!fresh) return this.climb()

    const ranged = survey.pvScales.length > 3 || survey.powers.length > 3
    let share = ranged ? SHARES.travelling : SHARES.resting
    for (let looks = 0; looks < MOST_LOOKS && record.allowance > 0; looks++) {
      const before = this.best
      const sampling = await this.sample(share)
      const [{ grid, uneven }] = samples
      // The shape of an uneven year is known only near the grid's middle, and no closer grid would show it better.
      if (uneven && share !== SHARES.resting) {
        await this.evolve(false)
        if (looks === 0 && !centres(grid, this.leadingBattery.design, 2 * SHARES.resting)) continue
      }
      await sampling?.mend()
      const rests = share === SHARES.resting || uneven === true
      await this.evolve(rests)
      if (rests) await this.climb()
      const { design, report } = this.leadingBattery
      if (
        !spans(grid, design, design.plan.length > 0) ||
        samples[0].confined ||
        Math.max(...report.usableKwh) > Math.max(...grid.usableKwh)
      ) {
        if (this.best !== before) continue
      }
      // A budget that the user set is meant to be used, while that gains.
      if (rests && (this.best === before || this.project.optimizer.budget === null)) return
      share = SHARES.resting
    }
    await this.climb()
  }

  /** Over the whole space, or with a `share` around the best plans. The very best counts most. */
  private async sample(share?: number): Promise<Sampling | undefined> {
    const { record, survey, leadingBattery: first } = this
    if (record.allowance === 0) return undefined
    this.announce('Sampling yearly revenue')
    const usableKwh = [first, first, ...record.leaders].flatMap(({ report }) =>
      report.usableKwh.filter((kwh, month) => month % 6 === 3 && kwh > 0),
    )
    const focus: Focus | undefined = share ? { ...first.design, usableKwh, share } : undefined
    const free = survey.names.length === 0
    const plants = Math.min(3, survey.pvScales.length) * Math.min(3, survey.powers.length)
    const lives = Math.min(
      0.35 * (record.budget - record.evaluations),
      this.samples[0]?.uneven ? UNEVEN_LEVELS * plants : Infinity,
    )
    const grid = gridFor(survey, free ? Infinity : lives, focus)
    if (!grid) return undefined
    const sampling = await sampleGrid(this.executor, survey, grid, this.effort.care)
    this.samples.unshift(sampling.samples)
    if (!free) record.evaluations += livesIn(grid)
    return sampling
  }

  /** Simulates the best plan that the latest samples show for each number of installs. */
  private async evolve(thorough: boolean): Promise<void> {
    const { record, survey, samples, anchor, effort } = this
    if (record.allowance === 0) return
    this.announce('Searching the sampled years')
    const first = samples.length === 1
    const blocks = (!first && Math.max(0, ...anchor.design.plan.map((install) => install.blocks))) || survey.blocks
    // Rough looks, and so the grids, are the same for every seed.
    const seeds = [thorough ? this.project.optimizer.seed : 0, samples.length]
    const task = {
      samples: learned(samples[0], record.lessons),
      blocks,
      seeds,
      effort: thorough ? RATINGS.thorough : RATINGS.rough,
    }
    const work = countsUpTo(survey.freeInstalls).map((count) => this.run('evolve', { ...task, anchor, count }))
    const lists = await collect(this.executor, work)
    const heads = lists.map(([head]) => head).sort(bestFirst)
    const others = lists.flatMap((list) => list.slice(1))
    const chosen = thorough
      ? [...heads, ...others.sort(bestFirst).slice(0, effort.rivals)]
      : heads.slice(0, effort.roughPlans)
    const before = this.best
    const merits = await this.simulate(chosen.map(({ design }) => design))
    // Where revenue bends sharply, as when PV starts to be clipped, the samples overshoot.
    const [{ design: aim }] = heads
    if (
      effort.isSparing &&
      this.best === before &&
      !samples[0].confined &&
      aim.plan.length > 0 &&
      !spans(samples[0].grid, aim, true)
    ) {
      samples[0].confined = true
      return this.evolve(thorough)
    }
    for (const { design, merit } of thorough ? heads.slice(0, 3) : []) {
      const found = merits.get(keyOf(design))
      if (found?.defined && merit.defined) this.errors.push(Math.abs(found.value - merit.value))
    }
  }

  /** From the best plan for each number of installs; then, trying more neighbours, from the very best. */
  private async climb(): Promise<void> {
    const { record } = this
    this.announce('Refining the best plans')
    await this.climbFrom(record.leaders, false)
    for (let gains = true; gains && record.allowance > 0; ) {
      const from = this.best
      await this.climbFrom(Array(PARTS).fill(from), true)
      gains = this.best !== from && gainsOn(this.best.merit, from.merit, this.leastGain)
    }
  }

  private async climbFrom(anchors: Trial[], wide: boolean): Promise<void> {
    const { record } = this
    const open = anchors.slice(0, record.allowance)
    const tries = this.effort.tries[wide ? 'wide' : 'narrow']
    const leastGain = this.leastGain - (wide ? this.usualError : 0)
    // Climbs that share neighbours would go on to the same plans.
    const once = wide && this.effort.leastGain !== null
    const task = {
      tries,
      leastGain,
      once,
      evaluations: Math.floor(record.allowance / open.length),
      known: record.known,
    }
    const mended = new Map<Samples, Samples>()
    const work = open.map((anchor, part) => {
      const { design } = anchor
      const raw = this.samples.find(({ grid }) => spans(grid, design, design.plan.length > 0)) ?? this.samples[0]
      const samples = mended.get(raw) ?? learned(raw, record.lessons)
      mended.set(raw, samples)
      return this.run('climb', { ...task, samples, anchor, share: wide ? [part, open.length] : [0, 1] })
    })
    const errors = (await collect(this.executor, work, (findings) => record.enter(findings))).flatMap(
      (one) => one.errors,
    )
    if (wide) this.errors.push(...errors)
    // A plan that is better by less than the samples' usual error may have been passed over.
    const value = Math.max(this.usualError, this.leastGain)
    if (wide && value > 0 && this.survey.names.length > 0) this.gap = { kind: 'estimated', value }
  }

  /** The exact MILP proves or beats what was found. */
  private async proveCheapest(): Promise<void> {
    const { record, best } = this
    this.announce('Proving the cheapest plan')
    const { plan, bound } = await this.run('cheapest', { design: best.design, merit: best.merit })
    if (plan) record.offer(await this.executor.run('confirm', { ...best.design, plan }))
    const gap = -this.best.merit.value - (bound ?? 0)
    this.gap = bound === null ? null : { kind: 'proven', value: gap > 1e-8 * Math.abs(bound) ? gap : 0 }
  }
}
