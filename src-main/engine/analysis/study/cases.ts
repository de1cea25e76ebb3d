import { remembering } from '@engine/base/remembering'
import { meanOf } from '@engine/base/sums'
import { operate } from '@engine/evaluate'
import { appraise, type Loan, loanOf } from '@engine/finance/appraise'
import type { Run } from '@engine/plant/run'
import { prepare } from '@engine/prepare'
import { withChanges } from '@shared/analysis/study-inputs'
import { InputError } from '@shared/errors'
import { designOf } from '@shared/model/plant'
import { productionKwh } from '@shared/model/production'
import { timelineOf } from '@shared/model/timeline'
import { generates } from '@shared/model/wind'
import type { Metrics } from '@shared/results/finance'
import type { CaseOutcome, Figures } from '@shared/results/study'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import type { Change } from '@shared/schema/study'

export function figuresOf(
  { irr, equityIrr, npv, lcoe, lcos, paybackYears, minDscr }: Metrics,
  { totals, plant }: Pick<Run, 'totals' | 'plant'>,
): Figures {
  // A battery alone produces nothing, so its energy is what it delivers.
  const kwh = generates(plant.project)
    ? totals.deliveredKwh.map((deliveredKwh, year) =>
        productionKwh({ deliveredKwh, resoldKwh: totals.resoldKwh[year] }),
      )
    : totals.deliveredKwh
  const energy = { firstYearKwh: kwh[0], meanYearKwh: meanOf(kwh) }
  return { irr, equityIrr, npv, lcoe, lcos, paybackYears, minDscr, ...energy }
}

const baseLoanOf = remembering(
  async (project: Project): Promise<Loan | null> => loanOf(project, operate(await prepare(project), designOf(project))),
)

/** Other terms, other periods or a plant without its battery are another deal, which has its own loan. */
function holdsLoan(base: Project, changed: Project): boolean {
  const deal = (project: Project): unknown[] => [project.finance.debt, timelineOf(project), project.storage === null]
  return base.finance.debt !== null && base.study.holdLoan && isSame(deal(base), deal(changed))
}

/** Gives what the app would show after these edits, but for a loan that is held. A plan by hours is sized anew. */
export async function runCase(project: Project, changes: readonly Change[]): Promise<CaseOutcome> {
  try {
    const changed = withChanges(project, changes)
    const loan = changes.length > 0 && holdsLoan(project, changed) ? await baseLoanOf(project) : null
    const run = operate(await prepare(changed), designOf(changed))
    return { figures: figuresOf(appraise(changed, run, loan), run), fault: null }
  } catch (error) {
    if (error instanceof InputError) return { figures: null, fault: error.message }
    throw error
  }
}
