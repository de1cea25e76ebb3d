import type { TotalName } from './results/simulation'
import type { Project } from './schema/project'

export interface RevenueStream {
  total: TotalName
  label: string
  /** How it enters net revenue. */
  sign: 1 | -1
  /** `revenue`: all of it rises with the revenue escalation. `own`: it keeps its amounts when that changes. */
  escalation: 'revenue' | 'own'
}

/** The yearly rise of prices that have no escalation of their own. */
export function revenueEscalationOf({ finance }: Project): number {
  return finance.revenueEscalation ?? finance.inflation
}

/** The yearly totals that add up to this project's net revenue. */
export function revenueStreamsOf({ load }: Project): RevenueStream[] {
  if (load) {
    return [
      { total: 'billWithout', label: 'Bill without the plant', sign: 1, escalation: 'revenue' },
      { total: 'billWith', label: 'Bill with the plant', sign: -1, escalation: 'revenue' },
    ]
  }
  return [
    { total: 'sales', label: 'Energy sales', sign: 1, escalation: 'revenue' },
    { total: 'purchases', label: 'Energy purchases', sign: -1, escalation: 'revenue' },
  ]
}
