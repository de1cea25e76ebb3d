/** For each limit that a plant has, the same plant with that limit eased. */

import { batteryPowerKw, designOf, planOf, withDesign } from '@shared/model/plant'
import { windSizeKw } from '@shared/model/wind'
import { withValueAt } from '@shared/paths'
import type { BindingLimit, LimitName } from '@shared/results/assessment'
import type { Inverter } from '@shared/schema/equipment'
import type { Project } from '@shared/schema/project'
import { detailedPeakKw } from '@shared/solar/wiring'
import { pvSizeKw } from '@shared/units'

export interface EasedLimit extends Pick<BindingLimit, 'name' | 'value' | 'raisedTo'> {
  project: Project
}

/** The most that flowed each way at the connection, in the whole life. */
export type PeaksKw = Record<'import' | 'export', number>

/** A dispatch leaves a little room for auxiliary loads, so a flow that is held back may stop short of its limit. */
const REACHED = 0.97

/** The battery's size and a capacity contract may follow the export limit. Here they are fixed, so that only a limit moves. */
export function asBuilt(project: Project): Project {
  const design = designOf(project)
  const built = withDesign(project, { ...design, powerKw: batteryPowerKw(project, design) })
  const { capacity } = project.contracts
  return capacity ? withValueAt(built, 'contracts.capacity.powerKw', capacity.powerKw ?? project.grid.exportKw) : built
}

function powerKwOf(project: Project): number {
  return batteryPowerKw(project, designOf(project))
}

/** Its limits by hour go too. Orders stay. */
function withoutGridLimit(project: Project, way: keyof PeaksKw): Project {
  const { grid, load } = project
  // Beyond any flow, yet of the plant's own order, which keeps a solver's tolerances meaningful.
  const ampleKw = 100 * (grid.importKw + grid.exportKw + pvSizeKw(project) + windSizeKw(project) + powerKwOf(project))
  const lifted = withValueAt(project, `grid.${way}Kw`, ampleKw)
  const limits = load ? load.limits : grid.limits
  if (!limits) return lifted
  const periods = limits.periods.map((period) => ({ ...period, [`${way}Kw`]: null }))
  return withValueAt(lifted, load ? 'load.limits' : 'grid.limits', { ...limits, [`${way}Series`]: null, periods })
}

function gridLimit(project: Project, way: keyof PeaksKw, peakKw: number): EasedLimit[] {
  const limitKw = project.grid[`${way}Kw`]
  const byHour = project.load ? project.load.limits : project.grid.limits
  const varies = byHour && (byHour[`${way}Series`] || byHour.periods.some((period) => period[`${way}Kw`] !== null))
  if (!varies && peakKw < REACHED * limitKw) return []
  return [{ name: way, value: varies ? null : limitKw, raisedTo: null, project: withoutGridLimit(project, way) }]
}

function lifted(project: Project, name: LimitName, value: number | null, path: string, to: unknown): EasedLimit {
  return { name, value, raisedTo: null, project: withValueAt(project, path, to) }
}

function gridCharging(project: Project): EasedLimit[] {
  const { dispatch, contracts, grid, load } = project
  if (!('gridCharging' in dispatch) || dispatch.gridCharging) return []
  // Reselling grid energy into a PPA is no gain that an offtaker would allow.
  const fair = contracts.ppa ? withValueAt(project, 'contracts.ppa.paysGridEnergy', false) : project
  const alone = lifted(fair, 'gridCharging', null, 'dispatch.gridCharging', true)
  if (load || grid.importKw > powerKwOf(project) / 2) return [alone]
  // Each of the two would hide what the other costs.
  const both = withoutGridLimit(alone.project, 'import')
  return [alone, { name: 'gridChargingAndImport', value: grid.importKw, raisedTo: null, project: both }]
}

function batteryRules(project: Project): EasedLimit[] {
  const { dispatch, load } = project
  if (planOf(project).length === 0) return []
  const eased = gridCharging(project)
  if (dispatch.kind === 'lowest-bill' && !dispatch.batteryExport)
    eased.push(lifted(project, 'batteryExport', null, 'dispatch.batteryExport', true))
  if (load && load.backup.reserve > 0)
    eased.push(lifted(project, 'backupReserve', load.backup.reserve, 'load.backup.reserve', 0))
  return eased
}

/** The same efficiency curve at `factor` times the rating. */
function scaled(inverter: Inverter, factor: number): Inverter {
  const acKw = inverter.acKw * factor
  if (inverter.kind === 'datasheet') return { ...inverter, acKw }
  const [bend, ...byVoltage] = inverter.curve
  return {
    ...inverter,
    acKw,
    dcKw: inverter.dcKw * factor,
    startW: inverter.startW * factor,
    curve: [bend / factor, ...byVoltage],
  }
}

/** Up to the array's peak power. A file's output is clipped already, and with DC coupling there are no PV inverters. */
function pvInverters(project: Project): EasedLimit[] {
  const { pv, storage } = project
  if (!pv || !('model' in pv.source) || (storage?.coupling === 'dc' && planOf(project).length > 0)) return []
  const { model } = pv.source
  const ratio =
    model.kind === 'simple' ? model.dcAcRatio : detailedPeakKw(model) / (model.inverter.acKw * model.inverters)
  if (ratio <= 1) return []
  const larger =
    model.kind === 'simple' ? { ...model, dcAcRatio: 1 } : { ...model, inverter: scaled(model.inverter, ratio) }
  const peakKw = pvSizeKw(project)
  return [
    {
      name: 'pvInverters',
      value: peakKw / ratio,
      raisedTo: peakKw,
      project: withValueAt(project, 'pv.source.model', larger),
    },
  ]
}

/** The limits that a grid operator or a warranty sets, for a project `asBuilt`. */
export function easedContractLimits(project: Project, peaksKw: PeaksKw): EasedLimit[] {
  const { dispatch } = project
  const cycles = dispatch.kind === 'optimal' ? dispatch.maxCyclesPerYear : null
  return [
    ...gridLimit(project, 'import', peaksKw.import),
    ...gridLimit(project, 'export', peaksKw.export),
    ...(project.grid.curtailment ? [lifted(project, 'orders', null, 'grid.curtailment', null)] : []),
    ...(cycles === null ? [] : [lifted(project, 'cycles', cycles, 'dispatch.maxCyclesPerYear', null)]),
  ]
}

/** Those that the developer chose. The inverters come last, because they alone need the PV's output worked out again. */
export function easedDesignLimits(project: Project): EasedLimit[] {
  const network = project.network?.holdLimits ? [lifted(project, 'network', null, 'network.holdLimits', false)] : []
  return [...batteryRules(project), ...network, ...pvInverters(project)]
}
