import { withoutBatteryBranches } from '@shared/model/network/tree'
import type { Project } from '@shared/schema/project'
import type { Change } from '@shared/schema/study'

/** In a scenario. */
export const BATTERY_OFF: Change = { path: 'storage', value: null }

export function isBatteryOff({ path, value }: Change): boolean {
  return path === BATTERY_OFF.path && value === null
}

/** The same plant with no battery, and without the inputs that need one. A PPA and a firm block stay. */
export function withoutBattery(project: Project): Project {
  const { contracts, dispatch, network } = project
  return {
    ...project,
    storage: null,
    network: network && withoutBatteryBranches(project, network),
    reserves: [],
    contracts: { ...contracts, capacity: null },
    dispatch: dispatch.kind === 'optimal' ? { ...dispatch, maxCyclesPerYear: null } : dispatch,
  }
}
