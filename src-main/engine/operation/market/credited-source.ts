/** At a negative price, a source whose production credit outweighs it runs on while the other is curtailed. */

import { firstCurtailed } from '@engine/plant/curtailment'
import { weighed } from '@engine/plant/generators'
import type { Dispatch, Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { yearOfDay } from '@engine/time/calendar'
import type { Project } from '@shared/schema/project'
import type { Prices } from './prices'
import { creditAsPrice, isTolled, type Signals } from './signals'

function heldKw({ operation }: Run, step: number): number {
  return operation.reserves?.heldKw.reduce((sum, kw) => sum + kw[step], 0) ?? 0
}

/**
 * The battery plans on the credit that all generation earns. This raises the ceilings that it leaves, within
 * `openKw`, the ceilings before any dispatch. Under a toll the sources are paid as one, and stop together.
 */
export function keepingCredited(
  project: Project,
  prices: Prices,
  { pvSell, buy, hasNegative }: Signals,
  openKw: Float64Array,
): (dispatch: Dispatch) => Dispatch {
  const differ = project.pv && project.wind?.turbines && firstCurtailed(project, 0)
  if (!differ || project.dispatch.kind !== 'optimal') return (dispatch) => dispatch
  const limitKw = openKw.slice()

  function raise(run: Run, model: StepModel, day: number): void {
    const { calendar, mix } = run.plant
    const year = yearOfDay(calendar, day)
    const first = firstCurtailed(project, year)
    const { pv } = run.generation.byKind
    if (!first || !pv || isTolled(project, year)) return
    const lead =
      Math.abs(creditAsPrice(project, 'pv', year) - creditAsPrice(project, 'wind', year)) / prices.index(year)
    // On a DC bus the battery takes PV first, whichever earns more.
    const storesOther = first === 'pv' || mix.pvLead === 1
    const { ceilingKw } = run.operation
    model.setDay(day)
    for (let step = day * calendar.stepsPerDay, end = step + calendar.stepsPerDay; step < end; step++) {
      const importsFirst = ceilingKw[step] < 0
      if (importsFirst ? buy[step] + lead <= 0 : pvSell[step] >= 0 || pvSell[step] + lead <= 0) continue
      const allKw = run.generation.kw[step]
      const pvKw = weighed(pv[step], mix.pvWeight)
      const creditedKw = Math.min(allKw, first === 'pv' ? allKw - pvKw : pvKw)
      if (creditedKw <= 0) continue
      model.setStep(step)
      model.netKw(allKw, run.cellsKw[step], 0)
      const otherKw = storesOther && !importsFirst ? Math.min(allKw - creditedKw, model.ownInKw) : 0
      const mostKw = pvSell[step] + lead > 0 ? Math.max(0, limitKw[step] - heldKw(run, step)) : 0
      const keptKw = Math.min(mostKw, model.netKw(creditedKw + otherKw, run.cellsKw[step], 0))
      if (keptKw > ceilingKw[step]) ceilingKw[step] = keptKw
    }
  }

  return (dispatch) => (run, fromDay, toDay) => {
    dispatch(run, fromDay, toDay)
    const model = new StepModel(run)
    for (let day = fromDay; day < toDay; day++) if (hasNegative[day]) raise(run, model, day)
  }
}
