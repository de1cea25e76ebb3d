import { remembering } from '@engine/base/remembering'
import { mixOf } from '@engine/plant/generators'
import type { Plant } from '@engine/plant/run'
import { sum } from '@shared/lists'
import { atTerminals, ownLossesKw } from '@shared/model/network/flat-losses'
import type { PowerFlow } from '@shared/model/network/power-flow'
import { busesOf } from '@shared/model/network/tree'
import { efficienciesOf } from '@shared/model/plant'
import type { Network } from '@shared/schema/network'
import { capacityOf } from './capacity'
import { FlowTable } from './flow-table'
import { Injections, PV, WIND } from './injections'

/** The flow at the battery's terminals, out if `kw` is positive, that is `kw` at the connection. */
function terminalKwFor(flow: PowerFlow, kw: number): number {
  let terminalKw = kw
  for (let i = 0, last = 0; i < 50 && Math.abs(terminalKw - last) > 1e-12 * Math.abs(kw); i++) {
    last = terminalKw
    const lostKw = ownLossesKw(flow, 'storage', terminalKw)
    if (lostKw) terminalKw = kw + sum(lostKw)
  }
  return terminalKw
}

/** The table is worth keeping between the edits of other inputs, and between the cases of a study. */
const solved = remembering((network: Network, buses: string[], sources: number[]) => {
  const table = new FlowTable(network, buses)
  const capacity = network.holdLimits ? capacityOf(network, buses, sources) : null
  const atTerminalsKw = remembering((kw: number) => [terminalKwFor(table.flow, kw), terminalKwFor(table.flow, -kw)])
  return { inputs: network, atTerminalsKw, table, injections: new Injections(table), capacity }
})

/** `plant` is complete but for its network. */
export function withNetwork(plant: Plant): Plant {
  const { project } = plant
  const { network, pv, wind } = project
  if (!network) return plant
  const bare = atTerminals(project)
  const terminals = { ...plant, project: bare, ...mixOf(bare, efficienciesOf(bare)) }
  const carried = plant.efficiencies.gridToCells / terminals.efficiencies.gridToCells
  const sources = [...(pv ? [PV] : []), ...(wind ? [WIND] : [])]
  return { ...plant, network: { ...solved(network, busesOf(project, network), sources), terminals, carried } }
}
