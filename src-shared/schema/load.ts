import type { Issue } from '../errors'
import { group, variant } from './field'
import type { Project } from './project'

export const load = group({ label: 'Site load', help: 'Makes this a plant behind a meter.' }, {})

export const retailMarket = variant(
  'retail',
  { label: 'Retail tariff', help: 'The bill of a site behind a meter.' },
  {},
)

export const siteDispatches = [
  variant('self-consumption', { label: 'Self-consumption', help: 'Stores spare PV for the load.' }, {}),
] as const

export function loadRules(_project: Project): Issue[] {
  return []
}
