/** The quantities that a simulation records. Powers are means over the step. */
export interface FlowInfo {
  label: string
  unit: string
  help: string
  /** `level`: a state, a price or a reserve, which cannot be summed. `site`: exists only behind a meter. */
  role: 'energy' | 'loss' | 'level' | 'site'
}

function power(role: FlowInfo['role'], label: string, help: string): FlowInfo {
  return { label, unit: 'kW', help, role }
}

export const FLOWS = {
  pvKw: power('energy', 'PV output', 'At its own terminals, before curtailment. Negative at night.'),
  exportKw: power('energy', 'Export', 'To the grid, at the connection.'),
  importKw: power('energy', 'Import', 'From the grid, at the connection.'),
  curtailedKw: power('loss', 'Curtailed', 'Generation that was not used.'),
  chargeKw: power('energy', 'Charge', 'Into the cells.'),
  drawKw: power('energy', 'Discharge', 'Out of the cells.'),
  storedKwh: { label: 'Stored energy', unit: 'kWh', help: 'At the end of the step.', role: 'level' },
  price: { label: 'Selling price', unit: '{currency}/kWh', help: 'In the money of its year.', role: 'level' },
  buyPrice: { label: 'Buying price', unit: '{currency}/kWh', help: 'In the money of its year.', role: 'level' },
  pvExportKw: power('energy', 'PV delivered', "PV's direct share of what the plant delivers."),
  batteryExportKw: power('energy', 'Battery delivered', "The battery's share of what the plant delivers."),
  pvToBatteryKw: power(
    'energy',
    'PV to battery and auxiliaries',
    'For charging and auxiliary load, at the PV terminals.',
  ),
  gridToBatteryKw: power('energy', 'Grid to battery and auxiliaries', 'The sum of the next two.'),
  gridChargeKw: power('energy', 'Grid charging', 'Bought to charge the battery, at the connection.'),
  gridAuxKw: power('energy', 'Auxiliary import', "Bought for the battery's cooling and controls, at the connection."),
  auxKw: power('loss', 'Auxiliary load', "The battery's cooling and controls."),
  pvLossKw: power('loss', 'Conversion loss', 'Between the terminals of PV or wind and the connection.'),
  chargeLossKw: power('loss', 'Charging loss', 'In converters and transformers, on the way to the cells.'),
  roundTripLossKw: power('loss', 'Round-trip loss', 'In the cells.'),
  dischargeLossKw: power('loss', 'Discharging loss', 'In converters and transformers, on the way from the cells.'),
  fadeLossKw: power(
    'loss',
    'Lost to degradation',
    'Stored energy that a fading or retired install could no longer hold.',
  ),
  unservedKw: power('energy', 'Auxiliary load not served', "The plant's own consumption beyond the import limit."),
  loadKw: power('site', 'Site load', 'What the site would consume.'),
  unmetKw: power('site', 'Unmet load', 'Load that neither the grid nor the plant could serve.'),
  reserveUpKw: power('level', 'Reserve up', 'Kept ready to raise the output, at the connection.'),
  reserveDownKw: power('level', 'Reserve down', 'Kept ready to lower the output, at the connection.'),
  networkLossKw: power('loss', 'Network loss', "In the plant's transformers and cables, with their no-load losses."),
  windExportKw: power('energy', 'Wind delivered', "Wind's direct share of what the plant delivers."),
  windToBatteryKw: power('energy', 'Wind to battery and auxiliaries', "At the turbines' terminals."),
  windCurtailedKw: power('energy', 'Wind curtailed', "Wind's part of what is curtailed."),
  windKw: power('energy', 'Wind output', "At the turbines' terminals, before curtailment."),
} as const satisfies Record<string, FlowInfo>

export type FlowName = keyof typeof FLOWS
export const FLOW_NAMES = Object.keys(FLOWS) as FlowName[]

export const RESERVE_FLOWS: readonly FlowName[] = ['reserveUpKw', 'reserveDownKw']
export const WIND_FLOWS: readonly FlowName[] = ['windExportKw', 'windToBatteryKw', 'windCurtailedKw', 'windKw']

type MaybeSite = { load: object | null; wind?: object | null; network?: object | null; reserves?: readonly object[] }

function flowsBut({ load, wind, network, reserves }: MaybeSite, ...leftOut: FlowName[]): FlowName[] {
  if (!reserves?.length) leftOut.push(...RESERVE_FLOWS)
  if (!network) leftOut.push('networkLossKw')
  if (!wind) leftOut.push(...WIND_FLOWS)
  return FLOW_NAMES.filter((name) => !leftOut.includes(name) && (load !== null || FLOWS[name].role !== 'site'))
}

/** The flows that pages and the workbook show, where auxiliary imports must not pass for grid charging. */
export function flowNamesFor(project: MaybeSite): FlowName[] {
  return flowsBut(project, 'gridToBatteryKw')
}

/** The columns of the CSV file, which other programs read. `windKw` is the last. */
export function csvFlowNamesFor(project: MaybeSite): FlowName[] {
  const names = flowsBut(project, 'gridChargeKw', 'gridAuxKw', 'windKw')
  return project.wind ? [...names, 'windKw'] : names
}
