import type { Issue } from '@shared/errors'
import { choice, either, flag, integer, number, optional, type ValueOf, variant } from './field'
import type { Project } from './project'

const gridCharging = flag({
  label: 'Charge from the grid',
  help: 'Lets the battery buy energy as well as store what the plant generates.',
  default: false,
})

const wearCost = {
  label: 'Wear cost',
  help: 'The margin that a kWh drawn from the cells must earn. It steers the dispatch and is no cash flow. "auto" prices the fade that cycling causes, year by year.',
  unit: '{currency}/kWh',
}

const optimal = variant(
  'optimal',
  { label: 'Optimal', help: 'Follows the prices, for the most revenue that the limits allow.' },
  {
    foresight: choice({
      label: 'Foresight',
      help: "Day-ahead knows prices through tomorrow and expects yesterday's sun. Lenders discount perfect foresight.",
      options: { perfect: 'Perfect', 'day-ahead': 'Day-ahead' },
      default: 'perfect',
    }),
    gridCharging,
    wearCostPerKwh: either(
      { ...wearCost, default: 0, isFirst: (value) => value === 'auto' },
      choice({ ...wearCost, unit: undefined, options: { auto: 'Automatic' } }),
      number({ ...wearCost, min: 0, max: 1e6 }),
    ),
    maxCyclesPerYear: optional(
      number({
        label: 'Cycle limit',
        help: "The warranty's limit on the energy drawn in a year, in multiples of the usable energy.",
        empty: 'No limit',
        unit: 'a year',
        min: 0,
        max: 5000,
      }),
    ),
  },
)
export type OptimalDispatch = ValueOf<typeof optimal>

const schedule = variant(
  'schedule',
  { label: 'Daily schedule', help: 'Charges by day and discharges from a fixed hour.' },
  {
    dischargeHour: integer({
      label: 'Discharge from',
      help: 'The hour on the local clock.',
      unit: ':00',
      min: 0,
      max: 23,
      default: 17,
    }),
    gridCharging,
  },
)

/** The first is the default. */
export const gridDispatches = [optimal, schedule] as const
export type GridDispatch = ValueOf<(typeof gridDispatches)[number]>

/** With one warranty table a cycle costs no fade, so "auto" is 0. */
export function pricesOwnWear({ dispatch, storage }: Project): boolean {
  const isAuto = dispatch.kind === 'optimal' && dispatch.wearCostPerKwh === 'auto'
  return isAuto && storage !== null && storage.ageing.kind !== 'table'
}

export function dispatchRules({ dispatch, storage }: Project): Issue[] {
  if (storage || dispatch.kind !== 'optimal' || dispatch.maxCyclesPerYear === null) return []
  return [
    { path: ['dispatch', 'maxCyclesPerYear'], message: 'There is no battery to limit. Clear this, or add storage.' },
  ]
}
