import { formatNumber, formatPercent } from '@shared/format'
import { sum } from '@shared/lists'
import { breachesOf } from '@shared/model/network/breaches'
import type { BranchReport } from '@shared/results/network'
import { branchName, type Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'

function remedy({ holdLimits }: Network, change: string): string {
  return holdLimits
    ? `Curtailment cannot mend this: ${change}.`
    : `The results assume that the plant may run so: ${change}, or curtail to hold the network's limits.`
}

function overloads(network: Network, branches: BranchReport[]): string[] {
  return branches
    .filter((report) => breachesOf(network, report).overloaded)
    .map(({ index, maxLoading, fullHours }) => {
      const hours = formatNumber(Math.ceil(sum(fullHours) / fullHours.length), 0, 'en-US')
      const peak = formatPercent(Math.max(...maxLoading), 1, 'en-US')
      return `"${branchName(network.branches[index], index)}" is overloaded for ${hours} h a year, up to ${peak} of its rated current. ${remedy(network, 'make it larger')}`
    })
}

/** Of the worst bus each way: those around it follow it. */
function voltages(network: Network, branches: BranchReport[]): string[] {
  const ways = [
    { breach: 'tooHigh', list: 'maxVoltagePu', sign: 1, verb: 'rises', side: 'above' },
    { breach: 'tooLow', list: 'minVoltagePu', sign: -1, verb: 'falls', side: 'below' },
  ] as const
  return ways.flatMap(({ breach, list, sign, verb, side }) => {
    const extreme = (report: BranchReport): number => Math.max(...report[list].map((pu) => sign * pu))
    const [worst] = branches
      .filter((report) => breachesOf(network, report)[breach])
      .sort((a, b) => extreme(b) - extreme(a))
    if (!worst) return []
    const branch = network.branches[worst.index]
    return [
      `The voltage at "${branch.to}", behind "${branchName(branch, worst.index)}", ${verb} to ${formatNumber(sign * extreme(worst), 3, 'en-US')} pu, ${side} the ${network[list]} allowed. ${remedy(network, 'change a tap or a cable')}`,
    ]
  })
}

function movedBattery({ pv, storage }: Project, { at }: Network): string[] {
  if (!pv || storage?.coupling !== 'dc' || !at.pv || !at.storage || at.pv === at.storage) return []
  return [
    `With DC coupling the battery feeds in through the PV's converter, at "${at.pv}" and not at "${at.storage}". Remove any branch that only led to it, which still has its no-load loss.`,
  ]
}

export function networkWarnings(project: Project, network: Network, branches: BranchReport[]): string[] {
  return [...overloads(network, branches), ...voltages(network, branches), ...movedBattery(project, network)]
}
