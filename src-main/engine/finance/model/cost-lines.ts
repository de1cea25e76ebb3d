/** The user's own cost lines. Each counts with the part of the plant whose size it follows. */
import type { Row } from '@engine/finance/graph/rows'
import type { CostGroup } from '@shared/results/finance'
import type { CostItem } from '@shared/schema/cost-items'
import { type Kit, section, when } from './kit'
import { spentOnConverter, spentOnInstalls } from './workings'

export interface CostLine {
  item: CostItem
  index: number
  /** Starts the names of its inputs. */
  name: string
  group: CostGroup
  follows?: 'capex' | 'energy'
  /** It is paid with the battery, and has no years of its own. */
  followsInstalls: boolean
}

const BASES: Record<CostItem['basis'], Pick<CostLine, 'group' | 'follows'> & { size: string }> = {
  fixed: { group: 'fixed', size: '' },
  perKwp: { group: 'pv', size: '*PV_peak' },
  perKwWind: { group: 'wind', size: '*Wind_power' },
  perKw: { group: 'pcs', size: '*Battery_power*[pcsShare]' },
  perKwh: { group: 'battery', size: '*[batteryKwh]' },
  perKwExport: { group: 'fixed', size: '*Export_limit' },
  perMwhExported: { group: 'fixed', size: '*[sim_exportKwh]/1000', follows: 'energy' },
  shareOfRevenue: { group: 'fixed', size: '*MAX(0,[netRevenue])', follows: 'energy' },
  shareOfCapex: { group: 'fixed', size: '*Base_capex', follows: 'capex' },
}

/** Those of a part that the plant lacks cost nothing, and are left out. */
export function costLinesOf({ project, groups }: Kit): CostLine[] {
  return project.costs.items.flatMap((item, index) => {
    const { group, follows } = BASES[item.basis]
    const followsInstalls = item.kind === 'capex' && (group === 'pcs' || group === 'battery')
    return groups.includes(group) ? { item, index, name: `Line${index + 1}`, group, follows, followsInstalls } : []
  })
}

/** How many times the amount is paid in a period. */
function quantity(kit: Kit, { item: { kind, basis }, name }: CostLine, year: string): string {
  const inYears = `IF(AND(${year}+1>=${name}_from,${year}+1<${name}_from+${name}_years,${year}<Life_years),1,0)`
  const { size } = BASES[basis]
  if (kind === 'opex')
    return inYears + size + (basis === 'perMwhExported' || basis === 'shareOfRevenue' ? '' : kit.perPeriod)
  return `${inYears}*IF([building]=1,${kit.spend},IF(MOD([buyMonth],12)=0,1,0))${size}`
}

function withConverter({ name }: CostLine): string {
  return `${name}_amount*Battery_power*(1+${name}_escalation)^INT(Converter_month/12)`
}

/** For a line that follows the installs: what it costs with each. */
export function withEachInstall(line: CostLine): string {
  return line.group === 'pcs' ? `[installFirst]*${withConverter(line)}` : `[install${line.name}]`
}

/** The lines that are paid by the kWh installed. */
export function costLineInstallRows(kit: Kit): Row[] {
  const rows = costLinesOf(kit).flatMap(({ item, name, group, followsInstalls }) => {
    const formula = `${name}_amount*[installKwh]*(1+${name}_escalation)^INT([installMonth]/12)`
    const row = { ...kit.balance(`install${name}`, item.name, formula), byInstall: true }
    return when(followsInstalls && group === 'battery', row)
  })
  return when(rows.length, section('Cost lines, one install to a column'), ...rows)
}

function costOf(kit: Kit, line: CostLine): string {
  const { item, name, group, followsInstalls } = line
  if (followsInstalls)
    return group === 'pcs' ? `${withConverter(line)}*${spentOnConverter(kit)}` : spentOnInstalls(kit, `install${name}`)
  const year = item.kind === 'opex' ? '[year]' : 'INT([buyMonth]/12)'
  return `${name}_amount*${quantity(kit, line, year)}*(1+${name}_escalation)^MAX(0,${year})`
}

export function costLineRow(kit: Kit, line: CostLine): Row {
  const { item, name, group } = line
  const formula = `-${costOf(kit, line)}`
  return { ...kit.outflow(name, item.name, formula), line: item.kind === 'opex' ? `${group}Opex` : `${group}Capex` }
}
