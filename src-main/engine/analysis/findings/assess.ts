import { ledgerOf } from '@engine/finance/ledger'
import { financeDetail } from '@engine/finance/report'
import { irr } from '@engine/finance/returns'
import { withoutBattery } from '@shared/analysis/without-battery'
import { planOf } from '@shared/model/plant'
import { generates } from '@shared/model/wind'
import type { Assessment, WithoutBattery } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { type Baseline, bindingLimits } from './binding-limits'
import { type LifeByLife, sideRun } from './side-run'

async function compareWithout(project: Project, { result }: Baseline): Promise<WithoutBattery> {
  const plain = withoutBattery(project)
  const { run, metrics, estimate } = await sideRun(plain)
  const { cashFlow } = financeDetail(plain, run)
  return {
    metrics,
    estimate,
    incrementalIrr: irr(
      result.cashFlow.map((amount, period) => amount - cashFlow[period]),
      ledgerOf(plain).timing,
    ),
  }
}

export async function* assess(project: Project, baseline: Baseline): LifeByLife<Assessment> {
  const isHybrid = generates(project) && planOf(project).length > 0
  return {
    withoutBattery: isHybrid ? await compareWithout(project, baseline) : null,
    limits: yield* bindingLimits(project, baseline),
  }
}
