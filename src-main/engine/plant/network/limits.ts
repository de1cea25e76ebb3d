/** The limits of a network that curtailment can hold. */
import type { PowerFlow } from '@shared/model/network/power-flow'
import type { Network } from '@shared/schema/network'

/** Limits are held this far inside, which is more than the error of `FlowTable`. */
const MARGIN = { loading: 1e-4, voltage: 1e-5 }

export interface Limit {
  kind: keyof typeof MARGIN
  limb: number
  /** Of the power flow's last solution: above 0 where the limit is broken. */
  excess: () => number
  /** An excess that still lies within the margin. */
  slack: number
  /** For each of `PARTS`: whether it may be cut for this limit. */
  cuts: boolean[]
}

/**
 * From the far ends to the meter, because relief of a branch also relieves those that feed it. A limit that the idle
 * plant breaks, as a wrong tap does, is left out: no curtailment would mend it.
 */
export function heldLimits(network: Network, flow: PowerFlow): Limit[] {
  if (!network.holdLimits || !flow.solve(0, 0, 0)) return []
  const mostLoading = (network.maxLoading * (1 - MARGIN.loading)) ** 2
  const highest = (network.maxVoltagePu - MARGIN.voltage) ** 2
  const lowest = (network.minVoltagePu + MARGIN.voltage) ** 2
  const limits = flow.limbs.map((_, limb): Limit[] => {
    const behind = flow.paths.map((path) => path.includes(limb))
    const cuts = flow.paths.map((path) => path.length > 0)
    const voltage = { kind: 'voltage', limb, slack: MARGIN.voltage / 2, cuts } as const
    const loading = { kind: 'loading', limb, slack: (MARGIN.loading * mostLoading) / 2, cuts: behind } as const
    return [
      { ...voltage, excess: () => flow.voltageSquared[limb] - highest },
      { ...voltage, excess: () => lowest - flow.voltageSquared[limb] },
      { ...loading, excess: () => flow.loadingSquared(limb) - mostLoading },
    ]
  })
  return limits
    .flat()
    .reverse()
    .filter(({ excess }) => excess() < 0)
}
