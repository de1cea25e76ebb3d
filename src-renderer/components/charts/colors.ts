/** One colour for each thing, in every chart. The values, light and dark, are in styles/tokens.css. */

import type { CostGroup } from '@shared/results/finance'
import type { FlowName } from '@shared/results/flows'

export const COLORS = {
  solar: 'var(--solar)',
  solarSoft: 'var(--solar-soft)',
  wind: 'var(--wind)',
  windSoft: 'var(--wind-soft)',
  battery: 'var(--battery)',
  batterySoft: 'var(--battery-soft)',
  grid: 'var(--grid)',
  gridSoft: 'var(--grid-soft)',
  curtailed: 'var(--curtailed)',
  price: 'var(--price)',
  load: 'var(--ink)',
  gain: 'var(--gain)',
  loss: 'var(--loss)',
  ink: 'var(--ink)',
}

const FLOW_COLORS: Partial<Record<FlowName, string>> = {
  pvKw: COLORS.solar,
  pvExportKw: COLORS.solar,
  pvToBatteryKw: COLORS.batterySoft,
  windKw: COLORS.wind,
  windExportKw: COLORS.wind,
  windToBatteryKw: COLORS.windSoft,
  windCurtailedKw: COLORS.curtailed,
  exportKw: COLORS.grid,
  importKw: COLORS.gridSoft,
  gridChargeKw: COLORS.gridSoft,
  gridAuxKw: COLORS.loss,
  curtailedKw: COLORS.curtailed,
  chargeKw: COLORS.batterySoft,
  drawKw: COLORS.battery,
  storedKwh: COLORS.battery,
  batteryExportKw: COLORS.battery,
  price: COLORS.price,
  buyPrice: COLORS.price,
  loadKw: COLORS.load,
  reserveUpKw: COLORS.gain,
  reserveDownKw: COLORS.price,
}

export function flowColor(flow: FlowName): string {
  return FLOW_COLORS[flow] ?? COLORS.loss
}

export const COST_COLORS: Record<CostGroup, string> = {
  land: COLORS.curtailed,
  pv: COLORS.solar,
  wind: COLORS.wind,
  battery: COLORS.battery,
  pcs: COLORS.batterySoft,
  fixed: COLORS.grid,
}
