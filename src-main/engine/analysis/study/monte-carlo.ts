import { seededRandom } from '@engine/base/random'
import { operate } from '@engine/evaluate'
import { appraise, loanOf } from '@engine/finance/appraise'
import { prepare, prepareAgain } from '@engine/prepare'
import { designOf } from '@shared/model/plant'
import type { Figures } from '@shared/results/study'
import { isShare } from '@shared/schema/cost-items'
import type { Project } from '@shared/schema/project'
import { figuresOf } from './cases'

export interface Trial {
  project: Project
  yieldByYear: number[]
  windYieldByYear: number[]
  capexLevel: number
}

export function withCapex(costs: Project['costs'], factor: number): Project['costs'] {
  const { land, pv, wind, battery, pcs, fixed } = costs
  return {
    ...costs,
    land: { ...land, capexPerUnit: land.capexPerUnit * factor },
    pv: { ...pv, capexPerKw: pv.capexPerKw * factor },
    wind: { ...wind, capexPerKw: wind.capexPerKw * factor },
    battery: {
      ...battery,
      capexPerKwh: battery.capexPerKwh * factor,
      capexByYear: battery.capexByYear?.map((capex) => capex * factor) ?? null,
      visitCost: battery.visitCost * factor,
    },
    pcs: { ...pcs, capexPerKw: pcs.capexPerKw * factor },
    fixed: { ...fixed, capex: fixed.capex * factor },
    items: costs.items.map((item) =>
      item.kind === 'capex' && !isShare(item) ? { ...item, amount: item.amount * factor } : item,
    ),
  }
}

/** Each trial has its own stream of random numbers, so it does not matter which worker runs it. */
export function drawTrial(project: Project, trial: number): Trial {
  const { study, costs, market, storage, site } = project
  const { longTermYield, yearlyYield, longTermWind, yearlyWind, price, capex, fade } = study.uncertainty
  const random = seededRandom(study.seed, trial)
  const factor = (deviation: number): number => Math.max(0, 1 + deviation * random.normal())
  const [longTerm, priceLevel, capexLevel, fadeLevel] = [longTermYield, price, capex, fade].map(factor)
  const byYear = (level: number, deviation: number): number[] =>
    Array.from({ length: site.years }, () => level * factor(deviation))
  return {
    project: {
      ...project,
      costs: withCapex(costs, capexLevel),
      market: { ...market, priceFactor: market.priceFactor * priceLevel },
      storage: storage && { ...storage, fadeFactor: storage.fadeFactor * fadeLevel },
    },
    yieldByYear: byYear(longTerm, yearlyYield),
    // Drawn last, so that adding wind leaves the other draws as they were.
    windYieldByYear: project.wind ? byYear(factor(longTermWind), yearlyWind) : [],
    capexLevel,
  }
}

export interface TrialRunner {
  estimate: boolean
  run: (trial: number) => Promise<Figures>
}

/** The plan, its wear costs and the loan are settled before the future is known, so every trial keeps those of the base case. */
export async function trialRunner(project: Project): Promise<TrialRunner> {
  const design = designOf(project)
  const base = await prepare(project, { quick: true, wear: 'full' })
  const loan = loanOf(project, operate(base, design))
  async function run(index: number): Promise<Figures> {
    const trial = drawTrial(project, index)
    const { yieldByYear, windYieldByYear } = trial
    const prepared = await prepareAgain(base, trial.project, { quick: true, yieldByYear, windYieldByYear })
    const run = operate(prepared, design)
    return figuresOf(appraise(trial.project, run, loan), run)
  }
  return { estimate: base.run.operation.estimate, run }
}
