import { financeDetail } from '@engine/finance/report'
import { irr, Timing } from '@engine/finance/returns'
import { withoutBattery } from '@shared/analysis/without-battery'
import { planOf } from '@shared/model/plant'
import { generates } from '@shared/model/wind'
import type { Assessment, WithoutBattery } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { type Baseline, bindingLimits } from './binding-limits'
import type { LifeByLife } from './life-by-life'
import { sideRun } from './side-run'

/** As XIRR counts it. */
const YEAR_MS = 365 * 86_400_000

async function compareWithout(project: Project, { result }: Baseline): Promise<WithoutBattery> {
  const plain = withoutBattery(project)
  const { run, metrics, estimate } = await sideRun(plain)
  const { cashFlow, report } = financeDetail(plain, run)
  const { dates } = result.finance
  // Without a battery, nothing is paid on the days of the installs.
  const without = dates?.map((date) => cashFlow[report.dates?.indexOf(date) ?? -1] ?? 0) ?? cashFlow
  return {
    metrics,
    estimate,
    incrementalIrr: irr(
      result.cashFlow.map((amount, entry) => amount - without[entry]),
      dates && new Timing(dates.map(Date.parse), YEAR_MS),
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
