/** The values that the simulation hands to the model. A row's key is `sim_` and the name of its total. */

import type { Row, Sheet } from '@engine/finance/graph/rows'
import { revenueEscalationOf, revenueStreamsOf } from '@shared/model/revenue-streams'
import { turbineKw } from '@shared/model/wind'
import type { TotalName } from '@shared/results/simulation'
import { type Kit, part, section, series, single, when } from './kit'

export const SIMULATED = 'sim_'

export function simulationSheet({ project }: Kit): Sheet {
  const { currency } = project.finance
  const fed = (row: Row): Row => ({ ...row, fed: true })
  const simulated = (total: TotalName, label: string, unit: string): Row =>
    fed({ ...series(SIMULATED + total, label, [], 'money', unit), value: `SUM([${SIMULATED}${total}:])` })
  const streams = revenueStreamsOf(project)
  const counts = (basis: string): boolean => project.costs.items.some((item) => item.basis === basis)
  const rows = [
    section('Plant'),
    single('Life_years', 'Life', project.site.years, 'whole', 'years'),
    ...when(project.pv, fed(single('PV_peak', 'PV peak power', 0, 'decimal', 'kWp'))),
    ...when(
      project.wind,
      single('Turbines', 'Turbines', project.wind?.turbines ?? 0, 'whole'),
      single('Turbine_rating', 'Turbine rating', project.wind ? turbineKw(project.wind) : 0, 'decimal', 'kW'),
    ),
    ...when(
      project.storage,
      fed(single('Battery_power', 'Battery power', 0, 'decimal', 'kW')),
      single('Block_size', 'Block size', project.storage?.blockKwh ?? 0, 'decimal', 'kWh'),
    ),
    single('Simulated_escalation', 'Revenue escalation, as simulated', revenueEscalationOf(project), 'percent', '%'),
    ...when(counts('perKwExport'), single('Export_limit', 'Export limit', project.grid.exportKw, 'decimal', 'kW')),
    section('Energy'),
    ...when(counts('perMwhExported'), simulated('exportKwh', 'Exported', 'kWh')),
    simulated('deliveredKwh', 'Delivered by the plant', 'kWh'),
    simulated('batteryExportKwh', 'Delivered by the battery', 'kWh'),
    simulated('pvStoredKwh', 'Stored from PV', 'kWh'),
    ...when(
      project.wind,
      simulated('windStoredKwh', 'Stored from wind', 'kWh'),
      simulated('windDeliveredKwh', 'Delivered by wind directly', 'kWh'),
    ),
    simulated('gridStoredKwh', 'Stored from the grid', 'kWh'),
    section('Revenue, in the money of each year'),
    ...streams.map(({ total, label }) => simulated(total, label, currency)),
    section('For levelized costs only'),
    ...when(
      !streams.some(({ total }) => total === 'purchases'),
      simulated('purchases', "The plant's own purchases", currency),
    ),
    simulated('chargingCost', 'Charging cost', currency),
  ]
  return {
    name: 'Simulation',
    note: 'Results of the simulation. They change only with a new run in Sunledger.',
    rows: rows.map((row) => ({ role: 'simulated', ...row })),
  }
}

/** The energy that the battery delivers is each source's by its share of what was stored in the period. */
export function throughBattery({ project }: Kit, source: 'wind' | 'grid'): string {
  const stored = `[sim_pvStoredKwh]+[sim_gridStoredKwh]${part(project.wind, '+[sim_windStoredKwh]')}`
  return `IF(${stored}>0,[sim_batteryExportKwh]*[sim_${source}StoredKwh]/(${stored}),0)`
}

const REPRICING = { revenue: '*[priceIndex]', market: '*Price_adjustment', contract: '' }

/** A simulated sum of money, at the prices and the escalation of the Assumptions sheet. */
export function repriced({ project }: Kit, total: TotalName): string {
  const streams = revenueStreamsOf(project)
  // What is no stream itself is priced like the first, which is the market's or the bill's.
  const { escalation } = streams.find((stream) => stream.total === total) ?? streams[0]
  return `[${SIMULATED}${total}]${REPRICING[escalation]}`
}
