import type { ReactNode } from 'react'
import { formatEnergy, formatMoney, formatMonth, formatNumber, formatPercent, formatPower } from '../../../src-shared/format'
import type { ReportTable } from '../../../src-shared/report-table'
import type { SimulationResult } from '../../../src-shared/results/simulation'
import type { Project } from '../../../src-shared/schema/project'
import { CapacityChart, Chart, COLORS, Page, Panel, Stats, TablePanel } from '../../components'
import { useResult } from '../../state/results'

export function StoragePage(): ReactNode {
  return null
}
