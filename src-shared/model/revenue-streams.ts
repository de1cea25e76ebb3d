import type { TotalName } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'

export interface RevenueStream {
  total: TotalName
  label: string
  /** How it enters net revenue. */
  sign: 1 | -1
  /** What sets its rise: the revenue escalation, the market's own, or a contract, which market prices leave alone. */
  escalation: 'revenue' | 'market' | 'contract'
}

/** The yearly rise of prices that have no escalation of their own. */
export function revenueEscalationOf({ finance }: Project): number {
  return finance.revenueEscalation ?? finance.inflation
}

/** The yearly totals that add up to this project's net revenue. */
export function revenueStreamsOf({ load, grid, market, contracts, reserves }: Project): RevenueStream[] {
  if (load || market.kind === 'retail') {
    return [
      { total: 'billWithout', label: 'Bill without the plant', sign: 1, escalation: 'revenue' },
      { total: 'billWith', label: 'Bill with the plant', sign: -1, escalation: 'revenue' },
    ]
  }
  const escalation = market.escalation === null ? 'revenue' : 'market'
  const { ppa, capacity, firm } = contracts
  const isActivated = reserves.some(({ activatedShare, direction }) => activatedShare > 0 && direction !== 'down')
  const pay = grid.curtailment?.pay
  const streams: (RevenueStream | null)[] = [
    { total: 'sales', label: ppa || firm ? 'Merchant sales' : 'Energy sales', sign: 1, escalation },
    ppa && { total: 'ppaSales', label: 'PPA sales', sign: 1, escalation: 'contract' },
    firm && { total: 'firmSales', label: 'Firm block sales', sign: 1, escalation: 'contract' },
    capacity && {
      total: 'capacityPayments',
      label: capacity.type === 'tolling' ? 'Tolling payments' : 'Capacity payments',
      sign: 1,
      escalation: 'contract',
    },
    reserves.length > 0 ? { total: 'reservePayments', label: 'Reserve payments', sign: 1, escalation } : null,
    isActivated ? { total: 'activationSales', label: 'Activated energy sold', sign: 1, escalation } : null,
    pay
      ? {
          total: 'curtailmentPayments',
          label: 'Curtailment payments',
          sign: 1,
          escalation: pay.price === null ? escalation : 'contract',
        }
      : null,
    ppa && pay?.price === null
      ? { total: 'deemedSales', label: 'Deemed PPA sales', sign: 1, escalation: 'contract' }
      : null,
    firm && { total: 'shortfallCost', label: 'Shortfall charges', sign: -1, escalation: 'contract' },
    { total: 'purchases', label: 'Energy purchases', sign: -1, escalation },
  ]
  return streams.filter((stream) => stream !== null)
}
