import type { Issue } from '@shared/errors'
import { date, dateIssues } from './dates'
import { choice, group, type Input, integer, list, percent, type ValueOf } from './field'
import type { Project } from './project'

export const ASSETS = { pv: 'PV', wind: 'Wind', storage: 'Battery' }
export type Asset = keyof typeof ASSETS

function share(label: string): Input<number> {
  return percent({ label, help: 'What faults leave in service, on average. Planned outages come on top.', default: 1 })
}

const outage = group(
  { label: 'Planned outage', help: 'Whole days on which a part of the plant is out of service.' },
  {
    of: choice({
      label: 'Out of service',
      help: 'The whole plant, or one part of it.',
      options: { plant: 'Plant', ...ASSETS },
      default: 'plant',
    }),
    share: percent({ label: 'Share out', help: 'Of its power.', min: 0.01, default: 1 }),
    ...date,
    days: integer({
      label: 'Duration',
      help: 'From the start of that day.',
      unit: 'days',
      min: 1,
      max: 1830,
      default: 2,
    }),
  },
)

export const availability = group(
  { label: 'Availability and outages', help: 'Faults and maintenance. Without this, the plant is always in service.' },
  {
    pv: share('PV availability'),
    wind: share('Wind availability'),
    storage: share('Battery availability'),
    storageFaults: choice({
      label: 'Battery faults take out',
      help: 'A share of its power and energy at all times, or all of it on days spread evenly over the life.',
      options: { blocks: 'Some blocks', days: 'Whole days' },
      default: 'blocks',
    }),
    outages: list({ label: 'Planned outages', help: 'By date.', max: 400, default: [] }, outage),
  },
)
export type Availability = ValueOf<typeof availability>

export function availabilityRules({ availability }: Project): Issue[] {
  return dateIssues(availability?.outages ?? [], ['availability', 'outages'])
}
