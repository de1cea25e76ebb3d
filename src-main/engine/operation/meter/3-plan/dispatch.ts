/** The three ways to run a battery behind a meter. A plan is kept only where it beats the rule. */

import { sumOf } from '@engine/base/sums'
import type { MeteredSite } from '@engine/operation/meter/1-site/metered-site'
import { type Reading, readMeter } from '@engine/operation/meter/2-tariff/meter'
import type { Dispatch, Run } from '@engine/plant/run'
import { daySteps } from '@engine/time/calendar'
import { range, sum } from '@shared/lists'
import { generates } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import { planLowestBill, type Solver } from './lowest-bill'
import type { Caps } from './meter-steps'
import { outlook } from './outlook'
import { type Policy, steer } from './steer'
import { Trials } from './trials'

/** For the least exchange, a kWh of unmet load weighs as much as this many through the meter. */
const UNMET_WEIGHT = 100

function planLeastExchange(run: Run, site: MeteredSite, policy: Policy, byRule: Reading[]): void {
  const bands = site.rates.bands.length
  const none: Caps = { kw: new Float64Array(bands).fill(Number.POSITIVE_INFINITY), penalty: new Float64Array(bands) }
  const trials = new Trials(run, site, policy, byRule, (readings) =>
    sum(readings.map(({ importKwh, exportKwh, unmetKwh }) => importKwh + exportKwh + UNMET_WEIGHT * unmetKwh)),
  )
  const [, steps] = trials.stepsOf(byRule.length - 1)
  outlook.buyPrice.fill(1, 0, steps)
  outlook.sellPrice.fill(-1, 0, steps)
  outlook.unmetPrice = UNMET_WEIGHT
  trials.followCheapest(
    byRule.map(() => none),
    0,
  )
  trials.finish()
}

function policyOf(project: Project, planned: boolean): Policy {
  const { dispatch, load } = project
  const isLowestBill = dispatch.kind === 'lowest-bill'
  return {
    reserve: load?.backup.reserve ?? 0,
    gridCharging: isLowestBill ? dispatch.gridCharging && (planned || !generates(project)) : !generates(project),
    batteryExport: isLowestBill && dispatch.batteryExport,
    foreseesOutages: load?.outages.announced ?? false,
    averagesIntervals: true,
  }
}

export function siteDispatch(project: Project, site: MeteredSite, solver: Solver): Dispatch {
  const { monthStartDay } = site.calendar
  const { kind } = project.dispatch
  const rule = policyOf(project, false)
  const policy = policyOf(project, true)

  return (run, fromDay, toDay) => {
    if (run.powerKw === 0 || sumOf(run.fleet.usableKwh, fromDay, toDay) === 0) {
      run.cellsKw.fill(0, ...daySteps(site.calendar, fromDay, toDay))
      return
    }
    steer(run, site, rule, null, fromDay, toDay)
    if (kind === 'self-consumption') return
    const months = range(monthStartDay.indexOf(fromDay), monthStartDay.indexOf(toDay))
    const byRule = months.map((month) => readMeter(site, month, run.netKw))
    if (kind === 'lowest-bill') planLowestBill(run, site, { rule, policy }, byRule, solver)
    else planLeastExchange(run, site, policy, byRule)
  }
}
