import type { Issue } from '../errors'
import { group, integer, number } from './field'
import type { Project } from './project'

export const guarantee = group(
  { label: 'Capacity guarantee', help: 'Usable energy that must hold on every day of a term.' },
  {
    usableKwh: number({
      label: 'Guaranteed energy',
      help: 'Usable energy at the cells.',
      unit: 'kWh',
      min: 0,
      max: 1e9,
    }),
    years: integer({ label: 'Term', help: 'From the start of operation.', unit: 'years', min: 1, max: 50 }),
  },
)

export const optimizer = group({ label: 'Optimizer', help: 'What the search aims at, and its limits.' }, {})

export function optimizerRules(_project: Project): Issue[] {
  return []
}
