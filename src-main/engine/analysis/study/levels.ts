/**
 * Directs a Monte Carlo study. A few trials are simulated, and the others estimated from them. The estimates only put
 * the trials in order: each trial on which a level rests is then simulated, and so is each whose estimate lies as near
 * to a level as any estimate has proved to be off. So the levels are those of simulating every trial, unless one that
 * was left out is off by more than all that were checked.
 */

import { batchesOf, range } from '@shared/lists'
import { FIGURE_NAMES, type FigureName, type Figures, type PartResult } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import { LEVELS, lowerIsBetter, summarize } from './exceedance'
import { drawTrial, type Trial } from './monte-carlo'
import type { Simulated } from './trial-runner'

export interface TrialExecutor {
  simulate: (trials: number[]) => Promise<Simulated[]>
  estimate: (trials: number[], examples: Simulated[]) => Promise<Figures[]>
}

/** With no more trials than this, estimates would save nothing. */
const FEW_TRIALS = 120
const FIRST_EXAMPLES = { usually: 32, withWind: 48 }
const MOST_EXAMPLES = 128
/** The most simulated lives that are in memory at once. */
const LIVES_HELD = 1000
const CHECKS = 4
/** Figures that differ by less than this share are equal. */
const ROUNDING = 1e-9

type Errors = Record<FigureName, number>

const simulatesAll = ({ study }: Project): boolean => study.everyTrial || study.trials <= FEW_TRIALS

export function usuallySimulated(project: Project): number {
  return simulatesAll(project) ? project.study.trials : FEW_TRIALS
}

/** The trials with the highest and lowest draws, so that few estimates reach beyond the examples, and then the first ones. */
export function firstExamples(project: Project): number[] {
  const all = range(0, project.study.trials)
  const draws: ((trial: Trial) => number)[] = [
    ({ fadeLevel }) => fadeLevel,
    ({ priceLevel }) => priceLevel,
    ({ yieldByYear }) => yieldByYear.reduce((sum, factor) => sum + factor, 0),
    ({ windYieldByYear }) => windYieldByYear.reduce((sum, factor) => sum + factor, 0),
  ]
  const drawn = all.map((index) => {
    const trial = drawTrial(project, index)
    return draws.map((draw) => draw(trial))
  })
  const extremes = draws.flatMap((_, i) => {
    const order = [...all].sort((a, b) => drawn[a][i] - drawn[b][i])
    return [0, 0.02, 0.98, 1].map((share) => order[Math.round(share * (order.length - 1))])
  })
  return [...new Set([...extremes, ...all])].slice(0, FIRST_EXAMPLES[project.wind ? 'withWind' : 'usually'])
}

/** The trials that are not yet simulated, and on which a level of one figure may rest. */
function inDoubt(
  figures: Figures[],
  name: FigureName,
  error: number,
  isSimulated: (trial: number) => boolean,
): number[] {
  const sign = lowerIsBetter(name) ? -1 : 1
  const values = figures.map(({ [name]: value }) => (value === null ? -Number.MAX_VALUE : sign * value))
  const order = range(0, values.length).sort((a, b) => values[a] - values[b])
  return Object.values(LEVELS).flatMap((share) => {
    const rank = (1 - share) * (order.length - 1)
    return [Math.floor(rank), Math.ceil(rank)].flatMap((at) => {
      const level = values[order[at]]
      const rounding = ROUNDING * Math.abs(level)
      const near = order.filter((trial) => Math.abs(values[trial] - level) <= Math.max(error, rounding))
      // Of trials that tie, as those without the figure do, one speaks for all.
      if (error > rounding) return near.filter((trial) => !isSimulated(trial))
      return near.some(isSimulated) ? [] : [order[at]]
    })
  })
}

/** As a share of the standard deviation of its figure. */
function mostError(figures: Figures[], errors: Errors): number {
  const shares = FIGURE_NAMES.map((name) => {
    const values = figures.flatMap((trial) => trial[name] ?? [])
    const mean = values.reduce((sum, value) => sum + value / values.length, 0)
    const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2 / values.length, 0))
    return deviation > ROUNDING * Math.abs(mean) ? errors[name] / deviation : 0
  })
  return Math.max(...shares)
}

export async function monteCarlo(
  project: Project,
  executor: TrialExecutor,
): Promise<Omit<PartResult<'monteCarlo'>, 'estimate'>> {
  const { trials, seed } = project.study
  const all = range(0, trials)
  const figures: Figures[] = []
  const simulated = new Set<number>()
  const examples: Simulated[] = []
  const noErrors = (): Errors => Object.fromEntries(FIGURE_NAMES.map((name) => [name, 0])) as Errors
  let errors = noErrors()

  async function simulate(some: number[]): Promise<void> {
    for (const result of await executor.simulate(some)) {
      for (const name of FIGURE_NAMES) {
        const [estimated, found] = [figures[result.index]?.[name] ?? null, result.figures[name]]
        if (estimated !== null && found !== null) errors[name] = Math.max(errors[name], Math.abs(found - estimated))
      }
      figures[result.index] = result.figures
      simulated.add(result.index)
      if (examples.length < MOST_EXAMPLES) examples.push(result)
    }
  }

  const doubtful = (): number[] => [
    ...new Set(FIGURE_NAMES.flatMap((name) => inDoubt(figures, name, errors[name], (trial) => simulated.has(trial)))),
  ]

  for (const some of batchesOf(simulatesAll(project) ? all : firstExamples(project), LIVES_HELD)) await simulate(some)
  for (let open = simulated.size < trials; open; ) {
    const used = examples.length
    const rest = all.filter((trial) => !simulated.has(trial))
    for (const [i, estimated] of (await executor.estimate(rest, examples)).entries()) figures[rest[i]] = estimated
    errors = noErrors()
    // Other trials than those at the levels, so that the error is known even where all the levels tie.
    let next = [...new Set([...doubtful(), ...rest.slice(0, CHECKS)])]
    // Where the estimates leave many in doubt, more examples cost less than simulating them all.
    do {
      await simulate(next)
      next = doubtful()
    } while (next.length > 0 && (next.length < used || examples.length < 1.3 * used))
    open = next.length > 0
  }
  return { trials, seed, simulated: simulated.size, mostError: mostError(figures, errors), ...summarize(figures) }
}
