import type { Issue } from '../errors'
import { flag, integer, variant } from './field'
import type { Project } from './project'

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
    gridCharging: flag({
      label: 'Charge from the grid',
      help: 'Lets the battery buy energy as well as store PV.',
      default: false,
    }),
  },
)

/** The first is the default. */
export const gridDispatches = [schedule] as const

export function dispatchRules(_project: Project): Issue[] {
  return []
}
