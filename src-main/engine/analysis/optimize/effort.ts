/** How hard a search tries. It is sparing where a life takes long to simulate, unless the user set a budget to be used. */

import type { Project } from '@shared/schema/project'
import { stepYears } from '@shared/schema/site'
import type { Care } from './2-sample/sampling'

export interface Effort {
  care: Care
  /** Of a rough look, which only places the next grid: how many plans are simulated. */
  roughPlans: number
  /** Plans that are simulated besides the best for each number of installs. */
  rivals: number
  /** Simulations in one step: enough to outweigh the cost of sending it, and few enough to share out evenly. */
  batch: number
  /** See `Climb`: from each number of installs, and from the best plan. */
  tries: { narrow: number; wide: number }
  /** A neighbour is simulated only if it promises this share of the objective. Null tries those that promise nothing too. */
  leastGain: number | null
  /** Its climbs would not find back from a plan that the samples overshot. */
  isSparing: boolean
}

const AMPLE: Effort = {
  care: 'fine',
  roughPlans: Number.MAX_SAFE_INTEGER,
  rivals: 8,
  batch: 5,
  tries: { narrow: 5, wide: 12 },
  leastGain: null,
  isSparing: false,
}

const SPARING: Effort = {
  care: 'rough',
  roughPlans: 2,
  rivals: 0,
  batch: 1,
  tries: { narrow: 1, wide: 2 },
  leastGain: 5e-5,
  isSparing: true,
}

/** A rule is quick enough to try more neighbours of the best plan. */
const SPARING_BY_RULE: Effort = { ...SPARING, tries: { narrow: 1, wide: 6 }, leastGain: null }

/** A life of up to so many years of hours takes no time worth saving. */
const QUICK_STEP_YEARS = { byRule: 20, planned: 5 }

export function effortFor({ dispatch, optimizer, site, reserves }: Project): Effort {
  const isByRule = dispatch.kind === 'schedule' || dispatch.kind === 'self-consumption'
  const isLong = reserves.length > 0 || stepYears(site) > QUICK_STEP_YEARS[isByRule ? 'byRule' : 'planned']
  if (optimizer.budget !== null || !isLong) return AMPLE
  return isByRule ? SPARING_BY_RULE : SPARING
}
