/**
 * Directs a search, and computes nothing itself. Work goes out in rounds whose division depends on the project alone,
 * and comes back in order, so the result does not depend on the number of workers.
 */
import { CancelledError, InputError } from '../../../src-shared/errors'
import type { Design } from '../../../src-shared/plant'
import type { PlannerResult } from '../../../src-shared/results/planner'
import type { Project } from '../../../src-shared/schema/project'
import type { Baseline } from './baselines'
import { curveRequests, type Focus, type Grid, gridFor, livesIn, type Samples } from './grid'
import { bestFirst, distinct, keyOf, type Rated } from './merit'
import { type Outcome, resultOf } from './outcome'
import { SearchRecord } from './record'
import type { StepInput, StepName, StepOutput } from './steps'
import type { Survey } from './survey'
import type { Findings, Trial } from './trials'

export interface Crew {
  /** Rejects with `CancelledError` if a cancel came before the step had anything to show. */
  run: <N extends StepName>(step: N, input: StepInput<N>) => Promise<StepOutput<N>>
  isCancelled: () => boolean
  /** `fraction` is a rough share of the work done. */
  announce: (fraction: number, stage: string, record: SearchRecord) => void
}

const BASELINES: Baseline[] = ['start', 'noAugmentation', 'overbuild', 'topUp']
/** Simulations in one step: enough to outweigh the cost of sending it, and few enough to share out evenly. */
const BATCH = 12
const RIVALS = 4
const SWEEPS = 4
const MOST_CYCLES = 20

/** Every number of installs up to 12, then every third, and the most. */
function countsUpTo(most: number): number[] {
  return Array.from({ length: most + 1 }, (_, i) => most - i).filter((count) => count <= 12 || (most - count) % 3 === 0)
}

function focusOn(leaders: readonly Trial[]): Focus {
  // The best plan counts most.
  const usableKwh = [leaders[0], leaders[0], ...leaders].flatMap(({ report }) =>
    report.usableKwh.filter((kwh, month) => month % 6 === 3 && kwh > 0),
  )
  const { pvScale, powerKw } = (leaders.find(({ design }) => design.plan.length > 0) ?? leaders[0]).design
  return { usableKwh, pvScale, powerKw }
}

class Search {
  readonly record: SearchRecord
  readonly outcome: Outcome = {
    baselines: {},
    leaders: [],
    installValues: [],
    gap: null,
    ended: 'converged',
    warnings: [],
  }
  /** Designs that a climb has ended on. */
  private readonly tops = new Set<string>()
  /** A value of merit that no plan exceeds. */
  private bound: Outcome['gap'] = null

  constructor(
    private readonly project: Project,
    private readonly crew: Crew,
  ) {
    this.record = new SearchRecord(project.optimizer)
  }

  private get best(): Trial {
    return this.record.leaders[0]
  }

  async run(): Promise<void> {
    const { record, outcome } = this
    const { survey, guaranteed } = await this.begin()
    if (survey.everyDesign) {
      this.announce(0.1, 'Simulating every plan')
      const complete = await this.simulateAll(survey.everyDesign)
      if (complete && !this.best.report.estimate) outcome.gap = { kind: 'proven', value: 0 }
    } else {
      await this.simulateAll([...(guaranteed ? [guaranteed] : []), ...survey.firstGuesses])
      await this.cycles(survey)
    }
    if (outcome.gap?.kind !== 'proven' && record.allowance === 0)
      outcome.ended = record.outOfPatience ? 'patience' : 'budget'
    await this.confirm()
  }

  private announce(fraction: number, stage: string): void {
    if (this.crew.isCancelled()) throw new CancelledError()
    this.crew.announce(fraction, stage, this.record)
  }

  /** Waits for all, so that a cancel loses nothing that was found, and gives what came back to `take` in order. */
  private async collect<T>(work: Promise<T>[], take: (result: T, index: number) => void): Promise<void> {
    const settled = await Promise.allSettled(work)
    for (const [i, result] of settled.entries()) if (result.status === 'fulfilled') take(result.value, i)
    const failures = settled.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []))
    if (failures.length > 0) throw failures.find((error) => !(error instanceof CancelledError)) ?? failures[0]
    if (this.crew.isCancelled()) throw new CancelledError()
  }

  private async begin(): Promise<{ survey: Survey; guaranteed: Design | null }> {
    const { crew, record, outcome } = this
    this.announce(0, 'Simulating the usual strategies')
    const baselines = this.collect(
      BASELINES.map((name) => crew.run('baseline', name)),
      (trial, i) => {
        outcome.baselines[BASELINES[i]] = trial
        // Only a design within the limits is a place to search from.
        if (trial.merit.violation === 0) record.offer(trial)
      },
    )
    const guaranteed = this.project.storage?.guarantee ? crew.run('holdGuarantee', null) : Promise.resolve(null)
    const surveyed = crew.run('survey', null)
    await this.collect<unknown>([baselines, guaranteed, surveyed], () => {})
    const survey = await surveyed
    record.budget = survey.budget
    outcome.warnings.push(...survey.warnings)
    return { survey, guaranteed: await guaranteed }
  }

  /** In order, for as long as the allowance lasts. True if that was to the end. */
  private async simulateAll(designs: readonly Design[]): Promise<boolean> {
    const { record, crew } = this
    const queue = distinct(designs.map((design) => ({ design }))).flatMap(({ design }) =>
      record.isKnown(design) ? [] : design,
    )
    while (queue.length > 0 && record.allowance > 0) {
      const round = queue.splice(0, record.allowance)
      const batches = Array.from({ length: Math.ceil(round.length / BATCH) }, (_, i) =>
        round.slice(i * BATCH, (i + 1) * BATCH),
      )
      await this.collect(
        batches.map((batch) => crew.run('simulate', batch)),
        (findings) => record.enter(findings),
      )
    }
    return queue.length === 0
  }

  private async sample({ names }: Survey, grid: Grid): Promise<Samples> {
    const requests = curveRequests(grid)
    // The cost of storage depends on no simulated total.
    if (names.length === 0) return { grid, names, curves: requests.map(() => new Float64Array()) }
    const samples: Samples = { grid, names, curves: [] }
    await this.collect(
      requests.map((request) => this.crew.run('sample', { names, request })),
      (curve) => samples.curves.push(curve),
    )
    this.record.evaluations += livesIn(grid)
    return samples
  }

  /** A coarse look at the whole space, then finer ones around the best, until one more is not worth it. */
  private async cycles(survey: Survey): Promise<void> {
    const { record } = this
    let samples: Samples | undefined
    for (let cycle = 0; cycle < MOST_CYCLES && record.allowance > 0; cycle++) {
      const at = (part: number): number => 0.9 - 0.85 / 2 ** (cycle + part)
      const before = this.best
      const lives =
        survey.names.length === 0 ? Infinity : (record.budget - record.evaluations) * (cycle === 0 ? 0.4 : 0.45)
      const grid = gridFor(survey, lives, cycle === 0 ? undefined : focusOn(record.leaders))
      this.announce(at(0), 'Sampling yearly revenue')
      if (grid) samples = await this.sample(survey, grid)
      if (!samples) break
      this.announce(at(0.25), 'Searching the sampled years')
      await this.explore(survey, samples, cycle)
      if (cycle === 0) continue
      this.announce(at(0.7), 'Refining the best plans')
      await this.polish(samples)
      // A budget that the user set is meant to be used while it brings gains; the default is only a cap.
      const persists = this.project.optimizer.budget !== null && (cycle < 2 || bestFirst(this.best, before) < 0)
      if (!persists && this.isWellSampled(samples.grid)) break
    }
    if (samples) await this.finish(samples)
    else this.outcome.ended = 'budget'
  }

  /** False if the best plan has left the part of the grid that is fine. */
  private isWellSampled({ usableKwh, pvScales }: Grid): boolean {
    const { design, report } = this.best
    if (design.plan.length === 0) return true
    const around = pvScales.length === 5 ? pvScales.slice(1, 4) : pvScales
    const pvInside =
      pvScales.includes(design.pvScale) || (design.pvScale >= around[0] && design.pvScale <= around[around.length - 1])
    return pvInside && Math.max(...report.usableKwh) <= usableKwh[usableKwh.length - 1]
  }

  /** Searches the surrogate for each number of installs, and simulates the most promising designs. */
  private async explore(survey: Survey, samples: Samples, cycle: number): Promise<void> {
    const { crew, record, best: anchor } = this
    const starts = [...record.leaders.map(({ design }) => design), ...survey.firstGuesses]
    const blocks = anchor.design.plan.reduce((most, install) => Math.max(most, install.blocks), 0)
    // The solver is slow to start, so it runs once, on the first fine grid, beside the other searches.
    const relaxed =
      cycle === 1 && samples.names.length > 0 && anchor.merit.defined ? crew.run('relax', { samples, anchor }) : null
    const work: Promise<Rated[]>[] = [
      ...(relaxed ? [relaxed.then(({ proposals }) => proposals)] : []),
      ...countsUpTo(survey.freeInstalls).map((count) => {
        const effort = 300 + 600 * Math.min(count, 8)
        return crew.run('explore', {
          samples,
          anchor,
          starts,
          count,
          cycle,
          effort,
          blocks: cycle === 0 ? survey.blocks : blocks || survey.blocks,
        })
      }),
    ]
    const lists: Rated[][] = []
    await this.collect(work, (list) => lists.push(list))
    const heads = lists.flatMap((list) => list.slice(0, 1)).sort(bestFirst)
    const others =
      cycle === 0 ? [] : [...lists.flat().sort(bestFirst).slice(0, 40), ...lists.flatMap((list) => list.slice(0, 5))]
    const most = Math.max(heads.length, record.allowance / 2)
    const bound = (await relaxed)?.bound
    await this.simulateAll([...heads, ...(bound ? [bound] : []), ...others].slice(0, most).map(({ design }) => design))
    const merit = bound && record.meritOf(bound.design)
    if (bound && merit?.defined) this.bound = { kind: 'estimated', value: merit.value + bound.gain }
  }

  /** Climbs from the best plan for each number of installs, and at first from the closest rivals too. */
  private async polish(samples: Samples): Promise<void> {
    const { record } = this
    for (let rivals = RIVALS; ; rivals = 0) {
      const starts = distinct([...record.runnersUp(rivals), ...record.leaders])
      const open = starts.filter(({ design }) => !this.tops.has(keyOf(design))).slice(0, record.allowance)
      if (open.length === 0) return
      const evaluations = Math.min(8 * BATCH, Math.floor(record.allowance / open.length))
      const { known } = record
      const climbs = open.map((from) =>
        this.crew.run('climb', { samples, from, tries: 8, share: [0, 1], wide: false, evaluations, known }),
      )
      await this.collect(climbs, (findings, i) => {
        record.enter(findings)
        // Without a memo, a climb cut short would repeat itself.
        this.tops.add(findings.top ?? keyOf(open[i].design))
      })
    }
  }

  /** Tries the best plan's neighbours until none is better. */
  private async sweep(samples: Samples): Promise<void> {
    const { record } = this
    for (let from: Trial | undefined; from !== this.best && record.allowance > 0; ) {
      const {
        best,
        record: { known },
      } = this
      from = best
      const parts = Math.min(SWEEPS, record.allowance)
      const evaluations = Math.floor(record.allowance / parts)
      const climbs = Array.from(
        { length: parts },
        (_, part): Promise<Findings> =>
          this.crew.run('climb', {
            samples,
            from: best,
            tries: 20,
            share: [part, parts],
            wide: true,
            evaluations,
            known,
          }),
      )
      await this.collect(climbs, (findings) => record.enter(findings))
    }
  }

  /** A last sweep. For the cheapest plan, the MILP runs beside it, and proves or beats what was found. */
  private async finish(samples: Samples): Promise<void> {
    this.announce(0.85, 'Checking the neighbours of the best plan')
    const { design, merit } = this.best
    const solving = this.project.optimizer.objective === 'cost' ? this.crew.run('cheapest', { design, merit }) : null
    await this.collect<unknown>([Promise.resolve(solving), this.sweep(samples)], () => {})
    const cheapest = await solving
    if (cheapest?.design) this.record.offer(await this.crew.run('confirm', cheapest.design))
    if (cheapest && cheapest.bound !== null) this.bound = { kind: 'proven', value: -cheapest.bound }
    if (!this.bound) return
    const gap = this.bound.value - this.best.merit.value
    this.outcome.gap = { kind: this.bound.kind, value: gap > 1e-8 * Math.abs(this.bound.value) ? gap : 0 }
  }

  /** Runs each plan that is reported once more, in full. */
  private async confirm(): Promise<void> {
    const { crew, outcome, record } = this
    this.announce(0.95, 'Confirming the plans')
    const rough = Object.values(outcome.baselines).filter(({ report }) => report.estimate)
    const plans = distinct([...record.leaders.filter(({ merit }) => merit.violation === 0), ...rough])
    const confirmed = new Map<string, Trial>()
    await this.collect(
      plans.map(({ design }) => crew.run('confirm', design)),
      (trial) => confirmed.set(keyOf(trial.design), trial),
    )
    const final = new SearchRecord(this.project.optimizer)
    for (const trial of confirmed.values()) final.offer(trial)
    outcome.leaders = final.leaders
    for (const name of BASELINES) {
      const trial = outcome.baselines[name]
      outcome.baselines[name] = trial && (confirmed.get(keyOf(trial.design)) ?? trial)
    }
    if (outcome.leaders[0]?.merit.violation === 0)
      outcome.installValues = await crew.run('installValues', outcome.leaders[0].design)
  }
}

/** After a cancel it resolves with the best plan so far, if there is one. */
export async function searchPlans(project: Project, crew: Crew): Promise<Omit<PlannerResult, 'seconds'>> {
  const search = new Search(project, crew)
  const { outcome, record } = search
  await search.run().catch((error: unknown) => {
    if (!(error instanceof CancelledError)) throw error
    outcome.ended = 'cancelled'
    if (outcome.leaders.length === 0) outcome.leaders = record.leaders
  })
  const result = resultOf(project, outcome, record.evaluations)
  if (result) return result
  if (outcome.ended === 'cancelled') throw new CancelledError()
  const nearest = record.leaders[0]?.report.broken.join(' ')
  throw new InputError(
    `The search found no plan that keeps every limit. ${nearest ? `Of the nearest: ${nearest} ` : ''}Ease the limits, or raise the budget.`,
  )
}
