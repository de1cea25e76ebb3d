import { isQuickEnough } from '@engine/analysis/quick-lives'
import { operate } from '@engine/evaluate'
import { appraise, loanOf } from '@engine/finance/appraise'
import { prepare, prepareAgain } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import type { Figures } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import { figuresOf } from './cases'
import { type Life, lifeEstimator } from './estimate-lives'
import { drawTrial, type Trial } from './monte-carlo'

export interface Simulated {
  index: number
  figures: Figures
  life: Life
}

export interface TrialRunner {
  /** Whether its simulations take a short cut in the dispatch. */
  quick: boolean
  simulate: (index: number) => Promise<Simulated>
  estimate: (indices: number[], examples: Simulated[]) => Figures[]
}

/** The plan, its wear costs and the loan are settled before the future is known, so every trial keeps those of the base case. */
export async function trialRunner(project: Project): Promise<TrialRunner> {
  const design = designOf(project)
  const effort = { quick: isQuickEnough(project) }
  const base = await prepare(project, { ...effort, wear: 'full' })
  const baseRun = operate(base, design)
  const built = { ...design, powerKw: baseRun.powerKw }
  const loan = loanOf(project, baseRun)
  const figuresFor = (trial: Trial, life: Life): Figures =>
    figuresOf(appraise(trial.project, { ...built, ...life }, loan), { ...life, plant: baseRun.plant })

  async function simulate(index: number): Promise<Simulated> {
    const trial = drawTrial(project, index)
    const { yieldByYear, windYieldByYear } = trial
    const prepared = await prepareAgain(base, trial.project, { ...effort, yieldByYear, windYieldByYear })
    const { totals, quarters, endMonths } = operate(prepared, design)
    const life = structuredClone({ totals, quarters, endMonths })
    return { index, figures: figuresFor(trial, life), life }
  }

  function estimate(indices: number[], examples: Simulated[]): Figures[] {
    const lifeOf = lifeEstimator(examples.map(({ index, life }) => ({ trial: drawTrial(project, index), life })))
    return indices.map((index) => {
      const trial = drawTrial(project, index)
      return figuresFor(trial, lifeOf(trial))
    })
  }
  return { quick: base.run.operation.estimate, simulate, estimate }
}
