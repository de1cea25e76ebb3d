import { FLOWS, type FlowName } from '../../../src-shared/flows'
import { unitText } from '../../../src-shared/schema/describe'
import type { Project } from '../../../src-shared/schema/project'

/** Over months and years a power is summed to energy, and a level is averaged. */
export function totalUnit(flow: FlowName, project: Project): string {
  return FLOWS[flow].role === 'level' ? unitText(FLOWS[flow], project) : 'kWh'
}
