import type { Issue } from '../errors'
import { group } from './field'
import type { Project } from './project'

export const contracts = group({ label: 'Contracts', help: 'Income beside the market price.' }, {})

export function contractRules(_project: Project): Issue[] {
  return []
}
