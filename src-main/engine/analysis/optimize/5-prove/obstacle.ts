/** Whether any plan holds a guarantee, and if none does, what is in the way. */

import { type Space, spaceOf } from '@engine/analysis/optimize/1-space/space'
import { CancelledError, InputError } from '@shared/errors'
import { formatEnergy } from '@shared/format'
import { yearName } from '@shared/model/years'
import type { Optimizer } from '@shared/schema/optimizer'
import type { Install } from '@shared/schema/storage'
import type { Highs } from 'highs'
import { solvePlan } from './plan-program'

/** Each limit, with the value that lifts it. */
const LIFTED: [name: string, value: Partial<Optimizer>][] = [
  ['the space for blocks (maxBlocks)', { maxBlocks: null }],
  ['the maximum duration (maxHours)', { maxHours: null }],
  ['the months for the first install (firstInstallMonth)', { firstInstallMonth: null }],
  ['the last install date (lastInstallMonth)', { lastInstallMonth: null }],
  ['the number of installs (maxInstalls)', { maxInstalls: 100 }],
  ['the minimum interval (minGapMonths)', { minGapMonths: 0 }],
  ['the minimum order (minBlocks)', { minBlocks: 1 }],
  ['the pinned installs (pinned)', { pinned: [] }],
  ['the date step (stepMonths)', { stepMonths: 1 }],
]

/** Names the first year that no plan reaches, and the limits in the way. */
function obstacle(highs: Highs, space: Space, isCancelled: () => boolean): InputError {
  const { project, floorKwh } = space
  function holds(years: number, lifted: typeof LIFTED = []): boolean {
    const wider = spaceOf({
      ...project,
      optimizer: Object.assign({ ...project.optimizer }, ...lifted.map(([, value]) => value)),
    })
    const floorKwh = wider.floorKwh.map((kwh, year) => (year < years ? kwh : 0))
    const checkDays = wider.checkDays.filter((day) => day < years * 24)
    return !solvePlan(highs, { ...wider, floorKwh, checkDays }, { aim: 'any', isCancelled }).infeasible
  }
  let [held, broken] = [0, floorKwh.length]
  while (broken - held > 1) {
    const years = (held + broken) >> 1
    if (holds(years)) held = years
    else broken = years
  }
  const alone = LIFTED.filter((limit) => holds(broken, [limit]))
  // Where no one limit is to blame, a set of them from which none can be spared.
  const together = (): typeof LIFTED =>
    LIFTED.reduceRight((kept, limit) => {
      const fewer = kept.filter((other) => other !== limit)
      return holds(broken, fewer) ? fewer : kept
    }, LIFTED)
  const names = (limits: typeof LIFTED, type: 'conjunction' | 'disjunction'): string =>
    new Intl.ListFormat('en-GB', { type }).format(limits.map(([name]) => name))
  const remedy =
    alone.length > 0
      ? `Ease ${names(alone, 'disjunction')}`
      : holds(broken, LIFTED)
        ? `Ease ${names(together(), 'conjunction')}`
        : 'The blocks give too little: check their size, health and retirement'
  const kwh = formatEnergy(floorKwh[held], 'en-US')
  const message = `No plan holds the guarantee of ${kwh} in ${yearName(project.site, held)} (year ${broken}). ${remedy}, or lower the guarantee.`
  return new InputError(message, [{ path: ['storage', 'guarantee'], message }])
}

/** Some plan within the limits that holds the guarantee; null if none was found. Throws where there is none. */
export function planHoldingGuarantee(highs: Highs, space: Space, isCancelled: () => boolean): Install[] | null {
  const { infeasible, plan } = solvePlan(highs, space, { aim: 'any', isCancelled })
  // A typical ageing table proves nothing about ageing from use.
  if (!infeasible || !space.exact) return plan
  const error = obstacle(highs, space, isCancelled)
  throw isCancelled() ? new CancelledError() : error
}
