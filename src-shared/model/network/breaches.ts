import type { BranchReport } from '@shared/results/network'
import type { Network } from '@shared/schema/network'

/** A breach smaller than this would not show in the figures that report it. */
export const UNSEEN = 5e-4

export interface Breaches {
  overloaded: boolean
  /** The voltage of the far bus. */
  tooHigh: boolean
  tooLow: boolean
}

export function breachesOf(network: Network, report: BranchReport): Breaches {
  return {
    overloaded: Math.max(...report.maxLoading) > network.maxLoading + UNSEEN,
    tooHigh: Math.max(...report.maxVoltagePu) > network.maxVoltagePu + UNSEEN,
    tooLow: Math.min(...report.minVoltagePu) < network.minVoltagePu - UNSEEN,
  }
}
