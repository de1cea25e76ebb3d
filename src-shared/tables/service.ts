import { sum } from '@shared/lists'
import type { ServiceYear } from '@shared/results/service'
import type { SimulationResult } from '@shared/results/simulation'
import { YEAR } from './columns'
import type { Cell, Column, ReportTable } from './report-table'

const energy = (header: string): Column => ({ header, unit: 'kWh', format: 'whole' })

const COLUMNS: [keyof ServiceYear, Column, note?: string][] = [
  ['pvUnavailableKwh', energy('PV not available'), 'PV output elsewhere is after faults and outages.'],
  ['windUnavailableKwh', energy('Wind not available'), 'Wind output elsewhere is after faults and outages.'],
  ['batteryAvailability', { header: 'Battery in service', format: 'percent' }],
  ['limitedKwh', energy('Curtailed by timed limits')],
  ['orderedKwh', energy('Curtailed by order')],
  ['orderedHours', { header: 'Under order', unit: 'h', format: 'whole' }],
  [
    'partLoadKwh',
    energy('Part-load loss'),
    'Part-load loss is what the converter loses beyond its full-load efficiency.',
  ],
  [
    'temperatureKwh',
    energy('Extra auxiliary load'),
    'Extra auxiliary load is what the temperature adds to the loads entered.',
  ],
]

/** None where the plant is always in service, within constant limits and with constant losses. */
export function serviceTables({ service, operatingYears }: SimulationResult): ReportTable[] {
  if (!service) return []
  const shown = COLUMNS.filter(([name]) => service.some((year) => year[name] !== null))
  const mean = (name: keyof ServiceYear): Cell => {
    const values = service.map((year) => year[name]).filter((value) => value !== null)
    return sum(values) / values.length
  }
  return [
    {
      title: 'Outages, limits and losses that vary',
      note: shown.flatMap(([, , note]) => note ?? []).join(' ') || undefined,
      columns: [YEAR, ...shown.map(([, column]) => column)],
      rows: [
        ...service.map((year, i) => [operatingYears[i].year, ...shown.map(([name]) => year[name])]),
        ['Mean', ...shown.map(([name]) => mean(name))],
      ],
    },
  ]
}
