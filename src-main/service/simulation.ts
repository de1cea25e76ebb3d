import type { simulationMethods } from '../../src-shared/api/simulation'
import type { Lane } from '../jobs/runner'
import type { Context, Handlers } from './handlers'

/** A full run may take seconds, and must not hold up the live figures. */
function laneFor({ quick }: { quick?: boolean }): Lane {
  return quick ? 'live' : 'full'
}

export function simulationHandlers({ runner }: Context): Handlers<typeof simulationMethods> {
  return {
    simulate: (input, options) => runner.run('simulate', input, { ...options, lane: laneFor(input) }),
    flowWindow: (input, options) => runner.run('flowWindow', input, { ...options, lane: laneFor(input) }),
    monthHourMeans: (input, options) => runner.run('monthHourMeans', input, { ...options, lane: laneFor(input) }),
    monthlyFlow: (input, options) => runner.run('monthlyFlow', input, { ...options, lane: laneFor(input) }),
  }
}
