/** Phrases that the answers of the optimizer and of the sizing map share. */

import { formatEnergy, formatMonth, formatSignificant } from '@shared/format'
import { atYear } from '@shared/model/plant'
import { generates, sourcesName } from '@shared/model/wind'
import type { PlannerResult } from '@shared/results/planner'
import type { Project } from '@shared/schema/project'
import type { Install } from '@shared/schema/storage'
import { unitsOf } from '@shared/units'

export const threeFigures = (value: number): number => Number(value.toPrecision(3))

export const blocksText = (blocks: number): string => `${blocks} ${blocks === 1 ? 'block' : 'blocks'}`

/** `add 3 blocks in Jan 2035 and 2 in Jan 2041`: what follows the first install. */
export function additionsText({ site }: Project, plan: readonly Install[]): string {
  const parts = plan
    .slice(1)
    .map(({ month, blocks }, i) => `${i === 0 ? blocksText(blocks) : blocks} in ${formatMonth(site, month)}`)
  if (parts.length === 0) return 'add no blocks later'
  return `add ${parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ` : ''}${parts.at(-1)}`
}

/** The battery's price per kWh in the first year, in the currency of equipment. */
export function batteryPricePerKwh({ costs: { battery } }: Project): number {
  return battery.capexByYear ? atYear(battery.capexByYear, 0) : battery.capexPerKwh
}

export function breakEvenText(project: Project, perKwh: number | null, battery: string, locale?: string): string {
  if (perKwh === null) return 'None would pay even with free blocks: it earns less than its converter and upkeep cost.'
  const price = (value: number): string =>
    `${formatSignificant(value, 3, locale)} ${unitsOf(project).equipmentCurrency}/kWh`
  return `${battery} would break even at a battery price of ${price(perKwh)}, against your ${price(batteryPricePerKwh(project))}.`
}

export const NO_BATTERY = 'No battery is best'

/** That no battery pays, and at what price one would. */
export function noBatteryText(project: Project, breakEven: PlannerResult['breakEven'], locale?: string): string {
  const { load, site, storage } = project
  const rival = generates(project)
    ? `the ${sourcesName(project)} alone`
    : load
      ? 'the site as it is'
      : 'building nothing'
  const verdict = `${NO_BATTERY}: no plan within the limits does better than ${rival}.`
  if (!breakEven) return verdict
  const first = breakEven.design?.plan[0]
  const nameplate = formatEnergy(threeFigures((first?.blocks ?? 0) * (storage?.blockKwh ?? 0)), locale)
  const battery = `A battery of ${nameplate} nameplate in ${formatMonth(site, first?.month ?? 0)}`
  return `${verdict} ${breakEvenText(project, breakEven.pricePerKwh, battery, locale)}`
}
