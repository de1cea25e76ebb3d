/** A branch, and the bus at its far end. Lists go by year. */
export interface BranchReport {
  /** In `network.branches`. */
  index: number
  lossKwh: number[]
  /** 1 is rated current. */
  maxLoading: number[]
  /** At the highest loading allowed, or above it. */
  fullHours: number[]
  minVoltagePu: number[]
  maxVoltagePu: number[]
}

/** From the exact power flow of every step. */
export interface NetworkReport {
  /** In order from the meter. */
  branches: BranchReport[]
  /** The most reactive power that the network takes from the grid. */
  maxKvar: number
  warnings: string[]
}

/** Of any bus or branch, in any step of a year. `null` without a network. */
export interface NetworkPeaks {
  maxVoltagePu: number | null
  minVoltagePu: number | null
  maxLoading: number | null
}
