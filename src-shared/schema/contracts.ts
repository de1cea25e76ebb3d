import type { Issue } from '@shared/errors'
import { choice, flag, group, integer, list, number, optional, percent, type ValueOf } from './field'
import { period, perKwh, timeWindow } from './market'
import type { Project } from './project'
import { MAX_YEARS } from './site'

const term = {
  years: integer({
    label: 'Term',
    help: 'From the start of operation.',
    unit: 'years',
    min: 1,
    max: MAX_YEARS,
    default: 15,
  }),
  escalation: percent({
    label: 'Escalator',
    help: "The yearly rise of the contract's prices. Inflation does not apply to them.",
    min: -0.2,
    max: 1,
    default: 0,
  }),
}

const ppa = group(
  {
    label: 'Power purchase agreement',
    help: 'Buys a share of the export for a term. The rest sells at market prices.',
  },
  {
    price: number({ ...perKwh, label: 'PPA price', help: 'In the first year.', min: 0, default: 0.06 }),
    share: percent({ label: 'Share of output', help: "Of each hour's export beyond any firm block.", default: 1 }),
    ...term,
    paysNegativeHours: flag({
      label: 'Paid when the market price is negative',
      help: 'If not, its share earns nothing in those hours.',
      default: true,
    }),
    paysGridEnergy: flag({
      label: 'Pays for energy charged from the grid',
      help: 'If not, it pays only for what the plant generated, and resold grid energy earns the market price.',
      default: true,
    }),
    periods: list(
      {
        label: 'PPA periods',
        help: 'Factors on the PPA price by time of use; the first that matches counts.',
        max: 300,
        default: [],
      },
      period,
    ),
  },
)

const capacity = group(
  { label: 'Capacity or tolling payment', help: 'Pays for battery power that can be held for a duration.' },
  {
    type: choice({
      label: 'Agreement',
      help: "Under a toll the offtaker keeps the battery's trading margin and pays for its charging.",
      options: { capacity: 'Capacity', tolling: 'Tolling' },
      default: 'capacity',
    }),
    pricePerKwYear: number({
      label: 'Payment',
      help: 'In the first year.',
      unit: '{currency}/kW a year',
      min: 0,
      max: 1e9,
      default: 60,
    }),
    powerKw: optional(
      number({
        label: 'Contracted power',
        help: 'At the connection. Left empty, it is the export limit.',
        empty: 'Export limit',
        unit: 'kW',
        min: 0,
        max: 1e8,
      }),
    ),
    hours: number({
      label: 'Contracted duration',
      help: 'Each day is paid only for the power that the battery can hold this long.',
      unit: 'h',
      min: 0.25,
      max: 100,
      default: 4,
    }),
    ...term,
  },
)
export type CapacityContract = ValueOf<typeof capacity>

const firm = group(
  { label: 'Firm delivery block', help: 'Power owed in set hours. Export goes to it first.' },
  {
    powerKw: number({ label: 'Firm power', help: 'At the connection.', unit: 'kW', min: 0, max: 1e8, default: 1000 }),
    price: number({ ...perKwh, label: 'Firm price', help: 'Paid for what is delivered.', min: 0, default: 0.12 }),
    shortfallPrice: number({
      ...perKwh,
      label: 'Shortfall penalty',
      help: 'Charged for what is owed and not delivered.',
      min: 0,
      default: 0.1,
    }),
    ...timeWindow,
    ...term,
  },
)

export const contracts = group(
  { label: 'Contracts', help: 'Income beside the market price.' },
  { ppa: optional(ppa), capacity: optional(capacity), firm: optional(firm) },
)

export function contractRules({ contracts, grid, load, storage }: Project): Issue[] {
  const issues: Issue[] = []
  const fault = (message: string, ...path: string[]): void => {
    issues.push({ path: ['contracts', ...path], message })
  }
  if (load) {
    for (const [name, contract] of Object.entries(contracts)) {
      if (contract) fault('A plant behind a meter earns through its bill. Remove this contract.', name)
    }
    return issues
  }
  const { capacity, firm } = contracts
  const tooMuch = `This is more than the export limit of ${grid.exportKw.toLocaleString('en-US')} kW. Lower it, or raise the limit.`
  if (capacity && !storage) fault('This payment is for a battery. Add storage, or remove the contract.', 'capacity')
  if ((capacity?.powerKw ?? 0) > grid.exportKw) fault(tooMuch, 'capacity', 'powerKw')
  if (firm && firm.powerKw > grid.exportKw) fault(tooMuch, 'firm', 'powerKw')
  if (firm && capacity?.type === 'tolling') {
    fault('A tolled battery cannot also back a firm block. Choose Capacity, or remove the block.', 'capacity', 'type')
  }
  return issues
}
