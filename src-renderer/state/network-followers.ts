/** Edits that would otherwise leave the network in pieces. */
import { withFeeder } from '@renderer/starters/typical-network'
import { busFieldOf, type Part, partsOf } from '@shared/model/network/tree'
import { busNames } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'

/** A part that joins the plant gets a typical feeder, unless it has a bus. */
function withNewParts(before: Project, edited: Project): Project {
  const { network } = edited
  if (!network || network.at !== before.network?.at) return edited
  const fieldsOf = (project: Project): Part[] => partsOf(project).map((part) => busFieldOf(project, network, part))
  const joined = [...new Set(fieldsOf(edited))].filter(
    (part) => !fieldsOf(before).includes(part) && !busNames(network).includes(network.at[part]),
  )
  if (joined.length === 0) return edited
  return { ...edited, network: joined.reduce((sofar, part) => withFeeder(edited, sofar, part), network) }
}

/** What hangs from a bus follows its new name. */
function withRenamedBus(before: Project, edited: Project): Project {
  const { network } = edited
  if (!network || before.network?.branches.length !== network.branches.length) return edited
  const [was, now] = [busNames(before.network), busNames(network)]
  const changed = now.flatMap((name, i) => (name === was[i] ? [] : [i]))
  if (changed.length !== 1) return edited
  const [old, name] = [was[changed[0]], now[changed[0]]]
  if (now.includes(old) || was.includes(name)) return edited
  const branches = network.branches.map((branch) => (branch.from === old ? { ...branch, from: name } : branch))
  const moved = partsOf(edited).flatMap((part) => (network.at[part] === old ? [[part, name]] : []))
  return { ...edited, network: { ...network, branches, at: { ...network.at, ...Object.fromEntries(moved) } } }
}

export function withNetworkFollowing(before: Project, edited: Project): Project {
  return withNewParts(before, withRenamedBus(before, edited))
}
