/** One mix of wind and PV through the risk study's trials. Every mix meets the same draws. */

import { sideRun } from '@engine/analysis/findings/side-run'
import { exceeded, LEVELS } from '@engine/analysis/study/exceedance'
import { firstExamples } from '@engine/analysis/study/levels'
import { type Simulated, trialRunner } from '@engine/analysis/study/trial-runner'
import { sumOf } from '@engine/base/sums'
import { range } from '@shared/lists'
import { withMix } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import type { MixSize, RatedMix } from './mix-map'

/** Enough to place a level within about a hundredth of the gap between P50 and P90. */
const SIMULATED_TRIALS = 24
const MOST_TRIALS = 1000

export async function rateMix(given: Project, size: MixSize): Promise<RatedMix> {
  const study = { ...given.study, trials: Math.min(MOST_TRIALS, given.study.trials) }
  const project = { ...withMix(given, size), study }
  const { run, metrics } = await sideRun(project)
  const generatedKwh = sumOf(run.totals.pvKwh) + sumOf(run.totals.windKwh)
  const curtailedShare = generatedKwh > 0 ? sumOf(run.totals.curtailedKwh) / generatedKwh : 0

  const runner = await trialRunner(project)
  const examples: Simulated[] = []
  for (const trial of firstExamples(project).slice(0, SIMULATED_TRIALS)) examples.push(await runner.simulate(trial))
  const rest = range(0, study.trials).filter((trial) => !examples.some(({ index }) => index === trial))
  const trials = [...examples.map(({ figures }) => figures), ...runner.estimate(rest, examples)]
  const level = (share: number): RatedMix['p50'] => ({
    value: exceeded(
      trials.map((figures) => figures[project.sizing.mixes.figure]),
      share,
    ),
    meanYearKwh:
      exceeded(
        trials.map(({ meanYearKwh }) => meanYearKwh),
        share,
      ) ?? 0,
  })
  return { ...size, metrics, curtailedShare, p50: level(LEVELS.p50), p90: level(LEVELS.p90) }
}
