/** The pieces of work that a search hands out. Each depends on its input alone, so any worker gives the same answer. */

import { isQuickEnough } from '@engine/analysis/quick-lives'
import { loadHighs } from '@engine/base/linear-program'
import { seededRandom } from '@engine/base/random'
import { remembering } from '@engine/base/remembering'
import { evaluate } from '@engine/evaluate'
import { type Prepared, prepare } from '@engine/prepare'
import { withoutBattery } from '@shared/analysis/without-battery'
import { type Design, designOf } from '@shared/model/plant'
import { generates } from '@shared/model/wind'
import type { Metrics } from '@shared/results/finance'
import type { PlannerResult, PlanReport } from '@shared/results/planner'
import type { Size } from '@shared/results/sizing'
import type { Objective, Optimizer } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { type Baseline, baselineOf } from './1-space/baselines'
import { evenCandidate } from './1-space/moves'
import { repair, violationOf } from './1-space/repair'
import { isPinned, type Space, spaceOf } from './1-space/space'
import { checkSpace, type Survey, surveyOf, typicalKw } from './1-space/survey'
import type { Samples } from './2-sample/grid'
import { type SampleRequest, sampleLives } from './2-sample/sample'
import { Surrogate } from './2-sample/surrogate'
import { type Exploration, explore } from './3-evolve/explore'
import { type Climb, climb } from './4-climb/climb'
import { type Allowance, type Findings, type Trial, Trials, trialOf } from './4-climb/trials'
import { planHoldingGuarantee } from './5-prove/obstacle'
import { type Solved, solvePlan } from './5-prove/plan-program'
import { type BreakEvenSearch, breakEvenOf } from './6-report/break-even'
import type { Merit, Rated } from './merit'
import { type Cell, planSize } from './sizing/size-plan'

export interface Watcher {
  isCancelled: () => boolean
  /** Called for each simulation of the search. */
  report: (merit: Merit) => void
}

/** A project as a worker holds it between steps. */
export interface Workbench {
  space: Space
  /** May be an estimate. */
  quick: Prepared
  full: () => Promise<Prepared>
}

const preparedFor = remembering(async (project: Project): Promise<Omit<Workbench, 'space'>> => {
  const quick = await prepare(project, { quick: isQuickEnough(project), wear: 'search' })
  return { quick, full: remembering(async () => (quick.run.operation.estimate ? prepare(project) : quick)) }
})

/** For a plan that the user drags. */
const liveFor = remembering((project: Project) => prepare(project, { quick: true, sampled: true, wear: 'search' }))

const spaceFor = remembering((project: Project, optimizer: Optimizer) => spaceOf({ ...project, optimizer }))

export async function workbenchOf(project: Project, settings: Partial<Optimizer> = {}): Promise<Workbench> {
  const prepared = await preparedFor(project)
  // That project is the same object in every step, so it is not compared again.
  return { space: spaceFor(prepared.quick.project, { ...project.optimizer, ...settings }), ...prepared }
}

interface Evolution extends Omit<Exploration, 'known'> {
  samples: Samples
  anchor: Trial
  seeds: number[]
  /** In place of the project's. */
  objective?: Objective
}

export const steps = {
  survey({ space, quick }: Workbench, _: null): Survey {
    return surveyOf(space, quick)
  },

  async baseline({ space, quick, full }: Workbench, baseline: Baseline): Promise<Trial> {
    checkSpace(space)
    // It is needed at the end. Prepared then, it would make V8 compile the dispatch again.
    await full()
    const planned = designOf(space.project).plan.length > 0
    return trialOf(space, quick, baselineOf(space, baseline, planned ? 0 : 4 * typicalKw(quick)))
  },

  async holdGuarantee({ space }: Workbench, _: null, { isCancelled }: Watcher): Promise<Design | null> {
    checkSpace(space)
    const start = designOf(space.project)
    const repaired = Array.from({ length: space.freeInstalls + 1 }, (_, count) =>
      repair(space, evenCandidate(space, start, count, 0)),
    )
    const plain = repaired.find(({ plan }) => violationOf(space, plan) === 0)
    if (plain) return plain
    const plan = planHoldingGuarantee(await loadHighs(), space, isCancelled)
    return plan && { ...repaired[0], plan }
  },

  /** After a search in vain with ageing from use: throws the obstacle, if the typical ageing shows one. */
  async explain({ space }: Workbench, _: null, { isCancelled }: Watcher): Promise<void> {
    planHoldingGuarantee(await loadHighs(), { ...space, exact: true }, isCancelled)
  },

  sample({ space, quick }: Workbench, request: SampleRequest): Float64Array {
    return sampleLives(quick, space, request)
  },

  evolve({ space }: Workbench, { samples, anchor, seeds, objective, ...task }: Evolution): Rated[] {
    const surrogate = new Surrogate(space, samples, anchor, objective)
    return explore(surrogate, { ...task, known: anchor.design }, seededRandom(...seeds, task.count))
  },

  async cheapest({ space }: Workbench, { design, merit }: Rated, { isCancelled }: Watcher): Promise<Solved> {
    const onDates = design.plan.every(({ month }) => space.dates.includes(month) || isPinned(space, month))
    const known = space.exact && merit.violation === 0 && onDates ? design.plan : undefined
    const solved = solvePlan(await loadHighs(), space, { aim: 'cheapest', known, isCancelled })
    return space.exact ? solved : { ...solved, bound: null }
  },

  simulate({ space, quick }: Workbench, designs: Design[], watcher: Watcher): Findings {
    const trials = new Trials(space, quick, { evaluations: designs.length, known: [] }, watcher)
    for (const design of designs) trials.run(design)
    return trials.findings
  },

  climb({ space, quick }: Workbench, input: Climb & Allowance, watcher: Watcher): Findings & { errors: number[] } {
    const trials = new Trials(space, quick, input, watcher)
    const errors = climb(space, trials, input)
    return { ...trials.findings, errors }
  },

  async breakEven({ space, quick, full }: Workbench, search: BreakEvenSearch): Promise<PlannerResult['breakEven']> {
    return breakEvenOf(space, quick, await full(), search)
  },

  /** With the full dispatch. `afresh` takes no year as known. */
  async confirm({ space, full }: Workbench, design: Design & { afresh?: boolean }): Promise<Trial> {
    const { plan, pvScale, afresh } = design
    const powerKw = plan.length > 0 ? design.powerKw : designOf(space.project).powerKw
    return trialOf(space, await full(), { plan, pvScale, powerKw }, afresh)
  },

  async withoutBattery({ space: { project } }: Workbench, pvScale: number): Promise<Metrics> {
    const bare = generates(project) ? withoutBattery(project) : project
    return evaluate(await prepare(bare), { plan: [], pvScale, powerKw: 0 })
  },

  async size({ space, quick, full }: Workbench, cell: Cell, { isCancelled }: Watcher): Promise<Size> {
    return planSize(space, quick, await full(), cell, isCancelled)
  },

  async report({ space, quick }: Workbench, design: Design): Promise<PlanReport> {
    return trialOf(space, quick.run.operation.reserves ? await liveFor(quick.project) : quick, design).report
  },
}

type Steps = typeof steps
export type StepName = keyof Steps
export type StepInput<N extends StepName> = Parameters<Steps[N]>[1]
export type StepOutput<N extends StepName> = Awaited<ReturnType<Steps[N]>>
