/** A plausible network for a plant, to be edited. docs/network.md lists its illustrative equipment data. */
import { type Part, partsOf, treeOf } from '@shared/model/network/tree'
import { batteryPowerKw, designOf } from '@shared/model/plant'
import { windSizeKw } from '@shared/model/wind'
import { type Branch, GRID_BUS, type Network, network as networkSchema } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import { isFileReference } from '@shared/schema/series'
import { pvSizeKw } from '@shared/units'

/** The greatest flow for which each voltage is usual. Up to 33 kV, the collectors meet the grid directly. */
const GRID_LEVELS = [
  { kv: 11, upToKw: 5000 },
  { kv: 33, upToKw: 20_000 },
  { kv: 132, upToKw: 200_000 },
  { kv: 220, upToKw: 600_000 },
  { kv: 400, upToKw: Number.POSITIVE_INFINITY },
]
const COLLECTOR_KV = 33
const TERMINAL_KV = 0.69
/** Ratings lie this far above the flow, for reactive power and losses. */
const HEADROOM = 1.05
/** Losses are shares of the rating. */
const MAIN = { noLoad: 0.0005, load: 0.0035, impedance: 0.125 }
const UNIT = { noLoad: 0.0008, load: 0.008, impedance: 0.07 }
/** Aluminium, of 95, 240 and 400 mm². */
const CABLES = [
  { ohmPerKm: 0.41, reactanceOhmPerKm: 0.13, ratedA: 220 },
  { ohmPerKm: 0.16, reactanceOhmPerKm: 0.115, ratedA: 370 },
  { ohmPerKm: 0.1, reactanceOhmPerKm: 0.105, ratedA: 470 },
]
/** A field's width grows with the root of its power, so `km` is for 1 MW. */
const FEEDERS: Record<Part, { cable: string; field: string; units: string; bus: string; km: number }> = {
  pv: { cable: 'PV collector', field: 'PV field', units: 'Inverter transformers', bus: 'inverters', km: 0.25 },
  wind: { cable: 'Wind collector', field: 'wind farm', units: 'Turbine transformers', bus: 'turbines', km: 0.7 },
  storage: {
    cable: 'Battery feeder',
    field: 'battery yard',
    units: 'Battery transformers',
    bus: 'converters',
    km: 0.04,
  },
}

type Ends = Pick<Branch, 'name' | 'from' | 'to'>

const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits))

function transformer(ends: Ends, kw: number, fromKv: number, toKv: number): Branch {
  const { noLoad, load, impedance } = toKv > 1 ? MAIN : UNIT
  const leastKva = Math.min(1e8, Math.max(50, HEADROOM * kw))
  const unit = 10 ** (Math.floor(Math.log10(leastKva)) - 1)
  const ratedKva = Math.ceil(leastKva / unit) * unit
  const losses = { noLoadLossKw: toDigits(noLoad * ratedKva, 2), loadLossKw: toDigits(load * ratedKva, 2) }
  return { kind: 'transformer', ...ends, ratedKva, fromKv, toKv, ...losses, impedance }
}

function cable(ends: Ends, kw: number, kv: number, lengthKm: number): Branch {
  const amperes = (HEADROOM * kw) / (Math.sqrt(3) * kv)
  const largest = CABLES[CABLES.length - 1]
  const parallel = Math.min(1000, Math.max(1, Math.ceil(amperes / largest.ratedA)))
  const size = CABLES.find(({ ratedA }) => ratedA * parallel >= amperes) ?? largest
  return { kind: 'cable', ...ends, lengthKm, ...size, parallel }
}

function invertersKw(project: Project): number {
  const { pv } = project
  if (!pv) return 0
  const { source, scale } = pv
  if ('model' in source) {
    const { model } = source
    return model.kind === 'simple' ? pvSizeKw(project) / model.dcAcRatio : model.inverter.acKw * model.inverters * scale
  }
  if (source.kind !== 'profile' || isFileReference(source.series)) return pvSizeKw(project)
  return source.series.values.reduce((most, kw) => Math.max(most, kw), 0) * scale * pv.yieldFactor
}

/** The most that passes a part's terminals. A shared converter carries what the connection takes. */
function terminalKw(project: Project, part: Part): number {
  const batteryKw = batteryPowerKw(project, designOf(project))
  if (part === 'wind') return windSizeKw(project)
  if (part === 'storage') return 1.04 * (batteryKw || project.grid.exportKw)
  if (project.storage?.coupling !== 'dc') return invertersKw(project)
  return 1.02 * Math.max(batteryKw, Math.min(project.grid.exportKw, pvSizeKw(project) + batteryKw))
}

/** The network with a collector and unit transformers for a part, from the bus where its collectors meet. */
export function withFeeder(project: Project, network: Network, part: Part): Network {
  const main = treeOf(network).find(({ toKv }) => toKv <= COLLECTOR_KV && toKv > 1)
  const [from, kv] = main && network.gridKv > COLLECTOR_KV ? [main.branch.to, main.toKv] : [GRID_BUS, network.gridKv]
  const names = FEEDERS[part]
  const [field, bus] = [names.field, names.bus].map((name) => unusedBus(network, name))
  const kw = terminalKw(project, part)
  const feeder = [
    cable({ name: names.cable, from, to: field }, kw, kv, toDigits(Math.min(20, names.km * Math.sqrt(kw / 1000)), 2)),
    transformer({ name: names.units, from: field, to: bus }, kw, kv, TERMINAL_KV),
  ]
  return { ...network, branches: [...network.branches, ...feeder], at: { ...network.at, [part]: bus } }
}

function unusedBus({ branches }: Network, name: string): string {
  let bus = name
  for (let n = 2; branches.some(({ to }) => to === bus); n++) bus = `${name} ${n}`
  return bus
}

export function typicalNetwork(project: Project): Network {
  const { grid } = project
  const parts = partsOf(project).filter(
    (part) => part !== 'storage' || !project.pv || project.storage?.coupling !== 'dc',
  )
  const plantKw = parts.reduce((all, part) => all + terminalKw(project, part), 0)
  const chargingKw = Math.min(grid.importKw, batteryPowerKw(project, designOf(project)))
  const kw = Math.min(plantKw, Math.max(grid.exportKw, chargingKw))
  const gridKv = GRID_LEVELS.find(({ upToKw }) => kw <= upToKw)?.kv ?? COLLECTOR_KV
  const main = transformer({ name: 'Main transformer', from: GRID_BUS, to: 'substation' }, kw, gridKv, COLLECTOR_KV)
  const trunk = {
    ...networkSchema.parse({ gridKv, branches: [main] }),
    ...(gridKv <= COLLECTOR_KV && { branches: [] }),
  }
  return parts.reduce((network, part) => withFeeder(project, network, part), trunk)
}

/** A branch that hangs from the last bus, with the last branch's rating. */
export function newBranch(network: Network, kind: Branch['kind']): Branch {
  const last = treeOf(network).at(-1)
  const [kw, kv] = last ? [last.ratedKva / HEADROOM, last.toKv] : [1000, network.gridKv]
  const ends = { name: '', from: last?.branch.to ?? GRID_BUS, to: unusedBus(network, 'new bus') }
  return kind === 'cable'
    ? cable(ends, kw, kv, 0.1)
    : transformer(ends, kw, kv, kv > COLLECTOR_KV ? COLLECTOR_KV : TERMINAL_KV)
}
