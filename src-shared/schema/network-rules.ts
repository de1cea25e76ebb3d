/** What keeps a network from being solved. Each message names its branch. */
import type { Issue } from '@shared/errors'
import { busFieldOf, partsOf, treeOf } from '@shared/model/network/tree'
import { branchName, busNames, GRID_BUS, type Network } from './network'
import type { Project } from './project'

/** No tap changer reaches further, so the transformer is on the wrong bus or the wrong way round. */
const MOST_TAP = 0.2

function faultOf({ branches }: Network, index: number, field: string, words: string): Issue {
  return { path: ['network', 'branches', index, field], message: `"${branchName(branches[index], index)}" ${words}` }
}

function shapeFaults(network: Network): Issue[] {
  const { branches } = network
  const unnamed = branches.flatMap((branch, i) =>
    (['from', 'to'] as const)
      .filter((end) => branch[end].trim() === '')
      .map((end) => faultOf(network, i, end, 'needs a bus at each end. Name one.')),
  )
  if (unnamed.length > 0) return unnamed

  const joined = new Map<string, string>()
  const rootOf = (bus: string): string => (joined.has(bus) ? rootOf(joined.get(bus) as string) : bus)
  for (const [i, { from, to }] of branches.entries()) {
    if (rootOf(from) === rootOf(to)) {
      const cause = from === to ? `both its ends are "${to}"` : `"${from}" and "${to}" are joined already`
      const remedy = 'The network must be radial: remove a branch, and enter like branches in parallel as one.'
      return [faultOf(network, i, 'to', `closes a loop: ${cause}. ${remedy}`)]
    }
    joined.set(rootOf(to), rootOf(from))
  }

  const fed = new Set([GRID_BUS, ...treeOf(network).map(({ branch }) => branch.to)])
  const reversed = branches.findIndex(({ from, to }) => fed.has(to) && !fed.has(from))
  if (reversed >= 0) {
    const words = `runs towards the grid. Swap its ends, so that it goes from "${branches[reversed].to}".`
    return [faultOf(network, reversed, 'from', words)]
  }
  const cutOff = ({ from }: { from: string }): boolean => rootOf(from) !== rootOf(GRID_BUS)
  const head = branches.findIndex((branch) => cutOff(branch) && !branches.some(({ to }) => to === branch.from))
  if (head < 0) return []
  const words = `is on an island: nothing joins its bus "${branches[head].from}" to "${GRID_BUS}". Check the bus's name, or add the branch between.`
  return [faultOf(network, head, 'from', words)]
}

function transformerFaults(network: Network): Issue[] {
  return treeOf(network).flatMap(({ branch, index, fromKv }) => {
    if (branch.kind !== 'transformer') return []
    const faults: Issue[] = []
    const fault = (field: string, words: string): number => faults.push(faultOf(network, index, field, words))
    if (Math.abs(branch.fromKv / fromKv - 1) > MOST_TAP)
      fault('fromKv', `is wound for ${branch.fromKv} kV, but its bus "${branch.from}" is at ${fromKv} kV. Correct one.`)
    if (branch.loadLossKw > branch.impedance * branch.ratedKva)
      fault('impedance', 'has a load loss, as a share of its rating, above its impedance. Check all three.')
    if (branch.noLoadLossKw > 0.1 * branch.ratedKva)
      fault('noLoadLossKw', 'loses over a tenth of its rating at no load. Enter the loss in kW and the rating in kVA.')
    return faults
  })
}

function connectionFaults(project: Project, network: Network): Issue[] {
  const buses = busNames(network)
  const fields = new Set(partsOf(project).map((part) => busFieldOf(project, network, part)))
  return [...fields]
    .filter((field) => !buses.includes(network.at[field]))
    .map((field) => ({
      path: ['network', 'at', field],
      message: `${network.at[field] ? `No branch leads to "${network.at[field]}". ` : ''}Choose one of the buses: ${buses.join(', ')}.`,
    }))
}

export function networkRules(project: Project): Issue[] {
  const { network } = project
  if (!network) return []
  if (project.load) {
    const message =
      "Behind a meter the site's own load shares the cables, and the network has no place for it. Remove the network, and use the flat transformer losses."
    return [{ path: ['network'], message }]
  }
  const shape = shapeFaults(network)
  if (shape.length > 0) return shape
  const band =
    network.minVoltagePu < network.maxVoltagePu
      ? []
      : [{ path: ['network', 'maxVoltagePu'], message: 'Enter more than the lowest voltage.' }]
  return [...transformerFaults(network), ...connectionFaults(project, network), ...band]
}
