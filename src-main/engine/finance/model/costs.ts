/** What is bought and what is spent to run it, each with the group that causes it. */
import type { Row } from '@engine/finance/graph/rows'
import { COST_GROUPS, type CostGroup } from '@shared/results/finance'
import type { TaxClass } from '@shared/schema/cost-items'
import { costLineRow, costLinesOf, withEachInstall } from './cost-lines'
import { type Kit, part, sumOf, when } from './kit'
import { spentOnConverter, spentOnInstalls } from './workings'

export interface Cost {
  group: CostGroup
  /** Negative. */
  row: Row
  /** Of a cost that follows the whole plant: what it follows, so that the wind can bear its share. */
  follows?: 'capex' | 'construction' | 'energy'
}

export interface Purchase extends Cost {
  /** The positive part of it that bears no contingency and no interest during construction. */
  bare?: string
  /** Its method of depreciation. */
  taxClass: TaxClass
  /** If it is bought with the installs: what it costs with each later one, without and with contingency. */
  perInstall?: { price: string; markedUp: string }
}

const PER_INSTALL: Partial<Record<CostGroup, Purchase['perInstall']>> = {
  battery: { price: '[installCost]', markedUp: '(([installCost]-[installAugmentation])*Markup+[installAugmentation])' },
  pcs: { price: '[installFirst]*Converter_cost', markedUp: '[installFirst]*Converter_cost*Markup' },
}

const OPEX: Record<CostGroup, string> = {
  land: 'Land_area*Land_opex',
  pv: 'PV_peak*PV_opex*Exchange_rate',
  wind: 'Wind_power*Wind_opex*Exchange_rate',
  battery: '[batteryKwh]*Battery_opex*Exchange_rate',
  pcs: 'Battery_power*Converter_opex*Exchange_rate*[pcsShare]',
  fixed: 'Fixed_opex',
}

function capexOf(kit: Kit, group: CostGroup): string {
  if (group === 'battery') return spentOnInstalls(kit, 'installCost')
  if (group === 'pcs') return `Converter_cost*${spentOnConverter(kit)}`
  return `${{ land: 'Land_area*Land_capex', pv: 'PV_price', wind: 'Wind_price', fixed: 'Fixed_capex' }[group]}*${kit.spend}`
}

const EQUIPMENT: Partial<Record<CostGroup, string>> = { pv: 'PV', wind: 'Wind', battery: 'Battery', pcs: 'Converter' }

/** What is built after operation has started, but for augmentation, from the period in which it serves. */
const BUILT_LATE =
  '(SUMPRODUCT([installCost:]-[installAugmentation:],([installMonth:]>0)*([installMonth:]<[end]))+IF(AND(Converter_month>0,Converter_month<[end]),Converter_cost,0))*Markup'

/** The cost that property tax is assessed on. */
export function builtSoFar({ hasPayDays }: Kit): string {
  return hasPayDays ? `(Construction_cost+${BUILT_LATE})` : 'Construction_cost'
}

function propertyTax(kit: Kit): Cost {
  const { outflow, marksUpInterest, perPeriod } = kit
  const assessed = `Assessed_share*${builtSoFar(kit)}${part(marksUpInterest, '/(1+Interest_share)')}`
  const formula = `-[operating]*Property_tax_rate*${assessed}*MAX(0,1-Assessed_decline*[year])${perPeriod}`
  return { group: 'fixed', row: outflow('propertyTax', 'Property tax', formula), follows: 'construction' }
}

export function opexOf(kit: Kit): Cost[] {
  const { project, groups, outflow } = kit
  return [
    ...groups.map((group) => ({
      group,
      row: outflow(`${group}Opex`, `${COST_GROUPS[group]} opex`, `-${OPEX[group]}*[opexIndex]`),
    })),
    ...costLinesOf(kit).flatMap((line) =>
      when(line.item.kind === 'opex', { group: line.group, row: costLineRow(kit, line), follows: line.follows }),
    ),
    ...when(project.costs.propertyTax, propertyTax(kit)),
  ]
}

export function purchasesOf(kit: Kit): Purchase[] {
  const own = costLinesOf(kit).filter(({ item }) => item.kind === 'capex')
  return [
    ...kit.groups.map(
      (group): Purchase => ({
        group,
        row: kit.outflow(`${group}Capex`, `${COST_GROUPS[group]} capex`, `-${capexOf(kit, group)}`),
        bare: group === 'battery' ? '[augmentation]' : undefined,
        taxClass: group === 'land' ? 'none' : 'plant',
        perInstall: PER_INSTALL[group],
      }),
    ),
    ...own.map((line) => ({
      group: line.group,
      row: costLineRow(kit, line),
      follows: line.follows,
      bare: `[${line.name}]*([building]-1)`,
      taxClass: line.item.depreciation,
      perInstall: line.followsInstalls ? { price: withEachInstall(line), markedUp: withEachInstall(line) } : undefined,
    })),
  ]
}

export function bareIn(purchases: Purchase[]): string[] {
  return purchases.flatMap(({ bare }) => bare ?? [])
}

/** What these cost with contingency and interest, as a positive amount. */
export function markedUp(purchases: Purchase[]): string {
  const bare = bareIn(purchases)
  const paid = sumOf(purchases.map(({ row }) => `[${row.key}]`))
  return `(-${paid}*Markup${part(bare.length, `-${sumOf(bare)}*(Markup-1)`)})`
}

/** The groups whose inverters are replaced. */
export function replacedGroups({ project, equipment }: Kit): CostGroup[] {
  return project.costs.replacement ? equipment.filter((group) => group === 'pv' || group === 'pcs') : []
}

export function decommissioningOf(groups: CostGroup[]): string {
  return `Decommissioning_rate*${sumOf(groups.map((group) => `${EQUIPMENT[group]}_price`))}*Final_index*[last]`
}

export function salvageOf(groups: CostGroup[]): string {
  return `${sumOf(groups.map((group) => `${EQUIPMENT[group]}_salvage`))}*Final_index*[last]`
}
