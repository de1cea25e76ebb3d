/** The units that a plant is spoken of in. A project holds kW, kWh and prices per kWh, whatever is shown. */

import type { Start } from './format'
import { windSizeKw } from './model/wind'
import type { Spec } from './schema/field'
import type { Project } from './schema/project'

export type Prefix = 'k' | 'M' | 'G'
export type AreaUnit = 'other' | 'hectare' | 'acre'

/** Powers of ten from the stored kilo. */
export const PREFIX_PLACES = { '': -3, k: 0, M: 3, G: 6 }
export const AREA_SYMBOLS: Record<AreaUnit, string> = { other: 'unit', hectare: 'ha', acre: 'acre' }
export const HECTARES_PER_ACRE = 0.40468564224

export interface Units extends Start {
  prefix: Prefix
  /** What energy is priced by. */
  pricePer: 'kWh' | 'MWh'
  currency: string
  equipmentCurrency: string
  area: AreaUnit
}

/** Bills and meters count in kW, so a site keeps them to a larger size than a plant on the grid does. */
const MEGAWATTS_FROM_KW = { grid: 1000, site: 5000 }

export function pvSizeKw({ pv }: Pick<Project, 'pv'>): number {
  return pv ? Number((pv.peakKw * pv.scale).toPrecision(12)) : 0
}

function prefixOf(project: Project): Prefix {
  const { storage, grid, load } = project
  const batteryKw = storage?.powerKw === 'auto' ? grid.exportKw : (storage?.powerKw ?? 0)
  const sizesKw = [pvSizeKw(project), windSizeKw(project), batteryKw].filter((kw) => kw > 0)
  if (Math.max(...sizesKw) < MEGAWATTS_FROM_KW[load ? 'site' : 'grid']) return 'k'
  // Every size must be that large, so that one slip of the keyboard does not change the unit of all fields.
  return Math.min(...sizesKw, grid.exportKw) >= 1e6 ? 'G' : 'M'
}

export function unitsOf(project: Project): Units {
  const { site, finance, load, costs } = project
  const prefix = prefixOf(project)
  return {
    prefix,
    pricePer: load || prefix === 'k' ? 'kWh' : 'MWh',
    currency: finance.currency,
    equipmentCurrency: finance.equipmentCurrency ?? finance.currency,
    area: costs.land.unit,
    startYear: site.startYear,
    startMonth: site.startMonth,
  }
}

/** A unit as the schema declares it, with the project's currencies and its unit of area. */
export function filledUnit(unit: string, units: Pick<Units, 'currency' | 'equipmentCurrency' | 'area'>): string {
  return unit
    .replace('{currency}', () => units.currency)
    .replace('{equipmentCurrency}', () => units.equipmentCurrency)
    .replace(/^{area}$/, units.area === 'hectare' ? 'ha' : '{area}s')
    .replace('{area}', AREA_SYMBOLS[units.area])
}

export type Money = 'currency' | 'equipmentCurrency'

/** The currency that an input is an amount of, if any. An exchange rate is in neither. */
export function moneyOf({ unit = '' }: Pick<Spec, 'unit'>): Money | null {
  const named = (['currency', 'equipmentCurrency'] as const).filter((money) => unit.includes(`{${money}}`))
  return named.length === 1 ? named[0] : null
}

export interface Shown {
  unit: string
  /** The number shown is the stored one times ten to this power. */
  places: number
}

export const ENERGY_PRICE = '{currency}/kWh'
export const POWER_OR_ENERGY = /^kW[hp]?$/

/** Without `units`, as it is stored. Costs of equipment stay per kW and kWh, as suppliers quote them. */
export function shownAs(spec: Pick<Spec, 'unit' | 'keepsKilo'> & { max?: number }, units?: Units): Shown {
  const { unit = '' } = spec
  if (unit === '%') return { unit, places: 2 }
  if (!units || spec.keepsKilo) return { unit, places: 0 }
  if (POWER_OR_ENERGY.test(unit)) {
    // What cannot exceed a GW is a piece of equipment, and no part of it is rated in GW.
    const prefix = units.prefix === 'G' && (spec.max ?? Number.POSITIVE_INFINITY) <= 1e6 ? 'M' : units.prefix
    return { unit: prefix + unit.slice(1), places: -PREFIX_PLACES[prefix] }
  }
  if (unit === ENERGY_PRICE)
    return { unit: `${units.currency}/${units.pricePer}`, places: units.pricePer === 'MWh' ? 3 : 0 }
  return { unit: unit === 'month' ? '' : filledUnit(unit, units), places: 0 }
}

/** For a chart or a table of prices: their unit, and what to multiply a price per kWh by. */
export function priceUnitOf(project: Project): { unit: string; factor: number } {
  const { unit, places } = shownAs({ unit: ENERGY_PRICE }, unitsOf(project))
  return { unit, factor: 10 ** places }
}
